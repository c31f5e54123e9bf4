import { sqrtPriceFromAmounts } from "../amm/price";
import { ONE } from "./units";

const Q192 = 1n << 192n;

/** Whether a vToken is the first token of its pool with WETH. */
export function isToken0(vault: string, weth: string): boolean {
  return BigInt(vault) < BigInt(weth);
}

/** The wei that one NFT costs at a pool's square-root price; 0 if the pool has none. */
export function priceAt(sqrtPriceX96: bigint, vTokenFirst: boolean): bigint {
  if (sqrtPriceX96 === 0n) return 0n;
  return vTokenFirst ? (sqrtPriceX96 ** 2n * ONE) / Q192 : (Q192 * ONE) / sqrtPriceX96 ** 2n;
}

/** The square-root price at which one NFT costs `price` wei. */
export function sqrtPriceOf(price: bigint, vTokenFirst: boolean): bigint {
  return vTokenFirst ? sqrtPriceFromAmounts(ONE, price) : sqrtPriceFromAmounts(price, ONE);
}

/** Whether `value` is within `millionths` of `reference`. */
export function isNear(value: bigint, reference: bigint, millionths: bigint): boolean {
  return (value > reference ? value - reference : reference - value) * 1_000_000n <= reference * millionths;
}

export function min(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}
