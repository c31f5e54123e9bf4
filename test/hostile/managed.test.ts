import { loadFixture, setCode } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import { OURS, Scene } from "../alpha/world";
import { call, eth } from "../helpers/vaults";
import { gasBurner } from "./vaultsCast";

/** Both cuts have accrued, more has been earned since, and bob's deposit is idle. */
async function earningFixture() {
  const scene = await loadFixture(OURS.working);
  await scene.tradeTo(1000, -1000, 0);
  await scene.settleAndRebalance();
  await scene.tradeTo(500, 0);
  await scene.deposit(scene.bob, eth(100), eth(100));
  return scene;
}

/** Everything that moves one of the pool's tokens. */
const operationsOf = (scene) => [
  () => scene.deposit(scene.bob, eth(1), eth(1)),
  () => scene.withdraw(scene.bob, eth(1)),
  async () => scene.managed.emergencyBurn(...(await scene.ranges()).base, eth(1)),
  () => scene.settleAndRebalance(),
  () => scene.managed.collectManager(scene.keeper),
  () => scene.vault.connect(scene.governance).collectProtocol(scene.keeper),
];

/** Everyone leaves and both cuts are collected. Only the locked shares' part may stay. */
async function expectAllCanLeave(scene, locked = [5000n, 5000n]) {
  for (const holder of [scene.alice, scene.bob]) await scene.withdraw(holder);
  for (const collect of operationsOf(scene).slice(-2)) await collect();
  expect(await scene.vault.totalSupply()).to.equal(1000);
  for (const [i, left] of (await scene.balances(scene.vault)).entries()) expect(left).to.be.at.most(locked[i]);
}

