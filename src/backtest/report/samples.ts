import { backtest, type Moment } from "../backtest";
import { barLength, type History } from "../history";
import type { BacktestSettings } from "../settings";

/** About one a pixel, so that a year's page is no larger than a day's. */
const MOST_SAMPLES = 800;

export interface Sample extends Moment {
  tick: number;
  /** The price's extremes since the sample before. */
  lowest: number;
  highest: number;
}

/** Moments of a backtest, spread evenly over its time, with the first and the last. */
export function sample(history: History, settings: BacktestSettings): Sample[] {
  const { timestamp, closeTick, lowestTick, highestTick } = history;
  const last = timestamp.length - 1;
  const step = Math.max((timestamp[last] - timestamp[0]) / MOST_SAMPLES, barLength(history));
  const samples: Sample[] = [];
  let [due, lowest, highest] = [0, Infinity, -Infinity];
  backtest(history, settings, {
    onBar(moment) {
      const { index, time } = moment;
      lowest = Math.min(lowest, lowestTick[index]);
      highest = Math.max(highest, highestTick[index]);
      if (time < due && index < last) return;
      samples.push({ ...moment, tick: closeTick[index], lowest, highest });
      [due, lowest, highest] = [time + step, Infinity, -Infinity];
    },
  });
  return samples;
}
