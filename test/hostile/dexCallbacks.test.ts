import { loadFixture, setCode } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import * as croc from "../../src/croc";
import { dexFixture, E18, LIQ, TEMPLATE } from "../croc/dex";
import { BURNS_GAS, GAS } from "./dex";

/** Stores 1 in the first word of memory, and returns all but that word's first byte. */
const ANSWERS_SHORT = "0x6001600052601f6001f3";

/** One contract is a pool's oracle, a conduit with positions in the ordinary pool, and a user's oracle. */
async function callbacksFixture() {
  const context = await loadFixture(dexFixture);
  const { answerer, bob, pool, buy, createPool, govern, send, deposit } = context;
  const oracle = `${answerer.target}`;
  const poolIdx = BigInt(oracle) << 96n;
  const guarded = await createPool({ poolIdx, oracleFlags: 1 });
  await govern(croc.setTemplate({ ...TEMPLATE, poolIdx: poolIdx + 1n, oracleFlags: 1 }));
  await deposit(bob, croc.NATIVE, E18);

  const liquidity = (where) => {
    const range = { ...where, lowerTick: 16, upperTick: 32, qty: LIQ };
    return [croc.mintAmbient, croc.mintRange, croc.harvest, croc.burnRange, croc.burnAmbient].map((make) =>
      make(range),
    );
  };
  const order = { ...guarded, lowerTick: 160, upperTick: 176, isBid: false, qty: E18 };
  const swap = { ...buy, ...guarded, qty: 10n };
  const conduit = liquidity({ ...pool, lpConduit: oracle });
  const questions = [
    ...liquidity(guarded),
    croc.initPool({ ...pool, poolIdx: poolIdx + 1n, price: croc.Q64 }),
    croc.mintKnockout(order),
    croc.burnKnockout({ ...order, qty: 2048n, inLiqQty: true }),
    croc.setNonceIf({ salt: ethers.ZeroHash, nonce: 1, oracle }),
    croc.checkOracle({ oracle }),
  ];
  const discounts = [
    croc.swap(swap),
    croc.longForm({
      open: { token: pool.base },
      hops: [{ pools: [{ poolIdx, swap }], settle: { token: pool.quote } }],
    }),
  ];
  for (const mint of conduit.slice(0, 2)) await send(bob, mint);
  const payment = croc.disburseSurplus({ recv: oracle, size: 1n, token: croc.NATIVE });
  const run = (call) => context.dex.connect(bob).userCmd(call[0], call[1], GAS);
  return { ...context, conduit, questions, discounts, payment, run };
}

describe("The DEX with a hostile oracle, conduit or receiver", () => {
  it("is locked whenever it calls one, and while it submits a permit", async () => {
    const { dex, answerer, bob, buy, conduit, questions, discounts, payment, run } =
      await loadFixture(callbacksFixture);
    await answerer.meddle(dex, dex.interface.encodeFunctionData("userCmd", croc.swap(buy)));
    const signature = { deadline: 0, v: 27, r: ethers.ZeroHash, s: ethers.ZeroHash };
    const permit = croc.depositWithPermit({ recv: bob.address, value: 0n, token: `${answerer.target}`, ...signature });
    const reentered = dex.interface.encodeErrorResult("Reentered");
    for (const call of [...conduit, ...questions, ...discounts, payment, permit]) {
      await expect(run(call)).to.emit(answerer, "Meddled").withArgs(false, reentered);
    }
  });

  it("passes its objection on", async () => {
    const { answerer, conduit, questions, discounts, run } = await loadFixture(callbacksFixture);
    await answerer.object();
    for (const call of [...conduit, ...questions, ...discounts]) {
      await expect(run(call)).to.be.revertedWithCustomError(answerer, "Objection");
    }
  });

  for (const [story, code] of Object.entries({ "burns all gas": BURNS_GAS, "answers with 31 bytes": ANSWERS_SHORT })) {
    it(`takes it as a refusal when it ${story}, and serves everyone else`, async () => {
      const context = await loadFixture(callbacksFixture);
      const { answerer, alice, base, pool, conduit, questions, discounts, run, send, refuses } = context;
      await setCode(`${answerer.target}`, code);
      for (const call of conduit) await refuses(run(call), "ConduitRefused");
      for (const call of [...questions, ...discounts]) await refuses(run(call), "OracleRefused");
      await expect(send(alice, croc.burnAmbient(pool))).to.changeTokenBalance(base, alice, LIQ);
    });
  }

  it("takes no word but 1 for a yes", async () => {
    const { answerer, conduit, questions, run, refuses } = await loadFixture(callbacksFixture);
    await answerer.setAnswer(2);
    await refuses(run(conduit[4]), "ConduitRefused");
    await refuses(run(questions[0]), "OracleRefused");
  });

  it("keeps the ether that a receiver burns all gas over", async () => {
    const { query, answerer, bob, payment, run, refuses } = await loadFixture(callbacksFixture);
    await setCode(`${answerer.target}`, BURNS_GAS);
    await refuses(run(payment), "NativeTransferFailed").withArgs(answerer);
    expect(await query.querySurplus(bob, croc.NATIVE)).to.equal(E18);
  });

  it("lets no call spend the value of an earlier one in the same transaction, or miss its own refund", async () => {
    const { dex, query, refuses } = await loadFixture(callbacksFixture);
    const wallet = await ethers.deployContract("ScriptedWallet");
    const deposit = (value, attached) => ({
      to: dex.target,
      value: attached,
      data: dex.interface.encodeFunctionData(
        "userCmd",
        croc.depositSurplus({ recv: `${wallet.target}`, value, token: croc.NATIVE }),
      ),
    });
    await refuses(wallet.run([deposit(5n, 9n), deposit(1n, 0n)], { value: 9n }), "InsufficientValue").withArgs(1, 0);
    await expect(wallet.run([deposit(5n, 5n), deposit(2n, 9n)], { value: 14n })).to.changeEtherBalance(dex, 7);
    expect(await query.querySurplus(wallet, croc.NATIVE)).to.equal(7);
  });
});

describe("The DEX with a hostile router", () => {
  it("lets it take what its own client has approved, once, and nothing of anyone else's", async () => {
    const { dex, answerer, alice, bob, router, base, pool, send, refuses } = await loadFixture(callbacksFixture);
    await send(bob, croc.approveRouter({ router: router.address, nCalls: 1, callpaths: [2] }));
    const through = { ...pool, qty: E18, lpConduit: `${answerer.target}` };
    const mintFor = (client) =>
      dex.connect(router)["userCmdRouter(uint16,bytes,address)"](...croc.mintAmbient(through), client);
    for (const client of [alice, ethers.ZeroAddress, dex]) await refuses(mintFor(client), "RouterNotApproved");
    await expect(mintFor(bob)).to.changeTokenBalance(base, bob, -E18 - 4n);
    await refuses(mintFor(bob), "RouterNotApproved");
    await expect(send(router, croc.burnAmbient(through))).to.changeTokenBalance(base, router, E18);
  });
});
