import { expect } from "chai";
import { readFileSync } from "node:fs";
import { backtest, historyCsv, historyOf } from "../../src/backtest";
import { scratchFolder } from "../files/scratch";
import { runTask, taskJson } from "../helpers/tasks";
import { randomWalk } from "../../bench/syntheticHistory";

const BARS = [...randomWalk(600)];
const MARKET = `name: A
symbol: A
collection: demo
pool: { price: 1 ETH, fee: 0.05% }
strategy: { baseThreshold: 250, period: 1h, managerFee: 10% }
`;

describe("vault:backtest", () => {
  const folder = scratchFolder();
  let file;
  before(() => (file = folder.write("history.csv", [...historyCsv(BARS)].join(""))));
  const expected = (settings) => {
    const { bars, rebalances, hold, fullRange, strategy } = backtest(historyOf(BARS), settings);
    return { bars, rebalances, hold, fullRange, strategy };
  };

  it("prints the three outcomes as JSON", async () => {
    expect(await taskJson("vault:backtest", { file, fee: "1%" })).to.eql(expected({ fee: 10_000, tickSpacing: 200 }));
  });

  it("takes the tier and the strategy from a market file, and lets flags override them", async () => {
    const options = {
      file,
      market: folder.write("market.yaml", MARKET),
      period: "30m",
      amount: "2.5",
      decimals: "6,18",
    };
    const settings = {
      fee: 500,
      tickSpacing: 10,
      baseThreshold: 250,
      period: 1800,
      managerFee: 100_000,
      amount: 2.5e18,
    };
    expect(await taskJson("vault:backtest", options)).to.eql(expected(settings));
    const { stderr } = await runTask("vault:backtest", { ...options, fee: "0.3%" });
    expect(stderr).to.include("market.yaml:5 strategy.baseThreshold: 250 is not a multiple");
  });

  it("sweeps lists of values, leads with the best, and writes a report", async () => {
    const options = { file, fee: "0.3%", baseThreshold: "60, 600,6000", period: "10m,2h" };
    const { ranking, strategy } = await taskJson("vault:backtest", options);
    expect(ranking).to.have.length(6);
    expect(strategy.value).to.equal(Math.max(...ranking.map((entry) => entry.strategy.value)));
    const { stdout } = await runTask("vault:backtest", { ...options, report: folder.path("report.html") });
    expect(stdout)
      .to.match(/baseThreshold +period +Value/)
      .and.include(strategy.value.toFixed(4));
    expect(readFileSync(folder.path("report.html"), "utf8")).to.include("The best of 6 strategies");
  });

  it("warns of a vault that is large beside the pool", async () => {
    const { stderr } = await runTask("vault:backtest", { file, fee: "0.3%", amount: "1000", decimals: "18,18" });
    expect(stderr).to.include("of the pool's active liquidity");
  });

  it("answers a mistake with one message, and overwrites no input", async () => {
    const before = readFileSync(file, "utf8");
    for (const [options, message] of [
      [{ file: undefined }, "name one history"],
      [{ file: folder.path("absent.csv") }, "does not exist"],
      [{ fee: undefined }, "name the tier, as in --fee 0.05%"],
      [{ fee: "500" }, '--fee: cannot read "500"'],
      [{ fee: "0.25%" }, "is not a standard tier"],
      [{ baseThreshold: "600,1000" }, "--base-threshold: 1000 is not a multiple of the pool's tick spacing, 60"],
      [{ period: "1h,,2h" }, '--period: cannot read ""'],
      [{ managerFee: "21%" }, "--manager-fee: 210000 is not allowed"],
      [{ amount: "5" }, "--decimals 6,18"],
      [{ decimals: "6" }, "one value for each token"],
      [{ fromBlock: "5" }, "--from-block goes with --pool"],
      [{ report: file }, "ends in .html"],
      [{ report: folder.path("absent/report.html") }, "its folder does not exist"],
    ]) {
      const { stdout, stderr, code } = await runTask("vault:backtest", { file, fee: "0.3%", ...options });
      expect(stderr)
        .to.match(/^Error: .*\n$/)
        .and.include(message);
      expect([stdout, code]).to.eql(["", 1]);
    }
    expect(readFileSync(file, "utf8")).to.equal(before);
  });
});
