import { UserError } from "../errors";
import { divideUp } from "../math";
import { requireValidPrice, sqrtPriceAtTick, type TickRange } from "./price";

const Q96 = 1n << 96n;

export interface Amounts {
  amount0: bigint;
  amount1: bigint;
}

/** To the wei, what minting `liquidity` costs or what burning it frees, fees apart. */
export function amountsForLiquidity(
  sqrtPriceX96: bigint,
  range: TickRange,
  liquidity: bigint,
  action: "mint" | "burn",
): Amounts {
  if (liquidity < 0n) throw new UserError(`liquidity cannot be ${liquidity}; to remove some, pass "burn"`);
  const { low, price, high } = split(sqrtPriceX96, range);
  const divide = action === "mint" ? divideUp : (dividend: bigint, divisor: bigint): bigint => dividend / divisor;
  return {
    amount0: divide(liquidity * Q96 * (high - price), high * price),
    amount1: divide(liquidity * (price - low), Q96),
  };
}

/** The most liquidity whose mint costs no more than either amount. */
export function liquidityForAmounts(sqrtPriceX96: bigint, range: TickRange, { amount0, amount1 }: Amounts): bigint {
  if (amount0 < 0n || amount1 < 0n) throw new UserError("an amount is negative; use 0 for a token that you lack");
  const { low, price, high } = split(sqrtPriceX96, range);
  const bounds: bigint[] = [];
  if (price < high) bounds.push((amount0 * high * price) / (Q96 * (high - price)));
  if (price > low) bounds.push((amount1 * Q96) / (price - low));
  return bounds.reduce((least, bound) => (bound < least ? bound : least));
}

/** A range holds token1 from `low` to `price`, and token0 from there to `high`. */
function split(sqrtPriceX96: bigint, { lower, upper }: TickRange): { low: bigint; price: bigint; high: bigint } {
  const [low, high] = [sqrtPriceAtTick(lower), sqrtPriceAtTick(upper)];
  if (lower >= upper) throw new UserError(`the range ${lower} to ${upper} is empty; put the lower tick first`);
  requireValidPrice(sqrtPriceX96);
  return { low, price: sqrtPriceX96 < low ? low : sqrtPriceX96 > high ? high : sqrtPriceX96, high };
}
