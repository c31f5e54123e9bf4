// What more than one system does to a pool's row.
import { Pool, PoolKey } from "../model/pools";
import { Vault } from "../model/vaults";
import { tokenPrices } from "./prices";
import type { Store } from "./store";
import { tokenAt } from "./tokens";

export function poolKey(tokenA: string, tokenB: string, feeTier: number): string {
  return [...[tokenA, tokenB].sort(), feeTier].join("-");
}

export async function findPool(store: Store, tokenA: string, tokenB: string, feeTier: number): Promise<string | null> {
  return (await store.find(PoolKey, poolKey(tokenA, tokenB, feeTier)))?.pool ?? null;
}

/** Sets what follows from a pool's tokens. */
export async function describePool(store: Store, id: string): Promise<void> {
  const { token0, token1, sqrtPrice } = await store.get(Pool, id);
  const decimalShift = ((await tokenAt(store, token0)).decimals ?? 0) - ((await tokenAt(store, token1)).decimals ?? 0);
  const vault = (await store.has(Vault, token0)) ? token0 : (await store.has(Vault, token1)) ? token1 : null;
  await store.update(Pool, id, { vault, decimalShift, ...tokenPrices(sqrtPrice, decimalShift) });
}

/** Books tokens that the fee distributor gave to a pool's liquidity. */
export async function rewardPool(store: Store, id: string, token: string, amount: bigint): Promise<void> {
  await store.update(Pool, id, (pool) =>
    token === pool.token0
      ? { totalValueLockedToken0: pool.totalValueLockedToken0 + amount }
      : { totalValueLockedToken1: pool.totalValueLockedToken1 + amount },
  );
}
