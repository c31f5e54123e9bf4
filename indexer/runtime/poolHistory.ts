// A pool's state and its candles, which change together.
import type { Row } from "../model/fields";
import { Pool, PoolDayData, PoolHourData } from "../model/pools";
import type { Store } from "./store";

export type PoolRow = Row<typeof Pool.columns>;

const COUNTERS = ["volumeToken0", "volumeToken1", "feesToken0", "feesToken1", "txCount"] as const;
type Counters = Record<(typeof COUNTERS)[number], bigint>;

export interface PoolChange {
  state?: Partial<PoolRow>;
  /** Tokens paid to the pool, or by it if negative. */
  paid?: [bigint, bigint];
  add?: Partial<Counters>;
}

function added(row: Counters, add: Partial<Counters> = {}): Partial<Counters> {
  const sums: Partial<Counters> = {};
  for (const counter of COUNTERS) if (add[counter]) sums[counter] = row[counter] + add[counter];
  return sums;
}

const [HOUR, DAY] = [3600n, 86_400n];

/** Applies one of its own logs to a pool, and to the hour and the day in which that falls. */
export async function changePool(store: Store, describe: (pool: PoolRow) => PoolChange): Promise<PoolRow> {
  const { address: pool, timestamp } = store.at;
  const before = await store.get(Pool, pool);
  const { state, paid = [0n, 0n], add } = describe(before);
  const after = await store.update(Pool, pool, {
    ...state,
    ...added(before, add),
    totalValueLockedToken0: before.totalValueLockedToken0 + paid[0],
    totalValueLockedToken1: before.totalValueLockedToken1 + paid[1],
  });

  const { sqrtPrice, tick, liquidity, token0Price, token1Price } = after;
  const { token0Price: open, sqrtPrice: opening } = before.sqrtPrice === 0n ? after : before;
  const fresh = { pool, open, high: open, low: open, close: open, sqrtPriceAtHigh: opening, sqrtPriceAtLow: opening };
  const extend = (candle: Counters & Pick<typeof fresh, "sqrtPriceAtHigh" | "sqrtPriceAtLow">) => ({
    ...{ sqrtPrice, tick, liquidity, token0Price, token1Price, close: token0Price },
    ...added(candle, add),
    ...(sqrtPrice < candle.sqrtPriceAtHigh && { high: token0Price, sqrtPriceAtHigh: sqrtPrice }),
    ...(sqrtPrice > candle.sqrtPriceAtLow && { low: token0Price, sqrtPriceAtLow: sqrtPrice }),
  });
  const [hour, day] = [timestamp / HOUR, timestamp / DAY];
  await store.upsert(PoolHourData, { id: `${pool}-${hour}`, periodStartUnix: hour * HOUR, ...fresh }, extend);
  await store.upsert(PoolDayData, { id: `${pool}-${day}`, date: day * DAY, ...fresh }, extend);
  return after;
}
