// How a position's totals move, whether the pool or the position manager reports it.
import type { Row } from "../model/fields";
import type { Position } from "../model/pools";

type PositionRow = Row<typeof Position.columns>;
type PositionChange = (position: PositionRow) => Partial<PositionRow>;

interface Amounts {
  amount0: bigint;
  amount1: bigint;
}

/** Adds to a pair of totals, and `liquidity` to the position's. */
export function booked(
  kind: "deposited" | "withdrawn" | "collected",
  amounts: Amounts,
  liquidity = 0n,
): PositionChange {
  return (position) => ({
    liquidity: position.liquidity + liquidity,
    [`${kind}Token0`]: position[`${kind}Token0`] + amounts.amount0,
    [`${kind}Token1`]: position[`${kind}Token1`] + amounts.amount1,
  });
}
