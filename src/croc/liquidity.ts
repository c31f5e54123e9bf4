import { LIQUIDITY_STEP } from "./constants";
import { priceAtTick, Q64 } from "./price";

export interface TickRange {
  lowerTick: number;
  upperTick: number;
}

export interface Amounts {
  base: bigint;
  quote: bigint;
}

/** What ambient liquidity holds at a price, rounded down. */
export function ambientAmounts(liquidity: bigint, price: bigint): Amounts {
  return { base: (liquidity * price) / Q64, quote: (liquidity * Q64) / price };
}

/** What a range's liquidity holds at a price, rounded down and without its rewards. */
export function rangeAmounts(liquidity: bigint, range: TickRange, price: bigint): Amounts {
  const [lower, upper] = [priceAtTick(range.lowerTick), priceAtTick(range.upperTick)];
  const clamped = price < lower ? lower : price > upper ? upper : price;
  return {
    base: (liquidity * (clamped - lower)) / Q64,
    quote: (liquidity * Q64 * (upper - clamped)) / (clamped * upper),
  };
}

/** The most liquidity that a range may have without holding more than `amounts` at a price. */
export function rangeLiquidity(amounts: Amounts, range: TickRange, price: bigint): bigint {
  const [lower, upper] = [priceAtTick(range.lowerTick), priceAtTick(range.upperTick)];
  const clamped = price < lower ? lower : price > upper ? upper : price;
  const bounds: bigint[] = [];
  if (clamped > lower) bounds.push((amounts.base * Q64) / (clamped - lower));
  if (clamped < upper) bounds.push((amounts.quote * clamped * upper) / (Q64 * (upper - clamped)));
  const liquidity = bounds.reduce((least, bound) => (bound < least ? bound : least));
  return liquidity - (liquidity % LIQUIDITY_STEP);
}
