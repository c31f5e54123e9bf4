import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import * as croc from "../../src/croc";
import { dexFixture, E18, LIQ, MAX_UINT128 } from "./dex";

async function withOrder() {
  const context = await loadFixture(dexFixture);
  const { pool, bob, send } = context;
  const order = (directive, hop = {}, open = {}) =>
    send(
      bob,
      croc.longForm({
        open: { token: pool.base, ...open },
        hops: [{ pools: [{ poolIdx: pool.poolIdx, ...directive }], settle: { token: pool.quote }, ...hop }],
      }),
    );
  return { ...context, order };
}

describe("DEX long-form orders", () => {
  it("reads a roll's quantity as an unsigned number", async () => {
    const { query, bob, pool, key, send, order } = await withOrder();
    const limitPrice = croc.priceAtTick(100);
    await order({ swap: { isBuy: true, inBaseQty: true, rollType: 2, qty: MAX_UINT128, limitPrice } });
    expect(await query.queryPrice(...key)).to.equal(limitPrice);
    await send(bob, croc.mintAmbient({ ...pool, qty: E18 }));
    await order({ ambient: { isAdd: true, rollType: 1, liquidity: MAX_UINT128 } });
    expect(await query.queryAmbientPosition(bob, ...key)).to.eql([0n, 0n]);
  });

  it("skips an action whose roll comes to nothing", async () => {
    const { order } = await withOrder();
    for (const [rollType, liquidity] of [
      [5, 0n],
      [2, 4n],
    ]) {
      const ranges = [{ lowTick: -16, highTick: 16, isAdd: true, rollType, liquidity }];
      const receipt = await (await order({ ambient: { isAdd: true, rollType, liquidity }, ranges })).wait();
      expect(receipt.logs).to.eql([]);
    }
  });

  it("names the channel whose flow is over its limit", async () => {
    const { pool, buy, order, refuses } = await withOrder();
    await refuses(order({ swap: buy }, {}, { limitQty: E18 - 1n }), "FlowAboveLimit").withArgs(
      pool.base,
      E18,
      E18 - 1n,
    );
  });

  it("accepts a flow at its limit, and forfeits a credit up to the dust threshold but never a debt", async () => {
    const { impact, bob, base, quote, pool, key, buy, order } = await withOrder();
    for (const beyondDust of [0n, 1n]) {
      const { quoteFlow } = await impact.calcImpact(...key, true, true, E18, 0, croc.MAX_PRICE);
      const settle = { token: pool.quote, limitQty: quoteFlow, dustThresh: -quoteFlow - beyondDust };
      const sent = await order({ swap: buy }, { settle }, { limitQty: E18, dustThresh: MAX_UINT128 });
      await expect(sent).to.changeTokenBalance(base, bob, -E18);
      await expect(sent).to.changeTokenBalance(quote, bob, -quoteFlow * beyondDust);
    }
  });

  it("books forfeited dust, ether too, as the protocol's fees", async () => {
    const { dex, query, bob, pool, send } = await withOrder();
    const native = croc.poolOf(croc.NATIVE, pool.quote, pool.poolIdx);
    await send(bob, croc.initPool({ ...native, price: 2n * croc.Q64 }), E18);
    await send(bob, croc.mintAmbient({ ...native, qty: 1000n }), E18);
    const pools = [{ poolIdx: pool.poolIdx, ambient: { isAdd: false, liquidity: 100n } }];
    const hops = [{ pools, settle: { token: pool.quote, dustThresh: 50n } }];
    const burn = croc.longForm({ open: { token: croc.NATIVE, dustThresh: 200n }, hops });
    for (const times of [1n, 2n]) {
      await expect(send(bob, burn)).to.changeEtherBalance(dex, 0);
      const accrued = [await query.queryProtocolAccum(croc.NATIVE), await query.queryProtocolAccum(pool.quote)];
      expect(accrued).to.eql([200n * times, 50n * times]);
    }
  });

  it("rolls a swap's quantity and direction from the gap, by each type", async () => {
    const { bob, pool, order, deposit, logged } = await withOrder();
    await deposit(bob, pool.base, 9999n);
    // A buy's limit, which a roll that turns it into a sell must drop.
    const swap = { isBuy: true, inBaseQty: true, limitPrice: 2n * croc.Q64 };
    for (const [rollType, qty, baseFlow] of [
      [1, 500n, -500n],
      [2, 500n, 500n],
      [3, 500n, 10_499n],
      [4, 2500n, 2499n],
      [5, 500n, 9499n],
      [5, 10_499n, -500n],
      [6, 500n, 10_499n],
    ] as const) {
      const [event] = await logged(order({ swap: { ...swap, rollType, qty }, offsetSurplus: true }), "CrocSwap");
      expect(event.baseFlow, `type ${rollType}`).to.equal(baseFlow);
    }
  });

  it("carries a hop's output into the next one's entry, and not into its exit", async () => {
    const { dex, bob, pool, buy } = await withOrder();
    const flowsOf = async (directive) => {
      const hops = [
        { pools: [{ poolIdx: pool.poolIdx, swap: buy }], settle: { token: pool.quote } },
        { pools: [{ poolIdx: pool.poolIdx, ...directive }], settle: { token: pool.base } },
      ];
      const order = croc.longForm({ open: { token: pool.base }, hops });
      return croc.decodeChannelFlows(await dex.connect(bob).userCmd.staticCall(...order));
    };
    const [paid, passed, returned] = await flowsOf({ swap: { isBuy: true, inBaseQty: false, rollType: 5, qty: 0n } });
    expect([paid, passed]).to.eql([E18, 0n]);
    expect(-returned).to.be.closeTo((E18 * 994n) / 1000n, E18 / 10_000n);
    const exit = await flowsOf({ swap: { isBuy: false, inBaseQty: true, rollType: 5, qty: 700n }, rollExit: true });
    expect(exit[2]).to.equal(-700n);
  });

  it("settles the native coin under the last channel's flag, whatever its own", async () => {
    const { dex, query, bob, pool, send, deposit } = await withOrder();
    const native = croc.poolOf(croc.NATIVE, pool.quote, pool.poolIdx);
    await send(bob, croc.initPool({ ...native, price: croc.Q64 }), E18);
    await deposit(bob, croc.NATIVE, 1000n);
    const pools = [{ poolIdx: pool.poolIdx, ambient: { isAdd: true, liquidity: 96n } }];
    for (const [useSurplus, fromValue] of [
      [false, 100n],
      [true, 0n],
    ] as const) {
      const hops = [{ pools, settle: { token: pool.quote, useSurplus } }];
      const order = croc.longForm({ open: { token: croc.NATIVE, useSurplus: !useSurplus }, hops });
      await expect(send(bob, order, 100n)).to.changeEtherBalance(dex, fromValue);
      expect(await query.querySurplus(bob, croc.NATIVE)).to.equal(900n + fromValue);
    }
  });

  it("mints off the grid only when asked to, on a grid, near the price and on the named token's terms", async () => {
    const { dex, pool, createPool, govern, order, refuses } = await withOrder();
    await govern(croc.setOffGrid({ token: pool.quote, unitCollateral: E18, awayTicks: 20 }));
    const gridless = await createPool({ poolIdx: 1, tickSize: 0 });
    const mint = (highTick, hop, poolIdx = pool.poolIdx) =>
      order({ poolIdx, ranges: [{ lowTick: 0, highTick, isAdd: true, liquidity: LIQ }] }, hop);
    const improved = { improveEnabled: true, improveInBase: false };
    await refuses(mint(20, { ...improved, improveEnabled: false }), "OffGrid");
    await refuses(mint(20, { ...improved, improveInBase: true }), "OffGrid");
    await refuses(mint(20, improved, gridless.poolIdx), "OffGrid");
    await refuses(mint(21, improved), "OffGrid");
    await expect(mint(20, improved)).to.emit(dex, "CrocRange");
    await govern(croc.setOffGrid({ token: pool.quote, unitCollateral: 0, awayTicks: 20 }));
    await refuses(mint(20, improved), "OffGrid");
  });

  it("refuses a credit that would not fit an int128", async () => {
    const { bob, pool, createPool, send, refuses } = await withOrder();
    const pools = [pool, await createPool({ poolIdx: 1 })];
    for (const each of pools) await send(bob, croc.mintAmbient({ ...each, qty: 3n * 2n ** 125n }));
    const burns = pools.map(({ poolIdx }) => ({ poolIdx, ambient: { isAdd: false, liquidity: MAX_UINT128 } }));
    await refuses(
      send(bob, croc.longForm({ open: { token: pool.base }, hops: [{ pools: burns, settle: { token: pool.quote } }] })),
      "AmountTooLarge",
    );
  });

  // The liquidity that one base token buys across `ticks` ticks upward of `from`.
  const bought = (from, ticks) => (E18 << 64n) / (croc.priceAtTick(from + ticks) - croc.priceAtTick(from));
  const OFF_GRID = {
    "inside one cell": [-13, -3, 2n * bought(-13, 10)],
    "with both ends off the grid": [-20, 5, bought(-20, 4) + bought(5, 5)],
    "with its upper end on the grid": [3, 16, bought(3, 13)],
    "with its lower end on the grid": [-16, -9, bought(-9, 7)],
  } as const;

  for (const [shape, [lowTick, highTick, threshold]] of Object.entries(OFF_GRID)) {
    it(`mints a range ${shape} from its threshold up, to be burned only whole`, async () => {
      const { query, bob, pool, key, send, govern, order, refuses } = await withOrder();
      await govern(croc.setOffGrid({ token: pool.base, unitCollateral: E18, awayTicks: 20 }));
      const mint = (liquidity, ticks = {}) =>
        order(
          { ranges: [{ lowTick, highTick, isAdd: true, liquidity, ...ticks }] },
          { improveEnabled: true, improveInBase: true },
        );
      const enough = ((threshold + 2047n) / 2048n) * 2048n;
      await refuses(mint(enough - 2048n), "OffGridTooSmall").withArgs(enough - 2048n, threshold);
      await refuses(mint(LIQ, { lowTick: -21 }), "OffGrid");
      await mint(enough);

      const burn = (qty) => send(bob, croc.burnRange({ ...pool, lowerTick: lowTick, upperTick: highTick, qty }));
      await refuses(burn(2048n), "AtomicPosition");
      await burn(enough);
      expect(await query.queryRangePosition(bob, ...key, lowTick, highTick)).to.eql([0n, 0n, 0n, false]);
    });
  }
});
