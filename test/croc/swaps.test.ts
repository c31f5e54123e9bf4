import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import * as croc from "../../src/croc";
import { dexFixture, E18, LIQ, MAX_UINT128 } from "./dex";

describe("DEX swaps", () => {
  it("logs the flows, and the price and liquidity that the swap leaves", async () => {
    const { dex, query, bob, base, quote, pool, key, buy, logged } = await loadFixture(dexFixture);
    const swap = await dex.connect(bob).swap(...croc.swapArgs(buy));
    const [event] = await logged(swap, "CrocSwap");
    // One token less the 0.3% fee, and a price impact of 10^18 / 2^80.
    expect(-event.quoteFlow).to.be.closeTo((E18 * 997n) / 1000n, 10n ** 12n);
    const after = [await query.queryPrice(...key), await query.queryLiquidity(...key)];
    expect([...event]).to.eql([croc.poolHash(pool), bob.address, true, true, E18, E18, event.quoteFlow, ...after]);
    await expect(swap).to.changeTokenBalance(base, bob, -E18);
    await expect(swap).to.changeTokenBalance(quote, bob, -event.quoteFlow);
  });

  it("takes the extreme limits in a deep pool with no tick ahead, and searches briefly [no-coverage]", async () => {
    const { dex, alice, pool, send, logged } = await loadFixture(dexFixture);
    await send(alice, croc.mintAmbient({ ...pool, qty: 2n ** 100n }));
    for (const [isBuy, limitPrice] of [
      [true, MAX_UINT128],
      [false, 0n],
    ] as const) {
      const qty = 2n ** 98n;
      const swap = await dex
        .connect(alice)
        .swap(...croc.swapArgs({ ...pool, isBuy, inBaseQty: isBuy, qty, limitPrice }));
      const [event] = await logged(swap, "CrocSwap");
      expect(isBuy ? event.baseFlow : event.quoteFlow).to.equal(qty);
      expect((await swap.wait()).gasUsed).to.be.below(150_000);
    }
  });

  it("ends a swap at either end of the price range", async () => {
    const { query, alice, createPool, send } = await loadFixture(dexFixture);
    const pool = await createPool({ poolIdx: 1 });
    for (const inBaseQty of [true, false]) {
      await send(alice, croc.swap({ ...pool, isBuy: true, inBaseQty, qty: MAX_UINT128, limitPrice: MAX_UINT128 }));
      expect(await query.queryPrice(...croc.poolArgs(pool))).to.equal(croc.MAX_PRICE - 1n);
      await send(alice, croc.swap({ ...pool, isBuy: false, inBaseQty, qty: MAX_UINT128, limitPrice: 0n }));
      expect(await query.queryPrice(...croc.poolArgs(pool))).to.equal(croc.MIN_PRICE);
    }
  });

  it("finds ranges in other words and regions of the index, and forgets those that are burned", async () => {
    const { query, bob, createPool, send, moveTo } = await loadFixture(dexFixture);
    const pool = await createPool({ poolIdx: 1 });
    const ticks = [256, 4096, 200_000, -512, -70_000, -300_000];
    const ranges = ticks.map((tick, i) => ({
      ...pool,
      lowerTick: tick,
      upperTick: tick + 32,
      qty: 2048n << BigInt(i),
    }));
    for (const range of ranges) await send(bob, croc.mintRange(range));
    const activeAt = async (tick) => {
      await moveTo(tick, pool);
      return (await query.queryCurve(...croc.poolArgs(pool))).concLiq_;
    };
    for (const range of ranges) expect(await activeAt(range.lowerTick + 8)).to.equal(range.qty);
    for (const range of ranges.slice(2)) await send(bob, croc.burnRange(range));
    expect([await activeAt(-69_992), await activeAt(200_008), await activeAt(4100)]).to.eql([0n, 0n, ranges[1].qty]);
  });

  it("meets a range minted between the price and the next tick since the last swap", async () => {
    const { query, bob, pool, key, send, moveTo } = await loadFixture(dexFixture);
    await moveTo(8);
    await send(bob, croc.mintRange({ ...pool, lowerTick: 32, upperTick: 64, qty: LIQ }));
    await moveTo(40);
    expect((await query.queryCurve(...key)).concLiq_).to.equal(LIQ);
  });

  it("trades and quotes nothing for a zero quantity, or a limit equal to the price", async () => {
    const { query, impact, bob, pool, key, send, flows } = await loadFixture(dexFixture);
    await send(bob, croc.mintRange({ ...pool, lowerTick: 0, upperTick: 16, qty: LIQ }));
    const before = await query.queryCurve(...key);
    for (const isBuy of [true, false]) {
      for (const inBaseQty of [true, false]) {
        for (const [qty, limitPrice] of [
          [0n, croc.widestLimit(isBuy)],
          [E18, croc.Q64],
        ]) {
          expect(await impact.calcImpact(...key, isBuy, inBaseQty, qty, 0, limitPrice)).to.eql([0n, 0n, croc.Q64]);
          expect(await flows(bob, croc.swap({ ...pool, isBuy, inBaseQty, qty, limitPrice }))).to.eql({
            baseFlow: 0n,
            quoteFlow: 0n,
          });
        }
      }
    }
    expect(await query.queryCurve(...key)).to.eql(before);
  });

  it("refuses a limit behind the price, for which the quote is zero", async () => {
    const { impact, bob, key, buy, send, refuses } = await loadFixture(dexFixture);
    await refuses(send(bob, croc.swap({ ...buy, limitPrice: croc.Q64 - 1n })), "LimitBehindPrice");
    await refuses(send(bob, croc.swap({ ...buy, isBuy: false, limitPrice: croc.Q64 + 1n })), "LimitBehindPrice");
    expect(await impact.calcImpact(...key, true, true, E18, 0, croc.Q64 - 1n)).to.eql([0n, 0n, croc.Q64]);
  });

  it("completes swaps that end within a few wei of a tick, never moving the price backwards", async () => {
    const { impact, bob, pool, key, send, moveTo } = await loadFixture(dexFixture);
    await send(bob, croc.mintRange({ ...pool, lowerTick: 16, upperTick: 48, qty: LIQ }));
    await moveTo(32);
    // A unit of price is worth about 2^17 wei here.
    const offsets = [0n, 1n, 4n, 5n, 2n ** 16n, 2n ** 17n, 2n ** 18n].flatMap((wei) => [wei, -wei]);
    for (const isBuy of [true, false]) {
      const tickPrice = croc.priceAtTick(isBuy ? 48 : 16);
      for (const inBaseQty of [true, false]) {
        const side = inBaseQty ? 0 : 1;
        const toTick = (await impact.calcImpact(...key, isBuy, inBaseQty, 2n ** 100n, 0, tickPrice))[side];
        const sign = toTick < 0n ? -1n : 1n;
        for (const qty of [1n, 5n, 2n ** 22n, ...offsets.map((offset) => toTick * sign + offset)]) {
          const quoted = await impact.calcImpact(...key, isBuy, inBaseQty, qty, 0, croc.widestLimit(isBuy));
          expect(quoted[side]).to.equal(qty * sign);
          expect((quoted.finalPrice - croc.priceAtTick(32)) * (isBuy ? 1n : -1n)).to.be.at.least(0);
        }
      }
    }
  });

  it("keeps a range active at its lower tick's price until a sell pays to go below it", async () => {
    const { query, bob, pool, key, send, flows } = await loadFixture(dexFixture);
    await send(bob, croc.mintRange({ ...pool, lowerTick: 0, upperTick: 16, qty: LIQ }));
    const sell = (qty) => flows(bob, croc.swap({ ...pool, isBuy: false, inBaseQty: false, qty }));
    const state = async () => [await query.queryPrice(...key), (await query.queryCurve(...key)).concLiq_];
    // The ambient liquidity alone is below the tick, and a unit of price is worth 2^80 / 2^64 wei of it.
    expect(await sell(2n ** 16n)).to.eql({ baseFlow: 0n, quoteFlow: 2n ** 16n });
    expect(await state()).to.eql([croc.Q64, LIQ]);
    await sell(2n ** 16n + 1n);
    expect(await state()).to.eql([croc.Q64 - 1n, 0n]);
  });

  it("compares minOut as an unsigned number", async () => {
    const { bob, buy, send, flows, refuses } = await loadFixture(dexFixture);
    const exactOut = { ...buy, inBaseQty: false };
    expect((await flows(bob, croc.swap({ ...exactOut, minOut: MAX_UINT128 }))).quoteFlow).to.equal(-E18);
    await refuses(send(bob, croc.swap({ ...exactOut, minOut: E18 })), "InputTooLarge");
    await refuses(send(bob, croc.swap({ ...buy, minOut: 2n ** 127n })), "OutputTooSmall");
  });

  it("refuses a swap whose flow would not fit an int128", async () => {
    const { alice, pool, buy, send, refuses } = await loadFixture(dexFixture);
    await send(alice, croc.mintAmbient({ ...pool, qty: 2n ** 120n }));
    await refuses(send(alice, croc.swap({ ...buy, qty: 2n ** 127n })), "AmountTooLarge");
    await refuses(send(alice, croc.swap({ ...buy, inBaseQty: false, qty: 2n ** 121n })), "AmountTooLarge");
  });

  it("lets everyone leave after the seed deflator has reached its ceiling", async () => {
    const { query, bob, createPool, send, flows, moveToPrice } = await loadFixture(dexFixture);
    const pool = await createPool({ poolIdx: 1, feeRate: 65_535, tickSize: 1 });
    const range = { ...pool, lowerTick: croc.MIN_TICK, upperTick: croc.MAX_TICK, qty: 2n ** 40n };
    await send(bob, croc.mintAmbient({ ...pool, qty: 2n ** 40n }));
    await send(bob, croc.mintRange(range));
    // An exact output that moves the price sixteenfold pays a fee that grows the liquidity by about a third.
    for (let round = 0; round < 24; round++) {
      for (const [isBuy, limitPrice] of [
        [true, croc.Q64 * 16n],
        [false, croc.Q64],
      ] as const) {
        await send(bob, croc.swap({ ...pool, isBuy, inBaseQty: !isBuy, qty: 2n ** 100n, limitPrice }));
      }
    }
    expect((await query.queryCurve(...croc.poolArgs(pool))).seedDeflator_).to.equal(2n ** 64n - 1n);
    await moveToPrice(croc.Q64 * 2n, pool);
    expect(-(await flows(bob, croc.burnAmbient(pool))).baseFlow).to.be.closeTo(2n ** 57n, 2n ** 42n);
    expect(-(await flows(bob, croc.burnRange(range))).baseFlow).to.be.above(2n ** 41n);
  });

  it("never compounds a unit of liquidity that the fee did not pay for", async () => {
    const { createPool, govern, logged, moveToPrice } = await loadFixture(dexFixture);
    await govern(croc.setTake({ take: 0 }));
    // At this price one unit of liquidity is worth 2^56 wei of base, which would come out of other pools.
    const [low, high] = [2n ** 120n, 2n ** 120n + 2n ** 117n];
    const thin = await createPool({ poolIdx: 1 }, low);
    let reserve = (10_000n * low) >> 64n;
    for (let round = 0; round < 16; round++) {
      const [swap] = await logged(moveToPrice(round % 2 ? low : high, thin, { inBaseQty: false }), "CrocSwap");
      const next = (swap.poolLiquidity * swap.price) >> 64n;
      expect(swap.baseFlow).to.be.at.least(next - reserve);
      reserve = next;
    }
    expect(reserve).to.be.above((10_000n * low) >> 64n);
  });
});
