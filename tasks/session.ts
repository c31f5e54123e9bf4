import { isAddress, type JsonRpcApiProvider, JsonRpcSigner } from "ethers";
import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { existsSync } from "node:fs";
import { createInterface } from "node:readline/promises";
import { type AddressBook, contractAddress } from "../src/addressBook";
import { addressBookPath, readAddressBook } from "../src/addressBookFile";
import { isConnectionFailure, isDevelopmentChain, providerFor } from "../src/chain";
import { UserError } from "../src/errors";
import { quoted } from "../src/files/errors";
import type { ChainOptions } from "./chainTask";
import { compile, printJson } from "./define";

/** A task's link to a deployment. */
export interface Session {
  /** The network's name; the devnet's is `localhost`. */
  network: string;
  book: AddressBook;
  bookPath: string;
  provider: JsonRpcApiProvider;
  /** The account that `--from` names, or else the network's first. */
  signer(): Promise<JsonRpcSigner>;
  /** Shows what is about to be sent. On a real network it then asks, unless `--yes` was given, and throws on a no. */
  confirm(lines: readonly string[]): Promise<void>;
  /** Tells of progress, on standard error when `--json` has claimed standard output. */
  say(line: string): void;
  /** Prints the result: `json` with `--json`, else `lines`. */
  report(json: unknown, lines: readonly string[]): void;
}

/** No chain answers where the task looked for one. */
export class NoChain extends UserError {}

/** The message for a node that does not answer. A URL from the configuration may hold a key, so it is not shown. */
export function unreachable({ network, book }: Pick<Session, "network" | "book">): NoChain {
  return new NoChain(
    network === "localhost" && book.services.rpc
      ? `no chain is running at ${book.services.rpc}; start one with \`npm start\`, or name another with --network`
      : `the node of network ${network} does not answer; check its URL and that it is running`,
  );
}

/** Asks a yes-or-no question before something is sent to `network`. Throws unless the answer is yes. */
export async function askToSend(network: string): Promise<void> {
  if (!process.stdin.isTTY) {
    throw new UserError(`${network} is a real network and there is no terminal to ask on; pass --yes to send`);
  }
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<string>((resolve) => terminal.once("close", () => resolve("")));
  const answer = await Promise.race([terminal.question(`Send this to ${network}? [y/N] `).catch(() => ""), closed]);
  terminal.close();
  if (!/^y(es)?$/i.test(answer.trim())) throw new UserError("cancelled; nothing was sent");
}

/** The account that `from` names, by its address or its number. */
export async function chooseSigner(
  provider: JsonRpcApiProvider,
  network: string,
  from: string,
): Promise<JsonRpcSigner> {
  const accounts: string[] = await provider.send("eth_accounts", []);
  if (accounts.length === 0) throw new UserError(`network ${network} has no account to sign with; configure one`);
  const chosen = isAddress(from)
    ? accounts.find((account) => account.toLowerCase() === from.toLowerCase())
    : accounts[/^\d+$/.test(from) ? Number(from) : -1];
  if (chosen) return new JsonRpcSigner(provider, chosen);
  const numbers = accounts.length === 1 ? "0" : `0 to ${accounts.length - 1}`;
  throw new UserError(
    `--from: ${quoted(from)} is not an account of ${network}; give its address or number (${numbers})`,
  );
}

async function requireDeployment(session: Session): Promise<void> {
  const { provider, book, bookPath, network } = session;
  const [chainId, code] = await Promise.all([
    provider.send("eth_chainId", []),
    provider.getCode(contractAddress(book, "Governance")),
  ]).catch((error: unknown) => {
    throw network === "localhost" || isConnectionFailure(error) ? unreachable(session) : error;
  });
  if (Number(chainId) !== book.chainId) {
    throw new UserError(`${bookPath} is for chain ${book.chainId}, but ${network} is chain ${Number(chainId)}`);
  }
  if (code === "0x") throw new UserError(`the contracts in ${bookPath} are not on ${network}; deploy them again`);
}

/** Most of `src` needs the typed contracts, which a fresh checkout lacks and an installed package has. */
async function requireTypedContracts(hre: HardhatRuntimeEnvironment): Promise<void> {
  if (!["ts", "js"].some((kind) => existsSync(`${__dirname}/../typechain-types/index.${kind}`))) await compile(hre);
}

/** Connects to the network that `--network` names, or else to the running devnet, and checks its address book. */
export async function connect(hre: HardhatRuntimeEnvironment, options: Partial<ChainOptions> = {}): Promise<Session> {
  const unnamed = hre.network.name === "hardhat";
  const network = unnamed ? "localhost" : hre.network.name;
  const bookPath = addressBookPath(hre.config.paths.root, network);
  const noDevnet = new NoChain("no devnet is running; start one with `npm start`, or name a chain with --network");
  if (unnamed && !existsSync(bookPath)) throw noDevnet;
  const book = readAddressBook(bookPath);
  const devnetUrl: string | undefined = network === "localhost" ? book.services.rpc : undefined;
  if (unnamed && !devnetUrl) throw noDevnet;

  const provider = providerFor(devnetUrl ?? hre.network.provider, book.chainId);
  const say = (line: string): void => (options.json ? console.error(line) : console.log(line));
  const session: Session = {
    network,
    book,
    bookPath,
    provider,
    say,
    signer: () => chooseSigner(provider, network, options.from ?? "0"),
    async confirm(lines) {
      lines.forEach((line) => say(line));
      if (!options.yes && !isDevelopmentChain(book.chainId)) await askToSend(network);
    },
    report: (json, lines) => (options.json ? printJson(json) : console.log(lines.join("\n"))),
  };
  await requireDeployment(session);
  await requireTypedContracts(hre);
  return session;
}

/** Runs `action` on a fresh session, and has words for a node that goes away meanwhile. */
export async function withSession<Result>(
  hre: HardhatRuntimeEnvironment,
  options: Partial<ChainOptions>,
  action: (session: Session) => Promise<Result>,
): Promise<Result> {
  const session = await connect(hre, options);
  try {
    return await action(session);
  } catch (error) {
    throw isConnectionFailure(error) ? unreachable(session) : error;
  } finally {
    session.provider.destroy();
  }
}
