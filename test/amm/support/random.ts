import { createHash } from "node:crypto";

/** `SEED=7 RUNS=500 npx hardhat test test/amm/*.test.ts` tries other and more cases. */
export const IS_DEFAULT_RUN = !process.env.SEED && !process.env.RUNS;
const SEED = process.env.SEED ?? "1";
export const RUNS = Number(process.env.RUNS ?? 12);

/** Repeatable random choices that may depend on what a test has seen so far. fast-check's `gen` is far slower at that. */
export class Dice {
  throws = 0;

  constructor(readonly seed) {}

  int(min, max) {
    return Number(this.big(BigInt(min), BigInt(max)));
  }

  big(min, max) {
    const digest = createHash("sha512").update(`${this.seed} ${this.throws++}`).digest("hex");
    return min + (BigInt(`0x${digest}`) % (max - min + 1n));
  }

  /** True once in `times`. */
  oneIn(times) {
    return this.int(1, times) === 1;
  }

  pick(items) {
    return items[this.int(0, items.length - 1)];
  }

  /** A positive number whose length in bits is spread evenly. */
  sized(fewestBits, mostBits) {
    const top = 1n << BigInt(this.int(fewestBits, mostBits));
    return this.oneIn(8) ? this.pick([top / 2n, top - 1n]) : this.big(top / 2n, top - 1n);
  }
}

/** Checks a property `runs` times. A failure names the seed and the run. */
export async function forAllDice(runs, property, salt = "") {
  for (let run = 1; run <= runs; run++) {
    try {
      await property(new Dice(`${SEED} ${salt} ${run}`));
    } catch (error) {
      error.message = `SEED=${SEED}, run ${run}: ${error.message}`;
      throw error;
    }
  }
}
