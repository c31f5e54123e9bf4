import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import * as croc from "../../src/croc";
import { coder, dexFixture, E18, MAX_UINT128, question, UNLIMITED, words } from "./dex";

const LISTED = "userCmdRouter(uint16,bytes,address)";
const SALTED = "userCmdRouter(uint16,bytes,address,uint256)";
const salt = ethers.ZeroHash;

describe("DEX routers", () => {
  it("takes both forms of approval on callpath 0 as on 3, and counts their calls apart", async () => {
    const { dex, query, bob, router, base, buy, send, refuses } = await loadFixture(dexFixture);
    const [, listed] = croc.approveRouter({ router: router.address, nCalls: 2, callpaths: [1, 7] });
    const [, salted] = croc.approveRouterSalted({ router: router.address, nCalls: 1, salt: 1 });
    const swap = (form, ...rest) => dex.connect(router)[form](...croc.swap(buy), bob, ...rest);
    for (const callpath of [0, 3]) {
      await expect(send(bob, [callpath, listed]))
        .to.emit(dex, "CrocRouterApproval")
        .withArgs(bob, router, 7, 2);
      await refuses(swap(SALTED, 1), "RouterNotApproved");
      await expect(send(bob, [callpath, salted]))
        .to.emit(dex, "CrocSaltedRouterApproval")
        .withArgs(bob, router, 1, 1);
      await refuses(swap(SALTED, 0), "RouterNotApproved");
      await expect(swap(SALTED, 1)).to.changeTokenBalances(base, [bob, router], [-E18, 0]);
      await refuses(swap(SALTED, 1), "RouterNotApproved");
      await expect(swap(LISTED)).to.emit(dex, "CrocRouterApproval").withArgs(bob, router, 1, 1);
      expect([await query.queryRouterCalls(bob, router, 1), await query.queryRouterCalls(bob, router, 7)]).to.eql([
        1n,
        2n,
      ]);
    }
  });

  it("never runs down an unlimited salted approval, which covers every callpath until it is revoked", async () => {
    const { dex, query, bob, router, pool, buy, send, refuses } = await loadFixture(dexFixture);
    const approve = (nCalls) => send(bob, croc.approveRouterSalted({ router: router.address, nCalls, salt: 0 }));
    const route = (call) => dex.connect(router)[SALTED](call[0], call[1], bob, 0);
    await approve(UNLIMITED);
    await route(croc.mintAmbient({ ...pool, qty: E18 }));
    await route(croc.depositSurplus({ recv: bob.address, value: 5n, token: pool.base }));
    expect(await query.querySurplus(bob, pool.base)).to.equal(5);
    expect(await query.querySaltedRouterCalls(bob, router, 0)).to.equal(UNLIMITED);
    await approve(0);
    await refuses(route(croc.swap(buy)), "RouterNotApproved");
  });

  it("approves nothing for an empty list of callpaths, and reads anything shorter as a salt", async () => {
    const { query, bob, router, send } = await loadFixture(dexFixture);
    // The fourth word is the list's offset in one form, and the salt in the other.
    const emptyList = words(72, router.address, 5, 128, 0);
    await send(bob, [3, emptyList]);
    expect(await query.querySaltedRouterCalls(bob, router, 128)).to.equal(0);
    await send(bob, [3, ethers.dataSlice(emptyList, 0, 159)]);
    expect(await query.querySaltedRouterCalls(bob, router, 128)).to.equal(5);
  });

  it("refuses a listed router once its calls are spent, and never runs down an unlimited one", async () => {
    const { dex, query, bob, router, buy, send, refuses } = await loadFixture(dexFixture);
    const approve = (nCalls) => send(bob, croc.approveRouter({ router: router.address, nCalls, callpaths: [1] }));
    const swap = () => dex.connect(router)[LISTED](...croc.swap(buy), bob);
    await approve(1);
    await swap();
    await refuses(swap(), "RouterNotApproved").withArgs(bob, router);
    await approve(UNLIMITED);
    await swap();
    expect(await query.queryRouterCalls(bob, router, 1)).to.equal(UNLIMITED);
  });

  it("never lets a router widen its own rights", async () => {
    const { dex, answerer, bob, router, send, refuses } = await loadFixture(dexFixture);
    const wider = { router: router.address, nCalls: UNLIMITED };
    await send(bob, croc.approveRouterSalted({ ...wider, nCalls: 1 }));
    const route = (callpath, cmd) => dex.connect(router)[SALTED](callpath, cmd, bob, 0);
    for (const callpath of [0, 3]) {
      for (const [, cmd] of [
        croc.approveRouterSalted(wider),
        croc.approveRouter({ ...wider, callpaths: [1] }),
        croc.setNonce({ salt, nonce: 1 }),
        croc.setNonceIf({ salt, nonce: 1, oracle: `${answerer.target}` }),
      ]) {
        await refuses(route(callpath, cmd), "CodeNotDelegable");
      }
      await refuses(route(callpath, words(256 + 72, router.address, UNLIMITED, 0)), "MalformedCommand");
      await refuses(send(bob, [3, words(72, router.address, 1, 128, 2, 1, callpath)]), "CallpathNotDelegable").withArgs(
        callpath,
      );
    }
  });

  it("lets a user revoke in safe mode, though no tip can be paid for it", async () => {
    const { dex, query, bob, router, pool, send, govern, sign, deposit, refuses } = await loadFixture(dexFixture);
    const approval = (nCalls) => [0, croc.approveRouterSalted({ router: router.address, nCalls })[1]];
    await send(bob, approval(5));
    await deposit(bob, pool.base, 10n);
    await govern(croc.setSafeMode({ on: true }));
    const tipped = await sign(bob, approval(0), { tip: { token: pool.base, amount: 10n } });
    await refuses(dex.userCmdRelayer(...croc.relayArgs(tipped)), "InSafeMode");
    await send(bob, approval(0));
    expect(await query.querySaltedRouterCalls(bob, router, 0)).to.equal(0);
  });
});

