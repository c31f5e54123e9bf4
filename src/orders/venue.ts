import * as croc from "../croc";
import { type Dex, openDex } from "../croc/chain";
import { UserError } from "../errors";
import type { Market } from "../market/market";
import { dexPoolOf } from "../market/trade/venues";
import { ONE } from "../market/units";

/** A market's ETH/vToken pool on the DEX. */
export interface Venue {
  market: Market;
  dex: Dex;
  pool: croc.Pool;
}

export interface Settlement {
  /** Pay from the DEX surplus first and receive into it, as a gasless action must. Otherwise the wallet is used. */
  surplus?: boolean;
}

export async function openVenue(market: Market): Promise<Venue> {
  const venue = { market, dex: openDex(market.provider, market.book), pool: dexPoolOf(market.address) };
  if ((await poolPrice(venue)) === 0n) {
    throw new UserError(`${market.symbol} has no pool on the DEX; a market file's \`dex\` section opens one`);
  }
  return venue;
}

export function poolPrice({ dex, pool }: Venue): Promise<bigint> {
  return dex.query.queryPrice(...croc.poolArgs(pool));
}

export function reserveFlags(surplus: boolean): number {
  return surplus ? croc.Surplus.Both : croc.Surplus.None;
}

/** The wei that one NFT's worth of vTokens costs at the pool's present price. */
export async function marketPrice(venue: Venue): Promise<bigint> {
  return croc.quoteToBase(ONE, await poolPrice(venue));
}
