import { MAX_TICK, type TickRange } from "../alpha/strategy";
import type { Portfolio, Position } from "./model";
import type { CompleteSettings } from "./settings";
import type { Oracle } from "./twap";

/** Where a rebalance put the tokens. */
export interface Placement {
  time: number;
  tick: number;
  base: TickRange;
  limit: TickRange;
}

/** A keeper that looks at the vault once a bar, and rebalances whenever the vault's rule allows. */
export class SimulatedKeeper {
  rebalances = 0;
  readonly secondsIn = { base: 0, limit: 0 };
  last?: Placement & { base: Position; limit: Position };

  constructor(
    private readonly vault: Portfolio,
    private readonly settings: CompleteSettings,
    private readonly oracle: Oracle,
    private readonly barLength: number,
    private readonly onRebalance?: (placement: Placement) => void,
  ) {}

  /** Counts time during which the price roams from `lowest` to `highest`. */
  spend(seconds: number, lowest: number, highest: number): void {
    if (!this.last) return;
    this.secondsIn.base += seconds * this.last.base.coverage(lowest, highest);
    this.secondsIn.limit += seconds * this.last.limit.coverage(lowest, highest);
  }

  /** Looks at `from`, and again each bar up to `until`, while the price rests at `tick`. */
  watch(tick: number, from: number, until: number): void {
    const { period, twapDuration, maxTwapDeviation, tickSpacing } = this.settings;
    const wholeBars = (seconds: number): number => Math.ceil(seconds / this.barLength) * this.barLength;
    const step = Math.max(wholeBars(period), this.barLength);
    let time = from + Math.max(0, wholeBars((this.last?.time ?? -Infinity) + period - from));
    let counted = from;

    while (time <= until && this.allowsPrice(tick)) {
      if (Math.abs(tick - this.oracle.twap(time, twapDuration)) >= maxTwapDeviation) {
        time += this.barLength;
        continue;
      }
      this.spend(time - counted, tick, tick);
      counted = time;
      const { base, limit } = this.vault.placeAround(tick, tickSpacing, this.settings);
      this.last = { time, tick, base, limit };
      this.rebalances++;
      this.onRebalance?.({ time, tick, base: rangeOf(base), limit: rangeOf(limit) });
      if (time - twapDuration >= from && this.allowsPrice(tick)) {
        // The TWAP has settled, so every further rebalance passes, and changes nothing but the clock.
        const repeats = Math.floor((until - time) / step);
        this.rebalances += repeats;
        this.last.time = time += repeats * step;
      }
      time += step;
    }
    this.spend(until - counted, tick, tick);
  }

  /** The checks that time alone cannot satisfy. */
  private allowsPrice(tick: number): boolean {
    const { minTickMove, maxTwapDeviation, baseThreshold, limitThreshold, tickSpacing } = this.settings;
    if (maxTwapDeviation === 0 || (this.last && Math.abs(tick - this.last.tick) < minTickMove)) return false;
    return Math.abs(tick) <= MAX_TICK - Math.max(baseThreshold, limitThreshold) - tickSpacing;
  }
}

export function rangeOf({ lower, upper }: TickRange): TickRange {
  return { lower, upper };
}