describe("DEX relayed calls", () => {
  it("pays the tip to the sender or the origin, less the protocol's share, and logs the call", async () => {
    const { dex, query, answerer, bob, relayer, pool, buy, govern, sign, deposit } = await loadFixture(dexFixture);
    const token = pool.base;
    await govern(croc.setRelayerTake({ take: 64 }));
    await deposit(bob, token, 1400n);
    const relay = async (nonce, amount, recv, bound) => {
      const call = await sign(bob, croc.swap(buy), { nonce, relayer: bound, tip: { token, amount, recv } });
      return answerer
        .connect(relayer)
        .forward(dex, dex.interface.encodeFunctionData("userCmdRelayer", croc.relayArgs(call)));
    };
    await expect(relay(0, 1000n, croc.TIP_TO_SENDER, relayer.address))
      .to.emit(dex, "CrocRelayed")
      .withArgs(bob, answerer, salt, 0, token, 1000, answerer);
    await expect(relay(1, MAX_UINT128, croc.TIP_TO_ORIGIN, `${answerer.target}`))
      .to.emit(dex, "CrocRelayed")
      .withArgs(bob, answerer, salt, 1, token, 400, relayer);
    const balances = await Promise.all([bob, answerer, relayer].map((owner) => query.querySurplus(owner, token)));
    expect([...balances, await query.queryProtocolAccum(token)]).to.eql([0n, 750n, 300n, 350n]);
    expect(await query.queryRelayNonce(bob, salt)).to.equal(2);
  });

  it("refuses the high-s twin of a good signature, and one that recovers nobody", async () => {
    const { dex, bob, buy, sign, refuses } = await loadFixture(dexFixture);
    const call = await sign(bob, croc.swap(buy));
    const [v, r, s] = coder.decode(["uint256", "uint256", "uint256"], call.signature);
    const relay = (signature) => dex.userCmdRelayer(...croc.relayArgs({ ...call, signature }));
    await refuses(relay(words(55n - v, r, ethers.N - s)), "InvalidSignature");
    await refuses(relay(words(29, r, s)), "InvalidSignature");
    await refuses(relay(ethers.Signature.from({ v, r: words(r), s: words(s) }).serialized), "MalformedCommand");
    await expect(relay(call.signature)).to.emit(dex, "CrocSwap");
  });

  it("never lowers a nonce, nor wraps it, so a call cannot be replayed", async () => {
    const { dex, answerer, bob, buy, send, sign, refuses } = await loadFixture(dexFixture);
    const relay = async (nonce) => dex.userCmdRelayer(...croc.relayArgs(await sign(bob, croc.swap(buy), { nonce })));
    await relay(0);
    await refuses(send(bob, croc.setNonce({ salt, nonce: 0 })), "NonceMayNotFall");
    await refuses(send(bob, croc.setNonceIf({ salt, nonce: 0, oracle: `${answerer.target}` })), "NonceMayNotFall");
    await refuses(relay(0), "WrongNonce").withArgs(0, 1);
    await expect(send(bob, croc.setNonce({ salt, nonce: UNLIMITED })))
      .to.emit(dex, "CrocNonceReset")
      .withArgs(bob, salt, UNLIMITED);
    await refuses(relay(UNLIMITED), "NoncesExhausted");
  });

  it("sets a nonce only when its oracle agrees", async () => {
    const { query, answerer, bob, send, refuses } = await loadFixture(dexFixture);
    const reset = (nonce) =>
      send(bob, croc.setNonceIf({ salt, nonce, oracle: `${answerer.target}`, args: "0xc0ffee" }));
    await expect(reset(4))
      .to.emit(answerer, "Asked")
      .withArgs(question("checkCrocNonceSet(address,bytes32,uint32,bytes)", bob.address, salt, 4, "0xc0ffee"));
    await answerer.setAnswer(0);
    await refuses(reset(5), "OracleRefused");
    expect(await query.queryRelayNonce(bob, salt)).to.equal(4);
  });

  it("holds back later calls behind one that waits for an oracle", async () => {
    const { dex, answerer, bob, buy, sign, refuses } = await loadFixture(dexFixture);
    const gate = croc.relayArgs(await sign(bob, croc.checkOracle({ oracle: `${answerer.target}`, args: "0x01" })));
    const swap = croc.relayArgs(await sign(bob, croc.swap(buy), { nonce: 1 }));
    await answerer.setAnswer(0);
    await refuses(dex.userCmdRelayer(...gate), "OracleRefused");
    await refuses(dex.userCmdRelayer(...swap), "WrongNonce");
    await answerer.setAnswer(1);
    await expect(dex.userCmdRelayer(...gate))
      .to.emit(answerer, "Asked")
      .withArgs(question("checkCrocCond(address,bytes)", bob.address, "0x01"));
    await expect(dex.userCmdRelayer(...swap)).to.emit(dex, "CrocSwap");
  });
});
