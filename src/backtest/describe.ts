import { formatDuration, formatPercent, formatTime } from "../alpha/format";
import { ONE_HUNDRED_PERCENT } from "../alpha/strategy";
import { formatCount, plural } from "../market/units";
import type { BacktestResult } from "./backtest";
import { barLength, type History } from "./history";
import type { Choices } from "./sweep";

/** A heading, then rows. */
export type Table = string[][];
export type Setting = keyof Choices;

/** Above this fraction of the active liquidity, a vault changes the pool whose history it is tried on. */
const LARGE_SHARE = 0.05;

const reach = (ticks: number): string => {
  const move = 1.0001 ** ticks;
  return `${formatCount(ticks)} (${move < 10 ? formatPercent(move - 1) : `×${Number(move.toPrecision(2))}`})`;
};
const millionths = (parts: number): string => formatPercent(parts / ONE_HUNDRED_PERCENT, 4);

const WORDING: Record<Setting, (value: number) => string> = {
  baseThreshold: reach,
  limitThreshold: reach,
  fullRangeWeight: millionths,
  period: formatDuration,
  minTickMove: formatCount,
  twapDuration: formatDuration,
  maxTwapDeviation: formatCount,
  protocolFee: millionths,
  managerFee: millionths,
};
export const SETTINGS = Object.keys(WORDING) as Setting[];

/** 0.0123 becomes "+1.23%". */
export function formatChange(fraction: number): string {
  const digits = Math.abs(fraction * 100).toFixed(2);
  return `${Number(digits) === 0 ? "" : fraction < 0 ? "-" : "+"}${digits}%`;
}

export function describeHistory(history: History): string {
  const { timestamp } = history;
  const length = barLength(history);
  const [start, end] = [timestamp[0], timestamp[timestamp.length - 1] + length].map(formatTime);
  return `${plural(timestamp.length, "bar")} of ${formatDuration(length)}, ${start} to ${end} UTC`;
}

export function settingsTable({ settings }: BacktestResult): Table {
  const rows = SETTINGS.map((setting) => [setting, WORDING[setting](settings[setting])]);
  return [["Setting", "Value"], ["pool fee", millionths(settings.fee)], ...rows];
}

export function outcomesTable({ hold, fullRange, strategy }: BacktestResult): Table {
  const rows = Object.entries({ Holding: hold, "Full range": fullRange, Strategy: strategy });
  return [
    ["", "Value", "Against holding", "Fees", "Price moves"],
    ...rows.map(([name, { value, fees }]) => [
      name,
      value.toFixed(4),
      formatChange(value / hold.value - 1),
      formatChange(fees / hold.value),
      formatChange((value - fees) / hold.value - 1),
    ]),
  ];
}

/** One row a result, led by the settings in which the results differ. */
export function comparisonTable(results: readonly BacktestResult[]): Table {
  const varied = SETTINGS.filter((setting) => new Set(results.map(({ settings }) => settings[setting])).size > 1);
  return [
    [...varied, "Value", "Against holding", "Fees", "1st half", "2nd half", "Worst", "In range", "Rebalances"],
    ...results.map(({ settings, strategy, hold, halves, worstShortfall, timeInRange, rebalances }) => [
      ...varied.map((setting) => WORDING[setting](settings[setting])),
      strategy.value.toFixed(4),
      ...[strategy.value / hold.value - 1, strategy.fees / hold.value, ...halves, -worstShortfall].map(formatChange),
      formatPercent(timeInRange.base),
      formatCount(rebalances),
    ]),
  ];
}

/** Reasons not to take a result at its word. */
export function warningsAbout({ rebalances, largestPoolShare }: BacktestResult): string[] {
  const warnings: string[] = [];
  if (rebalances === 0) {
    warnings.push(
      "the vault's rule never allowed a rebalance, so it only held; check the thresholds and the TWAP limit",
    );
  }
  if (largestPoolShare > LARGE_SHARE) {
    warnings.push(
      `the vault would be up to ${formatPercent(largestPoolShare)} of the pool's active liquidity, so it would change ` +
        "the prices and volume that this estimate takes as given",
    );
  }
  return warnings;
}
