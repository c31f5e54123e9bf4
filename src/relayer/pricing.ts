import type { Provider } from "ethers";
import { divideUp } from "../math";

/**
 * The gas limit of a relayed call. Its estimate can fall short: other trades may land first, and the balances that the
 * tip and its take go to may have been emptied, which makes each 17,100 dearer to write.
 */
export function gasLimitFor(estimate: bigint): bigint {
  return estimate + estimate / 16n + 35_000n;
}

/** What a transaction offers for its gas. */
export interface GasFees {
  maxFeePerGas: bigint;
  maxPriorityFeePerGas: bigint;
}

/** Fees that get a transaction mined even if the next two blocks are full, each raising the base fee by an eighth. */
export async function currentFees(provider: Provider): Promise<GasFees> {
  const { maxFeePerGas, maxPriorityFeePerGas } = await provider.getFeeData();
  if (maxFeePerGas === null || maxPriorityFeePerGas === null) throw new Error("the node reports no base fee");
  // ethers offers twice the base fee.
  const baseFee = (maxFeePerGas - maxPriorityFeePerGas) / 2n;
  return { maxFeePerGas: (baseFee * 81n) / 64n + 1n + maxPriorityFeePerGas, maxPriorityFeePerGas };
}

/** What a relayer keeps of a tip, when the protocol takes `take` 256ths. */
export function netTip(tip: bigint, take: bigint): bigint {
  return tip - (tip * take) / 256n;
}

/** A tip of which the relayer keeps at least `cost`. */
export function tipCovering(cost: bigint, take: bigint): bigint {
  return divideUp(cost * 256n, 256n - take);
}
