import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import * as croc from "../../src/croc";
import { dexFixture, E18, LIQ, MAX_UINT128, words } from "./dex";

const { Q64 } = croc;
const INITIAL_LIQUIDITY = 10_000n;

/** Two more pools at a price of 1 whose liquidity is exactly 2^80, so that a unit of price is worth 2^16 wei. */
async function roundPoolsFixture() {
  const context = await loadFixture(dexFixture);
  const round = await context.createPool({ poolIdx: 1 });
  const feeless = await context.createPool({ poolIdx: 2, feeRate: 0 });
  for (const pool of [round, feeless]) {
    await context.send(context.alice, croc.mintAmbient({ ...pool, qty: LIQ - INITIAL_LIQUIDITY }));
  }
  const deflatorOf = async (pool) => (await context.query.queryCurve(...croc.poolArgs(pool))).seedDeflator_;
  return { ...context, round, feeless, deflatorOf };
}

describe("The DEX's curve at its exact limits", () => {
  for (const inBaseQty of [true, false]) {
    for (const growth of [0n, 1n]) {
      it(`rounds a fee in ${inBaseQty ? "quote" : "base"} down, to a growth of ${growth} / 2^48`, async () => {
        const { query, bob, round, send, deflatorOf } = await loadFixture(roundPoolsFixture);
        // x/2 - x^2/8 first reaches 2^-48 at x = (2^17 + 1) / 2^64. This fee is half a unit of x to either side.
        const compounded = (2n ** 17n + growth) * 2n ** 16n + 2n ** 15n;
        const heldBack = 2n * (2n ** 16n + 1n);
        // The fee is 0.3%, and the protocol takes an eighth of it.
        const qty = ((compounded + heldBack) * 8000n) / 21n;
        await send(bob, croc.swap({ ...round, isBuy: true, inBaseQty, qty }));
        expect(await deflatorOf(round)).to.equal(growth);
        expect(await query.queryLiquidity(...croc.poolArgs(round))).to.equal(LIQ + growth * 2n ** 32n);
      });
    }
  }

  it("compounds a fee as large as the reserve, and leaves a larger one idle", async () => {
    const { bob, createPool, send, deflatorOf } = await loadFixture(roundPoolsFixture);
    // 6.5535% of 174,416 is 11,430. Less the protocol's 1428 and 2 held back, that is the reserve: x = 1, g = 3/8.
    for (const [poolIdx, input, deflator] of [
      [3, 174_416n, 3n * 2n ** 45n],
      [4, 174_450n, 0n],
    ] as const) {
      const pool = await createPool({ poolIdx, feeRate: 65_535 });
      const limitPrice = (Q64 * INITIAL_LIQUIDITY) / (INITIAL_LIQUIDITY + input);
      await send(bob, croc.swap({ ...pool, isBuy: false, inBaseQty: true, qty: E18, limitPrice }));
      expect(await deflatorOf(pool)).to.equal(deflator);
    }
  });

  it("fills the whole of a swap whose quantity takes the price exactly to its limit", async () => {
    const { impact, feeless } = await loadFixture(roundPoolsFixture);
    for (const [isBuy, baseFlow, limitPrice] of [
      [true, 1000n * 2n ** 16n + 100n, Q64 + 1000n],
      [false, -1000n * 2n ** 16n, Q64 - 1000n],
    ] as const) {
      const qty = isBuy ? baseFlow : -baseFlow;
      const quoted = await impact.calcImpact(...croc.poolArgs(feeless), isBuy, true, qty, 0, limitPrice);
      expect([quoted.baseFlow, quoted.finalPrice]).to.eql([baseFlow, limitPrice]);
    }
  });

  it("refuses a swap through a stretch whose liquidity would not fit 128 bits", async () => {
    const { bob, feeless, send, moveTo, refuses } = await loadFixture(roundPoolsFixture);
    for (let i = 0; i < 4; i++) await send(bob, croc.mintAmbient({ ...feeless, qty: 2n ** 126n - 2n ** 98n }));
    await send(bob, croc.mintRange({ ...feeless, lowerTick: 16, upperTick: 32, qty: 2n ** 105n }));
    await moveTo(15, feeless);
    await refuses(moveTo(40, feeless), "AmountTooLarge");
  });

  it("fills a level to its last bit with a pivot's mark", async () => {
    const { query, bob, pool, key, send, refuses } = await loadFixture(roundPoolsFixture);
    const place = { ...pool, lowerTick: 16, upperTick: 32 };
    await send(bob, croc.mintRange({ ...place, qty: 2n ** 106n - 4096n }));
    // The 2 wei left after the margin buy 2503 liquidity here, which rounds down to two lots.
    const order = croc.mintKnockout({ ...place, isBid: false, qty: 6n });
    await send(bob, order);
    expect((await query.queryLevel(...key, 32)).askLots).to.equal(2n ** 96n - 1n);
    await refuses(send(bob, order), "AmountTooLarge");
  });

  it("pays a long-form credit of the lowest int128", async () => {
    const { bob, base, round, feeless, send } = await loadFixture(roundPoolsFixture);
    for (const pool of [round, feeless]) await send(bob, croc.mintAmbient({ ...pool, qty: 2n ** 126n }));
    const ambient = { isAdd: false, liquidity: MAX_UINT128 };
    const hop = {
      pools: [round, feeless].map(({ poolIdx }) => ({ poolIdx, ambient })),
      settle: { token: round.quote },
    };
    const burn = croc.longForm({ open: { token: round.base }, hops: [hop] });
    await expect(send(bob, burn)).to.changeTokenBalance(base, bob, 2n ** 127n);
  });

  it("mints an off-grid range of exactly its threshold in quote, rounded down", async () => {
    const { dex, bob, pool, send, govern, refuses } = await loadFixture(roundPoolsFixture);
    const [low, high] = [croc.priceAtTick(3), croc.priceAtTick(16)];
    const bought = (quote) => (quote * low * high) / ((high - low) * Q64);
    let unitCollateral = E18;
    while (bought(unitCollateral) % 2048n !== 0n) unitCollateral++;
    const threshold = bought(unitCollateral);
    await govern(croc.setOffGrid({ token: pool.quote, unitCollateral, awayTicks: 20 }));
    const mint = (liquidity) => {
      const pools = [{ poolIdx: pool.poolIdx, ranges: [{ lowTick: 3, highTick: 16, isAdd: true, liquidity }] }];
      const hop = { pools, settle: { token: pool.quote }, improveEnabled: true, improveInBase: false };
      return send(bob, croc.longForm({ open: { token: pool.base }, hops: [hop] }));
    };
    await refuses(mint(threshold - 2048n), "OffGridTooSmall").withArgs(threshold - 2048n, threshold);
    await expect(mint(threshold)).to.emit(dex, "CrocRange");
  });

  it("names an unknown liquidity or knockout code, and an unknown order schema", async () => {
    const { bob, key, send, refuses } = await loadFixture(roundPoolsFixture);
    for (const code of [0, 6, 9, 10, 13, 40, 43, 51]) {
      const command = words(code, ...key, -16, 16, 2048, 0, MAX_UINT128, 0, 0);
      await refuses(send(bob, [2, command]), "UnknownCode").withArgs(code);
    }
    await refuses(send(bob, [7, words(95, ...key, 16, 32, 0, 0, 9 * 32, 0)]), "UnknownCode").withArgs(95);
    await refuses(send(bob, [4, words(2, key[0], 0, 0, 0, 0)]), "UnknownOrderSchema").withArgs(2);
  });

  it("refuses to trade in a missing pool, or to give its tick", async () => {
    const { query, bob, pool, buy, send, refuses } = await loadFixture(roundPoolsFixture);
    await refuses(send(bob, croc.swap({ ...buy, poolIdx: 9n })), "PoolNotFound").withArgs(pool.base, pool.quote, 9);
    await refuses(query.queryCurveTick(pool.base, pool.quote, 9), "PoolNotFound");
  });
});
