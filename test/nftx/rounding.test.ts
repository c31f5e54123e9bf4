import { loadFixture, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ANY, eth, HOUR, marketFixture, marketFixtureFor, SIDES } from "../helpers/vaults";

const PLENTY = { value: eth(100) };
const Q96 = 2n ** 96n;

describe("A vault's charges, to the wei", () => {
  for (const [side, vTokenFirst] of SIDES) {
    describe(`when the vToken sorts ${side} WETH`, () => {
      const fixture = marketFixtureFor(vTokenFirst);
      /** 1.0001^(±6960 / 2) × 2^96, rounded up as Uniswap's ticks are. */
      const sqrtPrice = vTokenFirst ? 112203526612144856034728115458n : 55943889866178682795415489053n;
      const price = sqrtPrice ** 2n / Q96;
      const toEth = (vTokens) => (vTokenFirst ? (vTokens * price) / Q96 : (vTokens * Q96) / price);

      it("round down the pool's price, and every amount that is converted at it", async () => {
        const { vault, vaultId, factory, pool } = await loadFixture(fixture);
        expect(await factory.getTwapX96(pool)).to.equal(price);
        expect(await vault.vTokenToETH(1)).to.equal(2);
        expect(await vault.vTokenToETH(eth(1))).to.equal(toEth(eth(1)));
        expect(await factory.quoteMint(vaultId, 7)).to.equal(toEth(eth(0.07)));
      });

      it("round down the premium, and then the depositor's nine tenths of it", async () => {
        const { vault, weth, pool, alice, bob } = await loadFixture(fixture);
        await vault.mint([31], [], bob, alice, PLENTY);
        await time.setNextBlockTimestamp((await time.latest()) + 2 * HOUR);
        const fee = toEth(eth(0.03));
        const premium = (fee * (eth(5) / 4n - eth(5) / 1024n)) / eth(0.03);
        const share = (premium * 9n) / 10n;

        const redeemed = await vault.redeem([31], alice, 0, ANY, false, PLENTY);
        await expect(redeemed).to.changeEtherBalance(alice, -(fee + premium));
        await expect(redeemed).to.changeTokenBalances(weth, [bob, pool], [share, fee + premium - share]);
      });
    });
  }

  it("round down the premium's exponent, its decay and their product", async () => {
    const { vault, vaultId, factory, alice } = await loadFixture(marketFixture);
    await vault.mint([31], [], alice, alice, PLENTY);
    const depositedAt = await time.latest();
    // Worked to 80 digits: with f = ⌊(t mod 3600) × 65536 / 3600⌋, the decay is e^−(f × ln 2 / 65536), where ln 2,
    // the exponent and the result are each cut to 18 decimals.
    for (const [seconds, halvings, decay] of [
      [1, 0n, 999_809_639_561_734_172n],
      [1799, 0n, 707_248_892_211_300_982n],
      [5400, 1n, 707_106_781_186_547_524n],
      [20_000, 5n, 680_401_396_789_837_439n],
    ]) {
      await time.increaseTo(depositedAt + seconds);
      const [premium] = await factory.getVTokenPremium721(vaultId, 31);
      expect(premium, `after ${seconds} s`).to.equal(((eth(5) >> halvings) * decay) / eth(1) - eth(5) / 1024n);
    }
  });

  it("count the premium's duration in whole hours", async () => {
    const { vault, vaultId, factory, alice } = await loadFixture(marketFixture);
    await factory.setPremiumDuration(3 * HOUR - 1);
    await vault.mint([31], [], alice, alice, PLENTY);
    expect((await factory.getVTokenPremium721(vaultId, 31)).premium).to.equal(eth(5) - eth(1.25));
    await time.increase(2 * HOUR);
    expect((await factory.getVTokenPremium721(vaultId, 31)).premium).to.equal(0);
  });
});
