import { loadFixture, mine, setBalance, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers, network } from "hardhat";
import { Keeper } from "../../src/alpha";
import { providerFor } from "../../src/chain";
import { runTask, servedChain, taskJson } from "../helpers/tasks";
import { eth, HOUR } from "../helpers/vaults";
import { OURS } from "./world";

const rpc = (method, ...params) => network.provider.send(method, params);
const gwei = (count) => BigInt(count) * 10n ** 9n;

async function dueVault() {
  const scene = await loadFixture(OURS.working);
  await time.increase(HOUR);
  return scene;
}

/** A keeper that does not wait for its transactions, behind a node that a test can take down. */
function keeperOf(scene, options = {}, vaults = [scene.vault.target]) {
  const node = {
    down: false,
    request(call) {
      if (!node.down) return network.provider.request(call);
      return Promise.reject(Object.assign(new Error("connect ECONNREFUSED"), { code: "ECONNREFUSED" }));
    },
  };
  const signer = new ethers.JsonRpcSigner(providerFor(node, 31_337), scene.keeper.address);
  const keeper = new Keeper(signer, vaults, { patience: 0, ...options });
  return { keeper, node, look: async () => (await keeper.round())[0] };
}

describe("The keeper [no-coverage]", () => {
  afterEach(() => rpc("evm_setAutomine", true));

  it("rebalances a vault that is due, and then waits, saying why and how much is idle", async () => {
    const scene = await loadFixture(dueVault);
    const { look } = keeperOf(scene);
    expect(await look()).to.include({ status: "rebalanced", tick: 0 });
    await scene.deposit(scene.bob, eth(1000), eth(1300));
    const outcome = await look();
    expect(outcome).to.include({ status: "waiting", code: "period" });
    expect(outcome.idleFraction).to.be.closeTo(0.5, 1e-9);
  });

  it("sends its own tick bounds, so a price that moves first makes the rebalance revert", async () => {
    const scene = await loadFixture(dueVault);
    const { look } = keeperOf(scene, { tolerance: 10 });
    await rpc("evm_setAutomine", false);
    expect((await look()).status).to.equal("pending");
    const ahead = { gasLimit: 500_000, maxFeePerGas: gwei(500), maxPriorityFeePerGas: gwei(500) };
    await scene.callee.swap(scene.pool, false, eth(1000), 2n ** 100n, ahead);
    await rpc("evm_mine");
    expect((await scene.pool.slot0()).tick).to.be.within(11, 99);
    expect((await look()).reason).to.include("reverted");
    await rpc("evm_setAutomine", true);
    expect((await look()).status).to.equal("rebalanced");
  });

  it("tries again with the same nonce when its transaction is dropped", async () => {
    const scene = await loadFixture(dueVault);
    const { look } = keeperOf(scene);
    const nonce = await scene.keeper.getNonce();
    await rpc("evm_setAutomine", false);
    const { hash } = await look();
    expect(await look()).to.include({ status: "pending", hash });
    await rpc("hardhat_dropTransaction", hash);
    expect((await look()).reason).to.equal(`the node dropped transaction ${hash}`);
    await rpc("evm_setAutomine", true);
    expect((await look()).status).to.equal("rebalanced");
    expect(await scene.keeper.getNonce()).to.equal(nonce + 1);
  });

  it("outbids its own transaction when gas gets dearer, but never passes its limit", async () => {
    const scene = await loadFixture(dueVault);
    const { look } = keeperOf(scene, { maxFeePerGas: gwei(150) });
    const setBaseFee = async (fee) => {
      await rpc("hardhat_setNextBlockBaseFeePerGas", ethers.toQuantity(fee));
      await rpc("evm_mine");
    };
    await rpc("evm_setAutomine", false);
    const first = await look();
    await setBaseFee(gwei(400));
    expect(await look()).to.eql(first);
    await setBaseFee(gwei(100));
    const second = await look();
    expect(second.hash).not.to.equal(first.hash);
    expect((await ethers.provider.getTransaction(second.hash)).maxFeePerGas).to.equal(gwei(150));
    await rpc("evm_mine");
    expect(await look()).to.include({ status: "rebalanced", hash: second.hash });
    await time.increase(HOUR);
    await setBaseFee(gwei(400));
    expect((await look()).code).to.equal("gas-price");
  });

  it("queues nothing behind a transaction of its account, and notices one that takes its nonce", async () => {
    const scene = await loadFixture(dueVault);
    const { look } = keeperOf(scene);
    await rpc("evm_setAutomine", false);
    await scene.keeper.sendTransaction({ to: scene.bob });
    expect((await look()).code).to.equal("account-busy");
    await mine();
    const { nonce } = await ethers.provider.getTransaction((await look()).hash);
    await scene.keeper.sendTransaction({
      to: scene.bob,
      nonce,
      maxFeePerGas: gwei(90),
      maxPriorityFeePerGas: gwei(90),
    });
    await rpc("evm_mine");
    expect((await look()).reason).to.include("another transaction took the place");
  });

  it("goes on to the next vault after one that fails, and says when it cannot pay", async () => {
    const scene = await loadFixture(dueVault);
    await setBalance(scene.keeper.address, 1);
    const { keeper } = keeperOf(scene, {}, [scene.bob.address, scene.vault.target]);
    const [stranger, vault] = await keeper.round();
    expect(stranger.reason).to.include("is not a managed vault");
    expect(vault.reason).to.include("too little ETH");
  });

  it("rides out a node that is down, and stops when told to", async () => {
    const scene = await loadFixture(dueVault);
    const stop = new AbortController();
    const heard = [];
    const onEvent = ({ status, reason }) => {
      heard.push(reason ?? status);
      node.down = heard.length < 2;
      if (status === "rebalanced") stop.abort();
    };
    const { keeper, node } = keeperOf(scene, { interval: 0.01, signal: stop.signal, onEvent });
    node.down = true;
    await keeper.run();
    expect(heard).to.eql(["the node does not answer", "the node does not answer", "pending", "rebalanced"]);
  });
});

