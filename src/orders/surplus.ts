import type { AddressBook } from "../addressBook";
import * as croc from "../croc";
import type { Dex, DexAction } from "../croc/chain";
import { UserError } from "../errors";
import { findMarket } from "../market/entry";
import { formatAmount } from "../market/units";

/** ETH, or a market's vToken. */
export interface Asset {
  symbol: string;
  token: string;
}

export const ETH: Asset = { symbol: "ETH", token: croc.NATIVE };

export function findAsset(book: AddressBook, symbol: string): Asset {
  if (symbol.toUpperCase() === ETH.symbol) return ETH;
  const market = findMarket(book, symbol);
  return { symbol: market.symbol, token: market.vault };
}

/** An account's surplus of ETH, then of each market's vToken. */
export function readSurplus(dex: Dex, book: AddressBook, owner: string): Promise<(Asset & { amount: bigint })[]> {
  const assets = [ETH, ...Object.entries(book.markets).map(([symbol, { vault }]) => ({ symbol, token: vault }))];
  return Promise.all(
    assets.map(async (each) => ({ ...each, amount: await dex.query.querySurplus(owner, each.token) })),
  );
}

/** Moves an amount from the sender's wallet to the surplus of `to`. */
export function planDeposit({ symbol, token }: Asset, amount: bigint, to: string): DexAction {
  const what = `deposit ${formatAmount(amount)} ${symbol}`;
  if (amount <= 0n) throw new UserError(`cannot ${what}: the amount must be above zero`);
  if (BigInt(to) === 0n) throw new UserError(`cannot ${what}: nobody could withdraw it from the zero address`);
  const funds = token === croc.NATIVE ? { ethIn: amount } : { tokenIn: { token, symbol, amount } };
  return { what, call: croc.depositSurplus({ recv: to, value: amount, token }), usesSurplus: false, ...funds };
}

/** Moves an amount from the surplus of `owner` to its wallet. */
export async function planWithdrawal(dex: Dex, asset: Asset, amount: bigint, owner: string): Promise<DexAction> {
  const { symbol, token } = asset;
  const what = `withdraw ${formatAmount(amount)} ${symbol}`;
  const surplus = await dex.query.querySurplus(owner, token);
  if (surplus === 0n) throw new UserError(`${owner} has no surplus of ${symbol} to withdraw`);
  // The DEX reads a size of 0 as everything.
  if (amount <= 0n) throw new UserError(`cannot ${what}: the amount must be above zero`);
  if (amount > surplus) throw new UserError(`cannot ${what}: the surplus is ${formatAmount(surplus)} ${symbol}`);
  const call = croc.disburseSurplus({ recv: owner, size: amount, token });
  return { what, call, usesSurplus: true, ethIn: token === croc.NATIVE ? amount : 0n };
}
