import { loadFixture, takeSnapshot } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import fc from "fast-check";
import { nftxFixture } from "../helpers/vaults";
import { rpc } from "./chain";
import { DICE } from "./dice";
import { ACTIONS, prepare } from "./run";

function fromEnvironment(name, fallback) {
  const text = process.env[name] ?? `${fallback}`;
  if (!/^\d+$/.test(text)) throw new Error(`${name} is "${text}"; give a whole number`);
  return Number(text);
}

const names = Object.entries(ACTIONS).flatMap(([name, { weight = 1 }]) => Array(weight).fill(name));
const rolls = fc.array(fc.nat(), { minLength: DICE, maxLength: DICE });
const step = fc.noBias(fc.record({ name: fc.constantFrom(...names), actor: fc.nat(3), rolls }));
const sequence = fc.array(step, { maxLength: 300, size: "max" });

describe("All four systems together", () => {
  let untouched;
  afterEach(async () => {
    await rpc("evm_setAutomine", true);
    await untouched?.restore();
  });

  it("keep every invariant under random actions, and let everyone leave in any order", async function () {
    this.timeout(0);
    const [seed, numRuns] = [fromEnvironment("SEED", 1), fromEnvironment("RUNS", 12)];
    console.log(`      SEED=${seed} RUNS=${numRuns}`);
    const base = await loadFixture(nftxFixture);
    untouched = await takeSnapshot();
    const play = await prepare(base);
    await rpc("evm_setAutomine", false);

    const counts = Object.fromEntries(Object.keys(ACTIONS).map((name) => [name, { tried: 0, succeeded: 0 }]));
    function tally(name, succeeded) {
      counts[name] ??= { tried: 0, succeeded: 0 };
      counts[name].tried++;
      if (succeeded) counts[name].succeeded++;
    }
    await fc.assert(
      fc.asyncProperty(fc.noBias(sequence), rolls, (steps, exitRolls) => play(steps, exitRolls, tally)),
      { seed, numRuns, includeErrorInReport: true, endOnFailure: process.env.SHRINK === "0" },
    );

    const total = (field) => Object.values(counts).reduce((sum, count) => sum + count[field], 0);
    console.table({ ...counts, all: { tried: total("tried"), succeeded: total("succeeded") } });
    const idle = Object.keys(counts).filter((name) => counts[name].succeeded === 0);
    expect(idle, "actions that never succeeded").to.deep.equal([]);
  });
});
