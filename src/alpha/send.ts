import type { Interface, Result, TransactionReceipt } from "ethers";
import { AlphaProVault__factory, AlphaProVaultFactory__factory } from "../../typechain-types";
import { type Explanations, sender } from "../chain";

const ABIS: Interface[] = [AlphaProVault__factory.createInterface(), AlphaProVaultFactory__factory.createInterface()];

const EXPLANATIONS: Explanations = {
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

export const { revertOf, explained, send, submit } = sender(
  ABIS.map((abi) => abi.fragments),
  EXPLANATIONS,
);

/** The arguments of the event that `emitter` logged in a transaction. */
export function eventIn(receipt: TransactionReceipt, emitter: string, name: string): Result {
  for (const log of receipt.logs) {
    if (log.address.toLowerCase() !== emitter.toLowerCase()) continue;
    const event = ABIS.map((abi) => abi.parseLog(log)).find(Boolean);
    if (event?.name === name) return event.args;
  }
  throw new Error(`transaction ${receipt.hash} has no ${name} event from ${emitter}`);
}
