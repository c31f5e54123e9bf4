import { UserError } from "../errors";
import { floorTick, rootAtTick, sqrt, tickAtRoot } from "../math";

// A pool's price is the square root of token1 per token0, both in their smallest units, as a Q64.96 number.

export const MIN_TICK = -887_272;
export const MAX_TICK = 887_272;
/** The lowest valid price. */
export const MIN_SQRT_PRICE = 4_295_128_739n;
/** Valid prices are below this. */
export const MAX_SQRT_PRICE = 1_461_446_703_485_210_103_287_273_052_203_988_822_378_723_970_342n;

/** The tick spacing of each fee tier that a factory starts with. Fees are in millionths. */
export const TICK_SPACINGS: Readonly<Record<number, number>> = { 100: 1, 500: 10, 3000: 60, 10000: 200 };

export interface TickRange {
  lower: number;
  upper: number;
}

/** A tick's price, exactly as a pool computes it. */
export function sqrtPriceAtTick(tick: number): bigint {
  if (!Number.isInteger(tick) || tick < MIN_TICK || tick > MAX_TICK) {
    throw new UserError(`${tick} is not a tick; use a whole number from ${MIN_TICK} to ${MAX_TICK}`);
  }
  return rootAtTick(tick, 96n);
}

/** The greatest tick whose price is at most `sqrtPriceX96`. */
export function tickAtSqrtPrice(sqrtPriceX96: bigint): number {
  return tickAtRoot(requireValidPrice(sqrtPriceX96), 96n);
}

/** The price, rounded down, at which `amount0` is worth `amount1`. */
export function sqrtPriceFromAmounts(amount0: bigint, amount1: bigint): bigint {
  if (amount0 <= 0n || amount1 <= 0n) throw new UserError("a price needs two amounts above zero");
  return requireValidPrice(sqrt((amount1 << 192n) / amount0));
}

/** Whole token1 per whole token0, for display. */
export function displayPrice(sqrtPriceX96: bigint, decimals0 = 18, decimals1 = 18): number {
  return (Number(sqrtPriceX96) / 2 ** 96) ** 2 * 10 ** (decimals0 - decimals1);
}

/** The limit that lets a swap run as far as it needs. */
export function widestLimit(zeroForOne: boolean): bigint {
  return zeroForOne ? MIN_SQRT_PRICE + 1n : MAX_SQRT_PRICE - 1n;
}

/** The widest range that a position may have. */
export function fullRange(tickSpacing: number): TickRange {
  if (!Number.isInteger(tickSpacing) || tickSpacing < 1) {
    throw new UserError(`${tickSpacing} is not a tick spacing; use the pool's, such as 60 for a fee of 0.3%`);
  }
  const upper = floorTick(MAX_TICK, tickSpacing);
  return { lower: -upper, upper };
}

export function requireValidPrice(sqrtPriceX96: bigint): bigint {
  if (sqrtPriceX96 < MIN_SQRT_PRICE || sqrtPriceX96 >= MAX_SQRT_PRICE) {
    const bounds = `${MIN_SQRT_PRICE} to ${MAX_SQRT_PRICE - 1n}`;
    throw new UserError(`${sqrtPriceX96} is not a pool's price; use a Q64.96 square root from ${bounds}`);
  }
  return sqrtPriceX96;
}
