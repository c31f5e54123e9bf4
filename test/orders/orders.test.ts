import { loadFixture, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import fc from "fast-check";
import * as croc from "../../src/croc";
import { UserError } from "../../src/errors";
import { openMarket } from "../../src/market/market";
import * as orders from "../../src/orders";
import { demoLimitOrder } from "../../tasks/orders/demo";
import { createVault, eth } from "../helpers/vaults";
import { JIT_SECONDS, venueFixture } from "./venue";

describe("limit orders", () => {
  let world: Awaited<ReturnType<typeof venueFixture>>;
  beforeEach(async () => {
    world = await loadFixture(venueFixture);
  });

  const ordersOf = (signer) => orders.listOrders(world.venue, signer.address);
  const run = async (signer, action) =>
    orders.loggedFlows(world.dex, await orders.sendAction(signer, world.dex, await action));

  it("keeps the promise of any order: its price or better, within one step of the grid, and its whole size", async () => {
    const size = fc.bigInt(eth(0.001), eth(3));
    const away = fc.bigInt(eth(0.005), eth(0.3));
    const property = fc.asyncProperty(fc.boolean(), size, away, async (isBid, size, away) => {
      const { venue, alice, movePriceTo } = (world = await loadFixture(venueFixture));
      const limit = isBid ? eth(2) - away : eth(2) + away;
      const plan = await orders.planOrder(venue, { side: isBid ? "buy" : "sell", size, limit });
      const placed = await run(alice, plan.action);
      await movePriceTo(isBid ? 1.65 : 2.35);
      // Recovery leaves out the earned fees, which could hide a shortfall.
      const [{ position }] = await ordersOf(alice);
      const got = await run(alice, { what: "recover", call: croc.recoverKnockout({ ...venue.pool, ...position }) });

      // A step is 16 ticks, or 0.16%.
      expect(isBid ? limit - plan.price : plan.price - limit).to.be.within(0n, (limit * 17n) / 10_000n);
      if (isBid) {
        expect(placed.baseFlow * eth(1)).to.be.at.most(plan.price * size);
        expect(-got.quoteFlow).to.be.within(size, size + size / 10n ** 9n);
      } else {
        expect(placed.quoteFlow).to.equal(size);
        expect(-got.baseFlow * eth(1)).to.be.at.least(plan.price * size);
      }
    });
    await fc.assert(property, { seed: 7, numRuns: 12 });
  });

  it("puts an order just off the market on the nearest range that can hold it", async () => {
    const bid = await world.place(world.bob, "buy", 1, 1.99999);
    const ask = await world.place(world.alice, "sell", 1, 2.00001);
    // The price is in tick 6931.
    expect([bid.upperTick, ask.lowerTick]).to.deep.equal([6928, 6944]);
  });

  it("follows a bid from open to partly filled and back, and keeps it filled once the price has passed", async () => {
    const { bob, place, movePriceTo } = world;
    const { price } = await place(bob, "buy", 2, 1.9);
    const seen: string[] = [];
    for (const next of [1.95, Number(price) / 1e18, 1.95, 1.8, 2]) {
      await movePriceTo(next);
      seen.push((await ordersOf(bob))[0].status);
    }
    expect(seen).to.deep.equal(["open", "partly filled", "open", "filled", "filled"]);
  });

  it("claims each of four fills at one price, oldest first, with the fees that it earned", async () => {
    const { venue, bob, place, movePriceTo } = world;
    for (const size of [1, 2, 0.5, 0.25]) {
      await place(bob, "buy", size, 1.9);
      await movePriceTo(1.85);
      await movePriceTo(2);
    }
    const filled = await ordersOf(bob);
    expect(filled.map(({ number, status }) => `${number} ${status}`)).to.deep.equal(
      [1, 2, 3, 4].map((n) => `${n} filled`),
    );
    for (const order of filled) {
      const { baseFlow, quoteFlow } = await run(bob, orders.planClaim(venue, order));
      // The seller's 0.27% is shared between the two tokens.
      expect(-quoteFlow).to.be.closeTo((order.size * 100_135n) / 100_000n, order.size / 10_000n);
      expect(baseFlow).to.be.below(0n);
    }
    expect(await ordersOf(bob)).to.be.empty;
  });

  it("merges orders that wait at one price, and keeps the others' numbers when one is cancelled", async () => {
    const { venue, bob, place } = world;
    const plans = [await place(bob, "buy", 1, 1.9), await place(bob, "buy", 1, 1.5), await place(bob, "buy", 2, 1.9)];
    const [merged] = await ordersOf(bob);
    expect(merged.size).to.be.closeTo(eth(3), 10n ** 9n);
    await expect(run(bob, orders.planCancel(venue, merged))).to.be.rejectedWith(UserError, "wait before it leaves");

    await time.increase(JIT_SECONDS);
    const { baseFlow } = await run(bob, orders.planCancel(venue, merged));
    expect(-baseFlow).to.be.closeTo(plans[0].eth + plans[2].eth, 100n);
    expect((await ordersOf(bob)).map(({ number }) => number)).to.deep.equal([2]);
  });

  it("cancels a partly filled order into both of the things that it holds", async () => {
    const { venue, bob, place, movePriceTo } = world;
    const { price } = await place(bob, "buy", 2, 1.9);
    await movePriceTo(Number(price) / 1e18);
    await time.increase(JIT_SECONDS);
    const { baseFlow, quoteFlow } = await run(bob, orders.planCancel(venue, (await ordersOf(bob))[0]));
    expect(-quoteFlow).to.be.closeTo(eth(1), eth(0.01));
    expect(-baseFlow).to.be.closeTo(price, eth(0.01));
  });

  it("refuses what cannot be done, in words", async () => {
    const { venue, bob, place, movePriceTo, govern, book, provider } = world;
    const refused = (promise, message) => expect(promise).to.be.rejectedWith(UserError, message);
    await refused(place(bob, "buy", 1, 2.1), "2.1 ETH would trade at once, so use nft:buy");
    await refused(place(bob, "sell", 1, 1.9), "waits above the DEX's price, which is 2 ETH");
    await refused(place(bob, "buy", 0, 1), "size must be above zero");
    await refused(place(bob, "buy", 1, 0), "price must be above zero");
    await refused(place(bob, "buy", "0.000000000000000001", 1), "too small");
    await refused(place(bob, "buy", 1e6, 1), "fund the account");
    await refused(place(bob, "sell", 1, 3), `it takes 1 FLOOR, and ${bob.address} has 0 FLOOR`);
    await refused(orders.planSwap(venue, "buy", eth(11)), "not that deep");

    await place(bob, "buy", 1, 1.9);
    await refused(orders.planClaim(venue, (await ordersOf(bob))[0]), "order 1 is open");
    await movePriceTo(1.8);
    const [filled] = await ordersOf(bob);
    expect(() => orders.planCancel(venue, filled)).to.throw("order 1 has filled");

    await govern(croc.revisePool({ ...venue.pool, feeRate: 2700, tickSize: 16, jitThresh: 3, knockoutBits: 4 }));
    await refused(place(bob, "buy", 1, 1), "disabled limit orders");
    const { vault } = await createVault(world);
    const markets = { BARE: { ...book.markets.FLOOR, vault: `${vault.target}` } };
    await refused(
      orders.openVenue(await openMarket(provider, { ...book, markets }, "BARE")),
      "BARE has no pool on the DEX",
    );
  });

  it("lists a user's router approvals with the calls that they have left, and revokes them", async () => {
    const { dex, venue, alice, bob } = world;
    const router = bob.address;
    await dex.contract.connect(alice).userCmd(...croc.approveRouter({ router, nCalls: 3, callpaths: [1, 7] }));
    await dex.contract.connect(alice).userCmd(...croc.approveRouterSalted({ router, nCalls: 5, salt: 1 }));
    const swap = croc.swap({ ...venue.pool, isBuy: false, inBaseQty: false, qty: eth(0.1) });
    await dex.contract.connect(bob)["userCmdRouter(uint16,bytes,address)"](...swap, alice);

    const approvals = await orders.routerApprovals(dex, alice.address);
    expect(approvals).to.deep.equal([
      { router, callpath: 1, calls: 2 },
      { router, callpath: 7, calls: 3 },
      { router, salt: 1n, calls: 5 },
    ]);
    for (const approval of [approvals[0], approvals[2]]) await run(alice, orders.planRevocation(approval));
    expect(await orders.routerApprovals(dex, alice.address)).to.deep.equal([approvals[1]]);
  });

  it("shows a bid filling in the devnet's demonstration", async () => {
    const { venue, alice, bob, vault } = world;
    const lines = await demoLimitOrder(venue.market, { bidder: bob, seller: alice, ids: [31n, 32n] });
    expect(lines[1]).to.match(/leaves it filled$/);
    expect(await vault.balanceOf(bob)).to.be.within(eth(1), eth(1.003));
  });
});
