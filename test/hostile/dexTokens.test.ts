import { loadFixture, setCode } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import type { Signer } from "ethers";
import { ethers } from "hardhat";
import * as croc from "../../src/croc";
import { E18, Habit, MAX_UINT128 } from "../croc/dex";
import { BURNS_GAS, GAS, oddDexFixture } from "./dex";

const [WORKS, FAILS, SHORT] = ["works", "TokenTransferFailed", "TokenDeliveredLess"];

/** How a token is spoilt, and what then becomes of every way in and of every way out. */
const TOKENS = {
  "returns nothing": [({ odd }) => odd.setHabit(Habit.ReturnsNothing), WORKS, WORKS],
  "returns false": [({ odd }) => odd.setHabit(Habit.ReturnsFalse), FAILS, FAILS],
  "takes a fee from the receiver": [({ odd }) => odd.setHabit(Habit.KeepsOneWei), SHORT, WORKS],
  "blocks the user": [({ odd, bob }) => odd.setBlocked(bob), FAILS, FAILS],
  "blocks the DEX": [({ odd, dex }) => odd.setBlocked(dex), FAILS, FAILS],
  "has lost its code": [({ odd }) => setCode(odd.target, "0x"), "TokenHasNoCode", "TokenHasNoCode"],
} as const;

describe("The DEX with a hostile token", () => {
  for (const [story, [spoil, inward, outward]] of Object.entries(TOKENS)) {
    it(`works or reverts whole, and harms no other token, when it ${story}`, async () => {
      const context = await loadFixture(oddDexFixture);
      const { dex, ways, expectOthersWhole } = context;
      await spoil(context);
      for (const [direction, expected] of Object.entries({ in: inward, out: outward })) {
        for (const [way, [sender, name, args]] of Object.entries<[Signer, string, unknown[]]>(ways[direction])) {
          const attempt = dex.connect(sender)[name].staticCall(...args, GAS);
          const verdict = await attempt.then(
            () => WORKS,
            (error) => dex.interface.parseError(error.data).name,
          );
          expect(verdict, `${way}, ${direction}`).to.equal(expected);
        }
      }
      await expectOthersWhole();
    });
  }

  it("reverts whole, and harms no other token, when it burns all gas", async () => {
    const { odd, ways, take, expectOthersWhole } = await loadFixture(oddDexFixture);
    await setCode(`${odd.target}`, BURNS_GAS);
    for (const [way, step] of [...Object.entries(ways.in), ...Object.entries(ways.out)]) {
      await expect(take(step), way).to.be.rejected;
    }
    await expectOthersWhole();
  });

  it("is locked whenever it calls the token", async () => {
    const { dex, odd, buy, ways, take } = await loadFixture(oddDexFixture);
    await odd.meddle(dex, dex.interface.encodeFunctionData("userCmd", croc.swap(buy)));
    const reentered = dex.interface.encodeErrorResult("Reentered");
    for (const [way, step] of [...Object.entries(ways.in), ...Object.entries(ways.out)]) {
      await expect(take(step), way).to.emit(odd, "Meddled").withArgs(false, reentered);
    }
  });

  it("lets a user whom the token blocks withdraw to another address", async () => {
    const { bob, carol, odd, send } = await loadFixture(oddDexFixture);
    await odd.setBlocked(bob);
    const withdrawal = croc.disburseSurplus({ recv: carol.address, size: 0n, token: `${odd.target}` });
    await expect(send(bob, withdrawal)).to.changeTokenBalance(odd, carol, E18);
  });

  it("credits nobody with a rebase upward", async () => {
    const { dex, query, bob, odd, deposit } = await loadFixture(oddDexFixture);
    await odd.rebase(dex, 2n * (await odd.balanceOf(dex)));
    await expect(deposit(bob, odd.target, E18)).to.changeTokenBalance(odd, bob, -E18);
    expect(await query.querySurplus(bob, odd)).to.equal(2n * E18);
  });

  it("leaves a rebase downward to the last holders of that token", async () => {
    const { dex, odd, ways, take, refuses, expectOthersWhole } = await loadFixture(oddDexFixture);
    await odd.rebase(dex, E18);
    await take(ways.out["a withdrawal"]);
    await refuses(take(ways.out["an ambient burn"]), FAILS).withArgs(odd);
    await expectOthersWhole();
  });

  it("refuses a payment during which its balance falls", async () => {
    const { dex, bob, odd, deposit, refuses } = await loadFixture(oddDexFixture);
    await odd.meddle(odd, odd.interface.encodeFunctionData("rebase", [dex.target, 0]));
    await refuses(deposit(bob, odd.target, E18), SHORT).withArgs(odd, E18, 0);
  });

  it("gives up no more than one pool holds to a token that is minted without end", async () => {
    const { query, bob, risky, oddIsBase, trade, send, expectOthersWhole } = await loadFixture(oddDexFixture);
    for (let round = 0; round < 3; round++) await send(bob, croc.swap({ ...trade(true), qty: 2n ** 124n }));
    const tick = await query.queryCurveTick(...croc.poolArgs(risky));
    expect(oddIsBase ? tick : -tick).to.be.above(600_000);
    await expectOthersWhole();
  });

  for (const decimals of [0n, 6n, 24n]) {
    it(`costs a round trip its fees and margins and no more, with ${decimals} decimals against 18`, async () => {
      const { dex, bob, base, quote, createPool, flows } = await loadFixture(oddDexFixture);
      const held = () => Promise.all([base.balanceOf(dex), quote.balanceOf(dex)]);
      const unit = 10n ** decimals;
      const pool = await createPool({ poolIdx: 1 }, (croc.Q64 * 10n ** (decimals / 2n)) / 10n ** 9n);
      const before = await held();
      const minted = await flows(bob, croc.mintAmbient({ ...pool, unit: "base", qty: 10n ** 6n * unit }));
      expect(minted.quoteFlow).to.be.closeTo(10n ** 6n * E18, 5n * E18);

      const bought = await flows(bob, croc.swap({ ...pool, isBuy: true, inBaseQty: true, qty: 10_000n * unit }));
      const sold = await flows(bob, croc.swap({ ...pool, isBuy: false, inBaseQty: false, qty: -bought.quoteFlow }));
      // Two fees of 0.3%, and four of the smallest units in each of the sale's legs.
      expect(-sold.baseFlow).to.be.within(9939n * unit - 12n, 9941n * unit);
      await flows(bob, croc.burnAmbient({ ...pool, qty: MAX_UINT128 }));
      for (const [index, balance] of (await held()).entries()) expect(balance).to.be.at.least(before[index]);
    });
  }
});

