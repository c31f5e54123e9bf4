import { isError, type Provider } from "ethers";
import { AlphaProVault__factory, IUniswapV3Pool__factory } from "../../typechain-types";
import { attach } from "../chain/attach";
import { UserError } from "../errors";
import { revertOf } from "./send";
import type { Strategy, TickRange } from "./strategy";

/** A vault's settings and holdings, and its pool's price. */
export interface VaultState {
  address: string;
  pool: string;
  manager: string;
  rebalanceDelegate: string;
  strategy: Strategy;
  /** Zero if the pool has no price yet. */
  sqrtPriceX96: bigint;
  tick: number;
  /** How many observations the pool keeps, or will once it has traded enough. */
  oracleLength: number;
  totalSupply: bigint;
  total0: bigint;
  total1: bigint;
  /** The part of the holdings, by value, that is in no position and earns nothing. */
  idleFraction: number;
  /** Absent before the first rebalance. */
  lastRebalance?: { timestamp: number; tick: number; base: TickRange; limit: TickRange };
}

export async function readVault(provider: Provider, address: string): Promise<VaultState> {
  const vault = attach(AlphaProVault__factory, address, provider);
  const [pool] = await Promise.all([vault.pool(), vault.baseThreshold()]).catch((error: unknown) => {
    if (!isError(error, "BAD_DATA") && !isError(error, "CALL_EXCEPTION") && !revertOf(error)) throw error;
    // Ethers also reports a node's own failure as a call exception, but then with no data.
    if (isError(error, "CALL_EXCEPTION") && error.data === null) throw error;
    throw new UserError(`${address} is not a managed vault on this chain; check the address and the network`);
  });
  const [slot0, manager, rebalanceDelegate, totalSupply, [total0, total1], idle0, idle1, strategy, last] =
    await Promise.all([
      attach(IUniswapV3Pool__factory, pool, provider).slot0(),
      vault.manager(),
      vault.rebalanceDelegate(),
      vault.totalSupply(),
      vault.getTotalAmounts(),
      vault.getBalance0(),
      vault.getBalance1(),
      numbers({
        baseThreshold: vault.baseThreshold(),
        limitThreshold: vault.limitThreshold(),
        fullRangeWeight: vault.fullRangeWeight(),
        period: vault.period(),
        minTickMove: vault.minTickMove(),
        maxTwapDeviation: vault.maxTwapDeviation(),
        twapDuration: vault.twapDuration(),
      }),
      numbers({
        timestamp: vault.lastTimestamp(),
        tick: vault.lastTick(),
        baseLower: vault.baseLower(),
        baseUpper: vault.baseUpper(),
        limitLower: vault.limitLower(),
        limitUpper: vault.limitUpper(),
      }),
    ]);
  const tick = Number(slot0.tick);
  const valueOf = (amount0: bigint, amount1: bigint): number => Number(amount0) * 1.0001 ** tick + Number(amount1);
  return {
    address,
    pool,
    manager,
    rebalanceDelegate,
    strategy,
    sqrtPriceX96: slot0.sqrtPriceX96,
    tick,
    oracleLength: Number(slot0.observationCardinalityNext),
    totalSupply,
    total0,
    total1,
    idleFraction: valueOf(idle0, idle1) / valueOf(total0, total1) || 0,
    lastRebalance:
      last.timestamp === 0
        ? undefined
        : {
            timestamp: last.timestamp,
            tick: last.tick,
            base: { lower: last.baseLower, upper: last.baseUpper },
            limit: { lower: last.limitLower, upper: last.limitUpper },
          },
  };
}

async function numbers<Key extends string>(calls: Record<Key, Promise<bigint>>): Promise<Record<Key, number>> {
  const values = await Promise.all(Object.values<Promise<bigint>>(calls));
  return Object.fromEntries(Object.keys(calls).map((key, i) => [key, Number(values[i])])) as Record<Key, number>;
}
