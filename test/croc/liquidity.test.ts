import { loadFixture, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import * as croc from "../../src/croc";
import { Action, dexFixture, E18, LIQ, MAX_UINT128, question, TEMPLATE, words } from "./dex";

describe("DEX liquidity", () => {
  it("pays nothing to a range whose ticks are crossed with no growth in between", async () => {
    const { query, alice, bob, pool, key, send, govern, flows, moveTo } = await loadFixture(dexFixture);
    // The pool has grown before, so an odometer that is not flipped differs from one that is.
    await send(alice, croc.mintRange({ ...pool, lowerTick: -160, upperTick: 160, qty: LIQ }));
    await moveTo(40);
    expect((await query.queryCurve(...key)).concGrowth_).to.be.above(0);
    await govern(croc.revisePool({ ...pool, ...TEMPLATE, feeRate: 0 }));
    const range = { ...pool, lowerTick: 16, upperTick: 64, qty: LIQ };
    await send(bob, croc.mintRange(range));
    for (const tick of [0, 40, 80, 0, 80, 40]) {
      await moveTo(tick);
      expect(await query.queryConcRewards(bob, ...key, 16, 64)).to.eql([0n, 0n, 0n]);
    }
    expect(await flows(bob, croc.harvest(range))).to.eql({ baseFlow: 0n, quoteFlow: 0n });
  });

  it("pays a range whose mileage passes through zero, across a top-up too", async () => {
    const { query, alice, bob, pool, key, send, logged, moveTo } = await loadFixture(dexFixture);
    // Tick 32 gets an odometer from a crossing, and tick 0 is fresh, so the mileage starts just under 2^64.
    await send(alice, croc.mintRange({ ...pool, lowerTick: 32, upperTick: 4096, qty: LIQ }));
    for (const tick of [40, 24]) await moveTo(tick);
    await moveTo(-8);
    const range = { ...pool, lowerTick: 0, upperTick: 32, qty: LIQ };
    await send(bob, croc.mintRange(range));
    expect((await query.queryRangePosition(bob, ...key, 0, 32)).fee).to.be.above(2n ** 63n);

    const growth = async () => (await query.queryCurve(...key)).concGrowth_;
    await moveTo(0);
    const start = await growth();
    for (const tick of [31, 1, 31, 1]) await moveTo(tick);
    const middle = await growth();
    await send(bob, croc.mintRange(range));
    for (const tick of [31, 1]) await moveTo(tick);
    const due = (LIQ * (middle - start) + 2n * LIQ * ((await growth()) - middle)) >> 48n;

    const before = (await query.queryCurve(...key)).ambientSeeds_;
    const rewards = await query.queryConcRewards(bob, ...key, 0, 32);
    const [event] = await logged(send(bob, croc.harvest(range)), "CrocRange");
    expect((await query.queryRangePosition(bob, ...key, 0, 32)).fee).to.be.below(2n ** 63n);
    expect(before - (await query.queryCurve(...key)).ambientSeeds_).to.be.within(due - (LIQ >> 47n), due);
    expect([event.action, -event.baseFlow, -event.quoteFlow]).to.eql([BigInt(Action.Harvest), rewards[1], rewards[2]]);
  });

  it("charges exactly the quantity of a mint sized in quote, and that covers what it holds", async () => {
    const { query, bob, pool, key, flows, moveTo } = await loadFixture(dexFixture);
    await moveTo(70_001);
    const qty = 2n ** 80n + 12_345n;
    for (const lowerTick of [69_984, 70_000, 70_016, 80_000]) {
      const range = { ...pool, lowerTick, upperTick: lowerTick + 32, qty };
      expect((await flows(bob, croc.mintRange({ ...range, unit: "quote" }))).quoteFlow).to.equal(qty);
      const { quoteQty } = await query.queryRangeTokens(bob, ...key, lowerTick, lowerTick + 32);
      expect(quoteQty).to.be.within(qty - 5n, qty - 4n);
    }
    const order = { ...pool, lowerTick: 70_032, upperTick: 70_048, isBid: false, qty };
    expect(await flows(bob, croc.mintKnockout(order))).to.eql({ baseFlow: 0n, quoteFlow: qty });
  });

  it("logs pools, mints and burns with the liquidity that they leave", async () => {
    const { dex, alice, bob, pool, send } = await loadFixture(dexFixture);
    const fresh = { ...pool, poolIdx: 420n };
    const hash = croc.poolHash(fresh);
    await expect(send(alice, croc.initPool({ ...fresh, price: croc.Q64 })))
      .to.emit(dex, "CrocPoolCreated")
      .withArgs(hash, pool.base, pool.quote, 420, croc.Q64, 10_000);
    await expect(send(bob, croc.mintAmbient({ ...fresh, qty: 5000n })))
      .to.emit(dex, "CrocAmbient")
      .withArgs(hash, bob, Action.Mint, 5000, 5004, 5004, 15_000);
    await expect(send(bob, croc.burnAmbient(fresh)))
      .to.emit(dex, "CrocAmbient")
      .withArgs(hash, bob, Action.Burn, 5000, -5000, -5000, 10_000);
    // Across 13,856 ticks the price falls to 0.50019, and 2048 * (1 - 0.50019) = 1023.6.
    const range = { ...fresh, lowerTick: -13_856, upperTick: 13_856, qty: 2048n };
    await expect(send(bob, croc.mintRange(range)))
      .to.emit(dex, "CrocRange")
      .withArgs(hash, bob, Action.Mint, -13_856, 13_856, 2048, 1027, 1027, 12_048);
    await time.increase(30);
    await expect(send(bob, croc.burnRange(range)))
      .to.emit(dex, "CrocRange")
      .withArgs(hash, bob, Action.Burn, -13_856, 13_856, 2048, -1023, -1023, 10_000);
  });

  it("holds a burn back until the JIT guard has run out, to the second", async () => {
    const { bob, createPool, send, refuses } = await loadFixture(dexFixture);
    const range = { ...(await createPool({ poolIdx: 1, jitThresh: 3 })), lowerTick: 0, upperTick: 16, qty: LIQ };
    await send(bob, croc.mintRange(range));
    const allowedFrom = (await time.latest()) + 30;
    await time.setNextBlockTimestamp(allowedFrom - 1);
    await refuses(send(bob, croc.burnRange(range)), "BurnTooSoon").withArgs(allowedFrom);
    await time.setNextBlockTimestamp(allowedFrom);
    await expect(send(bob, croc.burnRange(range))).not.to.be.reverted;
  });

  it("leaves no trace of a range with no liquidity", async () => {
    const { query, bob, pool, key, flows } = await loadFixture(dexFixture);
    const range = { ...pool, lowerTick: -16, upperTick: 16, qty: 0n };
    await flows(bob, croc.mintRange(range));
    expect(await flows(bob, croc.burnRange(range))).to.eql({ baseFlow: 0n, quoteFlow: 0n });
    expect(await query.queryLevel(...key, 16)).to.eql([0n, 0n, 0n]);
    expect(await query.queryRangePosition(bob, ...key, -16, 16)).to.eql([0n, 0n, 0n, false]);
    expect(await query.queryRangeTokens(bob, ...key, -16, 16)).to.eql([0n, 0n, 0n]);
    expect(await query.queryConcRewards(bob, ...key, -16, 16)).to.eql([0n, 0n, 0n]);
  });

  it("names what is wrong with a mint", async () => {
    const { bob, pool, key, createPool, send, refuses } = await loadFixture(dexFixture);
    const mint = (lower, upper, qty, code = 1, where = key) =>
      send(bob, [2, words(code, ...where, lower, upper, qty, 0, MAX_UINT128, 0, 0)]);
    await refuses(mint(16, 16, 2048), "InvalidRange");
    await refuses(mint(-665_456, 0, 2048), "InvalidRange");
    await refuses(mint(0, 831_824, 2048), "InvalidRange");
    await refuses(mint(0, 17, 2048), "OffGrid");
    await refuses(mint(0, 16, 2048, 1, croc.poolArgs(await createPool({ poolIdx: 1, tickSize: 0 }))), "OffGrid");
    await refuses(mint(0, 16, 1024), "InvalidLots");
    await refuses(mint(0, 16, 2n ** 106n), "InvalidLots");
    await refuses(mint(16, 32, E18, 11), "RangeHoldsNoSuchToken");
    await refuses(send(bob, croc.mintAmbient({ ...pool, qty: E18, limitHigher: croc.Q64 - 1n })), "PriceOutsideLimits");
  });

  it("refuses liquidity that would overflow a level or the curve", async () => {
    const { bob, pool, send, refuses, moveToPrice } = await loadFixture(dexFixture);
    const mint = (lowerTick, upperTick) =>
      send(bob, croc.mintRange({ ...pool, lowerTick, upperTick, qty: 2n ** 105n }));
    await mint(32, 48);
    await refuses(mint(32, 64), "AmountTooLarge");
    await mint(-16, 16);
    await refuses(mint(-32, 32), "AmountTooLarge");
    await send(bob, croc.mintAmbient({ ...pool, qty: 2n ** 126n }));
    await send(bob, croc.mintAmbient({ ...pool, qty: 2n ** 126n }));
    await send(bob, croc.mintAmbient({ ...pool, qty: 2n ** 126n }));
    await refuses(send(bob, croc.mintAmbient({ ...pool, qty: 2n ** 126n })), "AmountTooLarge");
    await moveToPrice(croc.priceAtTick(-100));
    await refuses(send(bob, croc.mintAmbient({ ...pool, unit: "base", qty: MAX_UINT128 })), "AmountTooLarge");
  });

  describe("through a conduit", () => {
    const ARGS = "(address,bytes32,int24,int24,uint128,uint64)";

    it("gives the conduit the position and tells it of each change, while the user pays and receives", async () => {
      const { query, answerer, bob, base, pool, key, send } = await loadFixture(dexFixture);
      const range = { ...pool, lowerTick: -16, upperTick: 16, qty: LIQ, lpConduit: `${answerer.target}` };
      const told = (name, ...args) => question(`${name}CrocLiq${ARGS}`, bob.address, croc.poolHash(pool), ...args);
      await expect(send(bob, croc.mintRange(range)))
        .to.emit(answerer, "Asked")
        .withArgs(told("deposit", -16, 16, LIQ, 0));
      expect((await query.queryRangePosition(answerer, ...key, -16, 16)).liq).to.equal(LIQ);
      expect((await query.queryRangePosition(bob, ...key, -16, 16)).liq).to.equal(0);
      await expect(send(bob, croc.harvest(range)))
        .to.emit(answerer, "Asked")
        .withArgs(told("withdraw", -16, 16, 0, 0));

      const { baseQty } = await query.queryRangeTokens(answerer, ...key, -16, 16);
      const burn = await send(bob, croc.burnRange(range));
      await expect(burn)
        .to.emit(answerer, "Asked")
        .withArgs(told("withdraw", -16, 16, LIQ, 0));
      await expect(burn).to.changeTokenBalances(base, [bob, answerer], [baseQty, 0]);
    });

    it("tells it ambient liquidity in seeds, with the deflator", async () => {
      const { query, answerer, bob, pool, key, send, moveTo } = await loadFixture(dexFixture);
      await moveTo(1000);
      const deflator = (await query.queryCurve(...key)).seedDeflator_;
      const seeds = (LIQ << 48n) / (2n ** 48n + deflator);
      await expect(send(bob, croc.mintAmbient({ ...pool, qty: LIQ, lpConduit: `${answerer.target}` })))
        .to.emit(answerer, "Asked")
        .withArgs(question(`depositCrocLiq${ARGS}`, bob.address, croc.poolHash(pool), 0, 0, seeds, deflator));
    });

    it("does not let anyone burn another's position by naming its owner as the conduit", async () => {
      const { answerer, alice, bob, base, pool, send, refuses } = await loadFixture(dexFixture);
      await answerer.setAnswer(0);
      for (const lpConduit of [alice.address, `${answerer.target}`, `${base.target}`]) {
        await refuses(send(bob, croc.burnAmbient({ ...pool, lpConduit })), "ConduitRefused").withArgs(lpConduit);
      }
      await expect(send(alice, croc.burnAmbient({ ...pool, lpConduit: alice.address }))).not.to.be.reverted;
    });

    it("has written the pool before it calls the conduit", async () => {
      const { query, answerer, bob, pool, key, send } = await loadFixture(dexFixture);
      await answerer.meddle(query, query.interface.encodeFunctionData("queryLiquidity", key));
      await expect(send(bob, croc.mintAmbient({ ...pool, qty: LIQ, lpConduit: `${answerer.target}` })))
        .to.emit(answerer, "Meddled")
        .withArgs(true, words(2n * LIQ + 10_000n));
    });

    it("makes an ERC-20 of one pool's ambient liquidity, which only the DEX can mint or burn", async () => {
      const { dex, bob, carol, pool, key, createPool, send, flows, refuses } = await loadFixture(dexFixture);
      const token = await ethers.deployContract("CrocLpToken", [dex, ...key]);
      const through = { ...pool, qty: LIQ, lpConduit: `${token.target}` };
      await send(bob, croc.mintAmbient(through));
      await token.connect(bob).transfer(carol, LIQ);
      await expect(send(bob, croc.burnAmbient(through))).to.be.revertedWithCustomError(
        token,
        "ERC20InsufficientBalance",
      );
      expect(await flows(carol, croc.burnAmbient(through))).to.eql({ baseFlow: -LIQ, quoteFlow: -LIQ });
      expect(await token.totalSupply()).to.equal(0);

      for (const name of ["depositCrocLiq", "withdrawCrocLiq"]) {
        await expect(token[name](bob, croc.poolHash(pool), 0, 0, 1, 0)).to.be.revertedWithCustomError(token, "NotDex");
      }
      await refuses(send(bob, croc.mintRange({ ...through, lowerTick: 0, upperTick: 16 })), "ConduitRefused");
      await refuses(
        send(bob, croc.burnAmbient({ ...through, ...(await createPool({ poolIdx: 1 })) })),
        "ConduitRefused",
      );
    });
  });
});
