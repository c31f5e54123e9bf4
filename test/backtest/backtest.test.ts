import { expect } from "chai";
import fc from "fast-check";
import { backtest, combinations, historyOf, renderReport, sweep } from "../../src/backtest";
import { Oracle } from "../../src/backtest/twap";
import { UserError } from "../../src/errors";
import { barAt, randomWalk, START } from "../../bench/syntheticHistory";

const POOL = { fee: 3000, tickSpacing: 60 };
const NO_CUTS = { ...POOL, protocolFee: 0 };
const pathOf = (ticks) => historyOf(ticks.map((tick, minute) => barAt(minute, tick)));

function rebalanceMinutes(history, settings) {
  const minutes = [];
  backtest(history, { ...POOL, ...settings }, { onRebalance: ({ time }) => minutes.push((time - START) / 60 - 1) });
  return minutes;
}

describe("A backtest", () => {
  it("values holding at the mean of the two prices, and a full range at their geometric mean", () => {
    const { hold, fullRange, bars } = backtest(pathOf([200_000, 190_000, 206_932]), POOL);
    const rise = 1.0001 ** 6932;
    expect(bars).to.equal(3);
    expect(hold.value).to.be.closeTo((1 + rise) / 2, 1e-12);
    expect(fullRange.value).to.be.closeTo(Math.sqrt(rise), 1e-12);
    expect([hold.fees, fullRange.fees]).to.eql([0, 0]);
  });

  describe("with 1,000 of token1 traded at a price of 1 against a liquidity of 1,000", () => {
    const trade = { inAmount1: 10n ** 21n };
    const history = historyOf([barAt(0, 0, trade), barAt(1, 0, trade)]);

    it("pays a full range the fee on its part of the liquidity, from the second bar on", () => {
      const { fullRange } = backtest(history, POOL);
      expect(fullRange.fees).to.be.closeTo(0.003 / 2, 1e-15);
      expect(fullRange.value).to.be.closeTo(1 + 0.003 / 2, 1e-15);
    });

    it("takes the protocol's and the manager's cuts from the vault alone", () => {
      const result = backtest(history, { ...POOL, fullRangeWeight: 1_000_000, managerFee: 100_000 });
      expect(result.strategy.fees).to.be.closeTo(0.87 * result.fullRange.fees, 1e-15);
    });

    it("dilutes the fees of an amount that is not small beside the pool", () => {
      const result = backtest(history, { ...NO_CUTS, fullRangeWeight: 1_000_000, amount: 2e21 });
      expect(result.strategy.fees).to.be.closeTo(0.003 / 4, 1e-15);
      expect(result.largestPoolShare).to.be.closeTo(0.5, 1e-12);
    });

    it("pays for the part of a bar's ticks that is in range", () => {
      const settings = { ...NO_CUTS, fullRangeWeight: 0, baseThreshold: 60, limitThreshold: 60 };
      const run = (more) => backtest(historyOf([barAt(0, 30), barAt(1, 30, { ...trade, ...more })]), settings);
      const [within, half] = [run({}), run({ lowestTick: -150, highestTick: 209 })];
      expect(half.strategy.fees / within.strategy.fees).to.be.closeTo(0.5, 1e-6);
      expect(half.timeInRange.base).to.equal(0.5);
    });

    it("takes the last liquidity seen for a bar that ends beyond all liquidity", () => {
      const emptied = historyOf([barAt(0, 0), barAt(1, 0, { ...trade, currentLiquidity: 0n })]);
      expect(backtest(emptied, POOL).fullRange.fees).to.be.closeTo(0.003 / 2, 1e-15);
    });
  });

  it("waits for the period, for the least move and for the TWAP, each to its exact limit", () => {
    expect(rebalanceMinutes(pathOf([0, 0, 0, 0, 0, 0, 0]), { period: 180 })).to.eql([0, 3, 6]);
    expect(rebalanceMinutes(pathOf([0, 9, 10, 1, 0]), { period: 0, minTickMove: 10 })).to.eql([0, 2, 4]);
    // The four-minute mean goes 100, 200, 300, 400.
    const jump = pathOf([0, 400, 400, 400, 400]);
    expect(rebalanceMinutes(jump, { period: 0, twapDuration: 240, maxTwapDeviation: 100 })).to.eql([0, 4]);
    expect(rebalanceMinutes(jump, { period: 0, twapDuration: 240, maxTwapDeviation: 101 })).to.eql([0, 3, 4]);
  });

  it("only holds if the rule never allows a rebalance", () => {
    for (const settings of [{ maxTwapDeviation: 0 }, { baseThreshold: 887_220 }]) {
      const { rebalances, strategy, hold } = backtest(pathOf([100, 900]), { ...POOL, ...settings });
      expect([rebalances, strategy]).to.eql([0, hold]);
    }
  });

  it("truncates the TWAP towards zero, and moves the price evenly through a bar", () => {
    const history = historyOf([barAt(0, -980), barAt(1, -981), barAt(2, 0, { openTick: -120 })]);
    const oracle = new Oracle(history, 60);
    expect([oracle.twap(START + 120, 120), oracle.twap(START + 180, 60), oracle.twap(START + 180, 30)]).to.eql([
      -980, -60, -30,
    ]);
  });

  it("gives the same result whether or not quiet bars are left out", () => {
    const steps = fc.array(fc.tuple(fc.integer({ min: 1, max: 40 }), fc.integer({ min: -400, max: 400 })), {
      maxLength: 12,
    });
    const settings = fc.record({
      period: fc.nat(900),
      twapDuration: fc.integer({ min: 1, max: 900 }),
      minTickMove: fc.constantFrom(0, 100),
    });
    const property = fc.property(steps, settings, (moves, chosen) => {
      const all = [barAt(0, 0), barAt(1, 0)];
      const busy = [...all];
      for (const [wait, tick] of moves) {
        for (let i = 1; i < wait; i++) all.push(barAt(all.length, all.at(-1).closeTick));
        all.push(barAt(all.length, tick, { inAmount0: 10n ** 19n }));
        busy.push(all.at(-1));
      }
      const [filled, sparse] = [all, busy].map((bars) =>
        backtest(historyOf(bars), { ...POOL, baseThreshold: 120, ...chosen }),
      );
      expect(sparse.rebalances).to.equal(filled.rebalances);
      expect(sparse.strategy.value).to.be.closeTo(filled.strategy.value, 1e-9);
      expect(sparse.timeInRange.base).to.be.closeTo(filled.timeInRange.base, 1e-9);
    });
    fc.assert(property, { seed: 4, numRuns: 200 });
  });

  it("gives finite values or a clean error for any history and settings", () => {
    const tick = fc.integer({ min: -887_272, max: 887_272 });
    const amount = fc.oneof(fc.bigInt(0n, 5n), fc.bigInt(0n, 2n ** 70n), fc.bigInt(0n, 2n ** 256n));
    const ticks = { closeTick: tick, openTick: tick, lowestTick: tick, highestTick: tick };
    const bar = fc.record({ ...ticks, inAmount0: amount, inAmount1: amount, currentLiquidity: amount });
    const rows = fc.array(fc.tuple(fc.oneof(fc.nat(60), fc.integer({ min: 1, max: 10_000_000 })), bar), {
      maxLength: 8,
      size: "max",
    });
    const width = fc.integer({ min: 1, max: 14_800 }).map((steps) => steps * 60);
    const settings = fc.record(
      {
        baseThreshold: width,
        limitThreshold: width,
        fullRangeWeight: fc.nat(1_000_000),
        period: fc.nat(100_000),
        twapDuration: fc.nat(10_000),
        maxTwapDeviation: fc.nat(2_000_000),
        amount: fc.bigInt(0n, 10n ** 39n).map(Number),
      },
      { requiredKeys: [] },
    );
    let results = 0;
    const property = fc.property(rows, settings, (steps, chosen) => {
      let minute = 0;
      const history = historyOf(steps.map(([wait, fields]) => barAt((minute += wait), 0, fields)));
      try {
        const { hold, fullRange, strategy, timeInRange } = backtest(history, { ...POOL, ...chosen });
        for (const { value, fees } of [hold, fullRange, strategy])
          expect(value >= 0 && fees >= 0 && value + fees < Infinity).to.equal(true);
        expect(timeInRange.base).to.be.within(0, 1 + 1e-9);
        results++;
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
      }
    });
    fc.assert(property, { seed: 4, numRuns: 1000 });
    expect(results).to.be.above(200);
  });

  it("tries every combination of a sweep, and ranks the highest value first", () => {
    const history = historyOf(randomWalk(500));
    const results = sweep(history, combinations(POOL, { baseThreshold: [60, 600, 600, 6000], period: [600, 3600] }));
    const values = results.map(({ strategy }) => strategy.value);
    expect(new Set(values).size).to.equal(6);
    expect(values).to.eql(values.toSorted((a, b) => b - a));
    expect(results[3]).to.eql(backtest(history, results[3].settings));
    const many = Array.from({ length: 101 }, (_, i) => i);
    expect(() => combinations(POOL, { period: many, minTickMove: many })).to.throw(UserError, "10,201 combinations");
  });

  it("makes a page that loads nothing, keeps users' text as text and stays small for a long history", async () => {
    const history = historyOf(randomWalk(20_000));
    const text = '<script>alert("x")</script>';
    const tokens = [
      { symbol: text, decimals: 6 },
      { symbol: text, decimals: 18 },
    ];
    const page = await renderReport(history, [backtest(history, { ...POOL, period: 0 })], {
      source: text,
      tokens,
      notes: [text],
    });
    expect(page).not.to.match(/<script|https?:|src=|NaN|undefined/);
    expect(page.match(/<svg/g)).to.have.length(4);
    for (const words of ["&#60;script", "Choosing a width", "Time in range", "leaves out"])
      expect(page).to.include(words);
    expect(page.length).to.be.below(500_000);
  });
});
