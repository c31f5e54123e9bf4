import { UserError } from "../errors";

/** How far an amount may stray from its quote, as a fraction. */
export const DEFAULT_SLIPPAGE = 0.01;

const SCALE = 1_000_000n;

/** The least and the most that `quoted` may become. The least is zero only if the quote is. */
export function boundsOf(quoted: bigint, slippage: number): { least: bigint; most: bigint } {
  if (!(slippage >= 0 && slippage < 1)) {
    throw new UserError(`a slippage of ${slippage} is not allowed; use a fraction from 0 to below 1, such as 0.01`);
  }
  const margin = (quoted * BigInt(Math.floor(slippage * Number(SCALE)))) / SCALE;
  return { least: quoted - margin, most: quoted + margin };
}
