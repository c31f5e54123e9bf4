import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import { eth } from "../helpers/vaults";
import { OURS } from "./world";

const THRESHOLD = { good: [60, 887_220], bad: [0, -60, 61, 887_280], error: "InvalidThreshold" };
const DISTANCE = { good: [0, 2 ** 23 - 1], bad: [-1], error: "NegativeTicks" };
const FEE = { good: [0, 200_000], bad: [200_001], error: "ManagerFeeTooHigh" };
const WEIGHT = { good: [0, 1_000_000], bad: [1_000_001], error: "WeightTooHigh" };
const PERIOD = { good: [0, 2 ** 32 - 1], bad: [], error: "PeriodTooLong" };
/** The wide setters' extra values would pass as 0 or 1 if they were truncated. */
const SETTERS = {
  "setBaseThreshold(int24)": THRESHOLD,
  "setLimitThreshold(int24)": THRESHOLD,
  "setMinTickMove(int24)": DISTANCE,
  "setMaxTwapDeviation(int24)": DISTANCE,
  "setTwapDuration(uint32)": { good: [1, 2 ** 32 - 1], bad: [0], error: "ZeroTwapDuration" },
  "setMaxTotalSupply(uint256)": { good: [0, 5, ethers.MaxUint256], bad: [] },
  "setRebalanceDelegate(address)": { good: [`0x${"11".repeat(20)}`, ethers.ZeroAddress], bad: [] },
  "setManagerFee(uint24)": FEE,
  "setManagerFee(uint256)": { ...FEE, tooWide: [2 ** 24, 2n ** 255n + 1n] },
  "setFullRangeWeight(uint24)": WEIGHT,
  "setFullRangeWeight(uint256)": { ...WEIGHT, tooWide: [2 ** 24, 2n ** 255n + 1n] },
  "setPeriod(uint32)": PERIOD,
  "setPeriod(uint256)": { ...PERIOD, tooWide: [2 ** 32, 2n ** 255n + 1n] },
};

