import { expect } from "chai";
import { toQuantity } from "ethers";
import { Courier } from "../../src/ops/courier";
import { openJournal } from "../../src/ops/journal";
import { both, cutOff, deployer, dropping, laggingNonce, testNetworks, until } from "./network";

describe("Sending a transaction exactly once [no-coverage]", () => {
  const open = testNetworks();
  // Creates a contract whose code is one byte.
  const errand = (id = "one") => ({ id, from: deployer.address, data: "0x60015ff3" });

  /** A new run, which knows only what is on disk. */
  async function run(network, what = errand(), patience = {}) {
    const { say, ...operator } = network.operator();
    const journal = await openJournal(network.files.journal, network.provider);
    return new Courier(network.provider, journal, say, { ...operator.patience, poll: 2, ...patience }).deliver(what);
  }

  async function interrupt(network, fault, what = errand()) {
    network.fault = fault;
    await expect(run(network, what)).to.be.rejected;
    network.fault = undefined;
  }

  const pending = async ({ node }) => (await node.send("eth_getBlockByNumber", ["pending", true])).transactions;

  it("survives being cut off before or after each of its requests", async () => {
    const network = await open();
    let [errands, finishedUncut] = [0, false];
    for (let request = 1; !finishedUncut; request++) {
      for (const when of ["before", "after"]) {
        const what = errand(`${when} ${request}`);
        network.fault = cutOff(request, when, () => true);
        finishedUncut = await run(network, what).then(Boolean, () => false);
        network.fault = undefined;
        const { address } = await run(network, what);
        expect(await network.provider.getCode(address)).to.equal("0x00");
        expect([await network.sent(), await pending(network)]).to.deep.equal([++errands, []]);
      }
    }
    expect(errands).to.be.above(14);
  });

  it("sends again what the node lost", async () => {
    const network = await open();
    network.fault = dropping(1);
    await run(network);
    expect([await network.sent(), network.said]).to.deep.equal([1, ["Dropped; sending it again"]]);
  });

  it("takes the next nonce when its own went to something else between two runs", async () => {
    const network = await open();
    await interrupt(network, cutOff(1, "before"));
    await network.sendSomethingElse();
    const { hash } = await run(network);
    expect([(await network.provider.getTransaction(hash)).nonce, await network.sent()]).to.deep.equal([1, 2]);
  });

  it("never replaces a pending transaction of the account's that it does not know", async () => {
    const network = await open();
    await network.mining("stopped");
    await interrupt(network, cutOff(1, "before"));
    const other = await network.sendSomethingElse();
    await expect(run(network, errand(), { raise: 0, giveUp: 300 })).to.be.rejectedWith(/nonce 0 .* is still not mined/);
    expect((await pending(network)).map(({ hash }) => hash)).to.deep.equal([other]);
  });

  for (const archive of [true, false]) {
    it(`finds its unrecorded transaction many blocks later, on a node ${archive ? "with" : "without"} old state`, async () => {
      const network = await open({ timed: false });
      await interrupt(network, cutOff(1, "after"));
      await network.sendSomethingElse();
      for (let block = 0; block < 100; block++) await network.node.send("evm_mine", []);
      network.fault = async (method, params, forward) => {
        if (archive || method !== "eth_getTransactionCount" || !params[1].startsWith("0x")) return forward();
        throw new Error("missing trie node");
      };
      expect((await run(network)).block).to.equal(1);
      expect(await network.sent()).to.equal(2);
    });
  }

  it("gets past a nonce that the node counts too low, and still finds what it sent", async () => {
    const network = await open({ timed: false });
    for (let other = 0; other < 3; other++) await network.sendSomethingElse();
    await network.node.send("evm_mine", []);
    await interrupt(network, both(cutOff(3, "after"), laggingNonce(2)));
    expect(await network.sent()).to.equal(4);
    network.fault = laggingNonce(2);
    await run(network);
    expect(await network.sent()).to.equal(4);
  });

  it("does not take a missing receipt for a lost transaction", async () => {
    const network = await open();
    let withheld = 0;
    network.fault = async (method, _params, forward) =>
      /^eth_getTransaction(Receipt|ByHash)$/.test(method) && withheld++ < 60 ? null : forward();
    await run(network);
    expect(await network.sent()).to.equal(1);
  });

  it("raises the fee of a transaction that the market has left behind", async () => {
    const network = await open();
    await network.mining("stopped");
    const delivery = run(network, errand(), { raise: 200 });
    await until(async () => (await pending(network)).length === 1);
    await network.node.send("hardhat_setNextBlockBaseFeePerGas", [toQuantity(500n * 10n ** 9n)]);
    await network.node.send("evm_mine", []);
    expect(await network.sent()).to.equal(0);
    await until(async () => (await pending(network)).length === 1);
    await network.node.send("evm_mine", []);
    expect((await delivery).block).to.equal(2);
    expect(await network.sent()).to.equal(1);
  });

  it("sends again, to the same address, what a reorganisation undid", async () => {
    const network = await open({ timed: false });
    const snapshot = await network.node.send("evm_snapshot", []);
    const { address } = await run(network);
    await network.node.send("evm_revert", [snapshot]);
    expect([(await run(network)).address, await network.sent()]).to.deep.equal([address, 1]);
  });

  it("reports a revert, and tries afresh on the next run", async () => {
    const network = await open();
    const failing = { ...errand(), data: "0x5f5ffd" };
    network.fault = async (method, _params, forward) =>
      method === "eth_estimateGas" ? toQuantity(100_000) : forward();
    await expect(run(network, failing)).to.be.rejectedWith(/one reverted in 0x/);
    await run(network);
    expect(await network.sent()).to.equal(2);
  });

  it("refuses to go on with a transaction that has changed", async () => {
    const network = await open();
    await interrupt(network, cutOff(1, "after"));
    await expect(run(network, { ...errand(), data: "0x60025ff3" })).to.be.rejectedWith(
      /not the transaction that an earlier/,
    );
  });

  it("says when the account has run dry", async () => {
    const network = await open();
    await network.node.send("hardhat_setBalance", [deployer.address, "0x1"]);
    await expect(run(network)).to.be.rejectedWith(/has too little ETH; fund it, then run the command again/);
  });
});
