import { loadFixture, setStorageAt } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { maxLiquidityForAmounts, TickMath } from "@uniswap/v3-sdk";
import { expect } from "chai";
import { ethers } from "hardhat";
import { eth } from "../helpers/vaults";
import { eventsOf, FULL, OURS, Scene } from "./world";

const total = (amounts) => amounts.reduce((sum, amount) => sum + amount, 0n);

describe("AlphaProVault's accounts, to the wei", () => {
  it("pay a leaver its part of everything, less what the totals miss if it could be a deposit's return", async () => {
    const scene = await loadFixture(OURS.working);
    const { vault, pool, alice } = scene;
    for (const [deposit, percent, idleCovers] of [
      [3, 70n, false],
      [90_000, 97n, true],
      [3, 20n, true],
    ]) {
      await scene.tradeTo(-1100, 777);
      await scene.deposit(alice, eth(deposit) + 1n, eth(deposit) + 1n);
      const supply = await vault.totalSupply();
      const shares = (supply * percent) / 100n;
      const part = (amount) => (amount * shares) / supply;
      const idle = [await vault.getBalance0(), await vault.getBalance1()];
      const liquidity = await Promise.all(Object.values(await scene.ranges()).map((range) => scene.liquidityIn(range)));
      const accrued = [await scene.accrued("Protocol"), await scene.accrued("Manager")];

      const sent = await vault.withdraw(shares, 0, 0, alice);
      const [burns, collects] = [await eventsOf(sent, pool, "Burn"), await eventsOf(sent, pool, "Collect")];
      expect(burns.map((burn) => burn.amount)).to.eql(liquidity.map(part));
      for (const [i, field] of ["amount0", "amount1"].entries()) {
        const earned = collects.map((collect, n) => collect[field] - burns[n][field]);
        const cut = (rate) => earned.map((amount) => (amount * rate) / 100n);
        const toVault = earned.map((amount, n) => amount - cut(3n)[n] - cut(5n)[n]);
        const dust = idleCovers ? part(3n + total(toVault) - total(cut(92n))) : 0n;
        const due = part(idle[i]) + total(burns.map((burn) => burn[field])) + total(toVault.map(part)) - dust;
        await expect(sent).to.changeTokenBalance(scene.tokens[i], alice, due);
        expect((await scene.accrued("Protocol"))[i]).to.equal(accrued[0][i] + total(cut(3n)));
        expect((await scene.accrued("Manager"))[i]).to.equal(accrued[1][i] + total(cut(5n)));
      }
    }
  });

  it("value a position at what burning it brings, with the holders' part of its fees rounded down", async () => {
    const scene = await loadFixture(OURS.working);
    await scene.tradeTo(-2500, 4000, -300);
    for (const range of Object.values(await scene.ranges())) {
      const valued = await scene.vault.getPositionAmounts(...range);
      const sent = await scene.managed.emergencyBurn(...range, await scene.liquidityIn(range));
      const [[burn], [collect]] = [
        await eventsOf(sent, scene.pool, "Burn"),
        await eventsOf(sent, scene.pool, "Collect"),
      ];
      const worth = (field) => burn[field] + ((collect[field] - burn[field]) * 92n) / 100n;
      expect([...valued]).to.eql([worth("amount0"), worth("amount1")]);
    }
  });

  it("count fees that the pool has booked, and accrue cuts that are in one token only", async () => {
    const scene = await loadFixture(OURS.working);
    const { vault, callee, pool } = scene;
    for (const [i, tick] of [-500, 500].entries()) {
      await scene.tradeTo(tick);
      const before = await vault.getPositionAmounts(...FULL);
      await callee.mint(pool, vault, ...FULL, 1);
      expect((await vault.getPositionAmounts(...FULL))[i]).to.be.closeTo(before[i], 2);

      await scene.managed.emergencyBurn(...FULL, 0);
      expect((await scene.accrued("Manager")).map(Boolean)).to.eql([i === 0, i === 1]);
      await scene.managed.collectManager(scene.keeper);
    }
  });

  it("stop a cut at the most that its slot holds, rather than block a withdrawal", async () => {
    const scene = await loadFixture(OURS.working);
    await scene.tradeTo(1000, -1000, 0);
    await scene.settleAndRebalance();
    const [cut0, cut1] = await scene.accrued("Manager");
    let slot = 0;
    while (slot < 30 && BigInt(await ethers.provider.getStorage(scene.vault, slot)) !== (cut1 << 128n) + cut0) slot++;
    const most = 2n ** 128n - 1n;
    await setStorageAt(scene.vault.target, slot, ((most - 1n) << 128n) + most - 1n);

    await scene.tradeTo(1000, -1000, 0);
    await scene.withdraw(scene.alice, eth(1));
    expect(await scene.accrued("Manager")).to.eql([most, most]);
  });

  it("accept a deposit and a withdrawal that meet their minimums and the cap exactly", async () => {
    const { vault, managed, alice } = await loadFixture(OURS.empty);
    await managed.setMaxTotalSupply(6999);
    await expect(vault.deposit(3000, 7000, 0, 0, alice)).to.be.revertedWithCustomError(vault, "SupplyCapExceeded");
    await managed.setMaxTotalSupply(7000);
    await vault.deposit(3000, 7000, 3000, 7000, alice);
    await expect(vault.withdraw(100, 42, 100, alice))
      .to.emit(vault, "Withdraw")
      .withArgs(alice, alice, 100, 42, 100);
  });

  it("round the shares down whichever token runs out, and sell none while the vault holds nothing", async () => {
    const scene = await loadFixture(OURS.empty);
    const { vault, bob } = scene;
    await scene.deposit(scene.alice, 7000, 3000);
    expect([...(await vault.deposit.staticCall(1000, 100, 0, 0, bob))]).to.eql([233n, 234n, 100n]);
    await scene.token0.shrink(vault, 7000);
    await scene.token1.shrink(vault, 3000);
    await expect(vault.deposit(1000, 1000, 0, 0, bob)).to.be.revertedWithCustomError(vault, "ZeroShares");
  });

  it("place the ask when token0 is left over or nothing is, and keep both cuts out of the pool", async () => {
    const scene = await loadFixture(OURS.empty);
    await scene.settleAndRebalance();
    expect((await scene.ranges()).limit).to.eql([60, 1260]);
    await scene.deposit(scene.alice, eth(1300), eth(1000));
    await scene.settleAndRebalance();
    expect(await scene.liquidityIn([60, 1260])).to.be.above(0);

    await scene.tradeTo(1000, -1000, 0);
    await scene.settleAndRebalance();
    const [protocol, manager] = [await scene.accrued("Protocol"), await scene.accrued("Manager")];
    for (const [i, held] of (await scene.balances(scene.vault)).entries()) {
      expect(held - protocol[i] - manager[i])
        .to.equal(await scene.vault[`getBalance${i}`]())
        .and.to.be.within(0, 100);
    }
  });

  it("measure a move and the room for the ranges below tick zero as they do above it", async () => {
    const scene = await loadFixture(OURS.working);
    const { vault, managed } = scene;
    await managed.setBaseThreshold(887_160);
    await managed.setMinTickMove(52);
    await scene.tradeTo(-51);
    await expect(scene.settleAndRebalance()).to.be.revertedWith("TM");
    await scene.tradeTo(-53);
    await expect(vault.rebalance()).to.be.revertedWith("PB");
    await scene.tradeTo(-52);
    await expect(vault.rebalance()).to.emit(vault, "Rebalance");
  });

  it("withhold what the totals miss when the idle tokens cover the rest exactly, and not when they fall short", async () => {
    for (const [short, withheld] of [
      [[0n, 0n], 2n],
      [[5n, 0n], 0n],
      [[0n, 5n], 0n],
    ]) {
      const scene = await loadFixture(OURS.working);
      const { vault, pool, alice } = scene;
      const burnt = [];
      for (const range of Object.values(await scene.ranges())) {
        const liquidity = ((await scene.liquidityIn(range)) * 4n) / 5n;
        burnt.push(await pool.connect(ethers.provider).burn.staticCall(...range, liquidity, { from: vault.target }));
      }
      // Four fifths of the shares bear 2 of the 3 wei missed, and 4/5 idle + principal - 2 = idle at 5 (principal - 2).
      const due = [];
      for (const [i, token] of scene.tokens.entries()) {
        const principal = total(burnt.map((amounts) => amounts[i]));
        const idle = 5n * (principal - 2n) - short[i];
        await token.mint(vault, idle - (await token.balanceOf(vault)));
        due.push((idle * 4n) / 5n + principal - withheld);
      }
      expect([...(await vault.withdraw.staticCall(eth(1040), 0, 0, alice))]).to.eql(due);
    }
  });

  it("count a position's fees when the price is on its lower or its upper tick", async () => {
    for (const tick of [-3600, 3660]) {
      const scene = await loadFixture(OURS.working);
      const { base } = await scene.ranges();
      await scene.tradeTo(-4000, 4000, tick);
      const valued = await scene.vault.getPositionAmounts(...base);
      const sent = await scene.managed.emergencyBurn(...base, await scene.liquidityIn(base));
      const [burn] = await eventsOf(sent, scene.pool, "Burn");
      const [collect] = await eventsOf(sent, scene.pool, "Collect");
      const worth = (field) => burn[field] + ((collect[field] - burn[field]) * 92n) / 100n;
      expect([...valued]).to.eql([worth("amount0"), worth("amount1")]);
    }
  });

  for (const [scarce, funds] of [
    ["token0", [10n ** 31n + 7n, 3n * 10n ** 31n]],
    ["token1", [3n * 10n ** 31n, 10n ** 31n + 7n]],
  ]) {
    it(`give each range the liquidity that Uniswap's SDK works out, when ${scarce} is the scarcer`, async () => {
      // Amounts above 2^96 show the last bit of a product of two prices.
      const scene = await Scene.create(await loadFixture(OURS.world), { tick: 777, fullRangeWeight: 123_457 });
      await scene.deposit(scene.alice, ...funds);
      const mints = await eventsOf(scene.settleAndRebalance(), scene.pool, "Mint");
      expect(mints).to.have.length(3);
      let left = funds;
      for (const [n, { tickLower, tickUpper, amount, amount0, amount1 }] of mints.entries()) {
        const prices = [777, tickLower, tickUpper].map((tick) => TickMath.getSqrtRatioAtTick(Number(tick)));
        const most = BigInt(maxLiquidityForAmounts(...prices, ...left.map(String), false).toString());
        expect(amount).to.equal(n === 0 ? (most * 123_457n) / 1_000_000n : most);
        left = [left[0] - amount0, left[1] - amount1];
      }
    });
  }

  it("sell shares for an offer of just the one token that the vault holds", async () => {
    for (const [held, offer] of [
      [
        [5000, 0],
        [70n, 0n],
      ],
      [
        [0, 5000],
        [0n, 70n],
      ],
    ]) {
      const scene = await loadFixture(OURS.empty);
      await scene.deposit(scene.alice, ...held);
      expect([...(await scene.deposit(scene.bob, ...offer))].slice(2)).to.eql([70n, ...offer]);
    }
  });
});
