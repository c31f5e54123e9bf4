import type { UseQueryResult } from "@tanstack/react-query";
import { displayPrice } from "../../src/croc";
import { priceAt } from "../../src/market/price";
import { toNumber } from "../format";
import type { LiveMarket } from "./market";
import { type Index, q, useIndex, useNow } from "./read";
import { poolIds } from "./totals";

const PAGE = 1000;
const HOUR = 3600;
export const DAY = 24 * HOUR;

/** The price after a trade or a period, in ETH, and the ETH that was traded. */
export interface PricePoint {
  time: number;
  price: number;
  volume: number;
}

/** Each venue's points, oldest first. The pool's start with its price as the span began. */
export interface History {
  pool: PricePoint[];
  dex: PricePoint[];
}

/** Every trade if one page holds them; otherwise hours, or days. */
async function poolPoints({ ask }: Index, market: LiveMarket, since: number): Promise<PricePoint[]> {
  const { pool } = poolIds(market);
  const weth = market.vTokenFirst ? 1 : 0;
  const point = (time: string | number, sqrtPrice: string, volume: string = "0"): PricePoint => ({
    time: Number(time),
    price: toNumber(priceAt(BigInt(sqrtPrice), market.vTokenFirst)),
    volume: Math.abs(toNumber(volume)),
  });
  const trades = q.swaps.orderDirection("desc").select((s) => [s.timestamp, s.sqrtPriceX96, s.amount0, s.amount1]);
  const { swaps, earlier, opened } = await ask(
    q.combine([
      trades.first(PAGE).where((w) => [w.pool(pool), w.timestamp.gte(since)]),
      trades
        .first(1)
        .where((w) => [w.pool(pool), w.timestamp.lt(since)])
        .as("earlier"),
      q.pool
        .id(pool)
        .as("opened")
        .select((s) => [s.createdAtTimestamp, s.poolHourData(q.poolHourDatas.first(1).select((h) => [h.open]))]),
    ]),
  );

  if (swaps.length < PAGE) {
    const points = swaps.map((swap) => point(swap.timestamp, swap.sqrtPriceX96, swap[`amount${weth}`])).reverse();
    if (earlier.length > 0) return [point(since, earlier[0].sqrtPriceX96), ...points];
    const open = Number(opened?.poolHourData[0]?.open ?? 0);
    if (!opened || open === 0) return points;
    const time = Math.max(since, Number(opened.createdAtTimestamp));
    return [{ time, price: market.vTokenFirst ? 1 / open : open, volume: 0 }, ...points];
  }

  const { hours, days } = await ask(
    q.combine([
      q.poolHourDatas
        .as("hours")
        .first(PAGE)
        .orderDirection("desc")
        .where((w) => [w.pool(pool), w.periodStartUnix.gte(since)])
        .select((s) => [s.periodStartUnix.as("start"), s.sqrtPrice, s.volumeToken0, s.volumeToken1]),
      q.poolDayDatas
        .as("days")
        .first(PAGE)
        .orderDirection("desc")
        .where((w) => [w.pool(pool), w.date.gte(since)])
        .select((s) => [s.date.as("start"), s.sqrtPrice, s.volumeToken0, s.volumeToken1]),
    ]),
  );
  const periods = hours.length < PAGE ? hours : days;
  return periods.map((period) => point(period.start, period.sqrtPrice, period[`volumeToken${weth}`])).reverse();
}

async function dexPoints({ ask }: Index, market: LiveMarket, since: number): Promise<PricePoint[]> {
  const { dexSwaps } = await ask(
    q.dexSwaps
      .first(PAGE)
      .orderDirection("desc")
      .where((w) => [w.pool(poolIds(market).dexPool), w.timestamp.gte(since)])
      .select((s) => [s.timestamp, s.price, s.baseFlow]),
  );
  return dexSwaps.reverse().map(({ timestamp, price, baseFlow }) => ({
    time: Number(timestamp),
    price: displayPrice(BigInt(price)),
    volume: Math.abs(toNumber(baseFlow)),
  }));
}

/** The last `span` seconds, from a whole hour on. `Infinity` asks for all. */
export function useHistory(market: LiveMarket, span: number): UseQueryResult<History> {
  const now = useNow();
  const since = Math.max(0, Math.floor(((now ?? 0) - span) / HOUR) * HOUR);
  const read = async (index: Index): Promise<History> => {
    const [pool, dex] = await Promise.all([poolPoints(index, market, since), dexPoints(index, market, since)]);
    return { pool, dex };
  };
  return useIndex(["history", poolIds(market), since], read, { enabled: now !== undefined, keepPrevious: true });
}
