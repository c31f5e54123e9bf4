import { encodeSqrtRatioX96, nearestUsableTick, TICK_SPACINGS, TickMath } from "@uniswap/v3-sdk";
import { expect } from "chai";
import * as amm from "../../src/amm";
import { UserError } from "../../src/errors";
import { forAllDice, RUNS } from "./support/random";

const Q96 = 1n << 96n;
const USDC = "0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48";
const WETH = "0xC02aaA39b223FE8D0A0e5C4F27eAD9083C756Cc2";
const UNISWAP = {
  contracts: { UniswapV3Factory: "0x1F98431c8aD98523631AE4a59f267346ea31F984" },
  poolInitCodeHash: "0xe34f199b19b2b4f47f68442619d555527d244f78a3297ea89325f843f87b8b54",
};
const RANGE = { lower: -60, upper: 60 };

describe("The SDK's pool helpers", () => {
  it("find a well-known pool from tokens in any order and case", () => {
    expect(amm.poolAddress(UNISWAP, WETH.toLowerCase(), USDC, 500)).to.equal(
      "0x88e6A0c2dDD26FEEb64F039a2c41296FcB3f5640",
    );
    expect(amm.sortTokens(WETH, USDC.toLowerCase())).to.deep.equal([USDC, WETH]);
  });

  it("convert ticks and prices as Uniswap's SDK does", async () => {
    const check = (tick) => {
      const price = amm.sqrtPriceAtTick(tick);
      expect(String(price)).to.equal(TickMath.getSqrtRatioAtTick(tick).toString());
      if (tick < amm.MAX_TICK) expect(amm.tickAtSqrtPrice(price)).to.equal(tick);
      if (tick > amm.MIN_TICK) expect(amm.tickAtSqrtPrice(price - 1n)).to.equal(tick - 1);
    };
    for (const tick of [amm.MIN_TICK, 0, amm.MAX_TICK]) check(tick);
    for (let bit = 0; bit < 20; bit++) [2 ** bit, -(2 ** bit)].forEach(check);
    await forAllDice(RUNS * 20, (dice) => {
      check(dice.int(amm.MIN_TICK, amm.MAX_TICK));
      const [amount0, amount1] = [dice.sized(1, 120), dice.sized(1, 120)];
      const theirs = encodeSqrtRatioX96(String(amount1), String(amount0));
      expect(String(amm.sqrtPriceFromAmounts(amount0, amount1))).to.equal(theirs.toString());
    });
  });

  it("know each tier's spacing and widest range, and round to its grid", () => {
    for (const [fee, spacing] of Object.entries(amm.TICK_SPACINGS)) {
      expect(spacing).to.equal(TICK_SPACINGS[fee]);
      const [lower, upper] = [amm.MIN_TICK, amm.MAX_TICK].map((tick) => nearestUsableTick(tick, spacing));
      expect(amm.fullRange(spacing)).to.deep.equal({ lower, upper });
    }
    expect([amm.floorTick(-61, 60), amm.ceilTick(-61, 60), amm.ceilTick(120, 60)]).to.deep.equal([-120, -60, 120]);
  });

  it("show a price in whole tokens", () => {
    const price = amm.sqrtPriceFromAmounts(2000n * 10n ** 6n, 10n ** 18n);
    expect(amm.displayPrice(price, 6, 18)).to.be.closeTo(1 / 2000, 1e-15);
    expect(amm.displayPrice(2n * Q96)).to.equal(4);
  });

  it("find the most liquidity that two amounts pay for, below, inside and above a range", () =>
    forAllDice(RUNS * 20, (dice) => {
      const lower = dice.int(-800_000, 800_000);
      const range = { lower, upper: lower + dice.int(1, 3000) };
      const price = amm.sqrtPriceAtTick(dice.pick([lower, range.upper, lower + dice.int(-1000, 4000)]));
      const funds = { amount0: dice.sized(1, 100), amount1: dice.sized(1, 100) };
      const affordable = (liquidity) => {
        const cost = amm.amountsForLiquidity(price, range, liquidity, "mint");
        return cost.amount0 <= funds.amount0 && cost.amount1 <= funds.amount1;
      };
      const most = amm.liquidityForAmounts(price, range, funds);
      expect([affordable(most), affordable(most + 1n)]).to.deep.equal([true, false]);
    }));

  it("say what is wrong with a bad argument", () => {
    for (const [attempt, words] of [
      [() => amm.sqrtPriceAtTick(887_273), "887273 is not a tick"],
      [() => amm.sqrtPriceAtTick(0.5), "0.5 is not a tick"],
      [() => amm.tickAtSqrtPrice(0n), "0 is not a pool's price"],
      [() => amm.sqrtPriceFromAmounts(0n, 1n), "two amounts above zero"],
      [() => amm.sqrtPriceFromAmounts(1n, 1n << 130n), "is not a pool's price"],
      [() => amm.fullRange(0), "0 is not a tick spacing"],
      [() => amm.sortTokens(WETH, WETH.toLowerCase()), "two different ones"],
      [() => amm.sortTokens(WETH, "WETH"), '"WETH" is not an address'],
      [() => amm.poolAddress(UNISWAP, WETH, USDC, 0.3), "in millionths"],
      [() => amm.poolAddress({ ...UNISWAP, contracts: {} }, WETH, USDC, 500), "no UniswapV3Factory"],
      [() => amm.amountsForLiquidity(Q96, { lower: 60, upper: -60 }, 1n, "mint"), "lower tick first"],
      [() => amm.amountsForLiquidity(Q96, RANGE, -1n, "mint"), "cannot be -1"],
      [() => amm.liquidityForAmounts(Q96, RANGE, { amount0: -1n, amount1: 0n }), "negative"],
    ]) {
      expect(attempt).to.throw(UserError, words);
    }
  });
});