describe("AlphaProVault's settings and shares", () => {
  for (const [setter, { good, bad, tooWide = [], error }] of Object.entries(SETTERS)) {
    const name = /^set(\w+)/.exec(setter)[1];
    const field = name[0].toLowerCase() + name.slice(1);

    it(`${setter} is the manager's alone, and takes just the values that creation takes`, async () => {
      const scene = await loadFixture(OURS.empty);
      const { vault, managed, factory } = scene;
      await expect(vault[setter](good[0])).to.be.revertedWithCustomError(vault, "NotManager");
      for (const value of good) {
        await expect(managed[setter](value)).to.emit(vault, `Update${name}`).withArgs(value);
        expect(await vault[field === "managerFee" ? "pendingManagerFee" : field]()).to.equal(value);
        await expect(factory.createVault(scene.params({ [field]: value }))).to.emit(factory, "NewVault");
      }
      for (const value of [...bad, ...tooWide]) {
        await expect(managed[setter](value)).to.be.revertedWithCustomError(vault, error);
      }
      for (const value of bad) {
        await expect(factory.createVault(scene.params({ [field]: value }))).to.be.revertedWithCustomError(vault, error);
      }
    });
  }

  it("changes manager in two steps, clears the nomination, and leaves the old manager no power", async () => {
    const { vault, managed, manager, bob } = await loadFixture(OURS.empty);
    await expect(vault.setManager(bob)).to.be.revertedWithCustomError(vault, "NotManager");
    await expect(managed.setManager(bob)).to.emit(vault, "UpdatePendingManager").withArgs(bob);
    expect(await vault.manager()).to.equal(manager);
    await expect(vault.acceptManager()).to.be.revertedWithCustomError(vault, "NotPendingManager");
    await expect(vault.connect(bob).acceptManager()).to.emit(vault, "UpdateManager").withArgs(bob);
    expect([await vault.manager(), await vault.pendingManager()]).to.eql([bob.address, ethers.ZeroAddress]);
    await expect(managed.setMinTickMove(1)).to.be.revertedWithCustomError(vault, "NotManager");
    await expect(vault.connect(bob).setMinTickMove(1)).to.emit(vault, "UpdateMinTickMove");
  });

  it("lets a nomination be cancelled, and a vault have no manager", async () => {
    const scene = await loadFixture(OURS.empty);
    for (const nominee of [scene.bob, ethers.ZeroAddress]) await scene.managed.setManager(nominee);
    await expect(scene.vault.connect(scene.bob).acceptManager()).to.be.revertedWithCustomError(
      scene.vault,
      "NotPendingManager",
    );
    const { vault, managed } = await scene.withVault({ manager: ethers.ZeroAddress });
    expect(await vault.manager()).to.equal(ethers.ZeroAddress);
    await expect(managed.setMinTickMove(1)).to.be.revertedWithCustomError(vault, "NotManager");
  });

  it("raises, lowers and spends allowances", async () => {
    const { vault, alice, bob } = await loadFixture(OURS.working);
    await vault.increaseAllowance(bob, 10);
    await expect(vault.increaseAllowance(bob, 5)).to.emit(vault, "Approval").withArgs(alice, bob, 15);
    await expect(vault.decreaseAllowance(bob, 16)).to.be.revertedWithCustomError(vault, "ERC20InsufficientAllowance");
    await vault.decreaseAllowance(bob, 3);
    await expect(vault.connect(bob).transferFrom(alice, bob, 7)).to.changeTokenBalances(vault, [alice, bob], [-7, 7]);
    expect(await vault.allowance(alice, bob)).to.equal(5);
  });

  it("counts the locked shares in the supply and in the factory's balance, from the first deposit for ever", async () => {
    const scene = await loadFixture(OURS.empty);
    const { vault, factory, alice, bob } = scene;
    const books = () => Promise.all([vault.totalSupply(), vault.balanceOf(factory), vault.balanceOf(alice)]);
    expect(await books()).to.eql([0n, 0n, 0n]);
    await expect(vault.deposit(5000, 4000, 0, 0, alice))
      .to.emit(vault, "Transfer")
      .withArgs(ethers.ZeroAddress, factory, 1000);
    expect(await books()).to.eql([5000n, 1000n, 4000n]);
    await scene.withdraw(alice);
    expect(await books()).to.eql([1000n, 1000n, 0n]);

    // The dust behind them, 1000 and 800, prices the next deposit.
    expect([...(await scene.deposit(bob, eth(1), eth(1)))].slice(2)).to.eql([eth(1), eth(1), eth(0.8)]);
    await vault.connect(bob).transfer(factory, 7);
    expect(await books()).to.eql([eth(1) + 1000n, 1007n, 0n]);
  });

  it("lowers an allowance to exactly nothing", async () => {
    const { vault, alice, bob } = await loadFixture(OURS.empty);
    await vault.approve(bob, 10);
    await expect(vault.decreaseAllowance(bob, 10)).to.emit(vault, "Approval").withArgs(alice, bob, 0);
  });

  it("takes a threshold up to the highest tick where the spacing is one", async () => {
    const scene = await loadFixture(OURS.empty);
    await scene.amm.createPool(...scene.tokens, 100);
    const { vault, managed } = await scene.withVault({ pool: await scene.amm.getPool(...scene.tokens, 100) });
    await expect(managed.setBaseThreshold(887_272)).to.emit(vault, "UpdateBaseThreshold").withArgs(887_272);
    await expect(managed.setBaseThreshold(887_273))
      .to.be.revertedWithCustomError(vault, "InvalidThreshold")
      .withArgs(887_273, 1);
  });

  it("refuses to sweep a pool token even when no balance would fall", async () => {
    const { vault, managed, tokens, bob } = await loadFixture(OURS.empty);
    for (const token of tokens) {
      await expect(managed.sweep(token, 0, bob))
        .to.be.revertedWithCustomError(vault, "CannotSweepPoolToken")
        .withArgs(token);
    }
  });
});
