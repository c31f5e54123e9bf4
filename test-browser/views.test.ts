import { expect } from "chai";
import { AbiCoder, formatEther, id as hashOf } from "ethers";
import { marketStatus } from "../src/market/status";
import { world } from "./support/hooks";
import { button, card, choose, figure, fill, sees, visit, visitAs } from "./support/steps";

const HOSTILE = `<img src=x onerror="alert(1)"><b>Floor</b>`;

describe("views", () => {
  it("lists a market with the chain's price and holdings", async () => {
    const { pool, nfts } = await marketStatus(world.market);
    await visit();
    const row = world.page.getByRole("listitem").filter({ hasText: "Browser Floor" });
    await sees(`${nfts} NFTs`, row);
    expect(await figure(row, "Price")).to.be.closeTo(Number(formatEther(pool!.price)), 0.0005);
    for (const label of ["Depth", "Volume", "Fees earned"]) expect(await figure(row, label), label).to.be.above(0);
  });

  it("pages through every NFT of a vault once, in each order", async () => {
    const held = (await world.market.vault.allHoldings()).map((id) => `#${id}`);
    await visit("market/FLOOR");
    const holdings = card("NFTs in the vault");
    await sees(`of ${held.length}`, holdings);
    const ids = holdings.locator(".nft strong");
    for (const order of ["Cheapest", "Newest", "By id"]) {
      await choose(holdings, order);
      const seen: string[] = [];
      while (seen.length < held.length) {
        if (seen.length > 0) await button(holdings, "Next").click();
        await holdings.locator(".nfts[aria-busy=false]").waitFor();
        seen.push(...(await ids.allInnerTexts()));
      }
      expect(seen, order).to.have.members(held);
    }
    await fill(holdings, "Find an id", "9999");
    await sees("The vault does not hold that id.", holdings);
  });

  it("states the eligibility rule, and tries an id against it", async () => {
    await visit("market/FLOOR");
    const rule = card("Eligibility");
    await sees("the ids in a fixed range: #0 to #9999", rule);
    await fill(rule, "Try an id", "9999");
    await sees("#9999 is eligible", rule);
    await fill(rule, "Try an id", "10000");
    await sees("#10000 is not eligible", rule);
  });

  it("shows a vault named with HTML as text, and warns of its manager", async () => {
    const { factory, collection } = world.market;
    await visit();
    await sees("Browser Floor");
    await factory.connect(world.accounts[6]).createVault(HOSTILE, "<i>X</i>", collection.address, false, true);
    const link = world.page.getByRole("link", { name: HOSTILE, exact: true });
    const planted = world.page.locator("main").locator("img, b, i");
    await link.waitFor();
    expect(await planted.count()).to.equal(0);

    await link.click();
    await sees("This vault is not finalized.");
    await sees("switch off minting, redeeming and swapping");
    await sees("This vault is not in the address book.");
    expect(await world.page.getByRole("heading", { level: 1 }).innerText()).to.equal(HOSTILE);
    expect(await planted.count()).to.equal(0);
  });

  it("shows an NFT's metadata as text, and fetches no picture that it links to", async () => {
    const metadata = JSON.stringify({ name: HOSTILE, image: "https://stranger.example/pixel.png" });
    const answer = AbiCoder.defaultAbiCoder().encode(["string"], [`data:application/json;base64,${btoa(metadata)}`]);
    const tokenUri = hashOf("tokenURI(uint256)").slice(0, 10);
    // The demo collection has no metadata, so the node's answers are given some.
    await world.page.route(`${world.book.services.rpc}/`, async (route) => {
      const calls = [route.request().postDataJSON()].flat();
      const asked = calls.filter(({ params }) => params[0]?.data?.startsWith(tokenUri)).map(({ id }) => id);
      if (asked.length === 0) return route.fallback();
      const replies = [await (await route.fetch()).json()].flat();
      const json = replies.map((reply) => (asked.includes(reply.id) ? { id: reply.id, result: answer } : reply));
      await route.fulfill({ json });
    });
    await visit("market/FLOOR");
    await sees(HOSTILE, card("NFTs in the vault"));
    expect(await world.page.locator("main").locator("img, b").count()).to.equal(0);
    await world.page.unrouteAll({ behavior: "wait" });
  });

  it("refuses an address that is not one of the factory's vaults", async () => {
    await visit(`market/${world.book.contracts.WETH}`);
    await sees("is not a vault of this deployment");
  });

  it("fits every view to a phone's width", async () => {
    const { page } = world;
    await page.setViewportSize({ width: 360, height: 740 });
    const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
    await visitAs(0, "");
    for (const [route, last] of [
      ["", "table"],
      ["market/FLOOR", "canvas"],
      ["account", ".nft"],
    ]) {
      await visit(route);
      await page.locator(last).first().waitFor();
      await page.locator(".loading").first().waitFor({ state: "detached" });
      expect(await overflow(), route).to.be.at.most(0);
    }
  });
});
