import type { Strategy } from "../alpha/strategy";
import { UserError } from "../errors";
import { formatCount } from "../market/units";
import { backtest, type BacktestResult } from "./backtest";
import type { History } from "./history";
import type { BacktestSettings } from "./settings";

const MAX_COMBINATIONS = 10_000;

/** The values to try for each setting. */
export type Choices = Partial<Record<keyof Strategy | "managerFee" | "protocolFee", readonly number[]>>;

/** `settings`, once for every combination of the choices. */
export function combinations(settings: BacktestSettings, choices: Choices): BacktestSettings[] {
  const lists = Object.entries(choices).map(([setting, values]) => ({ setting, values: [...new Set(values)] }));
  const count = lists.reduce((product, { values }) => product * values.length, 1);
  if (count === 0 || count > MAX_COMBINATIONS) {
    const allowed = `1 to ${formatCount(MAX_COMBINATIONS)}`;
    throw new UserError(`the lists make ${formatCount(count)} combinations; give values that make ${allowed}`);
  }
  return lists.reduce(
    (sets, { setting, values }) => sets.flatMap((set) => values.map((value) => ({ ...set, [setting]: value }))),
    [settings],
  );
}

/** Backtests each candidate. The highest final value comes first and, among equals, the fewest rebalances. */
export function sweep(
  history: History,
  candidates: readonly BacktestSettings[],
  onProgress?: (done: number) => void,
): BacktestResult[] {
  const results = candidates.map((settings, index) => {
    const result = backtest(history, settings);
    onProgress?.(index + 1);
    return result;
  });
  return results.sort((a, b) => b.strategy.value - a.strategy.value || a.rebalances - b.rebalances);
}
