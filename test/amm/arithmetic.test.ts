import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import { MAX_SQRT_PRICE, MAX_TICK, MIN_SQRT_PRICE, MIN_TICK, sqrtPriceAtTick } from "../../src/amm";
import { forAllDice, RUNS } from "./support/random";

const probeFixture = () => ethers.deployContract("AmmProbe");
const wrapped = (value) => BigInt.asUintN(256, value);
const validPrice = (price) =>
  price < MIN_SQRT_PRICE ? MIN_SQRT_PRICE : price < MAX_SQRT_PRICE ? price : MAX_SQRT_PRICE - 1n;

describe("The pool's tuned arithmetic", function () {
  this.timeout(Math.max(300_000, RUNS * 5000));
  let probe;
  beforeEach(async () => (probe = await loadFixture(probeFixture)));

  it("hashes a position's key as abi.encodePacked would", () =>
    forAllDice(RUNS * 5, async (dice) => {
      const tick = () => dice.pick([-(2 ** 23), -1, 0, 2 ** 23 - 1, dice.int(MIN_TICK, MAX_TICK)]);
      const args = [ethers.toBeHex(dice.sized(1, 160), 20), tick(), tick()];
      expect(await probe.positionKey(...args)).to.equal(
        ethers.solidityPackedKeccak256(["address", "int24", "int24"], args),
      );
    }));

  it("finds the tick of both ends of a tick, at the extremes and anywhere between [no-coverage]", async () => {
    const check = async (first) => expect(await probe.countExactTicks(first, first + 300)).to.equal(300);
    for (const first of [MIN_TICK, -150, MAX_TICK - 300]) await check(first);
    await forAllDice(RUNS, (dice) => check(dice.int(MIN_TICK, MAX_TICK - 300)));
  });

  it("finds TickMath's tick for a price at any distance from a tick", () =>
    forAllDice(RUNS * 20, async (dice) => {
      const price = sqrtPriceAtTick(dice.int(MIN_TICK, MAX_TICK));
      const offset = (price >> BigInt(dice.int(14, 34))) * dice.pick([-1n, 1n]);
      const { tuned, plain } = await probe.ticksOf(validPrice(price + offset));
      expect(tuned).to.equal(plain);
    }));

  it("gives SqrtPriceMath's amounts and prices", () =>
    forAllDice(RUNS * 20, async (dice) => {
      const low = validPrice(dice.sized(33, 160));
      const high = validPrice(low + dice.sized(1, 160) - 1n);
      const liquidity = dice.pick([dice.sized(1, 128), dice.sized(120, 128)]);
      const { tuned, plain } = await probe.curves(low, high, liquidity, dice.sized(100, 128));
      expect(tuned).to.deep.equal(plain);
    }));

  it("rounds down an amount of token0 that is a hair short of a wei", async () => {
    // Liquidity of 2^96 holds 2^96 / (2^96 + 1) of a wei between these prices.
    const { tuned } = await probe.curves(1n << 96n, (1n << 96n) + 1n, 1n << 96n, 0);
    expect(tuned.toArray().slice(0, 2)).to.deep.equal([1n, 0n]);
  });

  it("turns to the coarser price formula at the first input that would overflow the exact one", async () => {
    const [low, high, liquidity] = [1n << 100n, 3n ** 100n, 1n << 127n];
    const scaled = liquidity << 96n;
    const divUp = (a, b) => (a + b - 1n) / b;
    const whole = (scaled * (high - low)) / high / low;
    const last = (ethers.MaxUint256 - scaled) / high;
    for (const [amount, price] of [
      [last, divUp(scaled * high, scaled + last * high)],
      [last + 1n, divUp(scaled, scaled / high + last + 1n)],
    ]) {
      const { tuned, plain } = await probe.curves(low, high, liquidity, divUp(amount << 128n, whole));
      expect([tuned[4], plain[4]]).to.deep.equal([price, price]);
    }
  });

  it("keeps any fee growth, and adds to it modulo 2^256", () =>
    forAllDice(RUNS * 20, async (dice) => {
      const edge = () => (1n << dice.pick([0n, 126n, 127n, 253n, 254n, 255n])) + dice.big(-2n, 1n);
      const value = () => wrapped(dice.pick([0n, edge(), edge(), dice.sized(1, 256)]) * dice.pick([1n, -1n]));
      const [stale, stored, added] = Array.from({ length: 3 }, () => [value(), value()]);
      const { kept, sum } = await probe.storeAndAdd.staticCall([stale, stored, added]);
      expect([...kept]).to.deep.equal(stored);
      expect([...sum]).to.deep.equal(stored.map((growth, i) => wrapped(growth + added[i])));
    }));
});
