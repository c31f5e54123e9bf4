import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import * as croc from "../../src/croc";
import { dexFixture, E18, LIQ, MAX_UINT128, question, TEMPLATE, UNLIMITED } from "./dex";

const WHO = "address,address,address,address";

/** A pool under an oracle, used by Bob through a router so that the user and the sender differ. */
async function permissionedFixture() {
  const context = await loadFixture(dexFixture);
  const { dex, answerer, alice, bob, router, createPool, send } = context;
  const pool = await createPool({ poolIdx: (BigInt(`${answerer.target}`) << 96n) + 5n, oracleFlags: 1 });
  await send(alice, croc.mintAmbient({ ...pool, qty: LIQ }));
  await send(bob, croc.approveRouterSalted({ router: router.address, nCalls: UNLIMITED }));
  const route = (call) => dex.connect(router)["userCmdRouter(uint16,bytes,address,uint256)"](call[0], call[1], bob, 0);
  const asks = (call, name, types, ...args) =>
    expect(route(call))
      .to.emit(answerer, "Asked")
      .withArgs(
        question(
          `checkApprovedForCroc${name}(${WHO},${types})`,
          bob.address,
          router.address,
          pool.base,
          pool.quote,
          ...args,
        ),
      );
  return { ...context, open: context.pool, pool, buy: { ...context.buy, ...pool }, route, asks };
}

describe("DEX permissioned pools", () => {
  it("asks the oracle before a template is set and a pool is created", async () => {
    const { answerer, pool, govern, route, asks, refuses } = await loadFixture(permissionedFixture);
    const poolIdx = pool.poolIdx + 1n;
    const template = croc.setTemplate({ ...TEMPLATE, poolIdx, oracleFlags: 1 });
    const creation = croc.initPool({ ...pool, poolIdx, price: croc.Q64 });
    await expect(govern(template)).to.emit(answerer, "Asked").withArgs(question("acceptsPermitOracle()"));
    await answerer.setAnswer(0);
    await refuses(govern(template), "RoleNotAccepted");
    await refuses(route(creation), "OracleRefused");
    await answerer.setAnswer(1);
    await asks(creation, "Init", "uint256", poolIdx);
  });

  it("asks about mints, burns and harvests, but lets a filled order be claimed", async () => {
    const { dex, answerer, pool, route, asks, moveTo, refuses } = await loadFixture(permissionedFixture);
    const range = { ...pool, lowerTick: 16, upperTick: 32, qty: LIQ, isBid: false };
    const TYPES = "int24,int24,uint128";
    await asks(croc.mintAmbient({ ...pool, qty: E18 }), "Mint", TYPES, 0, 0, E18);
    await asks(croc.burnAmbient({ ...pool, unit: "base", qty: MAX_UINT128 }), "Burn", TYPES, 0, 0, MAX_UINT128);
    await asks(croc.mintRange(range), "Mint", TYPES, 16, 32, LIQ);
    await asks(croc.harvest(range), "Burn", TYPES, 16, 32, 0);
    await asks(croc.burnRange(range), "Burn", TYPES, 16, 32, LIQ);
    await expect(route(croc.mintKnockout({ ...range, qty: E18 }))).to.emit(answerer, "Asked");
    await asks(croc.burnKnockout({ ...range, qty: 2048n, inLiqQty: true }), "Burn", TYPES, 16, 32, 2048);

    await moveTo(40, pool);
    await answerer.setAnswer(0);
    await refuses(route(croc.mintRange(range)), "OracleRefused");
    await expect(route(croc.claimKnockout(range))).to.emit(dex, "CrocKnockout");
  });

  it("lowers a swap's fee, tip included, by one less than the answer", async () => {
    const { impact, answerer, pool, buy, route, asks, logged, refuses } = await loadFixture(permissionedFixture);
    const swap = croc.swap({ ...buy, tip: 5000 });
    await asks(swap, "Swap", "bool,bool,uint128,uint16", true, true, E18, 5000);
    await answerer.setAnswer(1001);
    const quoted = await impact.calcImpact(...croc.poolArgs(pool), true, true, E18, 4000, croc.MAX_PRICE);
    expect((await logged(route(swap), "CrocSwap"))[0].quoteFlow).to.equal(quoted.quoteFlow);
    await answerer.setAnswer(5002);
    await refuses(route(swap), "DiscountExceedsFee").withArgs(5001, 5000);
    await answerer.setAnswer(0);
    await refuses(route(swap), "OracleRefused");
  });

  it("shows the oracle a long-form directive as written, and takes its discount", async () => {
    const { answerer, pool, route, asks, logged } = await loadFixture(permissionedFixture);
    const order = (directive) =>
      croc.longForm({
        open: { token: pool.base },
        hops: [{ pools: [{ poolIdx: pool.poolIdx, ...directive }], settle: { token: pool.quote } }],
      });
    const swap = { isBuy: true, inBaseQty: true, qty: 10n ** 9n, limitPrice: 2n ** 65n };
    await answerer.setAnswer(3001);
    const [free] = await logged(route(order({ swap: { ...swap, qty: E18 } })), "CrocSwap");
    expect(-free.quoteFlow).to.be.closeTo(E18, 10n ** 12n);
    await asks(
      order({
        swap,
        ambient: { isAdd: true, rollType: 2, liquidity: 900n },
        ranges: [{ lowTick: 16, highTick: 32, isAdd: true, liquidity: 2048n }],
      }),
      "Pool",
      "(bool,uint8,uint128),(bool,bool,uint8,uint128,uint128),(int24,int24,bool,bool,uint8,uint128)[],uint16",
      ...[[true, 2, 900], [true, true, 0, swap.qty, swap.limitPrice], [[16, 32, true, false, 0, 2048]], 3000],
    );
  });

  it("keeps a hostile oracle to its own pool", async () => {
    const { dex, answerer, bob, open, buy, send } = await loadFixture(permissionedFixture);
    await answerer.meddle(dex, dex.interface.encodeFunctionData("userCmd", croc.swap({ ...buy, ...open })));
    await expect(send(bob, croc.swap(buy)))
      .to.emit(answerer, "Meddled")
      .withArgs(false, dex.interface.encodeErrorResult("Reentered"));
    await answerer.object();
    await expect(send(bob, croc.swap(buy))).to.be.revertedWithCustomError(answerer, "Objection");
    await expect(send(bob, croc.swap({ ...buy, ...open }))).to.emit(dex, "CrocSwap");
  });
});
