import type { Signer } from "ethers";
import { IUniswapV3Pool__factory } from "../../typechain-types";
import { attach } from "../chain/attach";
import { UserError } from "../errors";
import { formatDuration } from "./format";
import { send } from "./send";

const MAX_OBSERVATIONS = 65_535;
/** An observation's slot costs about 22,000 gas, so this many stay well within a transaction's limit. */
const OBSERVATIONS_PER_TRANSACTION = 500;

/** How many observations a pool must keep to answer for `twapDuration`, even if it trades in every block. */
export function oracleLengthFor(twapDuration: number, blockTime = 12): number {
  // A pool writes at most once a second, and needs one observation at or before the window's start.
  const length = Math.ceil(twapDuration / Math.max(blockTime, 1)) + 1;
  if (length > MAX_OBSERVATIONS) {
    throw new UserError(
      `a TWAP over ${formatDuration(twapDuration)} needs ${length} observations and a pool keeps at most ` +
        `${MAX_OBSERVATIONS}; use a shorter window`,
    );
  }
  return length;
}

/** Makes a pool, which must have a price, keep at least `length` observations. Sends nothing if it already does. */
export async function lengthenOracle(signer: Signer, poolAddress: string, length: number): Promise<void> {
  const pool = attach(IUniswapV3Pool__factory, poolAddress, signer);
  const { sqrtPriceX96, observationCardinalityNext } = await pool.slot0();
  if (sqrtPriceX96 === 0n) throw new UserError(`pool ${poolAddress} has no price yet; open it first`);
  for (let reached = Number(observationCardinalityNext); reached < length;) {
    reached = Math.min(length, reached + OBSERVATIONS_PER_TRANSACTION);
    await send("lengthen the pool's oracle", pool.increaseObservationCardinalityNext(reached));
  }
}
