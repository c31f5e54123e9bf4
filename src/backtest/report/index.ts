import { formatPercent } from "../../alpha/format";
import { nearestThreshold } from "../../alpha/strategy";
import { formatCount, plural } from "../../market/units";
import { backtest, type BacktestResult } from "../backtest";
import type { TokenLabel } from "../chain";
import { comparisonTable, describeHistory, outcomesTable, settingsTable, warningsAbout } from "../describe";
import type { History } from "../history";
import { figure, html, type Html, page, table } from "./html";
import { sample } from "./samples";

const WIDTH_FACTORS = [1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 2, 4];
const MOST_RANKED = 50;

const LEFT_OUT = [
  "Gas. Each rebalance is a transaction that the keeper pays for.",
  "The order of swaps within a bar. Its volume is spread evenly over the ticks that it visited, and the vault " +
    "rebalances only between bars.",
  "Liquidity at other ticks. Fees are shared with the liquidity at a bar's close, which overstates them if the bar " +
    "ended where the pool is thin, and misses liquidity that came for one swap.",
  "The vault's own effect on prices, on volume and on other providers.",
  "The pool's protocol fee, if it has one; rewards and flash-loan fees; later deposits and withdrawals.",
  "A keeper that is late, and anyone who trades against a rebalance.",
  "The future. The best setting for one stretch of history is often not the best for the next.",
];

export interface ReportOptions {
  /** Where the history came from. */
  source: string;
  /** With both tokens' decimals, the page shows prices. Without, it shows the change since the start. */
  tokens?: readonly [TokenLabel, TokenLabel];
  notes?: readonly string[];
}

/** One self-contained page about the first of `results`, with the others, if any, ranked below it. */
export async function renderReport(
  history: History,
  results: readonly BacktestResult[],
  options: ReportOptions,
): Promise<string> {
  // The chart library is large, and most users of the SDK never draw.
  const charts = await import("./charts");
  const [result] = results;
  const { source, tokens = [{}, {}], notes = [] } = options;
  const [name0, name1] = tokens.map(({ symbol }, i) => symbol || `token${i}`);
  const samples = sample(history, result.settings);
  const scale = 10 ** (Number(tokens[0].decimals) - Number(tokens[1].decimals));
  const priceAt = (tick: number): string =>
    Number.isNaN(scale)
      ? `×${Number((1.0001 ** (tick - samples[0].tick)).toPrecision(4))}`
      : String(Number((1.0001 ** tick * scale).toPrecision(4)));
  const warnings = [...notes, ...warningsAbout(result)];

  return page(
    `Backtest of ${source}`,
    html`<p class="aside">${describeHistory(history)}</p>
      ${warnings.map((warning) => html`<p class="warning">Note: ${warning}.</p>`)}
      <p class="verdict">${verdict(result, results.length)}</p>
      ${table(outcomesTable(result), 2)}
      <p class="aside">
        All three start half and half by value. Values are in ${name1}, as multiples of the start. Percentages are of
        the value of holding. The gap to holding is the fees, less what was lost by selling the rising token and buying
        the falling one.
      </p>
      ${results.length > 1 ? ranking(results) : ""} ${otherWidths(history, result)}
      <h2>Price and ranges</h2>
      <p class="aside">
        The price of ${name0} in ${name1}${Number.isNaN(scale) ? ", as a multiple of the first" : ""}, on a logarithmic
        scale. A position earns only while the price is inside it.
      </p>
      ${figure("The price, with the vault's base and limit ranges", charts.priceChart(samples, priceAt))}
      <h2>Time in range</h2>
      ${Object.entries(result.timeInRange).map(
        ([range, fraction]) =>
          html`<p><meter value="${fraction}"></meter>${formatPercent(fraction)} of the time in the ${range} range</p>`,
      )}
      <h2>Value</h2>
      ${figure("The three values over time", charts.valueChart(samples))}
      <h2>Value against holding</h2>
      ${figure("The three values over time, relative to holding", charts.againstHoldingChart(samples))}
      <h2>Fees</h2>
      <p class="aside">
        Earned so far, as a percentage of the value of holding. The strategy's are net of the vault's cuts.
      </p>
      ${figure("Fees earned over time", charts.feesChart(samples))}
      <h2>Settings</h2>
      ${table(settingsTable(result))}
      <h2>What the estimate leaves out</h2>
      <ul>
        ${LEFT_OUT.map((item) => html`<li>${item}</li>`)}
      </ul>`,
  );
}

function verdict({ strategy, hold, fullRange, rebalances }: BacktestResult, tried: number): string {
  const gap = (other: number): string =>
    `${formatPercent(Math.abs(strategy.value / other - 1), 2)} ${strategy.value < other ? "behind" : "ahead of"}`;
  return (
    `${tried > 1 ? `The best of ${formatCount(tried)} strategies` : "The strategy"} ends ${gap(hold.value)} holding ` +
    `and ${gap(fullRange.value)} a full-range position, after ${plural(rebalances, "rebalance")}.`
  );
}

function ranking(results: readonly BacktestResult[]): Html {
  const shown = results.length > MOST_RANKED ? `, the best ${MOST_RANKED} of ${formatCount(results.length)}` : "";
  return html`<h2>Ranking${shown}</h2>
    ${table(comparisonTable(results).slice(0, MOST_RANKED + 1), 0)}`;
}

function otherWidths(history: History, result: BacktestResult): Html {
  const { settings } = result;
  const widths = [
    ...new Set(WIDTH_FACTORS.map((factor) => nearestThreshold(settings.baseThreshold * factor, settings.tickSpacing))),
  ];
  const results = widths.map((baseThreshold) => backtest(history, { ...settings, baseThreshold }));
  return html`<h2>Choosing a width</h2>
    ${table(comparisonTable(results), widths.indexOf(settings.baseThreshold))}
    <p class="aside">
      The same settings with other base ranges, in ticks (and as a rise in price) on each side. A narrower range earns
      more while the price is in it, and loses more when the price moves. Trust a width that beats holding in
      <b>both halves</b> of the history and whose neighbours do well too. <b>Worst</b> is the furthest that it was ever
      behind holding.
    </p>`;
}
