import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { widestLimit } from "../../src/amm";
import { fundedFixture } from "./support/funded";
import {
  act,
  ALL,
  ammFixture,
  call,
  deployTokens,
  ONE,
  paying,
  PLAIN_GETTERS,
  Q96,
  rangeGetters,
  Twins,
  verdicts,
} from "./support/twins";

const Habit = {
  ReturnsNothing: 1,
  ReturnsFalse: 2,
  Reverts: 3,
  TakesAFee: 4,
  CallsBack: 5,
  BalanceReverts: 6,
  BalanceIsShort: 7,
  BalanceIsHuge: 8,
};

async function oddFixture() {
  const setting = await loadFixture(ammFixture);
  const tokens = await deployTokens("AmmOddToken");
  const owner = setting.drivers[0].target;
  for (const token of tokens) await token.mint(owner, 1000n * ONE);
  const twins = await Twins.create(setting, 3000, tokens);
  await twins.send([call("initialize", Q96), call("mint", owner, -600, 600, 100n * ONE, paying())]);
  return { twins, tokens, owner };
}

/** Every action but `initialize`, in a form that succeeds on a funded pool when its owner sends it. */
const actions = (owner) => [
  call("mint", owner, -600, 600, ONE, paying()),
  call("swap", owner, true, ONE / 100n, widestLimit(true), paying()),
  call("swap", owner, false, ONE / 100n, widestLimit(false), paying()),
  call("flash", owner, ONE, ONE, paying(ONE, ONE)),
  call("burn", -600, 600, ONE),
  call("collect", owner, -600, 600, ALL, ALL),
  call("setFeeProtocol", 4, 4),
  call("collectProtocol", owner, 1, 1),
  call("increaseObservationCardinalityNext", 2),
];

describe("A pool of a token that misbehaves", () => {
  // The verdicts of a mint, a sale of the odd token, a purchase of it, a flash loan, a burn and a collection.
  for (const [habit, story, expected] of [
    [Habit.ReturnsNothing, "returns nothing", ["ok", "ok", "ok", "ok", "ok", "ok"]],
    [Habit.ReturnsFalse, "returns false", ["M0", "IIA", "TF", "TF", "ok", "TF"]],
    [Habit.Reverts, "refuses transfers", ["unpaid", "unpaid", "TF", "TF", "ok", "TF"]],
    [Habit.TakesAFee, "takes a fee", ["M0", "IIA", "ok", "F0", "ok", "ok"]],
    [Habit.BalanceReverts, "hides balances", ["", "", "ok", "", "ok", "ok"]],
    [Habit.BalanceIsShort, "cuts balances short", ["", "", "ok", "", "ok", "ok"]],
    [Habit.BalanceIsHuge, "claims the largest balance", ["", "", "ok", "", "ok", "ok"]],
  ]) {
    it(`does as Uniswap's does when the token ${story}`, async () => {
      const { twins, tokens, owner } = await loadFixture(oddFixture);
      await tokens[0].behave(habit, "0x");
      expect(await twins.send(actions(owner).slice(0, 6))).to.deep.equal(expected);
      await twins.compare([...PLAIN_GETTERS, ...rangeGetters(owner, -600, 600, 60)]);
    });
  }

  it("is locked against every action while it pays out", async () => {
    const { twins, tokens, owner } = await loadFixture(oddFixture);
    for (const action of actions(owner)) {
      await tokens[1].behave(Habit.CallsBack, action);
      const payouts = [actions(owner)[1], call("burn", -600, 600, ONE), call("collect", owner, -600, 600, ALL, ALL)];
      expect(await twins.send(payouts)).to.deep.equal(["LOK", "ok", "ok", "LOK", "ok"]);
    }
  });
});

describe("A pool's lock", () => {
  it("refuses every action inside each callback, and opens again within the transaction", async () => {
    const { twins, drivers } = await loadFixture(fundedFixture);
    const owner = drivers[0].target;
    for (const action of actions(owner)) {
      const meanwhile = paying(0n, 0n, action);
      const outcome = await twins.send([
        call("mint", owner, -60, 60, ONE, meanwhile),
        call("swap", owner, true, 1000, widestLimit(true), meanwhile),
        call("flash", owner, 0, 0, meanwhile),
        action,
      ]);
      expect(outcome).to.deep.equal(["LOK", "ok", "LOK", "ok", "LOK", "ok", "ok"]);
    }
  });

  it("refuses every action before the pool has a price", async () => {
    const setting = await loadFixture(ammFixture);
    const twins = await Twins.create(setting, 3000);
    expect(await twins.send(actions(setting.drivers[0].target))).to.deep.equal(Array(9).fill("LOK"));
  });

  it("leaves other pools open", async () => {
    const f = await loadFixture(fundedFixture);
    const [driver] = f.drivers;
    const { pool: other } = await Twins.create(f, 500);
    await other.initialize(Q96);
    const meanwhile = paying(0n, 0n, actions(driver.target)[0], other.target);
    const { logs } = await act(driver, f.pool, "flash", driver.target, 0, 0, meanwhile);
    expect(verdicts(logs)).to.deep.equal(["ok", "ok"]);
    expect(await other.liquidity()).to.equal(ONE);
  });

  it("gives nothing to a wallet, which cannot answer a callback", async () => {
    const { pool, sender } = await loadFixture(fundedFixture);
    await expect(pool.swap(sender, true, ONE, widestLimit(true), "0x")).to.be.revertedWithoutReason();
    await expect(pool.flash(sender, ONE, 0, "0x")).to.be.revertedWithoutReason();
    await expect(pool.mint(sender, -60, 60, ONE, "0x")).to.be.revertedWithoutReason();
  });
});
