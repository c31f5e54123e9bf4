import { expect } from "chai";
import { formatEther } from "ethers";
import { cheapestHoldings } from "../src/market/holdings";
import { dexPrice } from "../src/market/trade/venues";
import { IERC20Metadata__factory } from "../typechain-types";
import { world } from "./support/hooks";
import {
  button,
  card,
  choose,
  collection,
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

/** Figures are shown to four decimals, and the vault's fee follows a moving average. */
const SHOWN = 0.0005;

describe("trading", () => {
  it("buys an NFT with one click's funded account, for the sum of the figures that it showed", async () => {
    const [id] = await cheapestHoldings(world.market, 1);
    const buyer = world.accounts[0].address;
    await visit("market/FLOOR");
    const form = card("Trade");
    await button(form, "Use a funded account").click();
    await fill(form, "NFTs to buy", `${id}`);
    await quoted(form, "Buy");

    expect(await form.getByRole("radiogroup", { name: "Venue" }).innerText()).to.match(
      /v3 pool[^]*\d ETH[^]*DEX[^]*\d ETH/,
    );
    const parts = await Promise.all(
      ["before fees", "Venue's fee", "redeem fee", "Premium"].map((each) => figure(form, each)),
    );
    const total = await figure(form, "You pay");
    expect(parts.reduce((sum, part) => sum + part)).to.be.closeTo(total, SHOWN);
    expect(await ethGained(buyer, () => send(form, "Buy", "Bought 1 NFT"))).to.be.closeTo(-total, SHOWN);
    expect(await collection().ownerOf(id)).to.equal(buyer);
    await card("Recent activity")
      .getByRole("row", { name: new RegExp(`Buy #${id} .*You`) })
      .waitFor();
  });

  it("sells on the venue that was chosen, and lists the NFT with its premium", async () => {
    const seller = await visitAs(3);
    await give(seller, [901]);
    const form = card("Trade");
    await choose(form, "Sell");
    await button(form, "#901").click();
    await form.getByRole("radio", { name: /^DEX/ }).click();
    await form.getByRole("radio", { name: /^DEX/, checked: true }).waitFor();
    await quoted(form, "Sell");

    const [total, before] = [await figure(form, "You get"), await dexPrice(world.market)];
    const { sqrtPriceX96 } = await world.market.pool!.contract.slot0();
    expect(await ethGained(seller, () => send(form, "Sell", "Sold 1 NFT"))).to.be.closeTo(total, SHOWN);
    expect(await collection().ownerOf(901)).to.equal(world.market.address);
    expect((await dexPrice(world.market)) < before).to.equal(true);
    expect((await world.market.pool!.contract.slot0()).sqrtPriceX96).to.equal(sqrtPriceX96);
    await card("NFTs in the vault")
      .getByRole("button", { name: /#901 \+[\d.]+ ETH/ })
      .waitFor();
  });

  it("swaps by keyboard alone", async () => {
    const [id] = await cheapestHoldings(world.market, 1);
    const trader = await visitAs(3);
    await give(trader, [902]);
    const { keyboard } = world.page;
    const form = card("Trade");
    const tabTo = async (target) => {
      await target.waitFor();
      for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
        expect(presses, "presses of Tab").to.be.below(20);
        await keyboard.press("Tab");
      }
    };
    await tabTo(form.getByRole("radio", { name: "Buy" }));
    await keyboard.press("ArrowRight");
    await keyboard.press("ArrowRight");
    await tabTo(button(form, "#902"));
    await keyboard.press("Space");
    await tabTo(form.getByLabel("NFTs to take"));
    await keyboard.type(`${id}`);
    await quoted(form, "Swap");
    await keyboard.press("Enter");

    await sees("Swapped 1 NFT");
    expect([await collection().ownerOf(902), await collection().ownerOf(id)]).to.deep.equal([
      world.market.address,
      trader,
    ]);
  });

  it("deposits NFTs and ETH in the managed vault, and withdraws them", async () => {
    const { vault, managedVault, book } = world.market;
    const [shares, weth] = [managedVault!, book.contracts.WETH].map((token) =>
      IERC20Metadata__factory.connect(token, world.provider),
    );
    const owner = await visitAs(3);
    await give(owner, [903, 904]);
    const form = card("Trade");
    await choose(form, "Earn");
    await fill(form, "Your NFTs", "903, 904");
    await quoted(form, "Deposit");
    const [eth, fee, minted] = await Promise.all(
      ["ETH deposited", "mint fee", "You get"].map((each) => figure(form, each)),
    );

    const paid = -(await ethGained(owner, () => send(form, "Deposit", "Deposited 2 vTokens")));
    // The mint fee goes to the pool, and so adds a little to the ETH that each share stands for.
    expect(paid).to.be.closeTo(eth + fee, fee / 10);
    expect(Number(formatEther(await shares.balanceOf(owner)))).to.be.closeTo(minted, SHOWN);
    expect(await collection().ownerOf(904)).to.equal(world.market.address);

    await choose(form, "Withdraw");
    await form.getByRole("button", { name: /^Use all (?!0$)/ }).click();
    await quoted(form, "Withdraw");
    const promised = await figure(form, "ETH to you");
    expect(await ethGained(owner, () => send(form, "Withdraw", "Withdrew 2 vTokens"))).to.be.closeTo(promised, SHOWN);
    expect([await shares.balanceOf(owner), await weth.balanceOf(owner)]).to.deep.equal([0n, 0n]);
    expect(Number(2n * ONE - (await vault.balanceOf(owner)))).to.be.within(0, 1000);
  });

  it("says why a trade would fail, and offers nothing to sign", async () => {
    const owner = await visitAs(3);
    await give(owner, [10_000]);
    const form = card("Trade");
    await choose(form, "Sell");
    const refusals = [
      ["10000", /Not eligible for FLOOR: 10000/],
      ["950", /owns no NFT with the id 950/],
      ["9,5e", /"5e" is not an id/],
    ] as const;
    for (const [ids, reason] of refusals) {
      await fill(form, "NFTs to sell", ids);
      await sees(reason, form.getByRole("alert"));
      expect(await button(form, "Sell").isDisabled()).to.equal(true);
    }
  });
});
