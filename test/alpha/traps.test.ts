import { loadFixture, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import { whyWaiting } from "../../src/alpha";
import { impersonate } from "../helpers/protocol";
import { ANY, eth, HOUR } from "../helpers/vaults";
import { eventsOf, FULL, Scene, VENUES } from "./world";

const sum = ([a, b]) => a + b;

for (const { name, world, empty, working } of VENUES) {
  describe(`Known traps of managed vaults, on ${name}`, () => {
    it("1. a donation to a tiny first deposit costs its victim a share at most, and the donor nearly all", async () => {
      const scene = await loadFixture(empty);
      const { vault, alice, bob } = scene;
      await expect(vault.deposit(1000, 1000, 0, 0, alice)).to.be.revertedWithCustomError(vault, "ZeroShares");
      await scene.deposit(alice, 1001, 1001);
      for (const token of scene.tokens) await token.transfer(vault, eth(10_000));
      await expect(vault.deposit(eth(9.99), eth(9.99), 0, 0, bob)).to.be.revertedWithCustomError(vault, "ZeroShares");
      expect((await scene.deposit(bob, eth(1000), eth(1000))).shares).to.equal(100);
      expect((await scene.withdraw(bob)).amount0).to.be.above(eth(999));
      expect((await scene.withdraw(alice)).amount0).to.be.below(eth(10));
    });

    it("2. a deposit at a pushed price overpays, and minimums refuse it", async () => {
      const scene = await loadFixture(working);
      const { vault, bob } = scene;
      const [, fair0, fair1] = await vault.deposit.staticCall(eth(1000), eth(1000), 0, 0, bob);
      await scene.tradeTo(1000);
      const guarded = vault.deposit(eth(1000), eth(1000), (fair0 * 99n) / 100n, (fair1 * 99n) / 100n, bob);
      await expect(guarded).to.be.revertedWithCustomError(vault, "BelowMinimum");
      const paid = await scene.deposit(bob, eth(1000), eth(1000));
      expect(await vault.getBalance0()).to.be.at.least(paid.amount0);
      await scene.tradeTo(0);
      const back = await scene.withdraw(bob);
      expect(back.amount0 + back.amount1).to.be.below(paid.amount0 + paid.amount1 - eth(1));
    });

    it("3. a pushed price is refused by the TWAP check or, if held for the window, by the keeper's bounds", async () => {
      const scene = await loadFixture(working);
      const { vault } = scene;
      await time.increase(HOUR);
      await scene.tradeTo(-3000);
      await expect(vault.rebalance()).to.be.revertedWith("TP");
      await expect(vault.rebalanceWithin(-9000, 9000)).to.be.revertedWith("TP");
      await time.increase(600);
      for (const bounds of [
        [-2999, 25],
        [-9000, -3001],
      ]) {
        await expect(vault.rebalanceWithin(...bounds))
          .to.be.revertedWithCustomError(vault, "TickOutOfBounds")
          .withArgs(-3000, ...bounds);
      }
      await expect(vault.rebalanceWithin(-3000, -3000)).to.emit(vault, "Rebalance");
    });

    it("4. a huge deposit that leaves at once idles the vault, costs holders nothing, and a cap stops it", async () => {
      const scene = await loadFixture(working);
      const { vault, bob } = scene;
      const [liquidity, totals] = [await scene.liquidityIn(FULL), await vault.getTotalAmounts()];
      await scene.deposit(bob, eth(20_000), eth(26_000));
      await scene.withdraw(bob);
      expect(await scene.liquidityIn(FULL)).to.be.closeTo(liquidity / 21n, 1000);
      for (const [i, total] of (await vault.getTotalAmounts()).entries()) expect(total).to.be.at.least(totals[i] - 3n);
      await scene.managed.setMaxTotalSupply(eth(2000));
      await expect(scene.deposit(bob, eth(20_000), eth(26_000))).to.be.revertedWithCustomError(
        vault,
        "SupplyCapExceeded",
      );
    });

    it("5. a deposit that leaves at once takes no more of either token than it brought", async () => {
      const scene = await loadFixture(working);
      for (const [tick, amount] of [
        [30, eth(5000)],
        [-777, 12_345n],
        [2500, eth(0.3)],
      ]) {
        await scene.tradeTo(tick);
        await scene.settleAndRebalance();
        const paid = await scene.deposit(scene.bob, amount, amount);
        const back = await scene.withdraw(scene.bob);
        expect(back.amount0).to.be.within(paid.amount0 - 20n, paid.amount0);
        expect(back.amount1).to.be.within(paid.amount1 - 20n, paid.amount1);
      }
    });

    it("5. nor does it with fees outstanding, however much of the vault it becomes", async () => {
      const scene = await loadFixture(working);
      for (const [i, size] of [5_000, 700, 40_000, 1_000_000, 90_000, 3_000_000].entries()) {
        await scene.tradeTo(-900 - 111 * i, 30 + 7 * i);
        const paid = await scene.deposit(scene.bob, eth(size), eth(size));
        const back = await scene.withdraw(scene.bob);
        expect(back.amount0).to.be.within(paid.amount0 - 20n, paid.amount0);
        expect(back.amount1).to.be.within(paid.amount1 - 20n, paid.amount1);
        await scene.settleAndRebalance();
      }
    });

    it("5. a deposit just before a rebalance gets none of the earlier fees, but for the cuts' rounding", async () => {
      // A valuation rounds the holders' part of a position's earnings down, and a harvest rounds the two cuts down.
      const rounding = 3n * 2n;
      const scene = await loadFixture(working);
      await scene.tradeTo(2000, -2000, 30);
      const paid = await scene.deposit(scene.bob, eth(5000), eth(5000));
      await scene.settleAndRebalance();
      const back = await scene.withdraw(scene.bob);
      expect(back.amount0).to.be.within(paid.amount0 - 20n, paid.amount0 + rounding);
      expect(back.amount1).to.be.within(paid.amount1 - 20n, paid.amount1 + rounding);
    });

    it("6. amounts whose products pass 256 bits, and an offer of everything, are priced exactly", async () => {
      const scene = await loadFixture(empty);
      const huge = 10n ** 42n;
      await scene.deposit(scene.alice, huge, 2n * huge);
      expect([...(await scene.deposit(scene.bob, huge, ANY))].slice(2)).to.eql([2n * huge, huge, 2n * huge]);
      expect([...(await scene.deposit(scene.bob, ANY, huge))].slice(2)).to.eql([huge, huge / 2n, huge]);
      expect([...(await scene.withdraw(scene.alice, huge))].slice(3)).to.eql([huge / 2n, huge]);
    });

    it("7. a deposit that arrives short reverts, and a balance below the accrued fees blocks no withdrawal", async () => {
      const scene = await loadFixture(working);
      const { vault, token0, token1 } = scene;
      for (const token of scene.tokens) {
        await token.setTransferFee(1);
        await expect(scene.deposit(scene.bob, eth(1), eth(1))).to.be.revertedWithCustomError(
          vault,
          "TransferFellShort",
        );
        await token.setTransferFee(0);
      }
      await scene.tradeTo(1000, -1000, 0);
      await scene.settleAndRebalance();
      for (const token of [token0, token1]) await token.shrink(vault, await token.balanceOf(vault));
      expect([await vault.getBalance0(), await vault.getBalance1()]).to.eql([0n, 0n]);
      expect((await scene.withdraw(scene.alice)).amount0).to.be.above(eth(999));
    });

    it("8. no vault is created on anything but a pool of the factory's own", async () => {
      const scene = await loadFixture(empty);
      for (const pool of [await ethers.deployContract("AlphaFakePool", [scene.pool]), scene.bob]) {
        const creation = scene.factory.createVault(scene.params({ pool }));
        await expect(creation).to.be.revertedWithCustomError(scene.factory, "UnknownPool").withArgs(pool);
      }
    });

    it("9. only the pool can call back, and it holds no approval", async () => {
      const { vault, managed, pool, tokens } = await loadFixture(working);
      await expect(managed.uniswapV3MintCallback(1, 1, "0x")).to.be.revertedWithCustomError(vault, "NotPool");
      for (const token of tokens) expect(await token.allowance(vault, pool)).to.equal(0);
    });

    it("10. neither the template nor a vault can be set up by anyone, and the template cannot be used", async () => {
      const scene = await loadFixture(empty);
      const { vault, factory, alice } = scene;
      const template = vault.attach(await factory.template());
      await expect(vault.initialize(scene.params())).to.be.revertedWithCustomError(vault, "NotFactory");
      for (const call of [
        () => template.initialize(scene.params()),
        async () => template.connect(await impersonate(factory.target)).initialize(scene.params()),
        () => template.deposit(5000, 5000, 0, 0, alice),
        () => template.sweep(scene.token0, 0, alice),
      ]) {
        await expect(call()).to.be.revertedWithCustomError(vault, "TemplateIsNotAVault");
      }
    });

    it("11. an emergency burn takes both cuts, pays only the vault, and a delegate keeps the tokens out", async () => {
      const scene = await loadFixture(working);
      const { vault, managed } = scene;
      const { base } = await scene.ranges();
      await scene.tradeTo(1000, -1000, 0);
      const totals = await vault.getTotalAmounts();
      await expect(vault.emergencyBurn(...base, 0)).to.be.revertedWithCustomError(vault, "NotManager");
      await expect(managed.emergencyBurn(...base, 2n ** 100n)).to.be.revertedWith("LS");
      await managed.emergencyBurn(...base, 0);
      for (const whose of ["Protocol", "Manager"]) expect((await scene.accrued(whose)).every(Boolean)).to.equal(true);

      await managed.setRebalanceDelegate(scene.keeper);
      await managed.emergencyBurn(...base, await scene.liquidityIn(base));
      for (const [i, total] of (await vault.getTotalAmounts()).entries()) expect(total).to.be.closeTo(totals[i], 3);
      expect(await vault.getBalance0()).to.be.above(eth(900));
      expect((await scene.ranges()).base).to.eql(base);
      await expect(scene.settleAndRebalance()).to.be.revertedWithCustomError(vault, "NotRebalancer");
    });

    it("12. a sweep takes stray tokens and shares, but no pool token under either of its addresses", async () => {
      const scene = await loadFixture(empty);
      const { vault, managed, bob } = scene;
      await scene.deposit(scene.alice, eth(1), eth(1));
      for (const token of scene.tokens) {
        for (const address of [token, await ethers.deployContract("AlphaTokenAlias", [token])]) {
          await expect(managed.sweep(address, 1, bob)).to.be.revertedWithCustomError(vault, "CannotSweepPoolToken");
        }
      }
      await vault.transfer(vault, 9);
      await expect(vault.sweep(vault, 9, bob)).to.be.revertedWithCustomError(vault, "NotManager");
      await expect(managed.sweep(vault, 9, bob)).to.changeTokenBalance(vault, bob, 9);
    });

    it("13. a token's hook can neither move tokens nor read totals while the vault is at work", async () => {
      const scene = await loadFixture(working);
      const { vault, token0, bob } = scene;
      const encode = (name, ...args) => vault.interface.encodeFunctionData(name, args);
      await scene.managed.setManager(token0);
      await token0.act(vault, encode("acceptManager"));
      const attempts = [
        encode("deposit", 5000, 5000, 0, 0, bob.address),
        encode("withdraw", 1, 0, 0, bob.address),
        encode("openPool", 2n ** 96n, 5000, 5000, bob.address),
        encode("collectManager", bob.address),
        encode("collectProtocol", bob.address),
        encode("sweep", vault.target, 0, bob.address),
        encode("emergencyBurn", ...FULL, 1),
        encode("getPositionAmounts", ...FULL),
        ...["rebalance", "getTotalAmounts", "getBalance0", "getBalance1"].map((name) => encode(name)),
      ];
      const operations = [
        () => vault.withdraw(eth(1), 0, 0, bob),
        () => vault.deposit(eth(1), eth(1), 0, 0, bob),
        () => scene.settleAndRebalance(),
        () => token0.act(vault, encode("emergencyBurn", ...FULL, 10_000)),
      ];
      const refusal = vault.interface.encodeErrorResult("ReentrancyGuardReentrantCall");
      for (const [i, attempt] of attempts.entries()) {
        await token0.setHook(vault, attempt);
        await expect(operations[i % operations.length]())
          .to.emit(token0, "HookAnswered")
          .withArgs(false, refusal);
      }
    });

    it("14. a raised fee applies only to what is earned after the next rebalance", async () => {
      const scene = await loadFixture(working);
      const { vault, factory, governance } = scene;
      await scene.tradeTo(1000);
      await scene.managed["setManagerFee(uint24)"](200_000);
      await factory.connect(governance).setProtocolFee(100_000);
      for (const [protocol, manager] of [
        [3n, 5n],
        [10n, 20n],
      ]) {
        const [harvest] = await eventsOf(scene.settleAndRebalance(), vault, "CollectFees");
        const gross = harvest.feesToVault1 + harvest.feesToProtocol1 + harvest.feesToManager1;
        expect(gross).to.be.above(0);
        expect(harvest.feesToProtocol1).to.equal((gross * protocol) / 100n);
        expect(harvest.feesToManager1).to.equal((gross * manager) / 100n);
        await scene.tradeTo(2000);
      }
      expect([await vault.protocolFee(), await vault.managerFee()]).to.eql([100_000n, 200_000n]);
    });

    it("15. a withdrawal between rebalances gets its part of the fees since the last", async () => {
      const scene = await loadFixture(working);
      await scene.tradeTo(2000, -2000, 0);
      const totals = await scene.vault.getTotalAmounts();
      const { amount0, amount1 } = await scene.withdraw(scene.alice, eth(650));
      expect(amount0 + amount1).to.be.above(eth(1152));
      expect(amount0 + amount1).to.be.closeTo(sum(totals) / 2n, 12);
    });

    it("16. too short an oracle stops rebalancing alone, and the keeper says how to mend it", async () => {
      const scene = await Scene.create(await loadFixture(world), { oracle: 1 });
      await scene.deposit(scene.alice, eth(10), eth(10));
      await time.increase(HOUR);
      await scene.tradeTo(10);
      await expect(scene.vault.rebalance()).to.be.revertedWith("OLD");
      expect((await whyWaiting(ethers.provider, scene.vault.target)).reason).to.include(
        "increaseObservationCardinalityNext",
      );
      await scene.deposit(scene.bob, eth(1), eth(1));
      expect((await scene.withdraw(scene.bob)).amount0).to.equal(eth(1));
    });

    it("17. liquidity minted in the vault's name is a gift: at once in its ranges, elsewhere once burnt", async () => {
      const scene = await loadFixture(working);
      const { vault, pool, callee } = scene;
      const total = async () => sum(await vault.getTotalAmounts());
      const start = await total();
      await callee.mint(pool, vault, ...FULL, eth(5));
      expect(await total()).to.be.closeTo(start + eth(10), 10);
      await callee.mint(pool, vault, -600, 600, eth(100));
      const stray = sum(await vault.getPositionAmounts(-600, 600));
      expect(stray).to.be.above(eth(5));
      expect(await total()).to.be.closeTo(start + eth(10), 10);
      await scene.managed.emergencyBurn(-600, 600, eth(100));
      await scene.settleAndRebalance();
      expect(await total()).to.be.closeTo(start + eth(10) + stray, 20);
    });

    it("18. anyone can restart an empty vault's period, unless a delegate is set", async () => {
      const scene = await loadFixture(empty);
      const { vault, managed, keeper } = scene;
      await expect(scene.settleAndRebalance()).to.emit(vault, "Snapshot").withArgs(0, 0, 0, 0);
      await expect(managed.rebalance()).to.be.revertedWith("PE");
      await managed.setRebalanceDelegate(keeper);
      await expect(scene.settleAndRebalance()).to.be.revertedWithCustomError(vault, "NotRebalancer");
      for (const permitted of [vault.connect(keeper), managed]) {
        await time.increase(HOUR);
        await expect(permitted.rebalance()).to.emit(vault, "Rebalance");
      }
    });

    it("19. ranges round down and the TWAP towards zero, at negative ticks and exact multiples", async () => {
      const scene = await loadFixture(working);
      for (const [tick, floor] of [
        [-1, -60],
        [0, 0],
        [-60, -60],
        [-61, -120],
        [60, 60],
        [-1501, -1560],
      ]) {
        await scene.tradeTo(tick);
        await scene.settleAndRebalance();
        expect((await scene.ranges()).base, `tick ${tick}`).to.eql([floor - 3600, floor + 3660]);
      }
      await scene.tradeTo(-1502);
      await time.increase(590);
      expect(await scene.vault.getTwap()).to.equal(-1501);
    });

    it("20. fees are not collected to the zero address or the vault", async () => {
      const { vault, managed, governance } = await loadFixture(working);
      for (const to of [ethers.ZeroAddress, vault]) {
        await expect(managed.collectManager(to)).to.be.revertedWithCustomError(vault, "InvalidRecipient");
        await expect(vault.connect(governance).collectProtocol(to)).to.be.revertedWithCustomError(
          vault,
          "InvalidRecipient",
        );
      }
    });

    it("21. a withdrawal too small to burn liquidity pays nothing, unless a minimum refuses it", async () => {
      const scene = await loadFixture(empty);
      const { vault, managed, alice } = scene;
      await managed["setFullRangeWeight(uint24)"](1_000_000);
      await scene.deposit(alice, eth(1), eth(1));
      await scene.settleAndRebalance();
      await managed.emergencyBurn(...FULL, eth(0.5));
      await expect(vault.withdraw(1, 1, 0, alice)).to.be.revertedWithCustomError(vault, "BelowMinimum");
      const sent = await vault.withdraw(1, 0, 0, alice);
      await expect(sent).to.emit(vault, "Withdraw").withArgs(alice, alice, 1, 0, 0);
      await expect(sent).not.to.emit(vault, "CollectFees");
    });
  });
}
