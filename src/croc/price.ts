import { UserError } from "../errors";

// A price is the square root of base per quote, both in their smallest units, as a Q64.64 number.

export const Q64 = 1n << 64n;
export const MIN_TICK = -665_454;
export const MAX_TICK = 831_818;
/** The lowest valid price. */
export const MIN_PRICE = 65_538n;
/** Valid prices are below this. */
export const MAX_PRICE = 21_267_430_153_580_247_136_652_501_917_186_561_138n;

/** 1.0001^(-2^bit / 2) for each bit of a tick, as the nearest Q128.128 numbers. */
const TICK_FACTORS: readonly bigint[] = ((): bigint[] => {
  let factor = sqrt((10_000n << 512n) / 10_001n);
  return Array.from({ length: 20 }, () => {
    const rounded = (factor + (1n << 127n)) >> 128n;
    factor = (factor * factor) >> 256n;
    return rounded;
  });
})();

/** A tick's price, exactly as the DEX computes it. */
export function priceAtTick(tick: number): bigint {
  if (!Number.isInteger(tick) || tick < MIN_TICK || tick > MAX_TICK) {
    throw new UserError(`${tick} is not a tick; use a whole number from ${MIN_TICK} to ${MAX_TICK}`);
  }
  const inverse = TICK_FACTORS.reduce(
    (product, factor, bit) => ((Math.abs(tick) >> bit) & 1 ? (product * factor) >> 128n : product),
    1n << 128n,
  );
  const root = tick > 0 ? ((1n << 256n) - 1n) / inverse : inverse;
  return (root + Q64 - 1n) / Q64;
}

/** The largest tick whose price is at most `price`. */
export function tickAtPrice(price: bigint): number {
  requireValidPrice(price);
  const estimate = Math.floor((2 * Math.log(Number(price) / Number(Q64))) / Math.log(1.0001));
  let tick = Math.min(MAX_TICK, Math.max(MIN_TICK, estimate + 1));
  while (priceAtTick(tick) > price) tick--;
  return tick;
}

/** The price, rounded down, at which `baseAmount` is worth `quoteAmount`. */
export function priceFromAmounts(baseAmount: bigint, quoteAmount: bigint): bigint {
  if (baseAmount <= 0n || quoteAmount <= 0n) throw new UserError("a price needs two amounts above zero");
  return requireValidPrice(sqrt((baseAmount << 128n) / quoteAmount));
}

/** What an amount of quote is worth in base at a price, rounded down. */
export function quoteToBase(quoteAmount: bigint, price: bigint): bigint {
  return (quoteAmount * price * price) >> 128n;
}

/** What an amount of base is worth in quote at a price, rounded down. */
export function baseToQuote(baseAmount: bigint, price: bigint): bigint {
  return (baseAmount << 128n) / (price * price);
}

/** Whole base tokens per whole quote token, for display. */
export function displayPrice(price: bigint, baseDecimals: number = 18, quoteDecimals: number = 18): number {
  return (Number(price) / Number(Q64)) ** 2 * 10 ** (quoteDecimals - baseDecimals);
}

/** The limit that lets a swap run as far as it needs. */
export function widestLimit(isBuy: boolean): bigint {
  return isBuy ? MAX_PRICE - 1n : MIN_PRICE;
}

/** The nearest multiple of `grid` at or below a tick. */
export function floorTick(tick: number, grid: number): number {
  return tick - (((tick % grid) + grid) % grid);
}

/** The nearest multiple of `grid` at or above a tick. */
export function ceilTick(tick: number, grid: number): number {
  return floorTick(tick + grid - 1, grid);
}

function requireValidPrice(price: bigint): bigint {
  if (price < MIN_PRICE || price >= MAX_PRICE) {
    throw new UserError(`the price ${price} is outside the DEX's range, ${MIN_PRICE} to ${MAX_PRICE - 1n}`);
  }
  return price;
}

/** Newton's method from above, which ends at the root rounded down. */
function sqrt(square: bigint): bigint {
  if (square === 0n) return 0n;
  let root = 1n << BigInt((square.toString(2).length + 1) >> 1);
  for (;;) {
    const next = (root + square / root) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}
