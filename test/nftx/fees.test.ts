import { loadFixture, setCode, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import fc from "fast-check";
import { ethers } from "hardhat";
import {
  ANY,
  createPool,
  createVault,
  DUST,
  eth,
  eventsOf,
  HOUR,
  inEth,
  marketFixture,
  marketFixtureFor,
  nftxFixture,
  openMarket,
  PRICE,
  SIDES,
} from "../helpers/vaults";

const PLENTY = { value: eth(100) };
/** 5 vTokens halved once, less what is left of them after ten halvings. */
const PREMIUM_AFTER_AN_HOUR = eth("2.4951171875");
const PENDING = { blockTag: "pending" };

/** The ETH that left the sender in a transaction, gas aside. */
async function paid(transaction) {
  const { from, blockNumber, fee } = await (await transaction).wait();
  const balance = (block) => ethers.provider.getBalance(from, block);
  return (await balance(blockNumber - 1)) - (await balance(blockNumber)) - fee;
}

/** Deposits an NFT in bob's name, and makes the next block come `seconds` later. */
async function depositForBob({ vault, alice, bob }, id, seconds) {
  await vault.mint([id], [], bob, alice, PLENTY);
  await time.setNextBlockTimestamp((await time.latest()) + seconds);
}

describe("A vault's fees", () => {
  for (const [side, vTokenFirst] of SIDES) {
    describe(`when the vToken sorts ${side} WETH`, () => {
      const fixture = marketFixtureFor(vTokenFirst);

      it("are priced by the pool, and reach its liquidity providers in WETH", async () => {
        const { vault, pool, weth, alice, carol } = await loadFixture(fixture);
        expect(await vault.vTokenToETH(eth(1))).to.be.closeTo(PRICE, DUST);
        expect(await paid(vault.mint([31, 32], [], alice, alice, PLENTY))).to.be.closeTo(inEth(eth(0.02)), DUST);
        expect(await paid(vault.redeem([1], alice, 0, 0, false, PLENTY))).to.be.closeTo(inEth(eth(0.03)), DUST);
        expect(await paid(vault.swap([33], [], [2], alice, alice, 0, false, PLENTY))).to.be.closeTo(
          inEth(eth(0.02)),
          DUST,
        );

        await pool.connect(carol).burn(-24000, 24000, 0);
        await pool.connect(carol).collect(carol, -24000, 24000, eth(1), eth(1));
        expect(await weth.balanceOf(carol)).to.be.closeTo(inEth(eth(0.07)), DUST);
        expect(await vault.balanceOf(carol)).to.equal(0);
      });

      it("add the premium, nine tenths of which go to the depositor", async () => {
        const world = await loadFixture(fixture);
        const { vault, weth, alice, bob } = world;
        await depositForBob(world, 31, HOUR);
        const redeemed = await vault.redeem([31], alice, 0, PREMIUM_AFTER_AN_HOUR, false, PLENTY);
        expect(await paid(redeemed)).to.be.closeTo(inEth(eth(0.03) + PREMIUM_AFTER_AN_HOUR), DUST);
        const share = await weth.balanceOf(bob);
        expect(share).to.be.closeTo((inEth(PREMIUM_AFTER_AN_HOUR) * 9n) / 10n, DUST);
        await expect(redeemed).to.emit(vault, "PremiumShared").withArgs(bob, share);
        await expect(redeemed)
          .to.emit(vault, "FeesDistributed")
          .withArgs((await paid(redeemed)) - share);
      });

      it("still charge the premium when the fee is zero", async () => {
        const world = await loadFixture(fixture);
        await world.vault.setFees(0, 0, 0);
        await depositForBob(world, 31, HOUR);
        expect(await paid(world.vault.redeem([31], world.alice, 0, ANY, false, PLENTY))).to.be.closeTo(
          inEth(PREMIUM_AFTER_AN_HOUR),
          DUST,
        );
      });

      it("take no more than the caller offers at the most hostile prices", async () => {
        const [cheapest, dearest] = [4295128739n, 1461446703485210103287273052203988822378723970341n];
        for (const sqrtPrice of [cheapest, 2n ** 56n, 2n ** 136n, dearest]) {
          const world = await loadFixture(nftxFixture);
          const { alice, weth } = world;
          const { vault } = await createVault(world, { vTokenFirst });
          await vault.mint([1], [], alice, alice);
          await (await createPool(world, vault)).initialize(sqrtPrice);
          await weth.approve(vault, ANY);
          await time.increase(10 * HOUR);

          if ((await vault.vTokenToETH(eth(0.03))) > eth(1)) {
            await expect(vault.redeem([1], alice, 0, ANY, false, { value: eth(1) })).to.be.revertedWithCustomError(
              vault,
              "InsufficientETHSent",
            );
            await expect(vault.redeem([1], alice, eth(1), ANY, false)).to.be.revertedWithCustomError(
              vault,
              "InsufficientETHSent",
            );
            await vault.setFees(0, 0, 0);
          }
          expect(await paid(vault.redeem([1], alice, 0, ANY, false, { value: eth(1) }))).to.equal(0);
        }
      });
    });
  }

  it("follow the mean price of the interval, and not the last trade", async () => {
    const { vault, pool, callee, factory } = await loadFixture(marketFixture);
    await callee.swap(pool, true, eth(2), 4295128740n);
    expect(await vault.vTokenToETH(eth(1))).to.be.closeTo(PRICE, DUST);
    await time.increase(600);
    const halfway = 1.0001 ** Math.trunc((6960 + Number((await pool.slot0()).tick)) / 2);
    expect(Number(await vault.vTokenToETH(eth(1))) / 1e18).to.be.closeTo(halfway, 1e-9);
    expect(Number(await factory.getTwapX96(pool)) / 2 ** 96).to.be.closeTo(halfway, 1e-9);
  });

  it("are nothing, and the premium limit is not enforced, without a pool or with one that has no price", async () => {
    const world = await loadFixture(nftxFixture);
    const { vault } = await createVault(world);
    const { alice, factory } = world;
    await vault.mint([1, 2], [], alice, alice);
    expect(await paid(vault.redeem([1], alice, 0, 0, false, PLENTY))).to.equal(0);
    expect(await vault.vTokenToETH(eth(1))).to.equal(0);

    expect(await factory.getTwapX96(await createPool(world, vault))).to.equal(0);
    expect(await paid(vault.mint([3], [], alice, alice, PLENTY))).to.equal(0);
    expect(await paid(vault.swap([4], [], [3], alice, alice, 0, false, PLENTY))).to.equal(0);
    expect(await paid(vault.redeem([2], alice, 0, 0, false, PLENTY))).to.equal(0);
  });

  it("leave the pool unread when nothing is due", async () => {
    const { vault, pool, nft, alice, bob } = await loadFixture(marketFixture);
    await setCode(pool.target, "0x5f5ffd"); // reverts whatever it is asked
    await expect(vault.redeem([1], bob, 0, ANY, false, PLENTY)).to.be.reverted;
    await vault.setFees(0, 0, 0);
    await vault.redeem([1], bob, 0, ANY, false);
    await vault.mint([31], [], alice, alice);
    expect(await nft.ownerOf(1)).to.equal(bob);
  });

  it("stay within the caller's bounds when the manager raises them first", async () => {
    const world = await loadFixture(marketFixture);
    const { vault, factory, vaultId, alice } = world;
    const [fee] = await factory.quoteRedeem(vaultId, [1]);
    await vault.setFees(0, eth(0.5), 0);
    await expect(vault.redeem([1], alice, 0, ANY, false, { value: fee })).to.be.revertedWithCustomError(
      vault,
      "InsufficientETHSent",
    );
    await depositForBob(world, 31, HOUR);
    await expect(
      vault.swap([32], [], [31], alice, alice, PREMIUM_AFTER_AN_HOUR - 1n, false, PLENTY),
    ).to.be.revertedWithCustomError(vault, "PremiumLimitExceeded");
  });

  it("can be paid in WETH, of which only what is due is taken", async () => {
    const { vault, factory, vaultId, weth, alice } = await loadFixture(marketFixture);
    await weth.approve(vault, ANY);
    const [fee] = await factory.quoteRedeem(vaultId, [1]);
    await expect(vault.redeem([1], alice, eth(5), ANY, false)).to.changeTokenBalance(weth, alice, -fee);
    await expect(vault.redeem([2], alice, eth(5), ANY, false, { value: 1 })).to.be.revertedWithCustomError(
      vault,
      "ETHSent",
    );
  });

  it("round down, are returned to the caller, and need no more than their exact amount, in ETH or WETH", async () => {
    const { vault, factory, vaultId, pool, weth, alice } = await loadFixture(marketFixture);
    const price = await factory.getTwapX96(pool);
    const [redeemFee, swapFee] = [eth(0.06), eth(0.04)].map((vTokens) => (vTokens * price) >> 96n);
    expect(await factory.quoteSwap(vaultId, [1, 2])).to.deep.equal([swapFee, 0, 0]);
    expect(await vault.swap.staticCall([31, 32], [], [1, 2], alice, alice, 0, false, { value: swapFee })).to.equal(
      swapFee,
    );
    await weth.approve(vault, ANY);
    expect(await vault.redeem.staticCall([1, 2], alice, redeemFee, 0, false)).to.equal(redeemFee);
    await expect(vault.redeem([1, 2], alice, redeemFee - 1n, 0, false)).to.be.revertedWithCustomError(
      vault,
      "InsufficientETHSent",
    );
  });

  it("are waived for an excluded caller, unless it asks to pay", async () => {
    const { vault, factory, alice } = await loadFixture(marketFixture);
    await expect(factory.setFeeExclusion(alice, true)).to.emit(factory, "FeeExclusion").withArgs(alice, true);
    expect(await factory.excludedFromFees(alice)).to.equal(true);
    expect(await paid(vault.mint([31], [], alice, alice, PLENTY))).to.equal(0);
    expect(await paid(vault.redeem([31], alice, 0, 0, false, PLENTY))).to.equal(0);
    expect(await paid(vault.redeem([1], alice, 0, 0, true, PLENTY))).to.be.closeTo(inEth(eth(0.03)), DUST);
  });

  describe("premium", () => {
    it("halves every hour and ends at zero", async () => {
      const world = await loadFixture(marketFixture);
      const { factory, vaultId, bob } = world;
      await world.vault.mint([31], [], bob, bob, PLENTY);
      const depositedAt = await time.latest();
      expect(await factory.getVTokenPremium721(vaultId, 31)).to.deep.equal([eth("4.9951171875"), bob.address]);
      for (const seconds of [1, 1799, HOUR, 5400, 9 * HOUR + 3599, 10 * HOUR, 300 * HOUR]) {
        await time.increaseTo(depositedAt + seconds);
        const halvings = Math.floor(seconds / HOUR) + Math.floor(((seconds % HOUR) * 65536) / HOUR) / 65536;
        const [premium] = await factory.getVTokenPremium721(vaultId, 31);
        expect(Number(premium) / 1e18).to.be.closeTo(Math.max(0, 5 / 2 ** halvings - 5 / 1024), 1e-14);
      }
    });

    it("is divided among depositors by each NFT's own premium, rounding down, with nothing for an old one", async () => {
      const world = await loadFixture(marketFixture);
      const { vault, factory, vaultId, weth, alice, bob, carol } = world;
      await factory.setDepositorPremiumShare(eth(1) / 3n);
      await depositForBob(world, 31, 1234);
      await vault.mint([32], [], carol, alice, PLENTY);
      await time.setNextBlockTimestamp((await time.latest()) + 777);
      const [older] = await factory.getVTokenPremium721(vaultId, 31, PENDING);
      const [newer] = await factory.getVTokenPremium721(vaultId, 32, PENDING);
      const [fee, premium, inVTokens] = await factory.quoteRedeem(vaultId, [32, 1, 31], PENDING);
      expect([premium, inVTokens]).to.deep.equal([(fee * (older + newer)) / eth(0.09), older + newer]);

      const redeemed = await vault.redeem([32, 1, 31], alice, 0, inVTokens, false, PLENTY);
      const shares = [newer, older].map((part) => (((premium * (eth(1) / 3n)) / eth(1)) * part) / inVTokens);
      expect(await eventsOf(redeemed, vault, "PremiumShared")).to.deep.equal([
        [carol.address, shares[0]],
        [bob.address, shares[1]],
      ]);
      await expect(redeemed).to.changeTokenBalances(
        weth,
        [carol, bob, world.pool],
        [...shares, fee + premium - shares[0] - shares[1]],
      );
    });

    it("is nothing when the duration is under an hour, or the id is not held", async () => {
      const { vault, factory, vaultId, alice } = await loadFixture(marketFixture);
      await vault.mint([31, 32], [], alice, alice, PLENTY);
      await vault.redeem([32], alice, 0, ANY, false, PLENTY);
      expect(await factory.getVTokenPremium721(vaultId, 32)).to.deep.equal([0, ethers.ZeroAddress]);
      await factory.setPremiumDuration(HOUR - 1);
      expect(await factory.getVTokenPremium721(vaultId, 31)).to.deep.equal([0, alice.address]);
    });

    async function editionsFixture() {
      const world = await loadFixture(nftxFixture);
      const { vault, vaultId } = await createVault(world, { asset: world.multi, is1155: true });
      await vault.mint([8], [30], world.alice, world.alice);
      await openMarket(world, vault);
      return { ...world, vault, vaultId };
    }

    it("is quoted for each ERC-1155 deposit drawn on, also when one is used up exactly", async () => {
      const { vault, vaultId, factory, alice, bob, carol } = await loadFixture(editionsFixture);
      await vault.mint([7], [2], bob, alice, PLENTY);
      await time.setNextBlockTimestamp((await time.latest()) + HOUR);
      await vault.mint([7], [3], carol, alice, PLENTY);
      const [older, newer] = [2n * PREMIUM_AFTER_AN_HOUR, eth("4.9951171875")];
      const quote = (id, copies) => factory.getVTokenPremium1155(vaultId, id, copies);

      expect(await quote(7, 2)).to.deep.equal([older, [older], [bob.address]]);
      expect(await quote(7, 3)).to.deep.equal([older + newer, [older, newer], [bob.address, carol.address]]);
      expect((await quote(7, 5)).totalPremium).to.equal(older + 3n * newer);
      expect(await quote(9, 1)).to.deep.equal([0, [], []]);
      await expect(quote(7, 6)).to.be.revertedWithCustomError(factory, "NFTInventoryExceeded");
      await expect(quote(7, 0)).to.be.revertedWithCustomError(factory, "ZeroAmountRequested");

      await vault.redeem([7, 7, 7], alice, 0, ANY, false, PLENTY);
      expect((await quote(7, 2)).depositors).to.deep.equal([carol.address]);
      await expect(quote(7, 3)).to.be.revertedWithCustomError(factory, "NFTInventoryExceeded");
    });

    it("is quoted for a mixed list of ERC-1155 ids by each copy's own deposit", async () => {
      const { vault, vaultId, factory, alice } = await loadFixture(editionsFixture);
      await vault.mint([7], [1], alice, alice, PLENTY);
      await time.setNextBlockTimestamp((await time.latest()) + HOUR);
      await vault.mint([7], [1], alice, alice, PLENTY);
      const { vTokenPremium } = await factory.quoteRedeem(vaultId, [7, 8, 7, 8]);
      expect(vTokenPremium).to.equal(PREMIUM_AFTER_AN_HOUR + eth("4.9951171875"));
    });

    it("is charged exactly as quoted in the same block, and none of it stays in the vault", async () => {
      const deposit = fc.record({
        id: fc.constantFrom(7, 8),
        copies: fc.integer({ min: 1, max: 3 }),
        wait: fc.nat(9000),
      });
      const deposits = fc.array(deposit, { minLength: 1, maxLength: 4 });
      const property = fc.asyncProperty(deposits, fc.bigInt(0n, eth(0.5)), fc.boolean(), async (list, rate, swaps) => {
        const { vault, vaultId, factory, weth, alice, bob, carol } = await loadFixture(editionsFixture);
        await vault.setFees(rate, rate, rate / 3n);
        for (const [i, { id, copies, wait }] of list.entries()) {
          const value = await factory.quoteMint(vaultId, copies);
          expect(await paid(vault.mint([id], [copies], i % 2 ? bob : carol, alice, { value }))).to.equal(value);
          await time.increase(wait + 1);
        }
        const idsOut = list.flatMap(({ id, copies }) => Array(copies).fill(id));
        await time.setNextBlockTimestamp((await time.latest()) + 5);
        const [fee, premium, limit] = await factory[swaps ? "quoteSwap" : "quoteRedeem"](vaultId, idsOut, PENDING);
        const generous = { value: eth(1000) };
        const exit = await (swaps
          ? vault.swap([7], [idsOut.length], idsOut, alice, alice, limit, false, generous)
          : vault.redeem(idsOut, alice, 0, limit, false, generous));

        expect(await paid(exit)).to.equal(fee + premium);
        const shared = (await eventsOf(exit, vault, "PremiumShared")).reduce((sum, e) => sum + e.wethPremium, 0n);
        expect(shared).to.be.within((premium * 9n) / 10n - BigInt(idsOut.length), (premium * 9n) / 10n);
        expect([await weth.balanceOf(vault), await ethers.provider.getBalance(vault)]).to.deep.equal([0, 0]);
      });
      await fc.assert(property, { seed: 1155, numRuns: 12 });
    });
  });
});
