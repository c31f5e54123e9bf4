import { UserError } from "../errors";
import { rootAtTick, sqrt, tickAtRoot } from "../math";

export { ceilTick, floorTick } from "../math";

// A price is the square root of base per quote, both in their smallest units, as a Q64.64 number.

const FRACTION_BITS = 64n;

export const Q64 = 1n << FRACTION_BITS;
export const MIN_TICK = -665_454;
export const MAX_TICK = 831_818;
/** The lowest valid price. */
export const MIN_PRICE = 65_538n;
/** Valid prices are below this. */
export const MAX_PRICE = 21_267_430_153_580_247_136_652_501_917_186_561_138n;

/** A tick's price, exactly as the DEX computes it. */
export function priceAtTick(tick: number): bigint {
  if (!Number.isInteger(tick) || tick < MIN_TICK || tick > MAX_TICK) {
    throw new UserError(`${tick} is not a tick; use a whole number from ${MIN_TICK} to ${MAX_TICK}`);
  }
  return rootAtTick(tick, FRACTION_BITS);
}

/** The largest tick whose price is at most `price`. */
export function tickAtPrice(price: bigint): number {
  return tickAtRoot(requireValidPrice(price), FRACTION_BITS);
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

function requireValidPrice(price: bigint): bigint {
  if (price < MIN_PRICE || price >= MAX_PRICE) {
    throw new UserError(`the price ${price} is outside the DEX's range, ${MIN_PRICE} to ${MAX_PRICE - 1n}`);
  }
  return price;
}
