import { expect } from "chai";
import { formatEther, parseEther } from "ethers";
import * as croc from "../src/croc";
import { cheapestHoldings } from "../src/market/holdings";
import { trade } from "../src/market/trade/execute";
import { quoteSell } from "../src/market/trade/quote";
import { dexPrice } from "../src/market/trade/venues";
import { listOrders, openDex, openVenue } from "../src/orders";
import { world } from "./support/hooks";
import {
  button,
  card,
  choose,
  collection,
  dialog,
  ethGained,
  figure,
  fill,
  give,
  ONE,
  quoted,
  sees,
  send,
  visit,
  visitAs,
} from "./support/steps";

const dex = () => openDex(world.provider, world.book);
const ordersOf = async (owner) => listOrders(await openVenue(world.market), owner);
const priceTimes = async (factor) => (Number(formatEther(await dexPrice(world.market))) * factor).toFixed(3);

/** New liquidity cannot leave the DEX at once. */
async function letOrdersAge() {
  await world.provider.send("evm_increaseTime", [60]);
  await world.provider.send("evm_mine", []);
}

describe("limit orders", () => {
  it("places a bid, sees it fill without a reload, claims it and redeems an NFT", async () => {
    const owner = await visitAs(4);
    const form = card("Trade");
    await choose(form, "Order");
    await fill(form, "Price of each", await priceTimes(0.98));
    await quoted(form, "Place bid");
    const escrow = await figure(form, "You set aside");
    expect(await ethGained(owner, () => send(form, "Place bid", "Placed an order to buy 1"))).to.be.closeTo(
      -escrow,
      0.0001,
    );
    expect((await ordersOf(owner)).map(({ status }) => status)).to.deep.equal(["open"]);
    await world.page.getByRole("img", { name: /open orders: [1-9]/ }).waitFor();

    const seller = world.accounts[8];
    await give(seller.address, [910, 911]);
    await trade(world.market, seller, await quoteSell(world.market, [910n, 911n], { venue: "dex" }));
    await card("Your orders")
      .getByRole("button", { name: /^Claim order/ })
      .click();
    await send(dialog(), "Claim order", "Claimed order");
    expect(await ordersOf(owner)).to.deep.equal([]);
    expect((await world.market.vault.balanceOf(owner)) / ONE).to.equal(1n);

    const [id] = await cheapestHoldings(world.market, 1);
    await choose(form, "Buy");
    await choose(form, "vTokens");
    await fill(form, "NFTs to buy", `${id}`);
    await send(form, "Redeem", "Redeemed 1 NFT");
    expect(await collection().ownerOf(id)).to.equal(owner);
  });

  it("places an ask from an NFT, and cancels it", async () => {
    const owner = await visitAs(1);
    await give(owner, [912]);
    const form = card("Trade");
    await choose(form, "Order");
    await choose(form, "Ask");
    await fill(form, "Your NFTs", "912");
    await fill(form, "Price of each", await priceTimes(1.2));
    await send(form, "Place ask", "Placed an order to sell 1");
    expect((await ordersOf(owner)).map(({ side }) => side)).to.deep.equal(["sell"]);

    await letOrdersAge();
    await card("Your orders")
      .getByRole("button", { name: /^Cancel order/ })
      .click();
    await send(dialog(), "Cancel order", "Cancelled order");
    expect(await ordersOf(owner)).to.deep.equal([]);
    expect(Number(ONE - (await world.market.vault.balanceOf(owner)))).to.be.within(0, 1000);
  });

  it("does not take its own cancellation for an obstacle, when a quote is answered late", async () => {
    const { page, book, provider } = world;
    const owner = await visitAs(4);
    const form = card("Trade");
    await choose(form, "Order");
    await fill(form, "Price of each", await priceTimes(0.7));
    await send(form, "Place bid", "Placed an order to buy 1");
    await letOrdersAge();
    await card("Your orders")
      .getByRole("button", { name: /^Cancel order/ })
      .click();
    await quoted(dialog(), "Cancel order");

    // The next block's simulation is held until the order is gone, and the receipt until that has been answered.
    let holding, sent, answered;
    const isHolding = new Promise((resolve) => (holding = resolve));
    const isSent = new Promise((resolve) => (sent = resolve));
    const isAnswered = new Promise((resolve) => (answered = resolve));
    let estimates = 0;
    await page.route(`${book.services.rpc}/`, async (route) => {
      const asks = (method) => route.request().postData().includes(method);
      const isLate = asks("eth_estimateGas") && ++estimates === 1;
      if (isLate) await Promise.all([holding(), isSent]);
      const response = await route.fetch();
      if (asks("eth_sendTransaction")) await Promise.all([sent(), isAnswered.then(() => page.waitForTimeout(1000))]);
      await route.fulfill({ response });
      if (isLate) answered();
    });
    await provider.send("evm_mine", []);
    await isHolding;
    await send(dialog(), "Cancel order", "Cancelled order");
    await page.unrouteAll({ behavior: "ignoreErrors" });
    expect(await ordersOf(owner)).to.deep.equal([]);
  });

  it("places and cancels a bid without gas, from surplus that it added", async () => {
    const owner = await visitAs(3, "account");
    await button(card("Surplus"), "Add ETH").click();
    await fill(dialog(), "Amount", "2");
    await send(dialog(), "Add", "Added 2 ETH");
    expect(await dex().query.querySurplus(owner, croc.NATIVE)).to.equal(parseEther("2"));
    const wallet = async () => [
      await world.provider.getTransactionCount(owner),
      await world.provider.getBalance(owner),
    ];
    const before = await wallet();

    await visit("market/FLOOR");
    const form = card("Trade");
    await choose(form, "Order");
    await form.getByLabel("Gasless").check();
    await fill(form, "Price of each", await priceTimes(0.8));
    await quoted(form, "Place bid");
    const [escrow, tip] = [await figure(form, "You set aside"), await figure(form, "Relayer's tip")];
    await send(form, "Place bid", "Placed an order to buy 1");
    const surplus = async () => Number(formatEther(await dex().query.querySurplus(owner, croc.NATIVE)));
    expect(await surplus()).to.be.closeTo(2 - escrow - tip, 0.0001);

    await letOrdersAge();
    await card("Your orders")
      .getByRole("button", { name: /^Cancel order/ })
      .click();
    await dialog().getByLabel("Gasless").check();
    await sees("Relayer's tip", dialog());
    await send(dialog(), "Cancel order", "Cancelled order");
    expect(await ordersOf(owner)).to.deep.equal([]);
    expect(await surplus()).to.be.closeTo(2, 0.01);
    expect(await wallet()).to.deep.equal(before);
  });

  it("lists the approvals of routers, and revokes them", async () => {
    const [owner, router] = [world.accounts[2], world.accounts[7].address];
    const { MarketRouter } = world.book.contracts;
    await dex()
      .contract.connect(owner)
      .userCmd(...croc.approveRouter({ router, nCalls: 5, callpaths: [2] }));
    await collection().connect(owner).setApprovalForAll(MarketRouter, true);
    await visitAs(2, "account");
    const approvals = card("Approvals");
    await sees("May make 5 calls for you on the DEX, on callpath 2", approvals);

    await approvals.getByRole("button", { name: /^Revoke router/ }).click();
    await send(dialog(), "Revoke", "Revoked router");
    expect(await dex().query.queryRouterCalls(owner, router, 2)).to.equal(0n);
    await button(approvals, "Revoke market router").click();
    await send(dialog(), "Revoke", "Revoked market router");
    expect(await collection().isApprovedForAll(owner, MarketRouter)).to.equal(false);
  });
});
