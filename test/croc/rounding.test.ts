import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import * as croc from "../../src/croc";
import { Dice } from "../amm/support/random";
import { dexFixture, E18, LIQ } from "./dex";
import { plainSwap } from "./plainSwap";

const Q48 = 2n ** 48n;

async function withCurve() {
  const context = await loadFixture(dexFixture);
  const { dex, query, bob, logged } = context;
  const curveOf = async (pool) => {
    const [price, seeds, concLiq, deflator, concGrowth] = await query.queryCurve(...croc.poolArgs(pool));
    return { price, seeds, concLiq, deflator, concGrowth };
  };
  /** Sends a swap, compares all that it changes with the plain version, and returns that. */
  const swapExactly = async (pool, curve, order, seen?) => {
    const plain = plainSwap(curve, { ...order, take: 32n }, seen);
    const swap = dex.connect(bob).swap(...croc.swapArgs({ ...pool, ...order }), { gasLimit: 1_000_000 });
    const [event] = await logged(swap, "CrocSwap");
    expect([event.baseFlow, event.quoteFlow]).to.eql(plain.flows);
    expect(await curveOf(pool)).to.eql(plain.curve);
    return plain;
  };
  return { ...context, curveOf, swapExactly };
}

describe("DEX rounding, to the wei", () => {
  const REGIMES = {
    "a deep pool": { tick: 100, bits: 80n, feeRate: 3000n, meets: ["a fee too small to compound"] },
    "a low price": { tick: -400_000, bits: 50n, feeRate: 500n, meets: [] },
    "a thin pool at a high price": {
      ...{ tick: 400_000, bits: 11n, feeRate: 65_535n },
      meets: ["a fee too large to compound", "growth cut back", "growth withheld"],
    },
  };

  for (const [name, { tick, bits, feeRate, meets }] of Object.entries(REGIMES)) {
    it(`moves the curve and pays the protocol as plain arithmetic does, with ${name}`, async () => {
      const { query, bob, createPool, send, curveOf, swapExactly } = await withCurve();
      const pool = await createPool({ poolIdx: 1, feeRate }, croc.priceAtTick(tick));
      await send(bob, croc.mintAmbient({ ...pool, qty: 2n ** bits + 1n }));
      await send(bob, croc.mintRange({ ...pool, lowerTick: -640_000, upperTick: 800_000, qty: 3n * 2n ** bits }));

      const [dice, seen, accrued] = [new Dice(name), new Set<string>(), [0n, 0n]];
      let curve = await curveOf(pool);
      for (let round = 0; round < 48; round++) {
        const [isBuy, inBaseQty] = [round % 2 === 0, round % 4 < 2];
        const distance = round >= 44 ? 70_000 : dice.pick([1, 5, 40, 700]);
        const limitPrice = croc.priceAtTick(croc.tickAtPrice(curve.price) + (isBuy ? distance : -distance));
        const order = { isBuy, inBaseQty, qty: 2n ** 120n, limitPrice, feeRate, take: 32n };
        const whole = plainSwap(curve, order).flows[inBaseQty ? 0 : 1] * (isBuy === inBaseQty ? 1n : -1n);
        if (round < 44) order.qty = 1n + dice.pick([order.qty, whole, dice.big(0n, whole), dice.big(0n, 2n ** 24n)]);

        const plain = await swapExactly(pool, curve, order, seen);
        curve = plain.curve;
        accrued[inBaseQty ? 1 : 0] += plain.protocolFee;
      }
      expect([await query.queryProtocolAccum(pool.base), await query.queryProtocolAccum(pool.quote)]).to.eql(accrued);
      expect([...seen]).to.include.members(meets);
    });
  }

  for (const [isBuy, lowerTick] of [
    [true, 160],
    [false, 16],
  ] as const) {
    it(`ends no leg at a tick ${isBuy ? "above" : "below"} the price whose last range has been burned`, async () => {
      const { bob, pool, send, moveTo, curveOf, swapExactly } = await withCurve();
      const range = { ...pool, lowerTick, upperTick: lowerTick + 16, qty: LIQ };
      await moveTo(100);
      await send(bob, croc.mintRange(range));
      await moveTo(101);
      await send(bob, croc.burnRange(range));
      const limitPrice = croc.priceAtTick(isBuy ? 200 : 8);
      await swapExactly(pool, await curveOf(pool), { isBuy, inBaseQty: isBuy, qty: LIQ, limitPrice, feeRate: 3000n });
    });
  }

  it("charges a range its margin on each side that it holds, and counts it active from its lower tick", async () => {
    const { bob, pool, flows, curveOf } = await withCurve();
    for (const [lowerTick, upperTick, baseMargin, quoteMargin] of [
      [-32, -16, 4n, 0n],
      [-16, 0, 4n, 0n],
      [0, 16, 4n, 4n],
      [16, 32, 0n, 4n],
    ] as const) {
      const range = { ...pool, lowerTick, upperTick, qty: LIQ + 2048n };
      const { base, quote } = croc.rangeAmounts(range.qty, range, croc.Q64);
      const cost = { baseFlow: base + baseMargin, quoteFlow: quote + quoteMargin };
      expect(await flows(bob, croc.mintRange(range))).to.eql(cost);
      expect((await curveOf(pool)).concLiq).to.equal(lowerTick === 0 ? range.qty : 0n);
      expect(await flows(bob, croc.burnRange(range))).to.eql({ baseFlow: -base, quoteFlow: -quote });
    }
  });

  for (const unit of ["base", "quote"] as const) {
    it(`sizes a mint from four wei less ${unit} rounding down, and a burn from four more rounding up`, async () => {
      const { bob, createPool, send, logged } = await withCurve();
      // One wei of this token buys far more liquidity than a step of 2048.
      const tick = unit === "base" ? -200_000 : 200_000;
      const price = croc.priceAtTick(tick) + 1n;
      const pool = await createPool({ poolIdx: 1 }, price);
      const range = { ...pool, lowerTick: tick - 16, upperTick: tick + 16, unit };
      const ambientFor = (qty) => (unit === "base" ? (qty * croc.Q64) / price : (qty * price) / croc.Q64);
      const rangeFor = (qty) => croc.rangeLiquidity({ base: 2n ** 200n, quote: 2n ** 200n, [unit]: qty }, range, price);
      const seeds = async (make, qty) => (await logged(send(bob, make({ ...range, qty })), "CrocAmbient"))[0].seeds;
      const liq = async (make, qty) => (await logged(send(bob, make({ ...range, qty })), "CrocRange"))[0].liq;

      expect(await seeds(croc.mintAmbient, 1000n)).to.equal(ambientFor(996n));
      expect(await seeds(croc.burnAmbient, 100n)).to.equal(ambientFor(104n) + 1n);
      expect(await liq(croc.mintRange, 1000n)).to.equal(rangeFor(996n));
      expect(await liq(croc.burnRange, 100n)).to.equal(rangeFor(104n) + 2048n);
    });
  }

  it("charges seeds the rise in the pool's whole liquidity, and pays them their own worth rounded down", async () => {
    const { query, bob, createPool, flows, moveToPrice, curveOf } = await withCurve();
    const price = 2n ** 80n + 12_345n;
    const pool = await createPool({ poolIdx: 1, feeRate: 65_535 }, price / 4n);
    await moveToPrice(price, pool, { inBaseQty: false });
    const liquidity = () => query.queryLiquidity(...croc.poolArgs(pool));
    const { deflator } = await curveOf(pool);
    const carries = new Set();
    for (let qty = 101n; qty < 113n; qty++) {
      const worth = (((qty * Q48) / (Q48 + deflator)) * (Q48 + deflator)) / Q48;
      const before = await liquidity();
      const minted = await flows(bob, croc.mintAmbient({ ...pool, qty }));
      const rise = (await liquidity()) - before;
      carries.add(rise - worth);
      const [cost, paid] = [croc.ambientAmounts(rise, price), croc.ambientAmounts(worth, price)];
      expect(minted).to.eql({ baseFlow: cost.base + 4n, quoteFlow: cost.quote + 4n });
      // Every other mint stays, so that the fraction of a unit that the pool's seeds are worth keeps changing.
      if (qty % 2n === 0n) continue;
      const burned = await flows(bob, croc.burnAmbient({ ...pool, qty }));
      expect(burned).to.eql({ baseFlow: -paid.base, quoteFlow: -paid.quote });
    }
    expect([...carries]).to.have.members([0n, 1n]);
  });

  it("spreads a range's rewards over a top-up rounding down, and pays a part its share of them", async () => {
    const { query, bob, pool, key, send, moveTo, curveOf } = await withCurve();
    const range = { ...pool, lowerTick: -160, upperTick: 160, qty: LIQ };
    const position = () => query.queryRangePosition(bob, ...key, -160, 160);
    const seedsPaidBy = async (call) => {
      const { seeds } = await curveOf(pool);
      await send(bob, call);
      return seeds - (await curveOf(pool)).seeds;
    };
    await send(bob, croc.mintRange(range));
    await moveTo(100);
    const { concGrowth } = await curveOf(pool);
    await send(bob, croc.mintRange({ ...range, qty: 6n * LIQ }));
    const owedPerUnit = concGrowth / 7n;
    expect((await position()).fee).to.equal(concGrowth - owedPerUnit);

    const part = E18 * 2048n;
    expect(await seedsPaidBy(croc.burnRange({ ...range, qty: part }))).to.equal((part * owedPerUnit) / Q48);
    expect(await seedsPaidBy(croc.harvest(range))).to.equal(((7n * LIQ - part) * owedPerUnit) / Q48);
    expect(await seedsPaidBy(croc.harvest(range))).to.equal(0);
  });

  it("keeps the mileage of a harvest that is not yet worth a seed", async () => {
    const { query, bob, pool, key, send, moveTo, curveOf } = await withCurve();
    const range = { ...pool, lowerTick: -160, upperTick: 160 };
    await send(bob, croc.mintRange({ ...range, upperTick: 176, qty: LIQ }));
    await send(bob, croc.mintRange({ ...range, qty: 2048n }));
    await moveTo(100);
    await send(bob, croc.harvest(range));
    expect((await curveOf(pool)).concGrowth).to.be.above(0);
    expect((await query.queryRangePosition(bob, ...key, -160, 160)).fee).to.equal(0);
  });

  it("pays a range the same with the price exactly on either of its ticks as just outside", async () => {
    const { query, bob, pool, key, send, moveTo, moveToPrice, curveOf } = await withCurve();
    await send(bob, croc.mintRange({ ...pool, lowerTick: -160, upperTick: 160, qty: LIQ }));
    await send(bob, croc.mintRange({ ...pool, lowerTick: 0, upperTick: 32, qty: LIQ }));
    const expectPaid = async ({ concGrowth }) => {
      const worth = (((LIQ * concGrowth) / Q48) * (Q48 + (await curveOf(pool)).deflator)) / Q48;
      expect((await query.queryConcRewards(bob, ...key, 0, 32)).liqRewards).to.equal(worth);
    };
    for (const tick of [32, 0]) {
      await moveTo(tick);
      await expectPaid(await curveOf(pool));
    }
    const last = await curveOf(pool);
    await moveToPrice(croc.priceAtTick(-100));
    await expectPaid(last);
  });
});
