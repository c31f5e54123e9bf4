import { loadFixture, setCode } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import * as croc from "../../src/croc";
import { dexFixture, E18, Habit, MAX_UINT128, TEMPLATE, words } from "./dex";

describe("DEX settlement", () => {
  it("refunds value on every path, to the user", async () => {
    const { dex, bob, router, relayer, pool, buy, send, sign } = await loadFixture(dexFixture);
    const value = E18;
    const approval = croc.approveRouter({ router: router.address, nCalls: 1, callpaths: [1] });
    const calls = [
      [0, approval[1]],
      croc.swap(buy),
      croc.mintAmbient({ ...pool, qty: E18 }),
      croc.approveRouterSalted({ router: router.address, nCalls: 1 }),
      croc.longForm({ open: { token: pool.base }, hops: [] }),
      croc.claimKnockout({ ...pool, lowerTick: 0, upperTick: 16, isBid: true }),
    ];
    for (const call of calls) await expect(send(bob, call, value)).to.changeEtherBalances([bob, dex], [0, 0]);
    await expect(dex.connect(bob).swap(...croc.swapArgs(buy), { value })).to.changeEtherBalances([bob, dex], [0, 0]);

    const routed = dex.connect(router);
    const signed = croc.relayArgs(await sign(bob, croc.swap(buy)));
    for (const pay of [
      () => routed["userCmdRouter(uint16,bytes,address)"](...croc.swap(buy), bob, { value }),
      () => routed["userCmdRouter(uint16,bytes,address,uint256)"](...croc.swap(buy), bob, 0, { value }),
      () => dex.connect(relayer).userCmdRelayer(...signed, { value }),
    ]) {
      await expect(pay()).to.changeEtherBalances([bob, dex], [value, 0]);
    }
  });

  it("takes no ether that is just sent to it", async () => {
    const { dex, bob } = await loadFixture(dexFixture);
    await expect(bob.sendTransaction({ to: dex, value: 1n })).to.be.reverted;
  });

  it("spends each wei of value once, however many channels ask for it", async () => {
    const { dex, alice, bob, pool, send, refuses } = await loadFixture(dexFixture);
    const native = croc.poolOf(croc.NATIVE, pool.quote, TEMPLATE.poolIdx);
    await send(alice, croc.initPool({ ...native, price: croc.Q64 }), E18);
    await send(alice, croc.mintAmbient({ ...native, qty: 1000n * E18 }), 1001n * E18);
    const pools = [{ poolIdx: native.poolIdx, swap: { isBuy: true, inBaseQty: true, qty: E18 } }];
    const hops = [pool.quote, croc.NATIVE].map((token) => ({ pools, settle: { token } }));
    const order = croc.longForm({ open: { token: croc.NATIVE }, hops });
    await refuses(send(bob, order, E18), "InsufficientValue").withArgs(2n * E18, E18);
    await expect(send(bob, order, 3n * E18)).to.changeEtherBalances([bob, dex], [-2n * E18, 2n * E18]);
  });

  it("credits no surplus in a token that has no code", async () => {
    const { bob, carol, deposit, refuses } = await loadFixture(dexFixture);
    await refuses(deposit(bob, carol.address, E18), "TokenHasNoCode").withArgs(carol.address);
  });

  it("refuses a token that starts to deliver less than stated, wherever it is paid in", async () => {
    const { bob, base, pool, buy, send, deposit, refuses } = await loadFixture(dexFixture);
    await base.setHabit(Habit.KeepsOneWei);
    await refuses(deposit(bob, pool.base, E18), "TokenDeliveredLess").withArgs(pool.base, E18, E18 - 1n);
    const pools = [{ poolIdx: pool.poolIdx, swap: buy }];
    for (const call of [
      croc.swap(buy),
      croc.initPool({ ...pool, poolIdx: 420, price: croc.Q64 }),
      croc.mintAmbient({ ...pool, qty: E18 }),
      croc.mintKnockout({ ...pool, lowerTick: -32, upperTick: -16, isBid: true, qty: E18 }),
      croc.longForm({ open: { token: pool.base }, hops: [{ pools, settle: { token: pool.quote } }] }),
    ]) {
      await refuses(send(bob, call), "TokenDeliveredLess");
    }
  });

  it("counts nothing as delivered when the DEX's balance stands still or falls during the transfer", async () => {
    const { dex, bob, base, pool, deposit, refuses } = await loadFixture(dexFixture);
    const held = await base.balanceOf(dex);
    for (const balance of [held, held - 1n]) {
      await base.meddle(base, base.interface.encodeFunctionData("rebase", [dex.target, balance]));
      await refuses(deposit(bob, pool.base, 5n), "TokenDeliveredLess").withArgs(base, 5, 0);
    }
  });

  it("does not call a token whose flow is zero", async () => {
    const { dex, bob, base, quote, pool, buy, send, flows, deposit } = await loadFixture(dexFixture);
    await deposit(bob, pool.base, E18);
    for (const token of [base, quote]) await token.setHabit(Habit.Reverts);
    expect(await flows(bob, croc.swap({ ...buy, qty: 0n }))).to.eql({ baseFlow: 0n, quoteFlow: 0n });
    const reserveFlags = croc.Surplus.Base | croc.Surplus.Quote;
    await expect(send(bob, croc.swap({ ...buy, reserveFlags })))
      .to.emit(dex, "CrocSurplus")
      .withArgs(bob, base, 0);
  });

  it("takes value that covers a deposit exactly, and refuses one wei less", async () => {
    const { dex, bob, send, refuses } = await loadFixture(dexFixture);
    const call = croc.depositSurplus({ recv: bob.address, value: 100n, token: croc.NATIVE });
    await refuses(send(bob, call, 99n), "InsufficientValue").withArgs(100, 99);
    for (const value of [100n, 101n]) {
      await expect(send(bob, call, value)).to.changeEtherBalances([bob, dex], [-100, 100]);
    }
  });

  it("accepts a token that returns nothing, and names one that returns false or reverts", async () => {
    const { bob, base, quote, buy, send, refuses } = await loadFixture(dexFixture);
    for (const token of [base, quote]) {
      for (const habit of [Habit.ReturnsFalse, Habit.Reverts]) {
        await token.setHabit(habit);
        await refuses(send(bob, croc.swap(buy)), "TokenTransferFailed").withArgs(token);
      }
      await token.setHabit(Habit.ReturnsNothing);
    }
    await expect(send(bob, croc.swap(buy))).to.changeTokenBalance(base, bob, -E18);
  });

  it("creates a pool from the user's surplus, and the wallet for what that lacks", async () => {
    const { query, bob, base, quote, pool, send, deposit } = await loadFixture(dexFixture);
    await deposit(bob, pool.base, 50_000n);
    await deposit(bob, pool.quote, 4000n);
    const creation = await send(bob, croc.initPool({ ...pool, poolIdx: 420, price: croc.Q64 }));
    await expect(creation).to.changeTokenBalance(base, bob, 0);
    await expect(creation).to.changeTokenBalance(quote, bob, -6004);
    expect([await query.querySurplus(bob, base), await query.querySurplus(bob, quote)]).to.eql([39_996n, 0n]);
  });

  it("logs the new balance of every surplus that changes", async () => {
    const { bob, carol, pool, buy, send, deposit, logged } = await loadFixture(dexFixture);
    const token = pool.base;
    const changes = async (transaction) => (await logged(transaction, "CrocSurplus")).map((args) => [...args]);
    expect(await changes(deposit(bob, token, 100n))).to.eql([[bob.address, token, 100n]]);
    expect(await changes(send(bob, croc.transferSurplus({ recv: carol.address, size: -70n, token })))).to.eql([
      [bob.address, token, 70n],
      [carol.address, token, 30n],
    ]);
    expect(await changes(send(bob, croc.moveSidePocket({ fromSalt: 0, toSalt: 9, size: 20n, token })))).to.eql([
      [bob.address, token, 50n],
      [croc.sidePocketAddress(bob.address, 9n), token, 20n],
    ]);
    const swap = croc.swap({ ...buy, reserveFlags: croc.Surplus.Base });
    expect(await changes(send(bob, swap))).to.eql([[bob.address, token, 0n]]);
    expect(await changes(send(bob, swap))).to.eql([]);
    expect(await changes(send(bob, croc.disburseSurplus({ recv: bob.address, size: 0n, token })))).to.eql([]);
    expect(await changes(send(bob, croc.transferSurplus({ recv: carol.address, size: 0n, token })))).to.eql([]);
  });

  it("reads a virtual token's surplus at the address derived from its tracker", async () => {
    const { query, bob, carol, pool, deposit } = await loadFixture(dexFixture);
    const derived = ethers.dataSlice(ethers.keccak256(words(carol.address, 9)), 12);
    await setCode(derived, await ethers.provider.getCode(pool.base));
    const token = await ethers.getContractAt("CrocOddToken", derived, bob);
    await token.mint(bob, 5n);
    await token.approve(await query.dex_(), 5n);
    await deposit(bob, derived, 5n);
    expect([await query.queryVirtual(bob, carol, 9), await query.queryVirtual(bob, carol, 8)]).to.eql([5n, 0n]);
  });

  it("refuses a surplus that would not fit 128 bits", async () => {
    const { bob, pool, deposit, refuses } = await loadFixture(dexFixture);
    await deposit(bob, pool.base, MAX_UINT128);
    await refuses(deposit(bob, pool.base, 1n), "AmountTooLarge");
  });

  it("keeps the surplus of a receiver that refuses ether", async () => {
    const { answerer, bob, send, deposit, refuses } = await loadFixture(dexFixture);
    await deposit(bob, croc.NATIVE, E18);
    await answerer.object();
    await refuses(
      send(bob, croc.disburseSurplus({ recv: `${answerer.target}`, size: 0n, token: croc.NATIVE })),
      "NativeTransferFailed",
    );
  });

  it("deposits with the user's permit for someone else, even if the permit was submitted first", async () => {
    const { book, dex, query, bob, carol, base, pool, send, refuses } = await loadFixture(dexFixture);
    await base.connect(bob).approve(dex, 0);
    const domain = { name: "Odd", version: "1", chainId: book.chainId, verifyingContract: pool.base };
    const fields = { owner: "address", spender: "address", value: "uint256", nonce: "uint256", deadline: "uint256" };
    const types = { Permit: Object.entries(fields).map(([name, type]) => ({ name, type })) };
    const deadline = ethers.MaxUint256;
    for (const nonce of [0, 1]) {
      const permit = { owner: bob.address, spender: dex.target, value: E18, nonce, deadline };
      const { v, r, s } = ethers.Signature.from(await bob.signTypedData(domain, types, permit));
      if (nonce === 1) await base.permit(bob, dex, E18, deadline, v, r, s);
      const call = croc.depositWithPermit({ recv: carol.address, value: E18, token: pool.base, deadline, v, r, s });
      await expect(send(bob, call)).to.changeTokenBalance(base, bob, -E18);
      await refuses(send(bob, call), "TokenTransferFailed");
    }
    expect(await query.querySurplus(carol, base)).to.equal(2n * E18);
  });

  it("refuses reentry through every entry point", async () => {
    const { dex, answerer, bob, base, buy, send, sign } = await loadFixture(dexFixture);
    const swap = croc.swap(buy);
    const entries = {
      swap: croc.swapArgs(buy),
      userCmd: swap,
      "userCmdRouter(uint16,bytes,address)": [...swap, bob.address],
      "userCmdRouter(uint16,bytes,address,uint256)": [...swap, bob.address, 0],
      userCmdRelayer: croc.relayArgs(await sign(bob, swap)),
      protocolCmd: croc.setTake({ take: 1 }),
      transferAuthority: [bob.address],
    };
    const reentered = dex.interface.encodeErrorResult("Reentered");
    for (const [name, args] of Object.entries(entries)) {
      await base.meddle(dex, dex.interface.encodeFunctionData(name, args));
      await expect(send(bob, swap), name).to.emit(base, "Meddled").withArgs(false, reentered);
    }
    // The refund, too, is sent under the lock.
    await answerer.meddle(dex, dex.interface.encodeFunctionData("userCmd", swap));
    const idle = dex.interface.encodeFunctionData("userCmd", croc.setNonce({ salt: ethers.ZeroHash, nonce: 1 }));
    await expect(answerer.forward(dex, idle, { value: 1n }))
      .to.emit(answerer, "Meddled")
      .withArgs(false, reentered);
  });

  it("has written the curve and the surplus before it calls a token", async () => {
    const { query, bob, base, quote, key, buy, send } = await loadFixture(dexFixture);
    for (const [name, args] of Object.entries({ queryPrice: key, querySurplus: [bob.address, quote.target] })) {
      await base.meddle(query, query.interface.encodeFunctionData(name, args));
      const swap = await send(bob, croc.swap({ ...buy, reserveFlags: croc.Surplus.Quote }));
      await expect(swap)
        .to.emit(base, "Meddled")
        .withArgs(true, words(await query[name](...args)));
    }
  });
});
