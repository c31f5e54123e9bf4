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
