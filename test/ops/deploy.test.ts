import { expect } from "chai";
import { toQuantity } from "ethers";
import hre from "hardhat";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "../../deploy/build";
import { protocolBlueprint } from "../../deploy/protocol";
import { readAddressBook, writeAddressBook } from "../../src/addressBookFile";
import { audit } from "../../src/ops/audit";
import { readLayouts, STATEFUL_CONTRACTS } from "../../src/ops/layouts";
import { sendAtOnce } from "../../src/ops/rehearsal";
import { both, cutOff, deployer, dropping, guardian, laggingNonce, proposer, testNetworks, until } from "./network";

describe("Deploying the protocol [no-coverage]", () => {
  const open = testNetworks();
  const stepsOf = (network, systems = undefined) => protocolBlueprint(network.parameters, systems).steps.length;
  const findings = async (network) => (await audit(network.deployment())).findings;

  async function interrupt(network, fault, options = {}) {
    network.fault = fault;
    await expect(network.deploy(options)).to.be.rejectedWith(/the node stopped answering/);
    network.fault = undefined;
  }

  async function expectRefusal(network, options, message) {
    const before = await network.sent();
    await expect(network.deploy(options)).to.be.rejectedWith(message);
    expect(await network.sent()).to.equal(before);
  }

  it("ends whole on timed blocks, with nothing sent twice, after each kind of interruption", async () => {
    const network = await open();
    await interrupt(network, cutOff(3, "before"));
    await interrupt(network, cutOff(4, "after"));

    // The deployer uses the nonce that was reserved, and another time the one after it.
    await interrupt(network, cutOff(5, "before"));
    await network.sendSomethingElse();
    await interrupt(network, cutOff(5, "after"));
    await network.sendSomethingElse();

    await interrupt(network, both(cutOff(6, "after"), dropping(2)));
    expect(network.said).to.include("Dropped; sending it again");

    network.fault = laggingNonce(1);
    await network.deploy();
    network.fault = undefined;

    expect(await network.sent()).to.equal(stepsOf(network) + 2);
    expect(await findings(network)).to.deep.equal([]);
    expect((await network.deploy()).plan).to.deep.equal([]);
    expect(await network.sent()).to.equal(stepsOf(network) + 2);
    const recorded = Object.values(readLayouts(network.files.layouts)).map(({ contract }) => contract);
    expect(recorded).to.have.members([...STATEFUL_CONTRACTS]);
  });

  it("puts back the steps that a reorganisation undoes while it waits for confirmations", async () => {
    const network = await open({ timed: false });
    const total = stepsOf(network, ["amm"]);
    let [sends, snapshot] = [0, undefined];
    network.fault = async (method, _params, forward) => {
      if (method === "eth_sendTransaction" && ++sends === total - 1)
        snapshot = await network.node.send("evm_snapshot", []);
      return method === "hardhat_getAutomine" ? false : forward();
    };
    const deployed = network.deploy({ systems: ["amm"] });
    await until(() => network.said.includes("Waiting for 3 confirmations"));
    await network.node.send("evm_revert", [snapshot]);
    await network.mining("timed");
    await deployed;
    expect([sends, await network.sent(), await findings(network)]).to.deep.equal([total + 2, total, []]);
  });

  it("shows a plan whose gas is what the deployment then uses, and a dry run writes and sends nothing", async () => {
    const network = await open({ timed: false });
    const { plan, cost } = await network.deploy({ dryRun: true });
    expect([await network.sent(), readdirSync(network.folder)]).to.deep.equal([0, []]);
    expect(network.said.at(-1)).to.match(new RegExp(`^${plan.length} transactions: [\\d,]+ gas, about [\\d.]+ ETH at`));

    await network.deploy();
    let used = 0n;
    for (let block = 1; block <= plan.length; block++) used += (await network.provider.getBlock(block)).gasUsed;
    expect(cost.gas).to.equal(used);
  });

  it("sends nothing when the operator says no", async () => {
    const network = await open({ timed: false });
    await expectRefusal(network, { operator: { confirm: () => Promise.reject(new Error("declined")) } }, "declined");
    expect(readdirSync(network.folder)).to.deep.equal([]);
  });

  it("uses the chain's own WETH", async () => {
    const network = await open({ timed: false });
    const { address } = await sendAtOnce(network.node, guardian.address, { data: build.artifact("DevWETH").bytecode });
    network.parameters.weth = address;
    const { book, plan } = await network.deploy({ systems: ["amm"] });
    expect(book.contracts.WETH).to.equal(address);
    expect(plan.map(({ id }) => id)).not.to.include("WETH#DevWETH");
    expect(await findings(network)).to.deep.equal([]);
    await expectRefusal(network, { systems: ["alpha"], weth: undefined }, `weth: this deployment uses ${address}`);
  });

  it("deploys chosen systems with those that they need, and adds others later without losing the book", async () => {
    const network = await open({ timed: false });
    const { book } = await network.deploy({ systems: ["croc"] });
    expect(book.contracts).to.have.all.keys("Governance", "CrocSwapDex", "CrocPolicy", "CrocQuery", "CrocImpact");
    expect(await findings(network)).to.deep.equal([]);

    const services = { graphql: "http://127.0.0.1:1/graphql" };
    writeAddressBook(network.files.book, { ...book, services });
    const later = (await network.deploy({ systems: ["alpha"] })).book;
    expect(later).to.deep.include({ startBlock: book.startBlock, services });
    expect(later.contracts).to.include(book.contracts).and.include.keys("UniswapV3Factory", "AlphaProVaultFactory");
    expect(later.contracts).not.to.include.keys("NFTXVaultFactory");
    expect([await network.sent(), await findings(network)]).to.deep.equal([stepsOf(network, ["croc", "alpha"]), []]);
  });

  it("refuses to resume with another key, other parameters or fewer systems", async () => {
    const network = await open({ timed: false });
    await interrupt(network, cutOff(stepsOf(network) - 1, "after"));
    const asGuardian = { operator: { account: guardian.address }, guardians: [] };
    await expectRefusal(network, asGuardian, `${deployer.address} began this deployment`);
    await expectRefusal(network, { timelockDelay: 60 }, /Governance#TimelockController is not the transaction/);
    await expectRefusal(network, { guardians: [] }, /(guardian_1|CrocHaltSwitch), which is no longer planned/);
    await expectRefusal(network, { systems: ["amm"] }, /run again with the systems that it had/);
  });

  it("writes a lost address book again, and never deploys over one whose journal is lost", async () => {
    const network = await open({ timed: false });
    const { book } = await network.deploy({ systems: ["amm"] });
    rmSync(network.files.book);
    await network.deploy({ systems: ["amm"] });
    expect(readAddressBook(network.files.book)).to.deep.equal(book);
    rmSync(network.files.journal);
    await expectRefusal(network, {}, /describes a deployment that .* does not record/);
  });

  it("starts afresh on a development chain that was restarted, and keeps the old files", async () => {
    const first = await open({ timed: false, chainId: 31_337, initialDate: "2026-01-01" });
    await first.deploy({ systems: ["amm"] });
    const second = await open({ timed: false, chainId: 31_337, initialDate: "2026-01-02" });
    second.files = first.files;
    await second.deploy({ systems: ["amm"] });
    expect(await findings(second)).to.deep.equal([]);
    expect(readdirSync(first.folder)).to.include.members(["testnet.previous.json", "testnet.journal.previous.json"]);
  });

  it("refuses a journal that is damaged, newer, or of another chain", async () => {
    const network = await open({ timed: false });
    await interrupt(network, cutOff(2, "after"));
    const text = readFileSync(network.files.journal, "utf8");
    for (const [content, message] of [
      [text.slice(0, 100), /journal\.json is damaged/],
      [text.replace('"nonce": 0', '"nonce": "0"'), /is damaged \(transactions\..*\.nonce/],
      [text.replace('"version": 1', '"version": 2'), /has version 2, and this release reads 1/],
      [text.replace('"chainId": 4242', '"chainId": 1'), /is for chain 1, but the node is on chain 4242/],
    ]) {
      writeFileSync(network.files.journal, `${content}`);
      await expectRefusal(network, {}, message);
    }
  });

  it("lets one run work at a time", async () => {
    const network = await open({ timed: false });
    const first = network.deploy({ systems: ["amm"] });
    await expect(network.deploy({ systems: ["amm"] })).to.be.rejectedWith(/another run is at work/);
    await first;
    expect([await network.sent(), existsSync(network.files.lock)]).to.deep.equal([stepsOf(network, ["amm"]), false]);
  });

  describe("before it sends anything", () => {
    it("checks the chain id, the WETH, and that the deployer is given no role", async () => {
      const network = await open({ timed: false });
      await expectRefusal(network, { chainId: 1 }, "chainId: is 1, but the node of testnet is on chain 4242");
      await expectRefusal(network, { weth: guardian.address }, /weth: .* has no code on this chain/);
      const token = await sendAtOnce(network.node, guardian.address, { data: build.artifact("Token").bytecode });
      await expectRefusal(network, { weth: token.address }, /weth: .* is not wrapped ether/);
      await expectRefusal(
        network,
        { proposers: [proposer.address, deployer.address] },
        /proposers: .* is the deployer/,
      );
    });

    it("refuses Hardhat's accounts in any role", async () => {
      const network = await open({ timed: false });
      const known = (await hre.ethers.getSigners()).map(({ address }) => address);
      await expectRefusal(
        network,
        { operator: { account: known[0] } },
        /the deployer: .* is one of Hardhat's accounts/,
      );
      await expectRefusal(network, { guardians: [known[19]] }, /guardians: .* is one of Hardhat's accounts/);
      await expectRefusal(network, { treasury: known[5] }, /treasury: .* is one of Hardhat's accounts/);
    });

    it("checks for Cancun", async () => {
      await expectRefusal(await open({ timed: false, hardfork: "shanghai" }), {}, /lacks Cancun's transient storage/);
    });

    it("checks the balance, which is enough when it says so", async () => {
      const network = await open({ timed: false });
      const { cost } = await network.deploy({ systems: ["amm"], dryRun: true });
      await network.node.send("hardhat_setBalance", [deployer.address, toQuantity(cost.needed - 1n)]);
      await expectRefusal(network, { systems: ["amm"] }, /has [\d.]+ ETH and needs [\d.]+ ETH at today's gas price/);
      await network.node.send("hardhat_setBalance", [deployer.address, toQuantity(cost.needed)]);
      expect((await network.deploy({ systems: ["amm"] })).book.contracts).to.include.keys("SwapRouter");
    });
  });
});
