import { MAX_TICK, ONE_HUNDRED_PERCENT, type Strategy, type TickRange } from "../alpha/strategy";

const HALF_LOG_STEP = Math.log1p(0.0001) / 2;

/** A quantity of each token, in its smallest unit. */
export interface Pair {
  amount0: number;
  amount1: number;
}

/** The square root of the price of token0 in token1. */
export function rootPrice(tick: number): number {
  return Math.exp(tick * HALF_LOG_STEP);
}

/** What both amounts are worth in token1. */
export function worth({ amount0, amount1 }: Pair, root: number): number {
  return amount0 * root * root + amount1;
}

/** Liquidity on a range: the pool's formulas, in floating point. */
export class Position implements TickRange {
  liquidity = 0;
  private readonly low: number;
  private readonly high: number;

  constructor(
    readonly lower: number,
    readonly upper: number,
  ) {
    this.low = rootPrice(lower);
    this.high = rootPrice(upper);
  }

  static fullRange(tickSpacing: number): Position {
    const reach = Math.floor(MAX_TICK / tickSpacing) * tickSpacing;
    return new Position(-reach, reach);
  }

  /** The most liquidity that `funds` pay for. */
  affordable(funds: Pair, root: number): number {
    const { amount0, amount1 } = this.perUnit(root);
    return Math.min(amount0 > 0 ? funds.amount0 / amount0 : Infinity, amount1 > 0 ? funds.amount1 / amount1 : Infinity);
  }

  /** Adds liquidity, and takes its cost out of `funds`. */
  mint(liquidity: number, funds: Pair, root: number): void {
    const { amount0, amount1 } = this.perUnit(root);
    funds.amount0 = Math.max(0, funds.amount0 - liquidity * amount0);
    funds.amount1 = Math.max(0, funds.amount1 - liquidity * amount1);
    this.liquidity += liquidity;
  }

  /** Adds the position's tokens to `sum`. */
  addTo(sum: Pair, root: number): void {
    const { amount0, amount1 } = this.perUnit(root);
    sum.amount0 += this.liquidity * amount0;
    sum.amount1 += this.liquidity * amount1;
  }

  /** The fraction of the ticks from `lowest` to `highest`, both included, at which the position is active. */
  coverage(lowest: number, highest: number): number {
    return Math.max(0, Math.min(this.upper, highest + 1) - Math.max(this.lower, lowest)) / (highest + 1 - lowest);
  }

  private perUnit(root: number): Pair {
    const within = Math.min(Math.max(root, this.low), this.high);
    return { amount0: (this.high - within) / (within * this.high), amount1: within - this.low };
  }
}

/** Tokens that are idle or in positions, and the fees that they have earned. */
export class Portfolio {
  /** Earnings so far. They also go to the idle tokens, and stay there until those are placed. */
  readonly fees: Pair = { amount0: 0, amount1: 0 };
  positions: Position[] = [];

  constructor(public idle: Pair) {}

  holdings(root: number): Pair {
    const sum = { amount0: this.idle.amount0, amount1: this.idle.amount1 };
    for (const position of this.positions) position.addTo(sum, root);
    return sum;
  }

  /** The mean liquidity that is active while the price roams from `lowest` to `highest`. */
  activeLiquidity(lowest: number, highest: number): number {
    let sum = 0;
    for (const position of this.positions) sum += position.liquidity * position.coverage(lowest, highest);
    return sum;
  }

  earn(amount0: number, amount1: number): void {
    this.fees.amount0 += amount0;
    this.fees.amount1 += amount1;
    this.idle.amount0 += amount0;
    this.idle.amount1 += amount1;
  }

  /** Puts all that fits into one full-range position. */
  placeFullRange(tick: number, tickSpacing: number): void {
    const [root, full] = [rootPrice(tick), Position.fullRange(tickSpacing)];
    this.idle = this.holdings(root);
    full.mint(full.affordable(this.idle, root), this.idle, root);
    this.positions = [full];
  }

  /** Places everything as the vault does: full range, base and limit, each from what the one before has left. */
  placeAround(tick: number, tickSpacing: number, strategy: Strategy): { base: Position; limit: Position } {
    const root = rootPrice(tick);
    const idle = (this.idle = this.holdings(root));
    const floor = Math.floor(tick / tickSpacing) * tickSpacing;
    const top = floor + tickSpacing;

    const full = Position.fullRange(tickSpacing);
    full.mint((full.affordable(idle, root) * strategy.fullRangeWeight) / ONE_HUNDRED_PERCENT, idle, root);
    const base = new Position(floor - strategy.baseThreshold, top + strategy.baseThreshold);
    base.mint(base.affordable(idle, root), idle, root);
    const bid = new Position(floor - strategy.limitThreshold, floor);
    const ask = new Position(top, top + strategy.limitThreshold);
    const limit = bid.affordable(idle, root) > ask.affordable(idle, root) ? bid : ask;
    limit.mint(limit.affordable(idle, root), idle, root);

    this.positions = [full, base, limit];
    return { base, limit };
  }
}
