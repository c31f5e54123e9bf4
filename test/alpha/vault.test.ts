import { loadFixture, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import { seeded } from "../../bench/syntheticHistory";
import { eth, HOUR } from "../helpers/vaults";
import { eventsOf, FULL, rootAt, Scene, VENUES } from "./world";

for (const { name, world, empty, working } of VENUES) {
  describe(`AlphaProVault on ${name}`, () => {
    it("takes later deposits in the ratio of its holdings, rounding the payment up and the shares down", async () => {
      const scene = await loadFixture(empty);
      const { vault, alice, bob } = scene;
      await scene.deposit(alice, 3000, 7000);
      expect([...(await vault.deposit.staticCall(100, 1000, 0, 0, bob))]).to.eql([233n, 100n, 234n]);
      expect([...(await vault.deposit.staticCall(1000, 100, 0, 0, bob))]).to.eql([100n, 43n, 100n]);
      await expect(vault.deposit(100, 1000, 0, 0, bob))
        .to.emit(vault, "Deposit")
        .withArgs(alice, bob, 233, 100, 234);
      expect(await scene.balances(vault)).to.eql([3100n, 7234n]);
    });

    it("refuses a deposit of nothing, of one token, below its minimums, over the cap or for nobody", async () => {
      const { vault, managed, alice } = await loadFixture(working);
      await managed.setMaxTotalSupply(eth(1301));
      for (const [args, error] of [
        [[0, 0, 0, 0, alice], "ZeroShares"],
        [[eth(1), 0, 0, 0, alice], "ZeroShares"],
        [[eth(1), eth(1), eth(1), 0, alice], "BelowMinimum"],
        [[eth(1), eth(2), 0, eth(2), alice], "BelowMinimum"],
        [[eth(2), eth(2), 0, 0, alice], "SupplyCapExceeded"],
        [[eth(1), eth(1), 0, 0, ethers.ZeroAddress], "InvalidRecipient"],
        [[eth(1), eth(1), 0, 0, vault], "InvalidRecipient"],
      ]) {
        await expect(vault.deposit(...args), error).to.be.revertedWithCustomError(vault, error);
      }
    });

    it("refuses a withdrawal of nothing, of too much, below its minimums or for nobody", async () => {
      const { vault, alice } = await loadFixture(working);
      for (const [args, error] of [
        [[0, 0, 0, alice], "ZeroShares"],
        [[eth(1300), 0, 0, alice], "ERC20InsufficientBalance"],
        [[eth(1), eth(1), 0, alice], "BelowMinimum"],
        [[eth(1), 0, eth(2), alice], "BelowMinimum"],
        [[eth(1), 0, 0, vault], "InvalidRecipient"],
      ]) {
        await expect(vault.withdraw(...args), error).to.be.revertedWithCustomError(vault, error);
      }
    });

    it("lets holders leave whatever the manager sets and wherever the price is", async () => {
      const scene = await loadFixture(working);
      await scene.managed.setMaxTotalSupply(0);
      await scene.managed.setMaxTwapDeviation(0);
      await scene.managed.setRebalanceDelegate(scene.keeper);
      await scene.tradeTo(50_000);
      const [total0, total1] = await scene.vault.getTotalAmounts();
      const { amount0, amount1 } = await scene.withdraw(scene.alice);
      expect(amount0).to.be.within(total0 - 3000n, total0);
      expect(amount1).to.be.within(total1 - 3000n, total1);
    });

    it("places a tenth in full range, what fits in the base range, and the surplus in a limit order", async () => {
      const scene = await loadFixture(working);
      expect(await scene.ranges()).to.eql({ full: FULL, base: [-3600, 3660], limit: [-1200, 0] });
      expect(await scene.liquidityIn(FULL)).to.be.closeTo(eth(100), 10);
      // At a price of 1, a unit of liquidity up to tick 3660 costs 1 - 1.0001^-1830 of token0.
      const base = Number(await scene.liquidityIn([-3600, 3660])) / 1e18;
      expect(base).to.be.closeTo(900 / (1 - 1.0001 ** -1830), 1e-6);
      const [bid0, bid1] = await scene.vault.getPositionAmounts(-1200, 0);
      expect(bid0).to.equal(0);
      expect(Number(bid1) / 1e18).to.be.closeTo(1200 - base * (1 - 1.0001 ** -1800), 1e-6);
      expect((await scene.vault.getBalance0()) + (await scene.vault.getBalance1())).to.be.below(100);
    });

    it("gives a vault with one token a limit order only, and takes only that token", async () => {
      const scene = await loadFixture(empty);
      await scene.deposit(scene.alice, 0, eth(10));
      await scene.managed["setFullRangeWeight(uint24)"](0);
      expect(await eventsOf(scene.settleAndRebalance(), scene.pool, "Mint")).to.have.length(1);
      expect((await scene.ranges()).limit).to.eql([-1200, 0]);
      expect([...(await scene.deposit(scene.bob, eth(1), eth(1)))].slice(3)).to.eql([0n, eth(1)]);
    });

    it("tests the period, the move, the TWAP and the bounds in that order, each at its exact limit", async () => {
      const scene = await loadFixture(working);
      const { vault, managed } = scene;
      const check = () => vault.checkCanRebalance({ blockTag: "pending" });
      const due = Number(await vault.lastTimestamp()) + HOUR;
      await managed.setMinTickMove(61);
      await managed.setMaxTwapDeviation(60);
      await managed.setLimitThreshold(887_160);
      await time.setNextBlockTimestamp(due - 2);
      await scene.tradeTo(60);
      await time.setNextBlockTimestamp(due - 1);
      await expect(check()).to.be.revertedWith("PE");
      await time.setNextBlockTimestamp(due);
      await expect(check()).to.be.revertedWith("TM");
      await managed.setMinTickMove(60);
      await expect(check()).to.be.revertedWith("TP");
      await managed.setMaxTwapDeviation(61);
      await expect(check()).to.be.revertedWith("PB");
      await scene.tradeTo(52);
      await managed.setMinTickMove(52);
      await expect(vault.rebalance()).to.emit(vault, "Rebalance");
      expect(await vault.lastTick()).to.equal(52);
    });

    it("does not ask the first rebalance for a move", async () => {
      const scene = await (await loadFixture(empty)).withVault({ minTickMove: 500 });
      await expect(scene.settleAndRebalance()).to.emit(scene.vault, "Rebalance");
      await expect(scene.settleAndRebalance()).to.be.revertedWith("TM");
    });

    it("counts earnings that the pool has not booked, less both cuts, and pays each cut to its owner", async () => {
      const scene = await loadFixture(working);
      const { vault, managed, governance, keeper } = scene;
      await scene.tradeTo(900, -4000, 300);
      await time.increase(HOUR);
      const totals = await vault.getTotalAmounts();
      const sent = await vault.rebalance();
      const [snapshot] = await eventsOf(sent, vault, "Snapshot");
      const harvests = await eventsOf(sent, vault, "CollectFees");
      const sum = (field) => harvests.reduce((total, harvest) => total + harvest[field], 0n);
      expect(harvests).to.have.length(3);
      for (const i of [0, 1]) {
        expect(snapshot[`totalAmount${i}`]).to.be.within(totals[i], totals[i] + 6n);
        const gross = sum(`feesToVault${i}`) + sum(`feesToProtocol${i}`) + sum(`feesToManager${i}`);
        expect(gross).to.be.above(eth(1));
        expect(sum(`feesToProtocol${i}`)).to.be.closeTo((gross * 3n) / 100n, 3);
        expect(sum(`feesToManager${i}`)).to.be.closeTo((gross * 5n) / 100n, 3);
      }

      await expect(managed.collectProtocol(keeper)).to.be.revertedWithCustomError(vault, "NotGovernance");
      await expect(vault.connect(governance).collectManager(keeper)).to.be.revertedWithCustomError(vault, "NotManager");
      const before = await vault.getTotalAmounts();
      for (const [whose, owner] of [
        ["Protocol", vault.connect(governance)],
        ["Manager", managed],
      ]) {
        const cuts = [sum(`feesTo${whose}0`), sum(`feesTo${whose}1`)];
        const collection = await owner[`collect${whose}`](keeper);
        await expect(collection)
          .to.emit(vault, `Collect${whose}`)
          .withArgs(...cuts);
        for (const i of [0, 1]) await expect(collection).to.changeTokenBalance(scene.tokens[i], keeper, cuts[i]);
        await expect(owner[`collect${whose}`](keeper)).to.emit(vault, `Collect${whose}`).withArgs(0, 0);
      }
      expect(await vault.getTotalAmounts()).to.eql(before);
    });

    it("opens a new pool with its price and its liquidity at once, and only a new one", async () => {
      const scene = await Scene.create(await loadFixture(world), { tick: null });
      const { vault, managed, pool, alice, keeper } = scene;
      const open = (vault, tick = 1000) => vault.openPool(rootAt(tick), eth(10), eth(11), alice);
      await managed.setRebalanceDelegate(keeper);
      await expect(open(vault)).to.be.revertedWithCustomError(vault, "NotRebalancer");
      await managed.setRebalanceDelegate(alice);
      await expect(open(vault, 887_000)).to.be.revertedWith("PB");

      const funded = await scene.withVault();
      await funded.deposit(scene.bob, eth(1), eth(1));
      expect((await funded.deposit(alice, eth(1), eth(1))).shares).to.equal(eth(1));
      await expect(open(funded.vault)).to.be.revertedWithCustomError(vault, "VaultHasShareholders");

      await open(vault);
      expect((await pool.slot0()).tick).to.equal(1000);
      expect(await pool.liquidity()).to.be.above(eth(10));
      expect(await vault.balanceOf(alice)).to.equal(eth(11) - 1000n);
      await expect(open((await scene.withVault()).vault, 5000)).to.be.revertedWith("AI");
    });

    it("refuses a deposit from inside the pool's callback, where fees are still to be booked", async () => {
      const { vault, pool, bob } = await loadFixture(working);
      const caller = await ethers.deployContract("AlphaFlashCaller");
      const data = vault.interface.encodeFunctionData("deposit", [eth(1), eth(1), 0, 0, bob.address]);
      await expect(caller.callDuringFlash(pool, vault, data)).to.be.revertedWithCustomError(
        vault,
        "PoolIsMidOperation",
      );
    });

    it("works with tokens that return nothing and refuse to move zero", async () => {
      const scene = await Scene.create(await loadFixture(world), { token: "AlphaSilentToken", tick: null });
      await scene.vault.openPool(rootAt(0), eth(10), 0, scene.alice);
      await scene.deposit(scene.bob, eth(5), eth(5));
      await scene.settleAndRebalance();
      await expect(scene.managed.collectManager(scene.keeper)).to.emit(scene.vault, "CollectManager").withArgs(0, 0);
      const { amount0, amount1 } = await scene.withdraw(scene.bob);
      expect(amount0).to.be.within(eth(5) - 5n, eth(5));
      expect(amount1).to.equal(0);
    });

    it("never dilutes a share and can always pay everyone, along a seeded run of mixed operations", async () => {
      const scene = await loadFixture(working);
      const { vault, alice, bob } = scene;
      const random = seeded(4);
      const upTo = (most) => 1n + (most * BigInt(Math.floor(random() * 1e6))) / 1_000_000n;
      const operations = [
        () => scene.deposit(bob, upTo(eth(500)), upTo(eth(500))),
        async () => scene.withdraw(alice, upTo((await vault.balanceOf(alice)) / 4n)),
        () => scene.settleAndRebalance(),
        async () => {
          const { base } = await scene.ranges();
          const liquidity = await scene.liquidityIn(base);
          if (liquidity > 0n) await scene.managed.emergencyBurn(...base, upTo(liquidity - 1n));
        },
      ];
      for (let step = 0; step < 24; step++) {
        await scene.tradeTo(Math.round((random() - 0.5) * 9000));
        const [before, supplyBefore] = [await vault.getTotalAmounts(), await vault.totalSupply()];
        await operations[Math.floor(random() * operations.length)]();
        const [after, supplyAfter] = [await vault.getTotalAmounts(), await vault.totalSupply()];
        // The pool keeps a wei of each position that is touched, and a valuation rounds each down.
        for (const i of [0, 1])
          expect(after[i] + 8n, `step ${step}`).to.be.at.least((before[i] * supplyAfter) / supplyBefore);
      }
      for (const holder of [alice, bob]) await scene.withdraw(holder);
      await scene.managed.collectManager(alice);
      await vault.connect(scene.governance).collectProtocol(alice);
      for (const left of await scene.balances(vault)) expect(left).to.be.below(5000);
    });
  });
}
