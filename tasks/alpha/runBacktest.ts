import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { formatPercent } from "../../src/alpha/format";
import { combinations, completeSettings, renderReport, sweep } from "../../src/backtest";
import type { BacktestResult, BacktestSettings, Choices, History, PoolFacts, TokenLabel } from "../../src/backtest";
import * as describe from "../../src/backtest/describe";
import { UserError } from "../../src/errors";
import { printable } from "../../src/files/errors";
import { readMarketSettings } from "../../src/market/file/load";
import { TICK_SPACINGS } from "../../src/amm/price";
import { formatCount, MILLION, plural } from "../../src/market/units";
import { printJson } from "../define";
import { COUNT, DECIMAL, DURATION, flagName, Flags, type Kind, PERCENT } from "./flags";
import { openSource, type SourceOptions } from "./historySource";
import { OutputFile, progress, tableLines } from "./output";

type Flag = describe.Setting | "fee" | "tickSpacing" | "market" | "amount" | "decimals" | "symbols" | "report";
export type BacktestOptions = SourceOptions & Partial<Record<Flag, string>> & { json: boolean };

const KINDS: Record<describe.Setting, Kind<number>> = {
  baseThreshold: COUNT,
  limitThreshold: COUNT,
  fullRangeWeight: PERCENT,
  period: DURATION,
  minTickMove: COUNT,
  twapDuration: DURATION,
  maxTwapDeviation: COUNT,
  protocolFee: PERCENT,
  managerFee: PERCENT,
};
const MOST_PRINTED = 20;

export async function runBacktest(options: BacktestOptions, hre: HardhatRuntimeEnvironment): Promise<void> {
  const flags = new Flags<Flag>(options);
  const report =
    options.report === undefined ? undefined : new OutputFile("--report", options.report, [".html", ".htm"]);
  const source = await openSource(options, hre);
  const tokens = tokensOf(flags, source.pool);
  const candidates = candidatesOf(options, source.pool, tokens[1]);

  const { history, notes } = await source.load();
  const onProgress = progress((done: number) => `Tried ${formatCount(done)} of ${formatCount(candidates.length)}`);
  const results = sweep(history, candidates, onProgress);
  for (const note of [...notes, ...describe.warningsAbout(results[0])]) console.error(`Warning: ${note}`);
  if (options.json) printJson(jsonOf(results));
  else console.log(linesOf(history, results).join("\n"));
  if (!report) return;
  await report.write([await renderReport(history, results, { source: source.name, tokens, notes })]);
  console.error(`Wrote ${printable(report.path)}`);
}

function tokensOf(flags: Flags<Flag>, pool?: PoolFacts): [TokenLabel, TokenLabel] {
  const pair = <T>(name: Flag, kind: Kind<T>, example: string): T[] | undefined => {
    const values = flags.list(name, kind);
    if (!values || values.length === 2) return values;
    throw new UserError(`${flagName(name)}: give one value for each token, such as ${example}`);
  };
  const decimals = pair("decimals", COUNT, "6,18");
  const symbols = pair("symbols", { read: (text) => text || undefined, wanted: "a symbol" }, "USDC,WETH");
  if (decimals?.some((count) => count > 77)) throw new UserError("--decimals: a token has 0 to 77; give fewer");
  const label = (i: number): TokenLabel => ({
    decimals: decimals?.[i] ?? pool?.tokens[i].decimals,
    symbol: symbols?.[i] ?? pool?.tokens[i].symbol,
  });
  return [label(0), label(1)];
}

/** The settings to try. Flags come first, then the market file, then the defaults. */
function candidatesOf(options: BacktestOptions, pool: PoolFacts | undefined, token1: TokenLabel): BacktestSettings[] {
  const flags = new Flags<Flag>(options);
  const market = options.market === undefined ? undefined : readMarketSettings(options.market);
  const tier = tierOf(flags, pool, market?.pool.fee);
  const whole = flags.one("amount", DECIMAL);
  if (whole !== undefined && token1.decimals === undefined) {
    throw new UserError("--amount is in whole token1, whose decimals are not known; add them, as in --decimals 6,18");
  }
  const amount = whole === undefined ? undefined : whole * 10 ** Number(token1.decimals);

  const choices: Choices = {};
  for (const setting of describe.SETTINGS) {
    const values = flags.list(setting, KINDS[setting]);
    if (values) choices[setting] = values;
  }
  const nameOf = (setting: string): string =>
    market?.strategy && setting in market.strategy && !(setting in choices)
      ? market.at(`strategy.${setting}`)
      : flagName(setting);
  return combinations({ ...market?.strategy, ...tier, amount }, choices).map((one) => completeSettings(one, nameOf));
}

function tierOf(flags: Flags<Flag>, pool?: PoolFacts, marketFee?: number): { fee: number; tickSpacing: number } {
  const percent = (fee: number): string => formatPercent(fee / MILLION, 4);
  const fee = flags.one("fee", PERCENT) ?? pool?.fee ?? marketFee;
  if (fee === undefined) throw new UserError("a history does not say its pool's fee; name the tier, as in --fee 0.05%");
  if (pool && fee !== pool.fee) throw new UserError(`--fee: the pool's fee is ${percent(pool.fee)}; leave --fee out`);
  const tickSpacing: number | undefined = flags.one("tickSpacing", COUNT) ?? pool?.tickSpacing ?? TICK_SPACINGS[fee];
  if (tickSpacing !== undefined) return { fee, tickSpacing };
  const tiers = Object.keys(TICK_SPACINGS).map(Number).map(percent).join(", ");
  throw new UserError(`--fee: ${percent(fee)} is not a standard tier; use one of ${tiers}, or add --tick-spacing`);
}

function jsonOf(results: readonly BacktestResult[]): object {
  const [{ bars, rebalances, hold, fullRange, strategy }] = results;
  const ranking = results.map(({ settings, rebalances, strategy }) => ({ settings, rebalances, strategy }));
  return { bars, rebalances, hold, fullRange, strategy, ...(results.length > 1 && { ranking }) };
}

function linesOf(history: History, results: readonly BacktestResult[]): string[] {
  const [best] = results;
  const ranking = [
    ...tableLines(describe.comparisonTable(results).slice(0, MOST_PRINTED + 1)),
    ...(results.length > MOST_PRINTED
      ? [`and ${formatCount(results.length - MOST_PRINTED)} more, which --json lists`]
      : []),
    "",
    "The best:",
  ];
  return [
    describe.describeHistory(history),
    "",
    ...(results.length > 1 ? ranking : []),
    ...tableLines(describe.settingsTable(best).slice(1)),
    "",
    ...tableLines(describe.outcomesTable(best)),
    "",
    `${plural(best.rebalances, "rebalance")}; the price was in the base range ${formatPercent(best.timeInRange.base)} of the time.`,
    "Values are in token1, as multiples of the start. They are estimates, and leave out gas.",
  ];
}
