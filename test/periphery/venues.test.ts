import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import * as croc from "../../src/croc";
import { expectRouterEmpty, routerCalls } from "../helpers/router";
import { ANY, createVault, eth, eventsOf, marketFixture, PRICE, range } from "../helpers/vaults";

/** A market whose vToken also has ambient liquidity on the DEX. */
async function venuesFixture() {
  const world = await loadFixture(marketFixture);
  const { alice, book, vault } = world;
  const dex = await ethers.getContractAt("ICrocSwapDex", book.contracts.CrocSwapDex, alice);
  const impact = await ethers.getContractAt("ICrocImpact", book.contracts.CrocImpact);
  const dexPool = croc.poolOf(croc.NATIVE, vault.target);
  await world.nft.setApprovalForAll(world.router, true);
  await vault.approve(dex, ANY);
  await dex.userCmd(...croc.initPool({ ...dexPool, price: croc.priceFromAmounts(PRICE, eth(1)) }), { value: eth(1) });
  await dex.userCmd(...croc.mintAmbient({ ...dexPool, unit: "quote", qty: eth(5) }), { value: eth(20) });
  const onDex = async (isBuy, vTokens) =>
    (await impact.calcImpact(...croc.poolArgs(dexPool), isBuy, false, vTokens, 0, croc.widestLimit(isBuy)))[0];
  return { ...world, ...routerCalls(world, vault, world.vaultId), dex, onDex };
}

describe("MarketRouter's second venue", () => {
  for (const [where, dexVTokens] of [
    ["on the DEX alone", eth(2)],
    ["on both venues", eth(0.7)],
  ]) {
    it(`buys ${where}, at the DEX's own quote`, async () => {
      const world = await loadFixture(venuesFixture);
      const { alice, bob, buy, dex, nft, onDex, pool, router, vault } = world;
      const quoted = await onDex(true, dexVTokens);
      const purchase = await buy([1, 2], eth(20), { dexVTokens, to: bob });
      const [{ cost }] = await eventsOf(purchase, router, "Bought");
      await expect(purchase).to.changeEtherBalances([alice, dex], [-cost, quoted]);
      await expect(purchase).to.changeTokenBalances(vault, [dex, pool], [-dexVTokens, dexVTokens - eth(2)]);
      expect([await nft.ownerOf(1), await nft.ownerOf(2)]).to.deep.equal([bob.address, bob.address]);
      await expectRouterEmpty(world, vault);
    });

    it(`sells ${where}, and leaves the DEX no allowance`, async () => {
      const world = await loadFixture(venuesFixture);
      const { alice, dex, onDex, pool, router, sell, vault } = world;
      const quoted = await onDex(false, dexVTokens);
      const sale = await sell([31, 32], eth(1), { dexVTokens });
      const [{ proceeds }] = await eventsOf(sale, router, "Sold");
      await expect(sale).to.changeEtherBalances([alice, dex], [proceeds, quoted]);
      await expect(sale).to.changeTokenBalances(vault, [dex, pool], [dexVTokens, eth(2) - dexVTokens]);
      expect(await vault.allowance(router, dex)).to.equal(0);
      await expectRouterEmpty(world, vault);
    });
  }

  it("trades while the DEX's hot path is closed", async () => {
    const { book, buy, dex, nft, alice } = await loadFixture(venuesFixture);
    const policy = await ethers.getImpersonatedSigner(book.contracts.CrocPolicy);
    await ethers.provider.send("hardhat_setBalance", [policy.address, ethers.toQuantity(eth(1))]);
    await dex.connect(policy).protocolCmd(...croc.setHotPath({ open: false }));
    await buy([1], eth(5), { dexVTokens: eth(1) });
    expect(await nft.ownerOf(1)).to.equal(alice);
  });

  it("holds the price bound over both venues, and never spends a donation", async () => {
    const { buy, router, sell } = await loadFixture(venuesFixture);
    await ethers.provider.send("hardhat_setBalance", [router.target, ethers.toQuantity(eth(100))]);
    await expect(buy([1, 2], eth(4), { dexVTokens: eth(1) })).to.be.reverted;
    await expect(sell([31, 32], eth(1), { dexVTokens: eth(1), minProceeds: eth(4) })).to.be.revertedWithCustomError(
      router,
      "ProceedsTooLow",
    );
  });

  it("refuses a sale that the DEX can only fill in part", async () => {
    const world = await loadFixture(venuesFixture);
    const { dex, router, alice } = world;
    const { vault, vaultId } = await createVault(world);
    await vault.mint([31], [], alice, alice);
    await vault.approve(dex, ANY);
    const shallow = { ...croc.poolOf(croc.NATIVE, vault.target), price: croc.priceFromAmounts(eth(1), eth(1)) };
    await dex.userCmd(...croc.initPool(shallow), { value: eth(1) });
    const { sell } = routerCalls(world, vault, vaultId);
    await expect(sell(range(32, 41), 0, { dexVTokens: eth(10) })).to.be.revertedWithCustomError(
      router,
      "NotEnoughLiquidity",
    );
  });

  it("refuses a share that is larger than the trade, and a DEX pool that does not exist", async () => {
    const { buy, router, sell } = await loadFixture(venuesFixture);
    const tooMuch = { dexVTokens: eth(1) + 1n };
    await expect(buy([1], eth(9), tooMuch)).to.be.revertedWithCustomError(router, "SplitExceedsTrade");
    await expect(sell([31], eth(1), tooMuch)).to.be.revertedWithCustomError(router, "SplitExceedsTrade");
    await expect(buy([1], eth(9), { dexVTokens: eth(1), dexPoolIdx: 421 })).to.be.reverted;
  });
});
