import { loadFixture, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { MAX_SQRT_PRICE, MAX_TICK, MIN_SQRT_PRICE, MIN_TICK, sqrtPriceAtTick, widestLimit } from "../../src/amm";
import { fundedFixture } from "./support/funded";
import { act, ALL, call, ONE, paying, PLAIN_GETTERS, Q128, Q96, rangeGetters, Twins } from "./support/twins";

/** The funded twins, with short ways to write the first driver's calls. */
async function poolsFixture() {
  const f = await loadFixture(fundedFixture);
  const owner = f.drivers[0].target;
  const swap = (down, amount, limit = widestLimit(down), data = paying()) =>
    call("swap", owner, down, amount, limit, data);
  return {
    ...f,
    owner,
    swap,
    swapTo: (down, tick) => swap(down, ALL, sqrtPriceAtTick(tick)),
    mint: (lower, upper, amount = ONE, data = paying()) => call("mint", owner, lower, upper, amount, data),
    flash: (amount0, amount1, data) => call("flash", owner, amount0, amount1, data),
  };
}

/** Sends each row's call to both pools, expects its verdict, and compares the pools afterwards. */
async function expectVerdicts(twins, rows) {
  expect(await twins.send(rows.map(([data]) => data))).to.deep.equal(rows.map(([, verdict]) => verdict));
  await twins.compare(PLAIN_GETTERS);
}

const expectOk = (twins, calls) =>
  expectVerdicts(
    twins,
    calls.map((data) => [data, "ok"]),
  );

describe("A pool's limits, beside Uniswap's", () => {
  for (const [end, price, beyond, tick] of [
    ["lowest", MIN_SQRT_PRICE, MIN_SQRT_PRICE - 1n, MIN_TICK],
    ["highest", MAX_SQRT_PRICE - 1n, MAX_SQRT_PRICE, MAX_TICK - 1],
  ]) {
    it(`allow one first price, as far out as the ${end}`, async () => {
      const twins = await Twins.create(await loadFixture(poolsFixture), 500);
      await twins.compare(PLAIN_GETTERS);
      await expect(twins.pool.observe([0])).to.be.revertedWith("I");
      await expectVerdicts(twins, [
        [call("initialize", beyond), "R"],
        [call("initialize", price), "ok"],
        [call("initialize", Q96), "AI"],
      ]);
      expect((await twins.pool.slot0()).tick).to.equal(tick);
    });
  }

  it("allow a range from the first tick to the last, filled exactly to the cap", async () => {
    const f = await loadFixture(poolsFixture);
    const { mint } = f;
    const cap = ALL / (2n * 887_272n + 1n);
    await expectVerdicts(await Twins.create(f, 100), [
      [call("initialize", Q96), "ok"],
      [mint(5, 5), "TLU"],
      [mint(MIN_TICK - 1, 0), "TLM"],
      [mint(0, MAX_TICK + 1), "TUM"],
      [mint(MIN_TICK, MAX_TICK, cap + 1n), "LO"],
      [mint(MIN_TICK, MAX_TICK, cap), "ok"],
      [mint(0, MAX_TICK, 1), "LO"],
    ]);
  });

  it("refuse liquidity that is nil, off the spacing, beyond an int128 or not the caller's", async () => {
    const { twins, mint } = await loadFixture(poolsFixture);
    await expectVerdicts(twins, [
      [mint(-600, 600, 0), ""],
      [mint(-61, 60), ""],
      [mint(-60, 61), ""],
      [mint(-60, 60, Q128 / 2n), ""],
      [mint(-60, 60, Q128 / 2n - 1n), "LO"],
      [call("burn", -600, 600, Q128 / 2n), ""],
      [call("burn", -600, 600, 100n * ONE + 1n), "LS"],
      [call("burn", -60, 60, 0), "NP"],
    ]);
  });

  it("refuse a swap of nothing, or whose limit is the present price or an end of the scale", async () => {
    const { twins, swap } = await loadFixture(poolsFixture);
    await expectVerdicts(twins, [
      [swap(true, 0), "AS"],
      [swap(true, 1000, Q96), "SPL"],
      [swap(false, 1000, Q96), "SPL"],
      [swap(true, 1000, MIN_SQRT_PRICE), "SPL"],
      [swap(false, 1000, MAX_SQRT_PRICE), "SPL"],
      [swap(true, 1000, Q96 - 1n), "ok"],
      [swap(false, 1000, Q96), "ok"],
    ]);
  });

  it("refuse a payment that is one wei short, in either token", async () => {
    const { twins, mint, swap, flash } = await loadFixture(poolsFixture);
    await expectVerdicts(twins, [
      [mint(-60, 60, ONE, paying(-1n, 0n)), "M0"],
      [mint(-60, 60, ONE, paying(0n, -1n)), "M1"],
      [swap(true, 1000, undefined, paying(-1n, 0n)), "IIA"],
      [swap(false, 1000, undefined, paying(0n, -1n)), "IIA"],
      [flash(1001, 1001, paying(1000n, 1001n)), "F0"],
      [flash(1001, 1001, paying(1001n, 1000n)), "F1"],
      [flash(1001, 1001, paying(1001n, 1001n)), "ok"],
    ]);
  });

  it("keep the protocol's fees and their rate for the factory's owner", async () => {
    const { twins, drivers, owner } = await loadFixture(poolsFixture);
    const calls = [call("setFeeProtocol", 4, 4), call("collectProtocol", owner, 1, 1)];
    expect(await twins.send(calls, drivers[1])).to.deep.equal(["", ""]);
    await expectOk(twins, calls);
  });

  it("give no snapshot of a range unless both of its ticks are in use", async () => {
    const { pool } = await loadFixture(poolsFixture);
    await expect(pool.snapshotCumulativesInside(-600, 60)).to.be.revertedWithoutReason();
    await expect(pool.snapshotCumulativesInside(-60, 600)).to.be.revertedWithoutReason();
  });

  it("allow a new tier with a spacing of one tick", async () => {
    const { factory, drivers } = await loadFixture(poolsFixture);
    await act(drivers[0], factory, "enableFeeAmount", 7, 1);
    expect(await factory.feeAmountTickSpacing(7)).to.equal(1);
  });
});

describe("A pool's rounding, beside Uniswap's", () => {
  it("rounds a flash fee up and the protocol's part of it down", async () => {
    const { twins, pool, flash } = await loadFixture(poolsFixture);
    // 0.3% of 10,001 is 30.003, so 31; a quarter of that is 7.75 and a tenth 3.1.
    await expectOk(twins, [call("setFeeProtocol", 4, 10), flash(10_001, 10_001, paying(10_001n, 10_001n))]);
    expect(await pool.protocolFees()).to.deep.equal([7n, 3n]);
    expect(await pool.feeGrowthGlobal0X128()).to.equal((24n * Q128) / (100n * ONE));
  });

  it("rounds down the growth from a fee of more than 128 bits", async () => {
    const { twins, pool, flash } = await loadFixture(poolsFixture);
    await expectOk(twins, [flash(0, 0, paying(Q128 + 1n, 0n))]);
    expect(await pool.feeGrowthGlobal0X128()).to.equal(((Q128 + 1n) * Q128) / (100n * ONE));
  });

  it("rounds every amount of a mint, a swap and a burn in the pool's favour", async () => {
    const { twins, mint, swap, owner } = await loadFixture(poolsFixture);
    const swaps = [true, false].flatMap((down) => [swap(down, 1_000_001), swap(down, -1_000_001)]);
    await expectOk(twins, [call("setFeeProtocol", 7, 9), mint(-60, 120), ...swaps, call("burn", -60, 120, ONE - 1n)]);
    await twins.compare(rangeGetters(owner, -60, 120, 60));
  });

  it("takes the fee from an input whose product with the rate is a multiple of 2^256", async () => {
    const { twins, pool, swap } = await loadFixture(poolsFixture);
    // 997,000 is a multiple of 8.
    await expectOk(twins, [swap(true, 1n << 253n, sqrtPriceAtTick(-30))]);
    expect((await pool.slot0()).tick).to.equal(-30);
  });
});

describe("A pool's search for the next tick, beside Uniswap's", () => {
  for (const down of [true, false]) {
    const [way, sign] = down ? ["down", -1] : ["up", 1];

    it(`goes ${way} from a tick that was opened at the present price`, async () => {
      const { twins, pool, mint, swapTo, owner } = await loadFixture(poolsFixture);
      await expectOk(twins, [mint(0, 120), swapTo(down, sign * 30)]);
      await twins.compare(rangeGetters(owner, 0, 120, 60));
      expect(await pool.liquidity()).to.equal(down ? 100n * ONE : 101n * ONE);
    });

    it(`goes ${way} past the nearest tick once it has been cleared`, async () => {
      const { twins, mint, swapTo, owner } = await loadFixture(poolsFixture);
      await expectOk(twins, [mint(-60, 60), call("burn", -60, 60, ONE), swapTo(down, sign * 90)]);
      await twins.compare(rangeGetters(owner, -60, 60, 60));
    });

    it(`goes ${way} across a tick at the very edge of a bitmap word`, async () => {
      const { twins, pool, mint, swapTo } = await loadFixture(poolsFixture);
      const edge = (down ? -256 : 255) * 60;
      const range = down ? [edge - 60, edge] : [edge, edge + 60];
      await expectOk(twins, [swapTo(down, sign * 900), mint(...range), swapTo(down, edge + sign * 30)]);
      expect(await pool.liquidity()).to.equal(ONE);
    });
  }
});

describe("A pool's oracle, beside Uniswap's", () => {
  it("answers for every second that its ring holds, as it fills and goes round, and for none before", async () => {
    const { twins, pool, swapTo } = await loadFixture(poolsFixture);
    const start = await time.latest();
    await time.setNextBlockTimestamp(start + 1);
    await expectOk(twins, [call("increaseObservationCardinalityNext", 6)]);
    const slots = Array.from({ length: 8 }, (_, index) => call("observations", index));
    for (let i = 1; i <= 8; i++) {
      await time.setNextBlockTimestamp(start + 3 * i);
      await twins.send([swapTo(i % 2 === 1, i % 2 === 1 ? -7 * i : 11 * i)]);
      const ages = [3, 5, 8].includes(i) ? Array.from({ length: 17 }, (_, age) => call("observe", [age])) : [];
      await twins.compare([call("slot0"), ...slots, ...ages]);
    }
    // Six observations, three seconds apart, reach back fifteen seconds.
    await expect(pool.observe([15])).not.to.be.reverted;
    await expect(pool.observe([16])).to.be.revertedWith("OLD");
  });

  it("rounds seconds per liquidity down, at an observation and between two", async () => {
    const { twins, pool, swapTo } = await loadFixture(poolsFixture);
    const start = await time.latest();
    await time.setNextBlockTimestamp(start + 1);
    await twins.send([call("increaseObservationCardinalityNext", 2)]);
    await time.setNextBlockTimestamp(start + 13);
    await twins.send([swapTo(false, 5)]);
    const whole = (13n * Q128) / (100n * ONE);
    expect((await pool.observe([0, 4]))[1]).to.deep.equal([whole, (whole * 9n) / 13n]);
    expect((whole * 9n) % 13n, "the share is inexact").not.to.equal(0);
  });
});
