import { loadFixture, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import * as alpha from "../../src/alpha";
import { UserError } from "../../src/errors";
import { eth, HOUR } from "../helpers/vaults";
import { OURS, rootAt, Scene } from "./world";

const { provider } = ethers;
const refused = (promise, words) => expect(promise).to.be.rejectedWith(UserError, words);

describe("The managed vaults' SDK", () => {
  it("creates a vault with safe defaults, opens its pool and lengthens the oracle", async () => {
    const { factory, pool, alice, tokens } = await Scene.create(await loadFixture(OURS.world), { tick: null });
    const vault = await alpha.createVault(alice, factory.target, { pool: pool.target, name: "A", symbol: "A" });
    expect((await alpha.whyWaiting(provider, vault)).code).to.equal("no-price");
    await refused(alpha.lengthenOracle(alice, pool.target, 51), "has no price yet");
    const opening = { sqrtPriceX96: rootAt(100), amount0: eth(1), amount1: eth(2) };
    await refused(alpha.openPool(alice, vault, { ...opening, amount1: 0n }), "offer both");
    expect(await alpha.openPool(alice, vault, opening)).to.equal(eth(2) - 1000n);
    await alpha.lengthenOracle(alice, pool.target, alpha.oracleLengthFor(600));

    const state = await alpha.readVault(provider, vault);
    expect(state).to.include({ tick: 100, oracleLength: 51, rebalanceDelegate: alice.address });
    expect(state.idleFraction).to.be.below(1e-12);
    expect(alpha.unsafeSettings({ ...state.strategy, ...state })).to.eql([]);
    for (const token of tokens) expect(await token.allowance(alice, vault)).to.equal(0);
    await refused(alpha.openPool(alice, vault, opening), "already has shareholders");
  });

  it("words what is wrong with a pool, a setting or an address", async () => {
    const { factory, pool, alice, token0 } = await loadFixture(OURS.empty);
    const create = (more) =>
      alpha.createVault(alice, factory.target, { pool: pool.target, name: "", symbol: "", ...more });
    await refused(create({ pool: alice.address }), "there is no pool at");
    await refused(create({ strategy: { baseThreshold: 1000 } }), "tick spacing, 60; use 1020");
    await refused(create({ managerFee: 200_001 }), "managerFee: 200001 is not allowed");
    for (const other of [alice.address, token0.target])
      await refused(alpha.readVault(provider, other), "not a managed vault");
    expect(() => alpha.oracleLengthFor(86_400, 1)).to.throw(UserError, "use a shorter window");
  });

  it("warns of a short window, a wide deviation and no delegate", () => {
    const issues = alpha.unsafeSettings({ twapDuration: 599, maxTwapDeviation: 201 });
    expect(issues.map(({ setting }) => setting)).to.eql(["twapDuration", "maxTwapDeviation", "rebalanceDelegate"]);
  });

  it("quotes deposits and withdrawals to the wei, with fees outstanding", async () => {
    const scene = await loadFixture(OURS.working);
    const { bob, vault } = scene;
    await scene.tradeTo(700, -300);
    for (const offer of [
      { amount0: eth(3), amount1: eth(50) },
      { amount0: eth(50), amount1: eth(3) },
    ]) {
      const { roundingLoss, ...quote } = await alpha.quoteDeposit(provider, vault.target, offer);
      expect(roundingLoss).to.be.below(1e-15);
      expect(await alpha.deposit(bob, vault.target, offer)).to.eql(quote);
      const exit = await alpha.quoteWithdraw(provider, vault.target, bob.address, quote.shares);
      expect(await alpha.withdraw(bob, vault.target, quote.shares)).to.eql(exit);
    }
  });

  it("holds a deposit and a withdrawal to their quotes when the price moves", async () => {
    const scene = await loadFixture(OURS.working);
    const { alice, vault } = scene;
    const offer = { amount0: eth(10), amount1: eth(1000) };
    const entry = await alpha.quoteDeposit(provider, vault.target, offer);
    const exit = await alpha.quoteWithdraw(provider, vault.target, alice.address, eth(10));
    for (const tick of [300, -300]) {
      await scene.tradeTo(tick);
      await refused(alpha.deposit(alice, vault.target, offer, { quote: entry }), "the price has moved");
      await refused(alpha.withdraw(alice, vault.target, eth(10), { quote: exit }), "the price has moved");
    }
  });

  it("refuses, before sending, a deposit that rounding would eat or that cannot be paid", async () => {
    const scene = await loadFixture(OURS.empty);
    const { alice, keeper, vault } = scene;
    const offer = (amount) => ({ amount0: amount, amount1: amount });
    await refused(alpha.deposit(alice, vault.target, offer(1000n)), "must exceed 1000");
    await refused(alpha.deposit(keeper, vault.target, offer(eth(1))), "holds 0 of token");
    await scene.deposit(alice, 1001, 1001);
    for (const token of scene.tokens) await token.transfer(vault, eth(10_000));
    await refused(alpha.deposit(alice, vault.target, offer(eth(19))), "rounding would lose 47.4%");
    await refused(alpha.deposit(alice, vault.target, offer(eth(1000)), { slippage: 1 }), "slippage of 1");
    await refused(alpha.withdraw(alice, vault.target, 2n), "holds 1 in vault");
  });

  it("says in words why a rebalance must wait, and rebalances when it need not", async () => {
    const scene = await loadFixture(OURS.working);
    const { managed, keeper, vault } = scene;
    const attempt = (bounds) => alpha.rebalance(keeper, vault.target, bounds);
    await refused(attempt(), /the period of 1h ends at \d{4}-/);
    await time.increase(HOUR);
    await managed.setMinTickMove(200);
    await refused(attempt(), "has moved 0 of the 200 ticks");
    await scene.tradeTo(500);
    await refused(attempt(), "500 ticks from its 10m average, and must be under 100");
    await time.increase(HOUR);
    await refused(attempt({ maxTick: 499 }), "at tick 500, above your most of 499");
    await refused(attempt({ minTick: 501 }), "at tick 500, below your least of 501");
    await managed.setRebalanceDelegate(scene.bob);
    await refused(attempt(), `only the delegate ${scene.bob.address}`);
    await managed.setRebalanceDelegate(keeper);
    expect(await attempt()).to.deep.include({ tick: 500, base: { lower: -3120, upper: 4140 } });
  });
});
