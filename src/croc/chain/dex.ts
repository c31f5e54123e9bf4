import type { Provider } from "ethers";
import {
  type ICrocImpact,
  ICrocImpact__factory,
  type ICrocQuery,
  ICrocQuery__factory,
  type ICrocSwapDex,
  ICrocSwapDex__factory,
} from "../../../typechain-types";
import { type AddressBook, contractAddress } from "../../addressBook";
import { type Sender, sender } from "../../chain";
import { attach } from "../../chain/attach";
import { formatAmount, formatEth } from "../../market/units";
import { NATIVE } from "../constants";

/** The DEX of a deployment, and its lenses. */
export interface Dex {
  provider: Provider;
  chainId: number;
  address: string;
  /** No event is older than this block. */
  startBlock: number;
  contract: ICrocSwapDex;
  query: ICrocQuery;
  impact: ICrocImpact;
}

export function openDex(provider: Provider, book: AddressBook): Dex {
  const address = contractAddress(book, "CrocSwapDex");
  return {
    provider,
    chainId: book.chainId,
    address,
    startBlock: book.startBlock,
    contract: attach(ICrocSwapDex__factory, address, provider),
    query: attach(ICrocQuery__factory, contractAddress(book, "CrocQuery"), provider),
    impact: attach(ICrocImpact__factory, contractAddress(book, "CrocImpact"), provider),
  };
}

const PRICE_MOVED = "the price moved past the slippage limit; try again, or allow more slippage";

const amountOf = (token: string, amount: bigint): string =>
  token === NATIVE ? formatEth(amount) : `${formatAmount(amount)} of token ${token}`;

/** Sends to the DEX, and puts its errors in words. */
export const dexSender: Sender = sender([ICrocSwapDex__factory.abi], {
  InSafeMode: () => "governance has halted the DEX; funds stay where they are until it reopens",
  OutputTooSmall: () => PRICE_MOVED,
  InputTooLarge: () => PRICE_MOVED,
  BurnTooSoon: () => "the pool makes new liquidity wait before it leaves, usually for 30 seconds; try again shortly",
  BurnExceedsPosition: () => "the position is smaller than that, or has just filled; look at it again",
  KnockoutsDisabled: () => "governance has disabled limit orders in this pool",
  KnockoutWrongSide: () => "the market has reached the order's price; choose another price, or trade at once",
  KnockoutWrongWidth: () => "orders of another width are open at this price; choose a slightly different price",
  KnockoutTooSmall: () => "the order is too small for the pool to hold; make it larger",
  PivotJustKnockedOut: () => "orders at this price filled in this very second; try again",
  InvalidProof: () => "another order at this price has just filled, which outdates the proof; try again",
  InsufficientSurplus: ([token, needed, balance]) =>
    `it needs a surplus of ${amountOf(token, needed)}, and there is ${amountOf(token, balance)}; deposit more`,
  InsufficientValue: ([needed, attached]) =>
    `it needs ${formatEth(needed)} besides any surplus, and ${formatEth(attached)} is attached`,
  TokenTransferFailed: ([token]) => `token ${token} refused a transfer; check the balance and the DEX's allowance`,
  WrongNonce: ([nonce, expected]) =>
    nonce < expected
      ? "the signed call has already run, or was cancelled"
      : `the signed call has nonce ${nonce}, and the next is ${expected}; send the earlier calls first`,
  OutsideTimeWindow: ([alive, deadline]) => `the signed call is valid only from time ${alive} to ${deadline}`,
});
