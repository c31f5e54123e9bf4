import { loadFixture, takeSnapshot, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { parseEther, parseUnits } from "ethers";
import fc from "fast-check";
import { ethers } from "hardhat";
import { UserError } from "../../src/errors";
import { cheapestHoldings, quoteBuy, quoteSell, sellableBy, trade } from "../../src/market";
import { bestSplit } from "../../src/market/trade/split";
import { marketPrice, openVenue, planOrder, sendAction } from "../../src/orders";
import { launchFrom } from "../helpers/markets";
import { protocolFixture } from "../helpers/protocol";
import { desk } from "./desk";

const ONE = parseEther("1");
const SEED = 7_042;

describe("routing between the pool and the DEX", () => {
  const { chain, run, text } = desk();

  /** Two markets, with the vToken on each side of WETH: a full-range position, and a managed vault. */
  async function fixture() {
    const { book } = await protocolFixture();
    const [trader] = await ethers.getSigners();
    const file = { fees: "{ mint: 1%, redeem: 2% }", liquidity: "{ nfts: 12 }", dex: "{ nfts: 8 }" };
    const floor = await launchFrom(book, file);
    const sortsFirst = (vault) => BigInt(vault) < BigInt(book.contracts.WETH);
    const nft = await ethers.getContractAt("DemoCollection", floor.entry.collection);
    await nft.mint(
      trader,
      [...Array(60).keys()].map((id) => id + 100),
    );
    await nft.setApprovalForAll(book.contracts.MarketRouter, true);
    let name = "Other";
    let tries = 0;
    while (
      sortsFirst(await floor.market.factory.computeVaultAddress(nft, name, "OTHER")) === sortsFirst(floor.entry.vault)
    )
      name = `Other ${++tries}`;
    const other = await launchFrom(book, { ...file, name, symbol: "OTHER", collection: nft.target, strategy: "{}" });
    await time.increase(9 * 3600);
    return { book: floor.book, trader, nft, markets: [floor.market, other.market] };
  }

  /** Makes a trade on each of its routes in the same block, and reports what each did to the trader's wallet. */
  async function onEveryRoute({ trader, book, nft }, market, quote, timestamp) {
    const outcomes = [];
    for (const route of quote.routes) {
      const snapshot = await takeSnapshot();
      await time.setNextBlockTimestamp(timestamp);
      const before = await ethers.provider.getBalance(trader);
      const { gasUsed, gasCost } = await trade(market, trader, { ...quote, route }, { slippage: 0 });
      const gain = (await ethers.provider.getBalance(trader)) - before + gasCost;
      const router = book.contracts.MarketRouter;
      const weth = await ethers.getContractAt("IERC20", book.contracts.WETH);
      const left = [
        ethers.provider.getBalance(router),
        ...[weth, market.vault, nft].map((token) => token.balanceOf(router)),
      ];
      outcomes.push({ route, gain, gasUsed, left: await Promise.all(left) });
      await snapshot.restore();
    }
    return outcomes;
  }

  const move = fc.record({
    side: fc.constantFrom("buy", "sell"),
    count: fc.integer({ min: 1, max: 5 }),
    gwei: fc.constantFrom(0, 1, 30, 1000),
    wait: fc.integer({ min: 5, max: 7200 }),
    /** Percent below the DEX's price for a bid, if one is placed first. */
    bid: fc.option(fc.integer({ min: 2, max: 15 }), { freq: 2 }),
    /** The trade goes ahead on any route, so that the two prices drift apart. */
    taken: fc.nat(2),
  });

  it("pays what it quotes, is never worse than either venue alone, and leaves the router nothing [no-coverage]", async () => {
    const chosen = new Set();
    const property = fc.asyncProperty(
      fc.nat(1),
      fc.array(move, { minLength: 4, maxLength: 4 }),
      async (which, moves) => {
        const stage = await loadFixture(fixture);
        const {
          trader,
          markets: { [which]: market },
        } = stage;
        for (const { side, count, gwei, wait, bid, taken } of moves) {
          if (bid) {
            const venue = await openVenue(market);
            const limit = ((await marketPrice(venue)) * BigInt(100 - bid)) / 100n;
            await sendAction(trader, venue.dex, (await planOrder(venue, { side: "buy", size: ONE, limit })).action);
          }
          const ids =
            side === "buy" ? await cheapestHoldings(market, count) : await sellableBy(market, trader.address, count);
          const timestamp = (await time.latest()) + wait;
          await time.setNextBlockTimestamp(timestamp);
          const gasPrice = parseUnits(`${gwei}`, "gwei");
          const quote = await (side === "buy" ? quoteBuy : quoteSell)(market, ids, { gasPrice });
          chosen.add(quote.route.venue);

          const outcomes = await onEveryRoute(stage, market, quote, timestamp);
          const net = ({ gain, gasUsed }) => gain - gasUsed * gasPrice;
          const routed = outcomes.find(({ route }) => route === quote.route);
          for (const outcome of outcomes) {
            const { route, gain, gasUsed, left } = outcome;
            expect(gain).to.equal(side === "buy" ? -route.total : route.total);
            expect(left).to.deep.equal([0n, 0n, 0n, 0n]);
            expect(route.gas).to.be.closeTo(gasUsed, gasUsed / 4n);
            if (route.venue !== "split") expect(net(routed)).to.be.at.least(net(outcome));
          }
          await trade(market, trader, { ...quote, route: quote.routes[taken % quote.routes.length] });
        }
      },
    );
    await fc.assert(property, { seed: SEED, numRuns: Number(process.env.PROPERTY_RUNS ?? 4), endOnFailure: true });
    expect([...chosen]).to.have.members(["pool", "dex", "split"]);
  });

  it("splits between two full-range pools in proportion to their size, unless gas makes that dearer", async () => {
    const [market] = (await loadFixture(fixture)).markets;
    const ids = await cheapestHoldings(market, 4);
    const { route } = await quoteBuy(market, ids, { gasPrice: 0n });
    expect(route.dexVTokens).to.be.closeTo((4n * ONE * 8n) / 20n, ONE / 100n);
    expect((await quoteBuy(market, ids, { gasPrice: parseUnits("100000", "gwei") })).route.venue).to.not.equal("split");
  });

  it("buys more than either venue has, but no more than both", async () => {
    const {
      trader,
      markets: [market],
    } = await loadFixture(fixture);
    const quote = await quoteBuy(market, await cheapestHoldings(market, 14));
    expect(quote.routes.map(({ venue }) => venue)).to.deep.equal(["split"]);
    await trade(market, trader, quote);
    await expect(quoteBuy(market, await cheapestHoldings(market, 6))).to.be.rejectedWith(
      UserError,
      "too little liquidity",
    );
  });

  it("stops at the slippage when the price moves after the quote", async () => {
    const {
      trader,
      markets: [market],
    } = await loadFixture(fixture);
    const [first, second] = await cheapestHoldings(market, 2);
    const stale = await quoteBuy(market, [first]);
    await trade(market, trader, await quoteBuy(market, [second]));
    await expect(trade(market, trader, stale)).to.be.rejectedWith(UserError, "the price has moved since the quote");
    const sale = await quoteSell(market, [150n]);
    await trade(market, trader, await quoteSell(market, [151n]));
    await expect(trade(market, trader, sale)).to.be.rejectedWith(UserError, "the price has moved since the quote");
  });

  it("finds a sliver on a venue that is nearly empty", async () => {
    const venue = (price, depth) => async (size) =>
      size <= depth ? { eth: size * price, venueFee: 0n, gas: 0n } : undefined;
    expect(await bestSplit("buy", 1024n, venue(2n, 1024n), venue(1n, 21n))).to.include({ dexVTokens: 21n });
  });

  it("shows every route in the tasks, and takes the best or the one that is asked for", async () => {
    chain.publish((await loadFixture(fixture)).book);
    expect(await text("nft:sell", { ids: [150, 151] })).to.match(
      /\* split, 40(\.\d)?% on the DEX.*\n +pool .*\n +DEX .*\n[^]*Sold for/,
    );
    const { quote, total } = await run("nft:buy", { ids: [1], venue: "dex" });
    expect([quote.route.dexVTokens, quote.routes.length]).to.deep.equal([`${ONE}`, 3]);
    expect(BigInt(total)).to.be.closeTo(BigInt(quote.route.total), ONE / 10_000n);
  });
});
