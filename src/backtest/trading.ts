import { ONE_HUNDRED_PERCENT, type TickRange } from "../alpha/strategy";
import type { History } from "./history";
import type { Portfolio } from "./model";
import type { CompleteSettings } from "./settings";

/**
 * Divides each bar's fees. A bar does not give the order of its swaps, so its volume is taken to be spread evenly over
 * the ticks that the price visited, starting from the close of the bar before.
 */
export class Trading {
  lowest = 0;
  highest = 0;
  private fees0 = 0;
  private fees1 = 0;
  private liquidity = 0;

  constructor(
    private readonly history: History,
    private readonly settings: CompleteSettings,
  ) {}

  /** Goes on to a bar. Call it for each in turn. */
  moveTo(index: number): void {
    const { openTick, closeTick, lowestTick, highestTick, inAmount0, inAmount1, currentLiquidity } = this.history;
    const before = closeTick[Math.max(index - 1, 0)];
    this.lowest = Math.min(before, openTick[index], lowestTick[index], closeTick[index]);
    this.highest = Math.max(before, openTick[index], highestTick[index], closeTick[index]);
    this.fees0 = (inAmount0[index] * this.settings.fee) / ONE_HUNDRED_PERCENT;
    this.fees1 = (inAmount1[index] * this.settings.fee) / ONE_HUNDRED_PERCENT;
    // A bar can end beyond all liquidity. Its swaps still met some, of which the last seen is the best guess.
    this.liquidity = currentLiquidity[index] || this.liquidity;
  }

  /** Credits a portfolio with `kept` of its part of the fees. Returns its fraction of the active liquidity. */
  pay(portfolio: Portfolio, kept: number): number {
    if (this.liquidity === 0) return 0;
    let [part, own] = [0, 0];
    for (const position of portfolio.positions) {
      const coverage = position.coverage(this.lowest, this.highest);
      if (coverage === 0) continue;
      // A negligible amount does not dilute the fees that it shares in.
      const beside = this.settings.amount === undefined ? 0 : this.ownLiquidity(portfolio, position);
      part += (coverage * position.liquidity) / (this.liquidity + beside);
      own = Math.max(own, beside);
    }
    portfolio.earn(this.fees0 * part * kept, this.fees1 * part * kept);
    return own / (this.liquidity + own);
  }

  /** The portfolio's mean liquidity over the ticks of this bar at which one of its positions is active. */
  private ownLiquidity(portfolio: Portfolio, { lower, upper }: TickRange): number {
    return portfolio.activeLiquidity(Math.max(this.lowest, lower), Math.min(this.highest, upper - 1));
  }
}
