import type { History } from "./history";

/** The pool's oracle, rebuilt from bars. A bar's price is taken to move evenly from its open to its close. */
export class Oracle {
  /** The tick, integrated over time from the first bar's close to each bar's close. */
  private readonly atClose: Float64Array;

  constructor(
    private readonly history: History,
    private readonly length: number,
  ) {
    const { timestamp } = history;
    this.atClose = new Float64Array(timestamp.length);
    for (let i = 1; i < timestamp.length; i++) this.atClose[i] = this.accumulated(i, timestamp[i] + length);
  }

  /** The mean tick of the `duration` seconds up to `time`, truncated towards zero as the vault does. */
  twap(time: number, duration: number): number {
    const start = time - duration;
    return Math.trunc(
      (this.accumulated(this.barAt(time), time) - this.accumulated(this.barAt(start), start)) / duration,
    );
  }

  /** The integral up to a time before the start of the bar after `index`. Before any history, the price is at rest. */
  private accumulated(index: number, time: number): number {
    const { timestamp, openTick, closeTick } = this.history;
    const elapsed = time - timestamp[index];
    if (index === 0) return (elapsed - this.length) * closeTick[0];
    const quiet = (timestamp[index] - timestamp[index - 1] - this.length) * closeTick[index - 1];
    const within = Math.min(elapsed, this.length);
    const drift = ((closeTick[index] - openTick[index]) * within * within) / (2 * this.length);
    return this.atClose[index - 1] + quiet + openTick[index] * within + drift + (elapsed - within) * closeTick[index];
  }

  /** The last bar that starts before `time`, or else the first. */
  private barAt(time: number): number {
    const { timestamp } = this.history;
    let [low, high] = [0, timestamp.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (timestamp[middle] < time) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