describe("vault:keep [no-coverage]", () => {
  const chain = servedChain();
  async function published() {
    const scene = await loadFixture(dueVault);
    const market = { vaultId: "0", collection: scene.token0.target, vault: scene.token1.target };
    chain.publish({ ...scene.book, markets: { MGD: { ...market, managedVault: scene.vault.target }, PLAIN: market } });
    return scene;
  }

  it("rebalances every market's vault once, then exits with 0 while it waits", async () => {
    const { vault } = await published();
    const { vaults } = await taskJson("vault:keep", { once: true });
    expect(vaults).to.have.length(1);
    expect(vaults[0]).to.include({ vault: vault.target, status: "rebalanced" });
    const { stdout, stderr, code } = await runTask("vault:keep", { vaults: ["MGD"], once: true });
    expect(stdout).to.match(/MGD waiting: the period of 1h ends at .* \(0% of the vault is idle\)/);
    expect(stderr).to.include("rebalanceDelegate is not set");
    expect(code).to.equal(0);
  });

  it("exits with 1 when its account may not rebalance", async () => {
    const { vault, managed, bob } = await published();
    await managed.setRebalanceDelegate(bob);
    const { stdout, code } = await runTask("vault:keep", { vaults: [vault.target], once: true });
    expect([stdout.includes("only the delegate"), code]).to.eql([true, 1]);
  });

  it("keeps watch until it is signalled, and leaves no handler behind", async () => {
    const { vault } = await published();
    const [before, handlers] = [await vault.lastTimestamp(), process.listenerCount("SIGHUP")];
    const running = runTask("vault:keep", { interval: "1h" });
    while ((await vault.lastTimestamp()) === before) await new Promise((resolve) => setTimeout(resolve, 20));
    process.emit("SIGHUP");
    const { stdout, code } = await running;
    expect(stdout).to.match(/rebalanced at tick 0: base -3600 to 3660, limit -1200 to 0\nStopped\n$/);
    expect([code, process.listenerCount("SIGHUP")]).to.eql([0, handlers]);
  });

  it("refuses a wrong name or flag with one message", async () => {
    const { bob } = await published();
    for (const [options, message] of [
      [{ vaults: ["PLAIN"] }, "has no managed vault"],
      [{ vaults: [bob.address] }, "is not a managed vault"],
      [{ vaults: [bob.address.slice(0, -1)] }, "is not an address"],
      [{ interval: "0" }, "--interval: 0s is not allowed"],
      [{ minTick: "-5", maxTick: "-6" }, "--min-tick: -5 is above --max-tick"],
      [{ maxFee: "30" }, '--max-fee: cannot read "30"'],
    ]) {
      const { stderr, code } = await runTask("vault:keep", { ...options, once: true });
      expect(stderr).to.include(message);
      expect(code).to.equal(1);
    }
  });
});
