import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import fc from "fast-check";
import { dexFixture } from "./dex";
import { Simulation, STEP } from "./simulation";

/** Set these to search further than the suite does. */
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const RUNS = Number(process.env.FUZZ_RUNS ?? 1);
const STEPS = 70;

const REGIMES: Record<string, Regime> = {
  "a deep pool near a price of 1": { tick: 0, liquidityBits: 80, feeRate: 3000 },
  "a pool of the native coin": { tick: -76_000, liquidityBits: 60, feeRate: 500, native: true },
  "a pool with no fee": { tick: 240, liquidityBits: 70, feeRate: 0 },
  "a thin pool at an extremely high price": { tick: 800_000, liquidityBits: 16, feeRate: 65_535 },
  "a pool at an extremely low price": { tick: -640_000, liquidityBits: 40, feeRate: 10_000 },
};

describe("The DEX, after random commands by several users", () => {
  Object.entries(REGIMES).forEach(([name, regime], index) => {
    it(`has quoted every swap exactly, lets everyone leave and still covers its debts, in ${name}`, async () => {
      const property = fc.asyncProperty(fc.array(STEP, { minLength: STEPS, maxLength: STEPS }), async (steps) => {
        const simulation = await Simulation.start(await loadFixture(dexFixture), regime);
        for (const step of steps) await simulation.play(step);
        await simulation.leave();
      });
      await fc.assert(property, { seed: SEED * 100 + index, numRuns: RUNS, endOnFailure: true, unbiased: true });
    });
  });
});
