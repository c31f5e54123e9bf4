import { mine, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { AbiCoder, id, toBeHex, toQuantity, Wallet } from "ethers";
import { network } from "hardhat";
import * as croc from "../../src/croc";
import { UserError } from "../../src/errors";
import * as orders from "../../src/orders";
import { postCall, quoteRelay, Refusal, relay } from "../../src/relayer";
import { PATIENCE_BLOCKS } from "../../src/relayer/service/outbox";
import { eth } from "../helpers/vaults";
import { servedRelayer } from "./fixture";

const CURVE_ORDER = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n;

describe("the relayer", () => {
  const t = servedRelayer();
  const post = (request) => postCall(t.relayer.url, request);
  const relayed = async (wallet, action) =>
    relay(wallet, t.world.dex, await quoteRelay(t.relayer.url, t.world.dex, wallet.address, action));
  const account = () =>
    Promise.all([
      t.world.provider.getBalance(t.relayer.address),
      t.world.provider.getTransactionCount(t.relayer.address, "pending"),
    ]);
  const statuses = (hashes) =>
    Promise.all(hashes.map(async (hash) => (await t.world.provider.getTransactionReceipt(hash))?.status));

  async function expectRefused(request, code, words) {
    const before = await account();
    const error = await post(await request).catch((thrown) => thrown);
    expect(error).to.be.instanceOf(Refusal).and.to.include({ code });
    expect(error.message).to.include(words);
    expect(await account()).to.deep.equal(before);
  }

  for (const take of [0, 128]) {
    it(`trades for an empty wallet and keeps more than its gas, when the protocol takes ${take}/256`, async () => {
      const { dex, vault, provider, govern } = t.world;
      await govern(croc.setRelayerTake({ take }));
      const wallet = await t.trader("a", 3);
      const quote = await quoteRelay(t.relayer.url, dex, wallet.address, await t.buy(1));
      const receipt = await relay(wallet, dex, quote);

      expect(await t.surplus(wallet, `${vault.target}`)).to.equal(eth(1));
      expect(await t.surplus(wallet)).to.equal(eth(3) - orders.loggedFlows(dex, receipt).baseFlow - quote.tip);
      expect(await provider.getBalance(wallet)).to.equal(0n);
      const { gasLimit, maxFeePerGas } = await receipt.getTransaction();
      expect(await t.surplus(t.relayer.address)).to.be.within(gasLimit * maxFeePerGas!, 2n * receipt.fee);
    });
  }

  it("takes the tip of a sale from its proceeds", async () => {
    const { dex, venue, alice, book } = t.world;
    const wallet = new Wallet(id("seller"));
    await orders.sendAction(alice, dex, orders.planDeposit(orders.findAsset(book, "FLOOR"), eth(1), wallet.address));
    await relayed(wallet, (await orders.planSwap(venue, "sell", eth(1), { surplus: true })).action);
    // A pool of 10 and 20 pays 20/11 for one, less 0.27%.
    expect(await t.surplus(wallet)).to.be.closeTo(eth(1.8133), eth(0.002));
  });

  it("quotes enough for the dearest withdrawal: the relayer's first tip, and a wallet's first ETH", async () => {
    const wallet = await t.trader("a");
    await relayed(wallet, await orders.planWithdrawal(t.world.dex, orders.ETH, eth(0.5), wallet.address));
    expect(await t.world.provider.getBalance(wallet)).to.equal(eth(0.5));
  });

  it("tells a trader who cannot pay before anything is signed", async () => {
    const wallet = await t.trader("a", 0.000001);
    await expect(relayed(wallet, await t.buy(1))).to.be.rejectedWith(UserError, "add to it with dex:deposit");
    await expect(relayed(wallet, await t.buy("0.0000001"))).to.be.rejectedWith(UserError, "the relayer's tip is");
  });

  describe("refuses, at no cost to itself,", () => {
    let wallet;
    beforeEach(async () => {
      wallet = await t.trader("a");
    });

    it("a replay", async () => {
      const request = await t.signed(wallet);
      await post(request);
      await expectRefused(request, "reverted", "has already run");
    });

    it("a call that has expired, is about to, or is not yet valid", async () => {
      const now = await time.latest();
      await expectRefused(t.signed(wallet, { deadline: now - 1 }), "expired", "deadline");
      await expectRefused(t.signed(wallet, { deadline: now + 20 }), "expired", "deadline");
      await expectRefused(t.signed(wallet, { alive: now + 3000 }), "reverted", "valid only from");
    });

    it("a call altered in any part, or signed for another chain", async () => {
      const request = await t.signed(wallet);
      const sale = croc.swap({ ...t.world.venue.pool, isBuy: false, inBaseQty: false, qty: 1 });
      const other = await t.signed(wallet, { tip: { token: croc.NATIVE, amount: eth(0.5) } }, sale);
      for (const part of ["cmd", "conds", "tip", "signature"]) {
        await expectRefused({ ...request, [part]: other[part] }, "bad-signature", "did not sign");
      }
      await expectRefused({ ...request, signer: t.world.alice.address }, "bad-signature", "did not sign");
      await expectRefused(t.signed(wallet, { chainId: 1 }), "bad-signature", "did not sign");

      const [coder, types] = [AbiCoder.defaultAbiCoder(), ["uint8", "bytes32", "uint256"]];
      const [v, r, s] = coder.decode(types, request.signature);
      const mirrored = coder.encode(types, [55n - v, r, CURVE_ORDER - s]);
      await expectRefused({ ...request, signature: mirrored }, "bad-signature", "not canonical");
      const nobody = coder.encode(types, [v, toBeHex(0, 32), s]);
      await expectRefused({ ...request, signature: nobody }, "bad-signature", "belongs to no account");
      await post(request);
    });

    it("a tip that is too small, absent, in another token, for someone else or more than the signer has", async () => {
      const { vault, bob } = t.world;
      const tipping = (tip) => t.signed(wallet, { tip: { token: croc.NATIVE, amount: eth(0.01), ...tip } });
      await expectRefused(tipping({ amount: 10n ** 12n }), "underpaid", "the gas needs");
      await expectRefused(t.signed(wallet, { tip: undefined }), "underpaid", "stated amount of ETH");
      await expectRefused(tipping({ amount: croc.MAX_UINT128 }), "underpaid", "stated amount of ETH");
      await expectRefused(tipping({ token: vault.target }), "underpaid", "stated amount of ETH");
      await expectRefused(tipping({ recv: bob.address }), "underpaid", "must go to this relayer");
      await expectRefused(tipping({ amount: eth(1) }), "reverted", "needs a surplus of 1 ETH");
    });

    it("a tip that would do but for the protocol's take", async () => {
      const { tip } = await quoteRelay(t.relayer.url, t.world.dex, wallet.address, await t.buy(0.01));
      await t.world.govern(croc.setRelayerTake({ take: 128 }));
      await expectRefused(t.signed(wallet, { tip: { token: croc.NATIVE, amount: tip } }), "underpaid", "the gas needs");
    });

    it("a command that would revert, is malformed, or could run a stranger's code", async () => {
      const { venue, weth, bob } = t.world;
      const sending = (call) => t.signed(wallet, {}, call);
      const buy = { ...venue.pool, isBuy: true, inBaseQty: true, qty: eth(0.1), reserveFlags: croc.Surplus.Both };
      await expectRefused(sending(croc.swap({ ...buy, minOut: eth(1) })), "reverted", "slippage");
      await expectRefused(sending([1, "0x1234"]), "malformed", "swap is cut short");
      for (const quote of [`${weth.target}`, bob.address]) {
        await expectRefused(sending(croc.swap({ ...buy, quote })), "unsupported", "is not a vToken");
      }
      await expectRefused(sending(croc.swap({ ...buy, poolIdx: 421 })), "unsupported", "index 420");
      await expectRefused(
        sending(croc.checkOracle({ oracle: bob.address })),
        "unsupported",
        "checkOracle is not relayed",
      );
      const payment = croc.disburseSurplus({ recv: bob.address, size: 1, token: croc.NATIVE });
      await expectRefused(sending(payment), "unsupported", "signer's own wallet");
      await expectRefused(t.signed(wallet, { relayer: bob.address }), "unsupported", "is reserved for");
    });
  });

  it("lands 50 requests that come at once from different signers", async () => {
    const wallets: Wallet[] = [];
    for (let i = 0; i < 50; i++) wallets.push(await t.trader(i));
    const requests = await Promise.all(wallets.map((wallet) => t.signed(wallet)));
    const [, nonce] = await account();

    expect(await statuses(await Promise.all(requests.map(post)))).to.deep.equal(Array(50).fill(1));
    expect((await account())[1]).to.equal(nonce + 50);
    const bought = await Promise.all(wallets.map((wallet) => t.surplus(wallet, t.world.venue.pool.quote)));
    expect(bought).to.deep.equal(Array(50).fill(eth(0.01)));
  });

  describe("on a chain where transactions wait for a block", () => {
    let wallets: Wallet[];
    let requests;
    beforeEach(async () => {
      wallets = [];
      for (const name of "abcd") wallets.push(await t.trader(name));
      requests = await Promise.all(wallets.map((wallet) => t.signed(wallet)));
      await network.provider.send("evm_setAutomine", [false]);
    });
    afterEach(() => network.provider.send("evm_setAutomine", [true]));

    async function mineUntil(condition, before = async () => {}) {
      for (let blocks = 0; !(await condition()); blocks++) {
        expect(blocks, t.log.join("\n")).to.be.below(50 * PATIENCE_BLOCKS);
        await before();
        await mine();
        await new Promise((resolve) => setTimeout(resolve, 10));
      }
    }

    it("sends a request once when it comes several times at once, and takes the signer's next when it is mined", async () => {
      const answers = await Promise.allSettled([0, 0, 0].map(() => post(requests[0])));
      const outcomes = answers.map((answer) => (answer.status === "rejected" ? answer.reason.code : "sent"));
      expect(outcomes).to.have.members(["sent", "busy", "busy"]);
      await mine();
      await post(await t.signed(wallets[0]));
      await mine();
      expect(await t.surplus(wallets[0], t.world.venue.pool.quote)).to.equal(eth(0.02));
    });

    it("carries on after a restart, behind the transactions that still wait", async () => {
      const earlier = await Promise.all(requests.slice(0, 2).map(post));
      await t.restart();
      await expectRefused(requests[0], "reverted", "has already run");
      const later = await Promise.all(requests.slice(2).map(post));
      await mine();
      expect(await statuses([...earlier, ...later])).to.deep.equal([1, 1, 1, 1]);
    });

    it("fills the gap that a dropped transaction leaves, so that the next is mined", async () => {
      await t.restart({ tendEveryMs: 5 });
      const [dropped, behind] = [await post(requests[0]), await post(requests[1])];
      await network.provider.send("hardhat_dropTransaction", [dropped]);
      await mineUntil(async () => (await statuses([behind]))[0]);
      expect(await statuses([dropped, behind])).to.deep.equal([undefined, 1]);
      expect(t.log.at(-1)).to.include(`was not mined in ${PATIENCE_BLOCKS} blocks`);
    });

    it("replaces a transaction that the base fee has left behind, and its signer learns that it never ran", async () => {
      await t.restart({ tendEveryMs: 5 });
      const { provider } = t.world;
      const [, nonce] = await account();
      const outcome = relayed(wallets[0], await t.buy(0.01)).catch((error) => error);
      while (t.log.length === 0) await new Promise((resolve) => setTimeout(resolve, 10));

      const raiseBaseFee = () => network.provider.send("hardhat_setNextBlockBaseFeePerGas", [toQuantity(10n ** 11n)]);
      await mineUntil(async () => (await provider.getTransactionCount(t.relayer.address)) > nonce, raiseBaseFee);
      await time.increase(301);
      expect((await outcome).message).to.include("was not mined, and the signature has expired");
      expect(await t.surplus(wallets[0])).to.equal(eth(1));
    });
  });
});
