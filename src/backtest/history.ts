/** The columns of a history file, in the order in which they are written. */
export const COLUMNS = [
  "timestamp",
  "netAmount0",
  "netAmount1",
  "closeTick",
  "openTick",
  "lowestTick",
  "highestTick",
  "inAmount0",
  "inAmount1",
  "currentLiquidity",
] as const;

export type Column = (typeof COLUMNS)[number];

/** A pool's swaps over one stretch of time, summed. Amounts are in the tokens' smallest units. */
export interface Bar {
  /** The bar's start, as a Unix time. */
  timestamp: number;
  /** Net flow into the pool; negative is out. */
  netAmount0: bigint;
  netAmount1: bigint;
  /** The tick after the bar's last swap, and after its first. */
  closeTick: number;
  openTick: number;
  lowestTick: number;
  highestTick: number;
  /** What traders paid in, fee included. */
  inAmount0: bigint;
  inAmount1: bigint;
  /** The pool's active liquidity after the bar's last swap. */
  currentLiquidity: bigint;
}

/** What a backtest needs of bars, oldest first. It is held by column, so that millions of bars take little memory. */
export type History = Record<Exclude<Column, "netAmount0" | "netAmount1">, number[]>;

export function historyOf(bars: Iterable<Bar>): History {
  const history: History = {
    timestamp: [],
    closeTick: [],
    openTick: [],
    lowestTick: [],
    highestTick: [],
    inAmount0: [],
    inAmount1: [],
    currentLiquidity: [],
  };
  const columns = Object.keys(history) as (keyof History)[];
  for (const bar of bars) for (const column of columns) history[column].push(Number(bar[column]));
  return history;
}

/** The length of a bar in seconds: the least time between two. A longer time is a stretch without trades. */
export function barLength({ timestamp }: History): number {
  let least = Infinity;
  for (let i = 1; i < timestamp.length; i++) least = Math.min(least, timestamp[i] - timestamp[i - 1]);
  return least;
}