describe("A managed vault of hostile tokens", () => {
  for (const [habit, index, set] of [
    ["answers false", 0, (token, on) => token.setAnswersFalse(on)],
    ["blocks the vault", 1, (token, on, vault) => token.setBlocked(on ? vault : ethers.ZeroAddress)],
  ]) {
    it(`moves nothing while a token ${habit}, and pays everyone afterwards`, async () => {
      const scene = await loadFixture(earningFixture);
      await set(scene.tokens[index], true, scene.vault);
      for (const operation of operationsOf(scene)) await expect(operation()).to.be.rejectedWith(/revert/);
      await set(scene.tokens[index], false, scene.vault);
      await expectAllCanLeave(scene);
    });
  }

  it("lets a blocked holder withdraw to another address, and a blocked manager stop nobody", async () => {
    const scene = await loadFixture(earningFixture);
    const { vault, managed, token0, token1, bob, manager, keeper } = scene;
    await token0.setBlocked(bob);
    await token1.setBlocked(manager);
    await expect(scene.withdraw(bob)).to.be.revertedWithCustomError(token0, "Blocked");
    await expect(managed.collectManager(manager)).to.be.revertedWithCustomError(token1, "Blocked");
    await scene.settleAndRebalance();
    await vault.connect(bob).withdraw(await vault.balanceOf(bob), 0, 0, keeper);
    expect(await token1.balanceOf(keeper)).to.be.closeTo(eth(100), 100);
  });

  it("refuses to rebalance with a token that has begun to take a fee, and leaves the other token whole", async () => {
    const scene = await loadFixture(earningFixture);
    const [total0, total1] = await scene.vault.getTotalAmounts();
    const [shares, supply] = [await scene.vault.balanceOf(scene.bob), await scene.vault.totalSupply()];
    await scene.token0.setTransferFee(1000);
    await expect(scene.settleAndRebalance()).to.be.revertedWith("M0");
    const { amount0, amount1 } = await scene.withdraw(scene.bob);
    expect(amount0).to.be.closeTo((total0 * shares) / supply, 10);
    expect(amount1).to.be.closeTo((total1 * shares) / supply, 10);
  });

  for (const [direction, method, sign] of [
    ["up", "mint", 1n],
    ["down", "shrink", -1n],
  ]) {
    it(`shares a rebase ${direction} among its holders by their shares, and not with another vault`, async () => {
      const scene = await loadFixture(earningFixture);
      const { vault, bob } = scene;
      const other = await scene.withVault();
      await other.deposit(bob, eth(5), eth(5));
      const [[total], shares, supply] = await Promise.all([
        vault.getTotalAmounts(),
        vault.balanceOf(bob),
        vault.totalSupply(),
      ]);
      await scene.token0[method](vault, eth(50));
      expect((await scene.withdraw(bob)).amount0).to.be.closeTo(((total + sign * eth(50)) * shares) / supply, 10);
      expect((await other.withdraw(bob)).amount0).to.equal(eth(5) - 1000n);
    });
  }

  it("reverts whole when a token burns the gas or refuses to tell a balance", async () => {
    const scene = await loadFixture(earningFixture);
    for (const code of ["0xfe", "0x5f5ffd"]) {
      await setCode(scene.token1.target, code);
      for (const operation of operationsOf(scene)) await expect(operation()).to.be.rejected;
      await expect(scene.vault.getTotalAmounts()).to.be.rejected;
    }
  });

  it("sweeps nothing of a token that answers false or burns gas, and all of one that answers nothing", async () => {
    const { vault, managed, keeper } = await loadFixture(OURS.empty);
    const [odd, silent] = [
      await ethers.deployContract("AlphaOddToken"),
      await ethers.deployContract("AlphaSilentToken"),
    ];
    for (const token of [odd, silent]) await token.mint(vault, 9);
    await odd.setAnswersFalse(true);
    await expect(managed.sweep(odd, 9, keeper)).to.be.revertedWithCustomError(vault, "SafeERC20FailedOperation");
    await expect(managed.sweep(await gasBurner(), 9, keeper)).to.be.rejected;
    await expect(managed.sweep(silent, 9, vault)).to.be.revertedWithCustomError(vault, "InvalidRecipient");
    await managed.sweep(silent, 9, keeper);
    expect(await silent.balanceOf(keeper)).to.equal(9);
  });

  it("lets no token's hook trade while a withdrawal or a rebalance is between its positions", async () => {
    const scene = await loadFixture(earningFixture);
    const { data } = call(scene.callee, "swap", [scene.pool, true, eth(1), 4295128740n]);
    const locked = scene.vault.interface.encodeErrorResult("Error(string)", ["LOK"]);
    for (const operation of [() => scene.vault.withdraw(eth(1), 0, 0, scene.bob), () => scene.settleAndRebalance()]) {
      await scene.token0.setHook(scene.callee, data);
      await expect(operation()).to.emit(scene.token0, "HookAnswered").withArgs(false, locked);
    }
  });

  it("earns, takes its cuts and pays everyone in tokens that answer nothing", async () => {
    const scene = await Scene.create(await loadFixture(OURS.world), { token: "AlphaSilentToken", tick: null });
    const { vault, pool, tokens, alice } = scene;
    await vault.openPool(2n ** 96n, eth(10), eth(13), alice);
    await scene.deposit(scene.bob, eth(10), eth(13));

    // The positions earn the fee of a flash loan that lends nothing and is overpaid.
    const wallet = await ethers.deployContract("ScriptedWallet");
    await wallet.onNextCallback(tokens.map((token) => call(token, "mint", [pool, eth(1)])));
    await wallet.run([call(pool, "flash", [wallet, 0, 0, "0x"])]);
    await expectAllCanLeave(scene);
    expect((await scene.balances(scene.keeper)).every(Boolean)).to.equal(true);
  });

  for (const decimals of [0, 6, 24]) {
    it(`treats its holders fairly when token0 has ${decimals} decimals and token1 has 18`, async () => {
      const amounts = [1_000_000n * 10n ** BigInt(decimals), eth(1_000_000)];
      const tick = Math.round(((18 - decimals) * Math.LN10) / Math.log(1.0001));
      const scene = await Scene.create(await loadFixture(OURS.world), {
        tick,
        depth: 10n ** BigInt(16 + decimals / 2),
      });
      await scene.token0.setDecimals(decimals);
      await scene.deposit(scene.alice, ...amounts);
      await scene.settleAndRebalance();
      await scene.tradeTo(tick + 2000, tick - 2000, tick);

      const paid = await scene.deposit(scene.bob, ...amounts.map((amount) => amount * 50n));
      const back = await scene.withdraw(scene.bob);
      for (const field of ["amount0", "amount1"]) {
        expect(back[field]).to.be.within(paid[field] - 12n - paid[field] / 10n ** 15n, paid[field]);
      }

      await scene.deposit(scene.bob, ...amounts);
      await scene.settleAndRebalance();
      await expectAllCanLeave(scene);
    });
  }
});
