import { loadFixture, setCode, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import * as croc from "../../src/croc";
import { dexFixture, E18, LIQ, MAX_UINT128, TEMPLATE, words } from "./dex";

const salt = ethers.ZeroHash;

describe("Each bound of the DEX, met exactly and missed by one", () => {
  it("holds for a swap's least output and greatest input", async () => {
    const { impact, bob, key, buy, send, flows, refuses } = await loadFixture(dexFixture);
    const output = -(await impact.calcImpact(...key, true, true, E18, 0, croc.MAX_PRICE)).quoteFlow;
    await refuses(send(bob, croc.swap({ ...buy, minOut: output + 1n })), "OutputTooSmall");
    expect((await flows(bob, croc.swap({ ...buy, minOut: output }))).quoteFlow).to.equal(-output);

    const input = (await impact.calcImpact(...key, true, false, E18, 0, croc.MAX_PRICE)).baseFlow;
    await refuses(send(bob, croc.swap({ ...buy, inBaseQty: false, minOut: input - 1n })), "InputTooLarge");
    expect((await flows(bob, croc.swap({ ...buy, inBaseQty: false, minOut: input }))).baseFlow).to.equal(input);
  });

  it("holds for a buy whose limit is the first invalid price", async () => {
    const { query, bob, createPool, send } = await loadFixture(dexFixture);
    const pool = await createPool({ poolIdx: 1 }, croc.MAX_PRICE / 2n);
    await send(bob, croc.swap({ ...pool, isBuy: true, inBaseQty: true, qty: MAX_UINT128, limitPrice: croc.MAX_PRICE }));
    expect(await query.queryPrice(...croc.poolArgs(pool))).to.equal(croc.MAX_PRICE - 1n);
  });

  it("holds for a new pool's price, and a disabled template makes none", async () => {
    const { query, bob, pool, createPool, send, govern, refuses } = await loadFixture(dexFixture);
    const create = (price) => send(bob, [3, words(71, pool.base, pool.quote, 420, price)]);
    await refuses(create(croc.MIN_PRICE - 1n), "InvalidPrice");
    for (const [poolIdx, price] of [croc.MIN_PRICE, croc.MAX_PRICE - 1n].entries()) {
      expect(await query.queryPrice(...croc.poolArgs(await createPool({ poolIdx }, price)))).to.equal(price);
    }
    await govern(croc.disableTemplate({ poolIdx: 420 }));
    await refuses(create(croc.Q64), "TemplateDisabled");
  });

  it("holds for a mint's price limits and a range's ticks, and a burn's size", async () => {
    const { dex, bob, createPool, send, refuses } = await loadFixture(dexFixture);
    const pool = await createPool({ poolIdx: 1, tickSize: 1 });
    const mint = (lower, upper, lowest = croc.Q64) =>
      send(bob, [2, words(1, ...croc.poolArgs(pool), lower, upper, 2048, lowest, croc.Q64, 0, 0)]);
    await refuses(mint(0, 1, croc.Q64 + 1n), "PriceOutsideLimits");
    await refuses(mint(croc.MIN_TICK - 1, 0), "InvalidRange");
    await refuses(mint(0, croc.MAX_TICK + 1), "InvalidRange");
    await expect(mint(croc.MIN_TICK, croc.MAX_TICK)).to.emit(dex, "CrocRange");
    const burn = croc.burnRange({ ...pool, lowerTick: croc.MIN_TICK, upperTick: croc.MAX_TICK, qty: 4096n });
    await refuses(send(bob, burn), "BurnExceedsPosition").withArgs(4096, 2048);
  });

  it("holds for the range liquidity that a swap may end in, and lets its providers leave", async () => {
    const { query, bob, pool, key, send, moveTo, refuses } = await loadFixture(dexFixture);
    const range = { ...pool, lowerTick: 16, upperTick: 48, qty: 2n ** 105n };
    for (const each of [range, { ...range, lowerTick: 32, upperTick: 64 }]) await send(bob, croc.mintRange(each));
    await refuses(moveTo(40), "AmountTooLarge");
    await send(bob, croc.burnRange({ ...range, qty: 2048n }));
    await moveTo(40);
    expect((await query.queryCurve(...key)).concLiq_).to.equal(2n ** 106n - 2048n);
  });

  it("holds for the JIT guard of a top-up and of an order", async () => {
    const { dex, bob, createPool, send, refuses } = await loadFixture(dexFixture);
    const place = { ...(await createPool({ poolIdx: 1, jitThresh: 3 })), lowerTick: 16, upperTick: 32, isBid: false };
    for (const [mint, burn, event] of [
      [croc.mintRange({ ...place, qty: LIQ }), croc.burnRange({ ...place, qty: 2048n }), "CrocRange"],
      [
        croc.mintKnockout({ ...place, qty: E18 }),
        croc.burnKnockout({ ...place, qty: 2048n, inLiqQty: true }),
        "CrocKnockout",
      ],
    ] as const) {
      await send(bob, mint);
      await time.increase(100);
      await send(bob, mint);
      const allowedFrom = (await time.latest()) + 30;
      await time.setNextBlockTimestamp(allowedFrom - 1);
      await refuses(send(bob, burn), "BurnTooSoon").withArgs(allowedFrom);
      await time.setNextBlockTimestamp(allowedFrom);
      await expect(send(bob, burn)).to.emit(dex, event);
    }
  });

  it("holds for the side of the price that an order is on", async () => {
    const { dex, bob, pool, send, refuses } = await loadFixture(dexFixture);
    const mint = (isBid, lowerTick, insideMid) =>
      send(bob, croc.mintKnockout({ ...pool, lowerTick, upperTick: lowerTick + 16, isBid, qty: E18, insideMid }));
    await refuses(mint(true, -16, false), "KnockoutWrongSide");
    await refuses(mint(false, -1, false), "KnockoutWrongSide");
    // These two would be filled already, and so hold none of the token that sizes them.
    await refuses(mint(true, 0, true), "RangeHoldsNoSuchToken");
    await refuses(mint(false, -16, true), "RangeHoldsNoSuchToken");
    for (const allowed of [
      [true, -17, false],
      [false, 0, false],
      [true, -1, true],
      [false, -15, true],
    ] as const) {
      await expect(mint(...allowed)).to.emit(dex, "CrocKnockout");
    }
  });

  it("holds for a bid in its lowest tick, and lets an order join a pivot that the price has entered", async () => {
    const { dex, bob, createPool, send, moveTo, moveToPrice, refuses } = await loadFixture(dexFixture);
    const pool = await createPool({ poolIdx: 1, knockoutBits: 16 + 4 });
    const bid = croc.mintKnockout({
      ...pool,
      lowerTick: -32,
      upperTick: -16,
      isBid: true,
      qty: 1000n,
      insideMid: true,
    });
    await send(bob, bid);
    await moveTo(-31, pool);
    await expect(send(bob, bid)).to.emit(dex, "CrocKnockout");
    await moveToPrice(croc.priceAtTick(-31) - 1n, pool);
    await refuses(send(bob, bid), "KnockoutWrongSide").withArgs(-32);
  });

  it("holds for an owner's share of a pivot, which stays live until its last lot goes", async () => {
    const { query, bob, carol, pool, key, send, logged, refuses } = await loadFixture(dexFixture);
    const ask = { ...pool, lowerTick: 16, upperTick: 32, isBid: false };
    const burn = (user, qty) => send(user, croc.burnKnockout({ ...ask, qty, inLiqQty: true }));
    const askLots = async () => (await query.queryLevel(...key, 32)).askLots;
    await burn(bob, 0n);
    const [{ liq }] = await logged(send(bob, croc.mintKnockout({ ...ask, qty: E18 })), "CrocKnockout");
    await send(carol, croc.mintKnockout({ ...ask, qty: E18 }));
    await refuses(burn(bob, liq + 2048n), "BurnExceedsPosition");
    await burn(bob, liq);
    await burn(bob, 0n);
    expect([await askLots(), (await query.queryKnockoutPivot(...key, false, 32)).lots]).to.eql([
      liq / 1024n + 1n,
      liq / 1024n,
    ]);
    await burn(carol, liq);
    expect(await askLots()).to.equal(0);
  });

  it("holds for a recovery, which never pays an order placed since the last knockout", async () => {
    const { bob, pool, send, logged, moveTo, refuses } = await loadFixture(dexFixture);
    const ask = { ...pool, lowerTick: 16, upperTick: 32, isBid: false, qty: E18 };
    const place = async () => (await logged(send(bob, croc.mintKnockout(ask)), "CrocKnockout"))[0].pivotTime;
    const filled = await place();
    for (const tick of [32, 0]) await moveTo(tick);
    const live = await place();
    for (const pivotTime of [filled + 1n, live]) {
      await refuses(send(bob, croc.recoverKnockout({ ...ask, pivotTime })), "NotKnockedOut");
    }
  });

  it("holds for the size of a surplus withdrawal", async () => {
    const { bob, base, pool, send, deposit, refuses } = await loadFixture(dexFixture);
    const withdraw = (size) => send(bob, croc.disburseSurplus({ recv: bob.address, size, token: pool.base }));
    await deposit(bob, pool.base, 100n);
    for (const size of [101n, -101n]) await refuses(withdraw(size), "InsufficientSurplus").withArgs(base, 101, 100);
    for (const [size, paid] of [
      [-100n, 0],
      [-99n, 1],
      [1n, 1],
      [98n, 98],
    ]) {
      await expect(withdraw(size)).to.changeTokenBalance(base, bob, paid);
    }
  });

  it("holds for a relayed call's window, relayer, nonce and tip", async () => {
    const { dex, query, bob, carol, relayer, pool, send, govern, sign, deposit, refuses } =
      await loadFixture(dexFixture);
    await govern(croc.setRelayerTake({ take: 128 }));
    await deposit(bob, pool.base, 7n);
    const idle = croc.setNonce({ salt: ethers.id("other"), nonce: 0 });
    const second = (await time.latest()) + 100;
    const relay = async (at, terms) => {
      const call = await sign(bob, idle, { alive: at, deadline: at, ...terms });
      await time.setNextBlockTimestamp(at);
      return dex.connect(relayer).userCmdRelayer(...croc.relayArgs(call), { gasLimit: 500_000 });
    };
    const tip = (amount) => ({ tip: { token: pool.base, amount, recv: carol.address } });
    await refuses(relay(second, { alive: second + 1, deadline: second + 9 }), "OutsideTimeWindow");
    await refuses(relay(second + 1, { alive: 0, deadline: second }), "OutsideTimeWindow");
    await refuses(relay(second + 2, { relayer: carol.address }), "WrongRelayer");
    await refuses(relay(second + 3, { nonce: 1 }), "WrongNonce");
    await refuses(relay(second + 4, tip(8n)), "InsufficientSurplus");
    await relay(second + 5, tip(7n));
    expect([await query.querySurplus(carol, pool.base), await query.queryProtocolAccum(pool.base)]).to.eql([4n, 3n]);
    await expect(send(bob, croc.setNonce({ salt, nonce: 1 }))).to.emit(dex, "CrocNonceReset");
  });

  it("holds for the authority's settings", async () => {
    const { query, answerer, bob, pool, govern, refuses } = await loadFixture(dexFixture);
    const command = (...args) => govern([3, words(...args), false]);
    await refuses(command(99), "SudoRequired");
    await refuses(command(100), "UnknownCode");
    for (const code of [114, 116]) await refuses(command(code, 129), "TakeTooHigh");
    for (const liq of [0, 10_000_000]) await refuses(command(112, liq), "InvalidInitialLiquidity");
    await command(112, 1);
    expect((await query.querySettings()).initialLiquidity).to.equal(1);

    await refuses(govern([3, words(20, bob.address), true]), "RoleNotAccepted");
    await refuses(govern(croc.setTreasury({ treasury: bob.address })), "TreasuryHasNoCode");
    await govern(croc.setTreasury({ treasury: `${answerer.target}` }));
    await time.setNextBlockTimestamp((await time.latest()) + 7 * 86_400 - 1);
    await refuses(govern(croc.collectProtocolFees({ token: pool.base })), "TreasuryNotReady");
  });

  it("holds for a policy's mandate", async () => {
    const { policy, bob } = await loadFixture(dexFixture);
    const until = (await time.latest()) + 100;
    const set = (flags) => policy.setPolicy(bob, 3, { cmdFlags_: words(flags), mandateTime_: until, expiryOffset_: 9 });
    await set(1);
    await time.setNextBlockTimestamp(until);
    await expect(set(0)).to.be.revertedWithCustomError(policy, "MandateInForce");
    await time.setNextBlockTimestamp(until + 1);
    await expect(set(0)).to.emit(policy, "CrocPolicySet");
  });

  it("holds for the ticks that an LP token accepts, and the oracle bit of a template", async () => {
    const { dex, bob, pool, key, createPool, send, refuses } = await loadFixture(dexFixture);
    const lpConduit = `${(await ethers.deployContract("CrocLpToken", [dex, ...key])).target}`;
    const range = { ...pool, lowerTick: -16, upperTick: 0, qty: LIQ };
    await refuses(send(bob, croc.mintRange({ ...range, lpConduit })), "ConduitRefused");
    await refuses(send(bob, croc.harvest({ ...range, lpConduit })), "ConduitRefused");
    const open = await createPool({ ...TEMPLATE, poolIdx: 1, oracleFlags: 254 });
    await expect(send(bob, croc.mintRange({ ...range, ...open }))).to.emit(dex, "CrocRange");
  });
});

describe("A client of the DEX", () => {
  it("is not tied to a contract that denies being one", async () => {
    const { impact, answerer } = await loadFixture(dexFixture);
    const answersZero = "0x60206000f3";
    await setCode(`${answerer.target}`, answersZero);
    await expect(ethers.deployContract("CrocImpact", [answerer])).to.be.revertedWithCustomError(impact, "NotCrocDex");
  });
});
