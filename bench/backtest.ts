// Times the reading and backtesting of a year of one-minute bars, beside a tenth of it. Fails if time grows too fast.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { backtest, historyCsv, readHistory } from "../src/backtest";
import { randomWalk } from "./syntheticHistory";

const YEAR = 365 * 24 * 60;
const RUNS = 3;
const MOST_RATIO = 12;
const MOST_SECONDS = 30;

/** CPU time, which a busy machine disturbs less than it does the clock. */
async function secondsFor(path: string, period: number): Promise<number> {
  const start = process.cpuUsage();
  backtest((await readHistory(path)).history, { fee: 3000, tickSpacing: 60, period });
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

async function main(folder: string): Promise<void> {
  const paths = [YEAR / 10, YEAR].map((bars) => {
    const path = join(folder, `${bars}.csv`);
    writeFileSync(path, [...historyCsv(randomWalk(bars))].join(""));
    return path;
  });
  for (const [label, period] of Object.entries({ "twice a day": 43_200, "every bar": 0 })) {
    const best = [Infinity, Infinity];
    for (let run = 0; run < RUNS; run++) {
      for (const [i, path] of paths.entries()) best[i] = Math.min(best[i], await secondsFor(path, period));
    }
    const [tenth, year] = best;
    const ratio = year / tenth;
    console.log(
      `Rebalancing ${label}: a tenth ${tenth.toFixed(2)} s, a year ${year.toFixed(2)} s, ratio ${ratio.toFixed(1)}`,
    );
    if (ratio <= MOST_RATIO && year < MOST_SECONDS) continue;
    console.error(`Too slow: the limits are a ratio of ${MOST_RATIO} and ${MOST_SECONDS} s`);
    process.exitCode = 1;
  }
}

const folder = mkdtempSync(join(tmpdir(), "estuary-"));
void main(folder).finally(() => rmSync(folder, { recursive: true, force: true }));
