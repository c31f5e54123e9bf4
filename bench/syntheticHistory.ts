import type { Bar } from "../src/backtest";

/** 2024-03-14 00:00 UTC. */
export const START = 1_710_374_400;

/** Numbers from 0 to below 1, the same for the same seed (the Park-Miller generator). */
export function seeded(seed: number): () => number {
  let state = seed;
  const next = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  next();
  return next;
}

/** A one-minute bar with one swap, or none, that ends at `tick`. */
export function barAt(minute: number, tick: number, more: Partial<Bar> = {}): Bar {
  return {
    timestamp: START + 60 * minute,
    ...{ netAmount0: 0n, netAmount1: 0n, inAmount0: 0n, inAmount1: 0n, currentLiquidity: 10n ** 21n },
    ...{ closeTick: tick, openTick: tick, lowestTick: tick, highestTick: tick },
    ...more,
  };
}

/** One-minute bars of a busy pool whose price wanders from tick -20,000. */
export function* randomWalk(count: number, seed: number = 1): Generator<Bar> {
  const random = seeded(seed);
  const amount = (): bigint => BigInt(Math.floor(random() * 1e10)) * 1_000_000_007n + 1n;
  for (let minute = 0, tick = -20_000; minute < count; minute++) {
    const openTick = tick;
    tick += Math.round((random() - 0.5) * 40);
    const [inAmount0, inAmount1] = [amount(), amount()];
    yield barAt(minute, tick, {
      openTick,
      lowestTick: Math.min(openTick, tick) - 2,
      highestTick: Math.max(openTick, tick) + 2,
      inAmount0,
      inAmount1,
      netAmount0: inAmount0 - amount(),
      netAmount1: inAmount1 - amount(),
      currentLiquidity: 10n ** 22n + amount(),
    });
  }
}
