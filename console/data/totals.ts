import type { UseQueryResult } from "@tanstack/react-query";
import { ZeroAddress } from "ethers";
import { poolHash } from "../../src/croc";
import { dexPoolOf } from "../../src/market/trade/venues";
import { toNumber } from "../format";
import { type LiveMarket, priceOf } from "./market";
import { q, useIndex } from "./read";

/** A market's figures since its launch. Amounts are in ETH. */
export interface Totals {
  collectionName?: string;
  holdings: number;
  /** Distinct ids, which for an ERC-1155 are fewer than `holdings`. */
  ids: number;
  volume: number;
  /** The vault's fees and the v3 pool's, with those in vTokens at the present price. */
  fees: number;
}

/** The ids under which the indexer keeps a market's two pools. One that does not exist matches nothing. */
export function poolIds(market: LiveMarket): { pool: string; dexPool: string } {
  return { pool: market.pool?.address ?? ZeroAddress, dexPool: poolHash(dexPoolOf(market.address)) };
}

export function useTotals(market: LiveMarket): UseQueryResult<Totals> {
  const ids = poolIds(market);
  const query = q.combine([
    q.vault.id(market.address).select((s) => [s.totalHoldings, s.holdingCount, s.totalFees, s.asset((a) => [a.name])]),
    q.pool.id(ids.pool).select((s) => [s.volumeToken0, s.volumeToken1, s.feesToken0, s.feesToken1]),
    q.dexPool.id(ids.dexPool).select((s) => [s.volumeBase]),
  ]);
  return useIndex(["totals", market.address, ids], async ({ ask }) => {
    const { vault, pool, dexPool } = await ask(query);
    const [vToken, weth] = market.vTokenFirst ? ([0, 1] as const) : ([1, 0] as const);
    const [volume, ethFees, vTokenFees, vaultFees, dexVolume] = [
      pool?.[`volumeToken${weth}`],
      pool?.[`feesToken${weth}`],
      pool?.[`feesToken${vToken}`],
      vault?.totalFees,
      dexPool?.volumeBase,
    ].map((amount) => toNumber(amount ?? 0n));
    return {
      collectionName: vault?.asset.name ?? undefined,
      holdings: Number(vault?.totalHoldings ?? 0),
      ids: Number(vault?.holdingCount ?? 0),
      volume: volume + dexVolume,
      fees: vaultFees + ethFees + vTokenFees * toNumber(priceOf(market)),
    };
  });
}
