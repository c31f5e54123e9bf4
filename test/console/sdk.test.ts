import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import { nftApprovals } from "../../src/market/approvals";
import { ambientBand, depthBetween, poolBands, pricesOfTicks } from "../../src/market/depth";
import { cheapestHoldings } from "../../src/market/holdings";
import { provideLiquidity, withdrawLiquidity, quoteExit, quoteProvision } from "../../src/market/provide";
import { submitAll } from "../../src/market/send";
import { sellableBy } from "../../src/market/status";
import { trade } from "../../src/market/trade/execute";
import { quoteBuy } from "../../src/market/trade/quote";
import { ONE } from "../../src/market/units";
import { planMint } from "../../src/orders";
import { launchFrom } from "../helpers/markets";
import { protocolFixture } from "../helpers/protocol";

describe("liquidity by price", () => {
  it("holds what Uniswap's formulas give, within each band alone", () => {
    const bands = [{ low: 1, high: 4, liquidity: 6e18 }];
    // From 1 to 4: 6 × (1/1 − 1/2) NFTs and 6 × (2 − 1) ETH.
    expect(depthBetween(bands, 0.25, 9)).to.deep.equal({ nfts: 3, eth: 6 });
    expect(depthBetween(bands, 2.25, 9).eth).to.equal(3);
    expect(depthBetween(bands, 4, 9)).to.deep.equal({ nfts: 0, eth: 0 });
  });

  it("turns a range over when the vToken is the second token", () => {
    // 1.0001^6932 is 2.
    const { low, high } = pricesOfTicks(0, 6932, false);
    expect([low.toFixed(3), high]).to.deep.equal(["0.500", 1]);
  });

  it("adds up a pool's ticks from the lowest", () => {
    const nets = [
      [60, -5n],
      [-60, 7n],
      [120, -7n],
      [0, 5n],
    ] as const;
    const bands = poolBands(
      nets.map(([tick, liquidityNet]) => ({ tick, liquidityNet })),
      true,
    );
    expect(bands.map(({ liquidity }) => liquidity)).to.deep.equal([7, 12, 7]);
    expect(bands[1].low).to.equal(1);
  });

  it("finds ambient liquidity by leaving out the ranges around the tick", () => {
    const ranges = [
      { lower: 16, upper: 32, liquidity: 30n },
      { lower: 0, upper: 16, liquidity: 20n },
    ];
    expect(ambientBand(100n, 16, ranges).liquidity).to.equal(70);
  });
});

describe("a market's managed vault, in vTokens and ETH", () => {
  async function fixture() {
    const strategy = "{ baseThreshold: 3600, limitThreshold: 1200, fullRangeWeight: 10%, period: 12h }";
    const { book } = await loadFixture(protocolFixture);
    const { market, launcher } = await launchFrom(book, {
      liquidity: "{ nfts: 10, eth: 15 ETH }",
      fees: "{ mint: 0%, redeem: 0%, swap: 0% }",
      strategy,
    });
    const ids = await sellableBy(market, launcher.address, 2);
    await submitAll(launcher, (await planMint(market, launcher.address, ids)).transactions);
    const weth = await ethers.getContractAt("DevWETH", book.contracts.WETH);
    return { market, launcher, weth };
  }

  it("matches vTokens with ETH, and pays ETH back with no WETH left over", async () => {
    const { market, launcher, weth } = await loadFixture(fixture);
    const wrapped = await weth.balanceOf(launcher);
    const quote = await quoteProvision(market, 2n * ONE);
    expect(quote.eth).to.be.closeTo(3n * ONE, ONE / 100n);

    const { shares, vTokens, eth } = await provideLiquidity(market, launcher, quote);
    expect([shares, vTokens, eth]).to.deep.equal([quote.shares, 2n * ONE, quote.eth]);
    const paid = await withdrawLiquidity(market, launcher, await quoteExit(market, launcher.address, shares));
    expect(paid.eth).to.be.closeTo(eth, 100n);
    expect(await weth.balanceOf(launcher)).to.be.at.most(wrapped);
  });

  it("takes fewer vTokens when the ETH is limited", async () => {
    const { market } = await loadFixture(fixture);
    const { vTokens, eth } = await quoteProvision(market, 2n * ONE, (3n * ONE) / 2n);
    expect(eth).to.equal((3n * ONE) / 2n);
    expect(vTokens).to.be.closeTo(ONE, ONE / 100n);
  });

  it("wraps nothing for a deposit whose vTokens are lacking", async () => {
    const { market, weth } = await loadFixture(fixture);
    const stranger = (await ethers.getSigners())[5];
    await expect(provideLiquidity(market, stranger, await quoteProvision(market, ONE))).to.be.rejectedWith(
      "it takes 1 vTokens",
    );
    expect(await weth.balanceOf(stranger)).to.equal(0);
  });

  it("wraps nothing once the ratio has moved past the slippage", async () => {
    const { market, launcher, weth } = await loadFixture(fixture);
    const quote = await quoteProvision(market, ONE);
    await trade(market, launcher, await quoteBuy(market, await cheapestHoldings(market, 1)));
    const wrapped = await weth.balanceOf(launcher);
    await expect(provideLiquidity(market, launcher, quote)).to.be.rejectedWith("quote it again");
    expect(await weth.balanceOf(launcher)).to.equal(wrapped);
  });

  it("lists the approval that a mint left, until it is revoked", async () => {
    const { market, launcher } = await loadFixture(fixture);
    const approvals = await nftApprovals([market, market], launcher.address);
    expect(approvals.filter(({ operator }) => operator === market.address)).to.have.length(1);
    await submitAll(
      launcher,
      approvals.map(({ revocation }) => revocation),
    );
    expect(await nftApprovals([market], launcher.address)).to.deep.equal([]);
  });
});
