import { expect } from "chai";
import { cheapestHoldings } from "../src/market/holdings";
import { world } from "./support/hooks";
import { button, card, collection, dialog, fill, quoted, sees, send, visit } from "./support/steps";
import { injectWallet } from "./support/wallet";

async function connectWallet() {
  await button(world.page, "Connect").click();
  await button(dialog(), "Test Wallet").click();
}

/** Has the page read this address book in place of the devnet's. */
const serveBook = (book) => world.page.route("**/address-book.json", (route) => route.fulfill({ json: book }));

describe("wallets and services", () => {
  it("moves an injected wallet to the right chain, words its refusal, and buys with it", async () => {
    const { address } = world.accounts[5];
    const wallet = Object.assign(await injectWallet(address), { chainId: 1, declines: true });
    const [id] = await cheapestHoldings(world.market, 1);
    await visit("market/FLOOR");
    await connectWallet();
    const form = card("Trade");
    await fill(form, "NFTs to buy", `${id}`);
    await sees("Your wallet is on another chain.");
    await sees("Your wallet cannot sign here", form);

    await button(world.page, "Switch to chain 31337").click();
    await button(form, "Buy").click();
    await sees("the wallet declined to sign", form);
    wallet.declines = false;
    await send(form, "Buy", "Bought 1 NFT");
    expect(await collection().ownerOf(id)).to.equal(address);
  });

  it("says when a wallet remembers the nonces of an earlier devnet", async () => {
    (await injectWallet(world.accounts[5].address)).extraNonces = 7;
    await visit();
    await connectWallet();
    await sees("Your wallet remembers the nonces of an earlier devnet.");
  });

  it("offers no funded account on a chain that is not for development", async () => {
    await serveBook({ ...world.book, chainId: 1 });
    await visit("market/FLOOR");
    await sees("Chain 1 · block");
    await card("NFTs in the vault").locator(".nft").first().waitFor();
    await button(card("Trade"), "Connect a wallet").click();
    await sees("This browser has no wallet.", dialog());
    expect(await world.page.getByText(/funded account/i).count()).to.equal(0);
  });

  it("quotes while the indexer is starting, and fills in when it has", async () => {
    const { graphql, ...services } = world.book.services;
    const [id] = await cheapestHoldings(world.market, 1);
    await serveBook({ ...world.book, services });
    await visit("market/FLOOR");
    await sees("The indexer is starting.");
    await button(card("Trade"), "Use a funded account").click();
    await fill(card("Trade"), "NFTs to buy", `${id}`);
    await quoted(card("Trade"), "Buy");

    await serveBook({ ...world.book, services: { ...services, graphql } });
    await card("Recent activity").getByRole("table").waitFor();
    expect(await world.page.getByText("The indexer is starting.").count()).to.equal(0);
  });

  it("says when the indexer is behind, when it is down, and when the node is", async () => {
    const { page, book } = world;
    await page.route(book.services.graphql, (route) =>
      route.request().postData()?.includes("_meta")
        ? route.fulfill({ json: { data: { _meta: { block: { number: 3, hash: null } } } } })
        : route.fallback(),
    );
    await visit();
    await sees("The indexer is behind. It is at block 3");
    await page.route(book.services.graphql, (route) => route.abort());
    await sees("The indexer is down.");
    await page.route(`${book.services.rpc}/`, (route) => route.abort());
    await sees("The node does not answer.");

    await page.unrouteAll();
    await page.locator(".pill.live").waitFor();
  });

  it("says what is missing when it is hosted without an address book", async () => {
    await world.page.route("**/address-book.json", (route) => route.fulfill({ status: 404 }));
    await visit();
    await sees("There is no readable address-book.json beside this page");
  });
});