describe("The DEX's swap router with a hostile token", () => {
  async function routerFixture() {
    const context = await loadFixture(oddDexFixture);
    const swapRouter = await ethers.deployContract("CrocSwapRouter", [context.dex], context.bob);
    for (const token of [context.odd, context.sound]) await token.connect(context.bob).approve(swapRouter, MAX_UINT128);
    const swap = (sellsOdd) =>
      swapRouter.swap(...croc.swapArgs({ ...context.trade(sellsOdd), minOut: sellsOdd ? 0n : 2n * E18 }));
    return { ...context, swapRouter, swap };
  }

  it("trades one that returns nothing, and refuses one that returns false or takes a fee", async () => {
    const { bob, odd, sound, swapRouter, swap, refuses } = await loadFixture(routerFixture);
    await odd.setHabit(Habit.ReturnsNothing);
    await expect(swap(true)).to.changeTokenBalances(odd, [bob, swapRouter], [-E18, 0]);
    await expect(swap(false)).to.changeTokenBalances(odd, [bob, swapRouter], [E18, 0]);
    expect(await sound.balanceOf(swapRouter)).to.equal(0);
    await odd.setHabit(Habit.ReturnsFalse);
    await expect(swap(true)).to.be.revertedWithCustomError(swapRouter, "SafeERC20FailedOperation");
    await odd.setHabit(Habit.KeepsOneWei);
    await refuses(swap(true), FAILS);
  });

  it("does not hand what it holds in passing to a token that calls back", async () => {
    const { odd, trade, swapRouter, swap } = await loadFixture(routerFixture);
    await odd.meddle(
      swapRouter,
      swapRouter.interface.encodeFunctionData("swap", croc.swapArgs({ ...trade(true), qty: 0n })),
    );
    await expect(swap(true))
      .to.emit(odd, "Meddled")
      .withArgs(false, swapRouter.interface.encodeErrorResult("ReentrancyGuardReentrantCall"));
  });
});
