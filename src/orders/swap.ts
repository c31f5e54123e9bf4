import { unlessReverted } from "../chain/read";
import * as croc from "../croc";
import type { DexAction } from "../croc/chain";
import { UserError } from "../errors";
import { DEFAULT_SLIPPAGE } from "../market/trade/execute";
import { formatAmount, MILLION } from "../market/units";
import type { Side } from "./grid";
import { reserveFlags, type Settlement, type Venue } from "./venue";

export interface SwapOptions extends Settlement {
  /** How much worse than its quote the swap may be, as a fraction. */
  slippage?: number;
}

export interface SwapPlan {
  side: Side;
  /** In vTokens. */
  size: bigint;
  /** What it costs or brings now, the pool's fee included. */
  eth: bigint;
  /** The most that it may cost, or the least that it may bring. */
  bound: bigint;
  action: DexAction;
}

/** Quotes an exact amount of vTokens for ETH on the DEX. */
export async function planSwap(venue: Venue, side: Side, size: bigint, options: SwapOptions = {}): Promise<SwapPlan> {
  const { dex, pool } = venue;
  const { symbol } = venue.market;
  const { surplus = false, slippage = DEFAULT_SLIPPAGE } = options;
  if (size <= 0n) throw new UserError("a swap's size must be above zero");
  if (!(slippage >= 0 && slippage < 1)) throw new UserError("slippage must be from 0% to under 100%");

  const isBuy = side === "buy";
  const what = `${side} ${formatAmount(size)} ${symbol}`;
  const tooLarge = new UserError(`cannot ${what}: the DEX's pool is not that deep; ${side} less`);
  if (size > croc.MAX_INT128) throw tooLarge;
  const limit = croc.widestLimit(isBuy);
  const quote = await unlessReverted(dex.impact.calcImpact(...croc.poolArgs(pool), isBuy, false, size, 0, limit));
  if (quote?.quoteFlow !== (isBuy ? -size : size)) throw tooLarge;

  const eth = isBuy ? quote.baseFlow : -quote.baseFlow;
  const margin = (eth * BigInt(Math.round(slippage * MILLION))) / BigInt(MILLION);
  const bound = isBuy ? eth + margin : eth - margin;
  // The DEX reads a bound of 0 as no bound.
  if (bound <= 0n) throw new UserError(`cannot ${what}: it is worth less than one wei; ${side} more`);
  if (bound > croc.MAX_INT128) throw tooLarge;
  const params = { ...pool, isBuy, inBaseQty: false, qty: size, minOut: bound, reserveFlags: reserveFlags(surplus) };
  const funds = isBuy
    ? { ethIn: bound }
    : { tokenIn: { token: pool.quote, symbol, amount: size }, leastEthOut: surplus ? bound : 0n };
  return { side, size, eth, bound, action: { what, call: croc.swap(params), usesSurplus: surplus, ...funds } };
}
