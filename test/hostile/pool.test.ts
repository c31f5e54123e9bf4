import { loadFixture, setCode } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import { amountsForLiquidity, fullRange, sqrtPriceFromAmounts, widestLimit } from "../../src/amm";
import { fundedFixture } from "../amm/support/funded";
import { ALL, call, ONE, paying, PLAIN_GETTERS, Q96, rangeGetters, Twins } from "../amm/support/twins";

/** An invalid opcode, which uses up all the gas that a call was given. */
const BURNS_GAS = "0xfe";
const RANGE = { lower: -600, upper: 600 };
const LIQUIDITY = 100n * ONE;
/** What `LIQUIDITY` holds of each token at a price of 1. */
const HELD = amountsForLiquidity(Q96, RANGE, LIQUIDITY, "burn").amount0;

/** Beside the funded pool, twin pools of one of its tokens and an odd one, in which a wallet holds the liquidity. */
async function oddPoolFixture() {
  const setting = await loadFixture(fundedFixture);
  const { sender, drivers } = setting;
  const [sound] = setting.tokens;
  const odd = await ethers.deployContract("CrocOddToken");
  await odd.mint(drivers[0], 2n ** 200n);
  const twins = await Twins.create(setting, 3000, [odd, sound]);
  await twins.send([call("initialize", Q96), call("mint", sender.address, -600, 600, LIQUIDITY, paying())]);

  const oddIsFirst = BigInt(`${odd.target}`) < BigInt(`${sound.target}`);
  const inOrder = (ofOdd, ofSound) => (oddIsFirst ? [ofOdd, ofSound] : [ofSound, ofOdd]);
  const trade = (sellsOdd, amount, recipient = drivers[0].target) =>
    call("swap", recipient, sellsOdd === oddIsFirst, amount, widestLimit(sellsOdd === oddIsFirst), paying());
  const collect = (recipient, ofOdd, ofSound) =>
    twins.pool.collect(recipient, -600, 600, ...inOrder(ofOdd, ofSound), { gasLimit: 1_000_000 });
  const burn = () => twins.pool.burn(-600, 600, LIQUIDITY);
  return { ...setting, neighbour: setting.twins, twins, sound, odd, inOrder, trade, collect, burn };
}

describe("A pool with a hostile token", () => {
  it("pays a provider whom the token blocks at another address", async () => {
    const { sender, drivers, twins, odd, trade, burn, collect } = await loadFixture(oddPoolFixture);
    await odd.setBlocked(sender);
    expect(await twins.send([trade(false, ONE, sender.address)])).to.deep.equal(["TF"]);
    await burn();
    await expect(collect(sender, ALL, ALL)).to.be.revertedWith("TF");
    await expect(collect(drivers[1], ALL, ALL)).to.changeTokenBalance(odd, drivers[1], HELD);
  });

  for (const [story, spoil] of Object.entries({
    "blocks the pool": (odd, pool) => odd.setBlocked(pool),
    "burns all gas": (odd) => setCode(odd.target, BURNS_GAS),
    "has rebased to nothing": (odd, pool) => odd.rebase(pool, 0),
  })) {
    it(`still pays out its other token when the token ${story}`, async () => {
      const { sender, twins, sound, odd, burn, collect } = await loadFixture(oddPoolFixture);
      await spoil(odd, twins.pool);
      await burn();
      await expect(collect(sender, ALL, ALL)).to.be.revertedWith("TF");
      await expect(collect(sender, 0, ALL)).to.changeTokenBalance(sound, sender, HELD);
    });
  }

  it("takes no rebase for a payment, and trades on as Uniswap's does", async () => {
    const { sender, drivers, twins, odd, inOrder, trade } = await loadFixture(oddPoolFixture);
    const unpaid = call("mint", sender.address, -600, 600, ONE, paying(...inOrder(-1n, 0n)));
    const loan = call("flash", drivers[0].target, ...inOrder(ONE, 0n), paying(...inOrder(ONE, 0n)));
    for (const balance of [2n * HELD, HELD / 2n]) {
      for (const pool of twins.addresses) await odd.rebase(pool, balance);
      const verdicts = await twins.send([unpaid, loan, trade(true, ONE), trade(false, ONE)]);
      expect(verdicts).to.deep.equal([inOrder("M0", "M1")[0], "ok", "ok", "ok"]);
      await twins.compare([...PLAIN_GETTERS, ...rangeGetters(sender.address, -600, 600, 60)]);
    }
  });

  it("gives up no more than it holds to a token that is minted without end", async () => {
    const { drivers, neighbour, twins, sound, trade } = await loadFixture(oddPoolFixture);
    const before = await sound.balanceOf(neighbour.pool);
    expect(await twins.send([trade(true, 2n ** 190n, drivers[1].target)])).to.deep.equal(["ok"]);
    expect(await sound.balanceOf(twins.pool)).to.be.at.most(2);
    expect(await sound.balanceOf(neighbour.pool)).to.equal(before);
  });
});

describe("A pool of tokens with different decimals", () => {
  for (const decimals of [0n, 6n, 24n]) {
    it(`costs a round trip its fees and no more, with ${decimals} decimals against 18`, async () => {
      const setting = await loadFixture(fundedFixture);
      const owner = setting.drivers[0].target;
      const twins = await Twins.create(setting, 500);
      const { lower, upper } = fullRange(10);
      const unit = 10n ** decimals;
      // A million whole tokens of each.
      const liquidity = 10n ** (15n + decimals / 2n);
      const wallet = ethers.Wallet.createRandom().address;
      const received = (index) => setting.tokens[index].balanceOf(wallet);

      await twins.send([
        call("initialize", sqrtPriceFromAmounts(unit, ONE)),
        call("mint", owner, lower, upper, liquidity, paying()),
        call("swap", wallet, true, 10_000n * unit, widestLimit(true), paying()),
      ]);
      // Both twins paid the wallet.
      await twins.send([call("swap", wallet, false, (await received(1)) / 2n, widestLimit(false), paying())]);
      expect((await received(0)) / 2n).to.be.within(9988n * unit, 9991n * unit);

      const exit = [call("burn", lower, upper, liquidity), call("collect", owner, lower, upper, ALL, ALL)];
      expect(await twins.send(exit)).to.deep.equal(["ok", "ok"]);
      await twins.compare([...PLAIN_GETTERS, ...rangeGetters(owner, lower, upper, 10)]);
      for (const token of setting.tokens) expect(await token.balanceOf(twins.pool)).to.be.at.most(10n ** 9n);
    });
  }
});
