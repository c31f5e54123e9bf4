import { TickMath } from "@uniswap/v3-sdk";
import { expect } from "chai";
import { parseEther, ZeroAddress } from "ethers";
import fc from "fast-check";
import * as croc from "../../../src/croc";
import { named } from "./recorded";

describe("DEX prices, ticks and pools", () => {
  const tick = fc.integer({ min: croc.MIN_TICK + 1, max: croc.MAX_TICK - 1 });

  it("gives the documented prices of ticks", () => {
    expect([-665454, -1, 0, 1, 831818].map(croc.priceAtTick)).to.deep.equal([
      65538n,
      18445821805675392312n,
      2n ** 64n,
      18447666387855959851n,
      21267430153580247136652501917186561138n,
    ]);
  });

  it("agrees with Uniswap's tick prices, rounded up to 64 fractional bits", () => {
    const uniswap = (t) => (BigInt(TickMath.getSqrtRatioAtTick(t).toString()) + 2n ** 32n - 1n) >> 32n;
    fc.assert(
      fc.property(tick, (t) => croc.priceAtTick(t) === uniswap(t)),
      { seed: 1, numRuns: 500 },
    );
  });

  it("puts a tick's price in that tick, and one unit less in the tick below", () => {
    const property = fc.property(tick, (t) => {
      const price = croc.priceAtTick(t);
      return croc.tickAtPrice(price) === t && croc.tickAtPrice(price - 1n) === t - 1;
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
  });

  it("converts between prices and amounts", () => {
    const price = croc.priceFromAmounts(parseEther("9"), parseEther("4"));
    expect(price).to.equal(3n << 63n);
    expect(croc.quoteToBase(8n, price)).to.equal(18n);
    expect(croc.baseToQuote(18n, price)).to.equal(8n);
    expect(croc.displayPrice(price, 18, 20)).to.equal(225);
    expect(croc.ambientAmounts(600n, price)).to.deep.equal({ base: 900n, quote: 400n });
  });

  it("values a range as the original charged for it, less its 4 wei of margin", () => {
    const [range, price] = [{ lowerTick: -12800, upperTick: -4800 }, 11762663203847487582n];
    const amounts = croc.rangeAmounts(parseEther("3000000"), range, price);
    expect(amounts.base).to.equal(331037860336755296417503n - 4n);
    expect(amounts.quote).to.be.closeTo(891034921945532393095300n, 10n ** 6n);
    const enough = { base: amounts.base + 1n, quote: 2n * amounts.quote };
    expect(croc.rangeLiquidity(enough, range, price)).to.equal(parseEther("3000000"));
  });

  it("refuses ticks and prices outside the DEX's range", () => {
    expect(() => croc.priceAtTick(831819)).to.throw("831819 is not a tick");
    expect(() => croc.priceAtTick(0.5)).to.throw("0.5 is not a tick");
    expect(() => croc.tickAtPrice(croc.MAX_PRICE)).to.throw("outside the DEX's range");
    expect(() => croc.priceFromAmounts(1n, 10n ** 60n)).to.throw("outside the DEX's range");
    expect(() => croc.priceFromAmounts(1n, 0n)).to.throw("two amounts above zero");
  });

  it("snaps ticks to a grid on both sides of zero", () => {
    expect([-17, -16, -1, 0, 17].map((t) => croc.floorTick(t, 16))).to.deep.equal([-32, -16, -16, 0, 16]);
    expect([-17, -16, -1, 0, 17].map((t) => croc.ceilTick(t, 16))).to.deep.equal([-16, -16, 0, 0, 32]);
  });

  it("makes the native coin a pool's base, and packs knockout rules", () => {
    expect(croc.poolOf(named("A"), ZeroAddress)).to.deep.equal({ base: ZeroAddress, quote: named("A"), poolIdx: 420n });
    expect(() => croc.poolOf(ZeroAddress, ZeroAddress)).to.throw("two different tokens");
    expect(croc.decodeKnockoutBits(36)).to.deep.equal({ width: 16, placement: "straddle", onGrid: false });
    expect(croc.encodeKnockoutBits({ width: 32, placement: "outside", onGrid: true })).to.equal(0b101_0101);
    expect(() => croc.encodeKnockoutBits({ width: 10, placement: "outside", onGrid: true })).to.throw("power of two");
  });
});
