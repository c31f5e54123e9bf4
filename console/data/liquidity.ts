import type { UseQueryResult } from "@tanstack/react-query";
import { ZeroAddress } from "ethers";
import { tickAtPrice } from "../../src/croc";
import { ambientBand, type Band, depthBetween, poolBands, pricesOfTicks } from "../../src/market/depth";
import { queryAll } from "../../src/query";
import type { LiveMarket } from "./market";
import { type Index, q, useIndex } from "./read";
import { poolIds } from "./totals";

/** Depth is the liquidity within this fraction of the price. */
export const DEPTH_REACH = 0.1;

export interface Liquidity {
  pool: Band[];
  /** Without the limit orders. */
  dex: Band[];
  orders: (Band & { isBid: boolean })[];
  /** The managed vault's ranges, after its first rebalance. */
  managed?: Record<"base" | "limit", Pick<Band, "low" | "high">>;
}

async function readLiquidity({ url, ask }: Index, market: LiveMarket): Promise<Liquidity> {
  const ids = poolIds(market);
  const [ticks, positions, { dexPool, lpVault }] = await Promise.all([
    queryAll({ url, query: q.ticks.where((w) => [w.pool(ids.pool)]).select((s) => [s.tickIdx, s.liquidityNet]) }),
    queryAll({
      url,
      query: q.dexPositions
        .where((w) => [w.pool(ids.dexPool), w.liq.gt(0), w.positionType.not("ambient")])
        .select((s) => [s.bidTick, s.askTick, s.liq, s.pivot((p) => [p.isBid, p.knockedOut])]),
    }),
    ask(
      q.combine([
        q.dexPool.id(ids.dexPool).select((s) => [s.price, s.liquidity]),
        q.lpVault
          .id(market.managedVault ?? ZeroAddress)
          .select((s) => [s.baseLower, s.baseUpper, s.limitLower, s.limitUpper, s.lastTimestamp]),
      ]),
    ),
  ]);

  const ranges = positions
    .filter(({ pivot }) => !pivot?.knockedOut)
    .map(({ bidTick, askTick, liq, pivot }) => ({ lower: bidTick, upper: askTick, liquidity: BigInt(liq), pivot }));
  const bandOf = ({ lower, upper, liquidity }: (typeof ranges)[number]): Band => ({
    ...pricesOfTicks(lower, upper, true),
    liquidity: Number(liquidity),
  });
  const ambient = dexPool ? [ambientBand(BigInt(dexPool.liquidity), tickAtPrice(BigInt(dexPool.price)), ranges)] : [];
  const nets = ticks.map(({ tickIdx, liquidityNet }) => ({ tick: tickIdx, liquidityNet: BigInt(liquidityNet) }));
  return {
    pool: poolBands(nets, market.vTokenFirst),
    dex: [...ambient, ...ranges.filter(({ pivot }) => !pivot).map(bandOf)],
    orders: ranges.flatMap((range) => (range.pivot ? [{ ...bandOf(range), isBid: range.pivot.isBid }] : [])),
    managed:
      lpVault && lpVault.lastTimestamp !== "0"
        ? {
            base: pricesOfTicks(lpVault.baseLower, lpVault.baseUpper, market.vTokenFirst),
            limit: pricesOfTicks(lpVault.limitLower, lpVault.limitUpper, market.vTokenFirst),
          }
        : undefined,
  };
}

export function useLiquidity(market: LiveMarket): UseQueryResult<Liquidity> {
  return useIndex(["liquidity", poolIds(market), market.managedVault], (index) => readLiquidity(index, market));
}

/** In ETH, on both venues and both sides. */
export function depthAround({ pool, dex, orders }: Liquidity, price: number): number {
  return depthBetween([...pool, ...dex, ...orders], price * (1 - DEPTH_REACH), price * (1 + DEPTH_REACH)).eth;
}
