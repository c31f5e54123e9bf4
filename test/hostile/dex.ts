import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import * as croc from "../../src/croc";
import { dexFixture, E18, LIQ, TEMPLATE, UNLIMITED } from "../croc/dex";

/** An invalid opcode, which uses up all the gas that a call was given. */
export const BURNS_GAS = "0xfe";
export const GAS = { gasLimit: 3_000_000 };

/**
 * Alice's pool and Carol's surplus hold a sound token. Bob holds every kind of position in a second pool, which pairs
 * that token with an odd one.
 */
export async function oddDexFixture() {
  const context = await loadFixture(dexFixture);
  const { dex, query, alice, bob, carol, router, quote: sound, send, logged, moveTo, deposit, sign } = context;
  const odd = await ethers.deployContract("CrocOddToken");
  for (const user of [alice, bob]) {
    await odd.mint(user, 2n ** 160n);
    await odd.connect(user).approve(dex, ethers.MaxUint256);
  }
  await deposit(carol, sound.target, E18);
  const othersHold = await sound.balanceOf(dex);

  const token = `${odd.target}`;
  const risky = croc.poolOf(token, `${sound.target}`, TEMPLATE.poolIdx);
  const oddIsBase = risky.base === token;
  const range = { ...risky, lowerTick: -160, upperTick: 160, qty: LIQ };
  const order = (isBid, away) => {
    const lowerTick = isBid ? -away - 16 : away;
    return { ...risky, lowerTick, upperTick: lowerTick + 16, isBid, qty: E18 };
  };
  // The live order holds the odd token, and the other two are filled with it.
  const [live, claimed, recovered] = [order(oddIsBase, 96), order(!oddIsBase, 16), order(!oddIsBase, 32)];
  await send(bob, croc.initPool({ ...risky, price: croc.Q64 }));
  await send(bob, croc.mintAmbient({ ...risky, qty: LIQ }));
  await send(bob, croc.mintRange(range));
  for (const each of [live, claimed]) await send(bob, croc.mintKnockout(each));
  const [{ pivotTime }] = await logged(send(bob, croc.mintKnockout(recovered)), "CrocKnockout");
  for (const tick of [oddIsBase ? 64 : -64, 0]) await moveTo(tick, risky);
  await deposit(bob, token, E18);
  await send(bob, croc.approveRouterSalted({ router: router.address, nCalls: UNLIMITED }));
  await send(bob, croc.approveRouter({ router: router.address, nCalls: UNLIMITED, callpaths: [1] }));

  const trade = (sellsOdd) => ({ ...risky, isBuy: sellsOdd === oddIsBase, inBaseQty: oddIsBase, qty: E18 });
  const command = (call) => [bob, "userCmd", call];
  const swaps = async (swap, nonce) => ({
    "swap()": [bob, "swap", croc.swapArgs(swap)],
    "a swap command": command(croc.swap(swap)),
    "a router's swap": [router, "userCmdRouter(uint16,bytes,address)", [...croc.swap(swap), bob.address]],
    "a salted swap": [router, "userCmdRouter(uint16,bytes,address,uint256)", [...croc.swap(swap), bob.address, 0]],
    "a relayed swap": [router, "userCmdRelayer", croc.relayArgs(await sign(bob, croc.swap(swap), { salt: nonce }))],
    "a long-form swap": command(
      croc.longForm({
        open: { token: risky.base },
        hops: [{ pools: [{ poolIdx: risky.poolIdx, swap }], settle: { token: risky.quote } }],
      }),
    ),
  });
  const noPermit = { deadline: 0, v: 27, r: ethers.ZeroHash, s: ethers.ZeroHash };
  /** `[sender, function, arguments]` of every way in which the odd token enters the DEX, and in which it leaves. */
  const ways = {
    in: {
      ...(await swaps(trade(true), ethers.id("in"))),
      "a new pool": command(croc.initPool({ ...risky, poolIdx: 420, price: 2n ** (oddIsBase ? 120n : 17n) })),
      "an ambient mint": command(croc.mintAmbient({ ...risky, qty: E18 })),
      "a range mint": command(croc.mintRange({ ...range, lowerTick: -320 })),
      "an order": command(croc.mintKnockout(live)),
      "a deposit": command(croc.depositSurplus({ recv: bob.address, value: E18, token })),
      "a permit": command(croc.depositWithPermit({ recv: bob.address, value: E18, token, ...noPermit })),
    },
    out: {
      ...(await swaps(trade(false), ethers.id("out"))),
      "an ambient burn": command(croc.burnAmbient(risky)),
      "a harvest": command(croc.harvest(range)),
      "a range burn": command(croc.burnRange(range)),
      "a cancellation": command(croc.burnKnockout({ ...live, qty: E18 / 2n, inLiqQty: false })),
      "a claim": command(croc.claimKnockout(claimed)),
      "a recovery": command(croc.recoverKnockout({ ...recovered, pivotTime })),
      "a withdrawal": command(croc.disburseSurplus({ recv: bob.address, size: 0n, token })),
    },
  };

  /** Bob takes all that he can out of his pool, leaving the odd token in his surplus. Nobody else has lost a wei. */
  const expectOthersWhole = async () => {
    const reserveFlags = oddIsBase ? croc.Surplus.Base : croc.Surplus.Quote;
    const { liq } = await query.queryRangePosition(bob, ...croc.poolArgs(risky), range.lowerTick, range.upperTick);
    await send(bob, croc.burnAmbient({ ...risky, reserveFlags }));
    await send(bob, croc.burnRange({ ...range, qty: liq, reserveFlags }));
    await send(bob, croc.claimKnockout({ ...claimed, reserveFlags }));
    expect(await sound.balanceOf(dex)).to.be.at.least(othersHold + (await query.queryProtocolAccum(sound)));

    await expect(send(alice, croc.burnAmbient(context.pool))).to.changeTokenBalance(sound, alice, LIQ);
    const withdrawal = croc.disburseSurplus({ recv: carol.address, size: 0n, token: `${sound.target}` });
    await expect(send(carol, withdrawal)).to.changeTokenBalance(sound, carol, E18);
  };
  const take = ([sender, name, args]) => dex.connect(sender)[name](...args, GAS);
  return { ...context, sound, odd, risky, oddIsBase, trade, ways, take, expectOthersWhole };
}
