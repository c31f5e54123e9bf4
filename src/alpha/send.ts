import type { ContractTransactionResponse, Interface, Result, TransactionReceipt } from "ethers";
import { AlphaProVault__factory, AlphaProVaultFactory__factory } from "../../typechain-types";
import { UserError } from "../errors";

const ABIS: Interface[] = [AlphaProVault__factory.createInterface(), AlphaProVaultFactory__factory.createInterface()];

const EXPLANATIONS: Partial<Record<string, (args: Result) => string>> = {
  BelowMinimum: () => "the price has moved since the quote; quote again, or allow more slippage",
  ERC20InsufficientBalance: ([holder, held, needed]) => `${holder} holds ${held} and needs ${needed}`,
  InvalidRecipient: ([to]) => `${to} could never spend what it received; name another recipient`,
  NotRebalancer: ([caller]) => `${caller} is neither the vault's delegate nor its manager; use one of those accounts`,
  SupplyCapExceeded: ([supply, cap]) => `that makes ${supply} shares and the vault's cap is ${cap}; deposit less`,
  TickOutOfBounds: ([tick, least, most]) => `the price is at tick ${tick}, outside the bounds ${least} to ${most}`,
  TransferFellShort: ([token]) => `token ${token} takes a fee on transfer, which vaults do not support`,
  UnknownPool: ([pool]) => `${pool} is not a pool of the Uniswap v3 factory that this vault factory serves`,
  VaultHasShareholders: () => "the vault already has shareholders; create another vault",
  ZeroShares: () => "the amounts are too small to be worth a share",
  AI: () => "the pool already has a price; deposit, then rebalance",
};

/** Why a call reverted. `name` is a custom error's name, or a string reason itself. */
export interface Revert {
  name: string;
  explanation: string;
}

/** The revert behind an error from ethers or a node; undefined if the error is of another kind. */
export function revertOf(error: unknown): Revert | undefined {
  const data = revertData(error);
  if (data === undefined) return undefined;
  const parsed = data.length < 10 ? undefined : ABIS.map((abi) => abi.parseError(data)).find(Boolean);
  if (!parsed) return { name: "", explanation: `a contract reverted with data ${data.slice(0, 138)}` };
  const isString = parsed.name === "Error";
  const name = isString ? String(parsed.args[0]) : parsed.name;
  // A token chooses its own reasons: quoting keeps control characters out of the terminal.
  const raw = isString ? JSON.stringify(name) : `${name}(${parsed.args.join(", ")})`;
  const explain = Object.hasOwn(EXPLANATIONS, name) ? EXPLANATIONS[name] : undefined;
  return { name, explanation: explain?.(parsed.args) ?? `a contract reverted with ${raw}` };
}

/** Awaits a call. If it reverts, throws a `UserError` that says, in words, why one cannot do `what`. */
export async function explained<T>(what: string, call: Promise<T>): Promise<T> {
  try {
    return await call;
  } catch (error) {
    const revert = revertOf(error);
    throw revert ? new UserError(`cannot ${what}: ${revert.explanation}`, { cause: error }) : error;
  }
}

/** Waits for a transaction to be sent and mined. */
export async function send(
  what: string,
  transaction: Promise<ContractTransactionResponse>,
): Promise<TransactionReceipt> {
  const receipt = await (await explained(what, transaction)).wait();
  if (!receipt) throw new Error(`no receipt for the transaction to ${what}`);
  return receipt;
}

/** The arguments of the event that `emitter` logged in a transaction. */
export function eventIn(receipt: TransactionReceipt, emitter: string, name: string): Result {
  for (const log of receipt.logs) {
    if (log.address.toLowerCase() !== emitter.toLowerCase()) continue;
    const event = ABIS.map((abi) => abi.parseLog(log)).find(Boolean);
    if (event?.name === name) return event.args;
  }
  throw new Error(`transaction ${receipt.hash} has no ${name} event from ${emitter}`);
}

/** Nodes and providers nest a revert's bytes at different depths. */
function revertData(error: unknown): string | undefined {
  if (typeof error !== "object" || error === null) return undefined;
  const { data, error: inner } = error as { data?: unknown; error?: unknown };
  if (typeof data === "string" && /^0x([0-9a-f]{2})*$/i.test(data)) return data;
  return revertData(data) ?? revertData(inner);
}
