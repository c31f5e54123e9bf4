import { loadFixture, mine, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { positionKey, sqrtPriceAtTick } from "../../src/amm";
import { fundedFixture, harvest } from "./support/funded";
import { act, ALL, call, ONE, paying, Q128, Q96, Twins, verdicts } from "./support/twins";

const moveTo = (f, tick, down) =>
  act(f.drivers[0], f.pool, "swap", f.sender.address, down, ALL, sqrtPriceAtTick(tick), paying());

async function reward({ pool, tokens, distributor }, amount, isToken0) {
  await tokens[isToken0 ? 0 : 1].mint(pool, amount);
  return (await pool.connect(distributor).distributeRewards(amount, isToken0)).wait();
}

describe("A pool's rewards", () => {
  for (const isToken0 of [true, false]) {
    it(`go pro rata to the liquidity in range, in token${isToken0 ? 0 : 1} alone`, async () => {
      const f = await loadFixture(fundedFixture);
      const [first, second] = f.drivers;
      await act(second, f.pool, "mint", second.target, -60, 60, 300n * ONE, paying());
      await act(second, f.pool, "mint", second.target, 60, 120, 900n * ONE, paying());
      await reward(f, 8n * ONE, isToken0);

      // Each position loses a wei to rounding, which stays in the pool.
      const only = (amount) => (isToken0 ? [amount, 0n] : [0n, amount]);
      expect(await harvest(f, first, -600, 600)).to.deep.equal(only(2n * ONE - 1n));
      expect(await harvest(f, second, -60, 60)).to.deep.equal(only(6n * ONE - 1n));
      expect(await harvest(f, second, 60, 120)).to.deep.equal([0n, 0n]);
    });
  }

  it("pay no protocol fee, leave price and oracle alone, and log nothing", async () => {
    const f = await loadFixture(fundedFixture);
    const { pool } = f;
    await act(f.drivers[0], pool, "setFeeProtocol", 4, 4);
    const untouched = async () => [await pool.slot0(), await pool.observations(0), await pool.protocolFees()];
    const before = await untouched();
    expect((await reward(f, ONE, true)).logs).to.deep.equal([]);
    expect(await untouched()).to.deep.equal(before);
    expect(await pool.feeGrowthGlobal0X128()).to.equal(Q128 / 100n);
  });

  it("come only from the factory's current distributor", async () => {
    const { pool, factory, drivers, sender, distributor } = await loadFixture(fundedFixture);
    await expect(pool.distributeRewards(1, true))
      .to.be.revertedWithCustomError(pool, "NotFeeDistributor")
      .withArgs(sender);
    await act(drivers[0], factory, "setFeeDistributor", sender.address);
    await expect(pool.distributeRewards(1, true)).not.to.be.reverted;
    await expect(pool.connect(distributor).distributeRewards(1, true)).to.be.revertedWithCustomError(
      pool,
      "NotFeeDistributor",
    );
  });

  it("are refused before the pool has a price, and with no liquidity in range", async () => {
    const f = await loadFixture(fundedFixture);
    const { pool: fresh } = await Twins.create(f, 500);
    await expect(fresh.connect(f.distributor).distributeRewards(1, true)).to.be.revertedWith("LOK");
    expect(await fresh.rewardState()).to.deep.equal([0n, false]);
    await moveTo(f, 700, false);
    await expect(f.pool.connect(f.distributor).distributeRewards(0, true)).to.be.revertedWithoutReason();
  });

  it("are refused inside a callback, where they would also count as its payment", async () => {
    const { pool, factory, drivers, sender } = await loadFixture(fundedFixture);
    const [driver] = drivers;
    await act(driver, factory, "setFeeDistributor", driver.target);
    const meanwhile = paying(0n, 0n, call("distributeRewards", ONE, true));
    for (const [name, ...args] of [
      ["flash", sender.address, 0, 0],
      ["mint", sender.address, -60, 60, ONE],
      ["swap", sender.address, false, ONE, 2n * Q96],
    ]) {
      const { logs } = await act(driver, pool, name, ...args, meanwhile);
      expect(verdicts(logs), name).to.deep.equal(["LOK", "ok"]);
    }
    expect(await pool.feeGrowthGlobal0X128()).to.equal(0);
    await act(driver, pool, "distributeRewards", ONE, true);
  });

  it("are still paid in full after the global fee growth has wrapped", async () => {
    const f = await loadFixture(fundedFixture);
    await reward(f, 100n * ONE * (Q128 - 1n), true);
    await harvest(f, f.drivers[0], -600, 600);
    await reward(f, 300n * ONE, true);
    expect(await f.pool.feeGrowthGlobal0X128()).to.equal(2n * Q128);
    expect(await harvest(f, f.drivers[0], -600, 600)).to.deep.equal([300n * ONE, 0n]);
  });

  it("are paid in full to a position whose inside growth starts below zero and wraps", async () => {
    const f = await loadFixture(fundedFixture);
    const [, driver] = f.drivers;
    // Tick 600 is older than the first reward and tick -60 is younger, so the growth between them starts negative.
    await moveTo(f, 900, false);
    await act(driver, f.pool, "mint", driver.target, 600, 1200, ONE, paying());
    await reward(f, ONE, true);
    await moveTo(f, 0, true);
    await act(driver, f.pool, "mint", driver.target, -60, 600, 100n * ONE, paying());
    const key = positionKey(driver.target, { lower: -60, upper: 600 });
    expect((await f.pool.positions(key)).feeGrowthInside0LastX128).to.be.above(1n << 255n);

    await reward(f, 400n * ONE, true);
    expect(await harvest(f, driver, -60, 600)).to.deep.equal([200n * ONE, 0n]);
    expect((await f.pool.positions(key)).feeGrowthInside0LastX128).to.be.below(2n * Q128);
  });
});

describe("A pool's memory of fresh liquidity", () => {
  const addedThisBlock = async (pool) => (await pool.rewardState()).addedThisBlock;

  it("lasts for the block of a mint, in range or not, even if it is burnt again", async () => {
    const { pool, twins, drivers } = await loadFixture(fundedFixture);
    for (const range of [
      [-60, 60],
      [60, 120],
    ]) {
      await twins.send([call("mint", drivers[0].target, ...range, ONE, paying()), call("burn", ...range, ONE)]);
      expect(await pool.rewardState()).to.deep.equal([100n * ONE, true]);
      await mine();
      expect(await addedThisBlock(pool)).to.equal(false);
    }
  });

  it("is not set by a swap into new liquidity, a burn, a collection or a flash loan", async () => {
    const { pool, twins, drivers, sender } = await loadFixture(fundedFixture);
    await twins.send([call("mint", drivers[0].target, 60, 120, ONE, paying())]);
    const outcome = await twins.send([
      call("swap", sender.address, false, ALL, sqrtPriceAtTick(90), paying()),
      call("burn", -600, 600, ONE),
      call("collect", sender.address, -600, 600, ALL, ALL),
      call("flash", sender.address, 0, 0, paying(1n, 1n)),
    ]);
    expect(outcome).to.deep.equal(["ok", "ok", "ok", "ok"]);
    expect(await pool.rewardState()).to.deep.equal([100n * ONE, false]);
  });
});

describe("A pool's mean tick", () => {
  it("is unavailable without a price, a window or a history", async () => {
    const f = await loadFixture(fundedFixture);
    expect(await f.pool.meanTick(0)).to.deep.equal([false, 0n]);
    const { pool } = await Twins.create(f, 500);
    expect(await pool.meanTick(60)).to.deep.equal([false, 0n]);
    await pool.initialize(sqrtPriceAtTick(77));
    expect(await pool.meanTick(60)).to.deep.equal([false, 0n]);
    await time.increase(1);
    expect(await pool.meanTick(60)).to.deep.equal([true, 77n]);
  });

  it("weighs ticks by time, truncates toward zero and shrinks to the oldest observation", async () => {
    const f = await loadFixture(fundedFixture);
    const start = await time.latest();
    await time.setNextBlockTimestamp(start + 1);
    await f.pool.increaseObservationCardinalityNext(5);
    await time.setNextBlockTimestamp(start + 100);
    await moveTo(f, -301, true);
    await time.increaseTo(start + 150);
    for (const [window, tick] of [
      [50, -301],
      [100, -150],
      [150, -100],
      [2 ** 32 - 1, -100],
    ]) {
      expect(await f.pool.meanTick(window), `${window} s`).to.deep.equal([true, BigInt(tick)]);
    }
  });
});
