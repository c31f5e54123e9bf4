// Whole-number arithmetic that the pools and the DEX share.

/** A square root, rounded down. */
export function sqrt(square: bigint): bigint {
  if (square === 0n) return 0n;
  // Newton's method, from above.
  let root = 1n << BigInt((square.toString(2).length + 1) >> 1);
  for (;;) {
    const next = (root + square / root) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}

/** 1.0001^(-2^bit / 2) for each bit of a tick, as the nearest Q128.128 numbers. */
const TICK_FACTORS: readonly bigint[] = ((): bigint[] => {
  let factor = sqrt((10_000n << 512n) / 10_001n);
  return Array.from({ length: 20 }, () => {
    const rounded = (factor + (1n << 127n)) >> 128n;
    factor = (factor * factor) >> 256n;
    return rounded;
  });
})();

/** 1.0001^(tick / 2) with `fractionBits` binary places, rounded step by step as the contracts round it. */
export function rootAtTick(tick: number, fractionBits: bigint): bigint {
  const inverse = TICK_FACTORS.reduce(
    (product, factor, bit) => ((Math.abs(tick) >> bit) & 1 ? (product * factor) >> 128n : product),
    1n << 128n,
  );
  const root = tick > 0 ? ((1n << 256n) - 1n) / inverse : inverse;
  return divideUp(root, 1n << (128n - fractionBits));
}

/** The greatest tick whose `rootAtTick` is at most `root`. */
export function tickAtRoot(root: bigint, fractionBits: bigint): number {
  let tick = Math.floor((2 * Math.log(Number(root) / 2 ** Number(fractionBits))) / Math.log(1.0001)) + 1;
  while (rootAtTick(tick, fractionBits) > root) tick--;
  return tick;
}

/** The quotient of two positive numbers, rounded up. */
export function divideUp(dividend: bigint, divisor: bigint): bigint {
  return (dividend + divisor - 1n) / divisor;
}

/** The nearest multiple of `grid` at or below a tick. */
export function floorTick(tick: number, grid: number): number {
  return tick - (((tick % grid) + grid) % grid);
}

/** The nearest multiple of `grid` at or above a tick. */
export function ceilTick(tick: number, grid: number): number {
  return floorTick(tick + grid - 1, grid);
}
