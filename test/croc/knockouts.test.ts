import { loadFixture, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import * as croc from "../../src/croc";
import { Action, dexFixture, E18, LIQ, TEMPLATE, words } from "./dex";

async function withOrders() {
  const context = await loadFixture(dexFixture);
  const bid = { ...context.pool, lowerTick: -32, upperTick: -16, isBid: true };
  const ask = { ...context.pool, lowerTick: 16, upperTick: 32, isBid: false };
  return { ...context, bid, ask };
}

describe("DEX knockouts", () => {
  for (const side of ["bid", "ask"]) {
    it(`pays the ${side} of three knockouts ago, with its own rewards, against a proof made of events`, async () => {
      const context = await withOrders();
      const { query, bob, carol, key, send, flows, logged, moveTo, refuses } = context;
      const order = context[side];
      const [near, far] = order.isBid ? [-16, -32] : [16, 32];
      const growth = async () => (await query.queryCurve(...key)).concGrowth_;

      const [{ liq, pivotTime }] = await logged(send(bob, croc.mintKnockout({ ...order, qty: E18 })), "CrocKnockout");
      await moveTo(near);
      const entered = await growth();
      const history = await logged(moveToJustPast(context, far), "CrocKnockoutCross");
      const seeds = (liq * ((await growth()) - entered)) >> 48n;
      for (let later = 0; later < 3; later++) {
        await moveTo(0);
        await send(carol, croc.mintKnockout({ ...order, qty: E18 }));
        history.push(...(await logged(moveTo(2 * far), "CrocKnockoutCross")));
      }
      expect(history).to.have.length(4);

      const { root, proof } = croc.claimProof(history, pivotTime);
      expect(proof).to.have.length(3);
      const claim = (changes) => croc.claimKnockout({ ...order, root, proof, ...changes });
      await refuses(send(bob, claim({ proof: [proof[0] + 1n, ...proof.slice(1)] })), "InvalidProof");
      await refuses(send(bob, claim({ proof: proof.slice(0, 2) })), "InvalidProof");
      expect(await flows(bob, claim({ proof: [] }))).to.eql({ baseFlow: 0n, quoteFlow: 0n });

      const held = await query.queryKnockoutTokens(
        bob,
        ...key,
        pivotTime,
        order.isBid,
        order.lowerTick,
        order.upperTick,
      );
      expect(held.knockedOut).to.equal(true);
      // The middle of the range is 24 ticks, or 0.24%, better than the price of 1.
      expect(order.isBid ? held.quoteQty : held.baseQty).to.be.closeTo((E18 * 10_024n) / 10_000n, E18 / 100_000n);
      const before = await query.queryCurve(...key);
      const paid = await flows(bob, claim({}));
      expect(before.ambientSeeds_ - (await query.queryCurve(...key)).ambientSeeds_).to.equal(seeds);
      const rewards = (seeds * (2n ** 48n + before.seedDeflator_)) >> 48n;
      expect(rewards).to.be.above(0);
      expect(-paid.baseFlow).to.equal(held.baseQty + ((rewards * before.priceRoot_) >> 64n));
      expect(-paid.quoteFlow).to.equal(held.quoteQty + (rewards << 64n) / before.priceRoot_);
      expect(await flows(bob, claim({}))).to.eql({ baseFlow: 0n, quoteFlow: 0n });
    });
  }

  it("salts the history with the previous block's hash, also when the swap carries value", async () => {
    const { dex, query, alice, bob, key, buy, ask, send, logged } = await withOrders();
    await send(bob, croc.mintKnockout({ ...ask, qty: E18 }));
    const previous = await ethers.provider.getBlock("latest");
    const swap = dex.connect(alice).swap(...croc.swapArgs({ ...buy, qty: LIQ / 100n }), { value: 1n });
    const [cross] = await logged(swap, "CrocKnockoutCross");
    const salt = BigInt.asUintN(160, BigInt(previous.hash));
    expect([cross.tick, cross.isBid, cross.pivotTime, cross.commitEntropy]).to.eql([
      32n,
      false,
      BigInt(previous.timestamp),
      salt,
    ]);
    const root = BigInt(ethers.keccak256(words(1, salt << 96n))) >> 96n;
    expect(await query.queryKnockoutMerkle(...key, false, 32)).to.eql([root, cross.pivotTime, cross.feeMileage]);
    expect(await query.queryKnockoutPivot(...key, false, 32)).to.eql([0n, 0n, 0n]);
    expect([await query.queryLevel(...key, 16), await query.queryLevel(...key, 32)]).to.eql([
      [0n, 0n, 0n],
      [0n, 0n, 0n],
    ]);
  });

  it("reports a position's own mileage and time", async () => {
    const { query, bob, carol, key, bid, send, logged, moveTo } = await withOrders();
    const [{ pivotTime }] = await logged(send(carol, croc.mintKnockout({ ...bid, qty: E18 })), "CrocKnockout");
    for (const tick of [-24, 0]) await moveTo(tick);
    await send(bob, croc.mintRange({ ...bid, qty: 2048n }));
    const { fee } = await query.queryRangePosition(bob, ...key, -32, -16);
    const [{ liq }] = await logged(send(bob, croc.mintKnockout({ ...bid, qty: E18 })), "CrocKnockout");
    expect(fee).to.be.above(0);
    expect(await query.queryKnockoutPos(bob, ...key, pivotTime, true, -32, -16)).to.eql([
      liq / 1024n,
      fee,
      BigInt(await time.latest()),
    ]);
  });

  it("cancels a bid while the price is in its lowest tick", async () => {
    const { query, bob, key, bid, send, flows, logged, moveTo, refuses } = await withOrders();
    const [{ liq }] = await logged(send(bob, croc.mintKnockout({ ...bid, qty: E18 })), "CrocKnockout");
    await moveTo(-32);
    const burn = (insideMid) => croc.burnKnockout({ ...bid, qty: liq, inLiqQty: true, insideMid });
    await refuses(send(bob, burn(false)), "KnockoutWrongSide");
    expect(-(await flows(bob, burn(true))).quoteFlow).to.be.above(E18);
    expect(await query.queryKnockoutPivot(...key, true, -32)).to.eql([0n, 0n, 0n]);
    expect(await query.queryLevel(...key, -32)).to.eql([0n, 0n, 0n]);
  });

  it("lets nobody join a live pivot once knockouts are disabled, but lets its owners leave", async () => {
    const { bob, pool, bid, send, govern, flows, refuses } = await withOrders();
    await send(bob, croc.mintKnockout({ ...bid, qty: E18 }));
    await govern(croc.revisePool({ ...pool, ...TEMPLATE, knockoutBits: 4 }));
    await refuses(send(bob, croc.mintKnockout({ ...bid, qty: E18 })), "KnockoutsDisabled");
    const { baseFlow } = await flows(bob, croc.burnKnockout({ ...bid, qty: E18 / 2n, inLiqQty: false }));
    expect(-baseFlow).to.be.closeTo(E18 / 2n, 8);
  });

  it("keeps a live pivot's width when the pool's changes", async () => {
    const { bob, pool, bid, send, govern, refuses } = await withOrders();
    await send(bob, croc.mintKnockout({ ...bid, qty: E18 }));
    await govern(croc.revisePool({ ...pool, ...TEMPLATE, knockoutBits: 35 }));
    await refuses(send(bob, croc.mintKnockout({ ...bid, upperTick: -24, qty: E18 })), "KnockoutWrongWidth").withArgs(
      8,
      16,
    );
    await expect(send(bob, croc.mintKnockout({ ...bid, qty: E18 }))).not.to.be.reverted;
  });

  it("opens a pivot only as the pool's knockout bits allow", async () => {
    const { bob, createPool, send, refuses } = await withOrders();
    const strict = await createPool({ poolIdx: 1, knockoutBits: 64 + 16 + 4 }, croc.priceAtTick(8));
    const mint = (lowerTick, isBid, qty = E18) =>
      send(bob, croc.mintKnockout({ ...strict, lowerTick, upperTick: lowerTick + 16, isBid, qty, insideMid: true }));
    await refuses(mint(0, true), "KnockoutWrongSide");
    await refuses(mint(0, false), "KnockoutWrongSide");
    await refuses(mint(-33, true), "KnockoutOffGrid");
    await refuses(mint(-32, true, 4n), "KnockoutTooSmall");
    await expect(mint(-32, true)).not.to.be.reverted;
  });

  it("refuses a pivot in the second in which its predecessor opened and filled", async () => {
    const { dex, alice, bob, bid, buy, refuses } = await withOrders();
    const mint = croc.mintKnockout({ ...bid, qty: E18 });
    const sweep = (isBuy, tick) => croc.swap({ ...buy, isBuy, qty: LIQ, limitPrice: croc.priceAtTick(tick) });
    await ethers.provider.send("evm_setAutomine", [false]);
    try {
      for (const call of [mint, sweep(false, -40), sweep(true, 0)]) {
        await dex.connect(alice).userCmd(...call, { gasLimit: 3_000_000 });
      }
      await refuses(dex.connect(bob).userCmd.staticCall(...mint, { blockTag: "pending" }), "PivotJustKnockedOut");
    } finally {
      await ethers.provider.send("evm_mine", []);
      await ethers.provider.send("evm_setAutomine", [true]);
    }
  });

  it("recovers a filled order without its rewards, and not a live one", async () => {
    const { query, bob, key, ask, send, logged, moveTo, refuses } = await withOrders();
    const [{ liq, pivotTime }] = await logged(send(bob, croc.mintKnockout({ ...ask, qty: E18 })), "CrocKnockout");
    const recover = croc.recoverKnockout({ ...ask, pivotTime });
    await refuses(send(bob, recover), "NotKnockedOut");
    await moveTo(32);
    await moveTo(0);
    const { baseQty } = await query.queryKnockoutTokens(bob, ...key, pivotTime, false, 16, 32);
    const [event] = await logged(send(bob, recover), "CrocKnockout");
    expect([event.action, event.liq, event.baseFlow, event.quoteFlow]).to.eql([
      BigInt(Action.Recover),
      liq,
      -baseQty,
      0n,
    ]);
  });
});

/** A bid fills one unit of price below its tick, and an ask at its tick. */
function moveToJustPast({ moveToPrice }, tick: number) {
  return moveToPrice(croc.priceAtTick(tick) - (tick < 0 ? 1n : 0n));
}
