/** What the launcher tells the Ponder process, as JSON in `ESTUARY_INDEXER`. */
export interface Settings {
  chainId: number;
  rpcUrl: string;
  /** The node is on this machine, so it may be asked as often as it can answer. */
  isLocal: boolean;
  /** The chain is Hardhat's or its like. */
  isDevelopment: boolean;
  startBlock: number;
  /** From here on every block is recorded, events or none. No reorg that Ponder can undo goes back further. */
  recentBlock: number;
  /** The address book's contracts. */
  contracts: Record<string, string>;
  database: { kind: "pglite"; directory: string } | { kind: "postgres"; connectionString: string };
  schema: string;
}

if (!process.env.ESTUARY_INDEXER) throw new Error("This app is started by its launcher: npx hardhat indexer");

export const settings = JSON.parse(process.env.ESTUARY_INDEXER) as Settings;

/** A contract's address in lower case. One that the deployment lacks is the zero address, which logs nothing. */
export function addressOf(name: string): `0x${string}` {
  return `0x${settings.contracts[name]?.slice(2).toLowerCase() ?? "0".repeat(40)}`;
}
