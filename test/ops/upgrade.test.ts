import { expect } from "chai";
import { Interface } from "ethers";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeAddressBook } from "../../src/addressBookFile";
import { audit } from "../../src/ops/audit";
import { runningAt } from "../../src/ops/inventory";
import { readLayouts, writeLayouts } from "../../src/ops/layouts";
import { callTo, view } from "../../src/ops/node";
import { findPart, PARTS } from "../../src/ops/parts";
import { sendAtOnce } from "../../src/ops/rehearsal";
import { upgrade } from "../../src/ops/upgrade";
import { cutOff, DELAY, deployer, guardian, proposer, testNetwork } from "./network";
import { openPositions } from "./positions";
import { withFirstFieldRemoved } from "./tampering";

describe("Upgrading, on timed blocks and with a delay [no-coverage]", () => {
  let network, worth, snapshot, layouts;

  before(async () => {
    network = await testNetwork({ timed: false });
    const positions = await openPositions(network, (await network.deploy()).book, guardian.address);
    writeAddressBook(network.files.book, positions.book);
    worth = positions.worth;
    layouts = readLayouts(network.files.layouts);
  });
  beforeEach(async () => {
    snapshot = await network.node.send("evm_snapshot", []);
    await network.mining("timed");
  });
  afterEach(async () => {
    network.fault = undefined;
    await network.mining("stopped");
    await network.node.send("evm_revert", [snapshot]);
    writeLayouts(network.files.layouts, layouts);
    if (existsSync(network.files.proposals)) renameSync(network.files.proposals, join(network.folder, "old.json"));
  });
  after(() => network.close());

  const run = (part, options = {}) =>
    upgrade(network.operator(), network.deployment(), { part: findPart(part), fork: network.fork, ...options });
  const running = (part) => runningAt(network.deployment(), findPart(part));
  const sent = async () => [await network.sent(), await network.sent(proposer.address)];
  const since = async (before) => (await sent()).map((count, index) => count - before[index]);

  async function passTime(seconds) {
    await network.node.send("evm_increaseTime", [seconds]);
    await network.node.send("evm_mine", []);
  }

  async function expectRefusal(part, options, message) {
    const before = await sent();
    await expect(run(part, options)).to.be.rejectedWith(message);
    expect(await since(before)).to.deep.equal([0, 0]);
  }

  it("replaces every part under live positions, after the delay, and every balance survives", async () => {
    const before = await worth();
    expect(
      [...before.fees, ...before.principal, ...before.managed].filter((amount) => amount > 0n),
    ).to.have.length.above(4);

    const scheduled = [];
    for (const { name } of PARTS) scheduled.push(await run(name, { redeploy: true }));
    for (const { part, state, previous } of scheduled)
      expect([state, await running(part)]).to.deep.equal(["scheduled", previous]);

    await passTime(DELAY);
    for (const { part, previous, implementation } of scheduled) {
      expect(await run(part, { redeploy: true })).to.include({ state: "executed", implementation });
      expect(await running(part))
        .to.equal(implementation)
        .and.not.equal(previous);
    }
    expect(await worth()).to.deep.equal(before);
    expect(await audit(network.deployment())).to.deep.include({ findings: [], notes: [] });
  });

  it("sends nothing for a part that is current, on a dry run, or again before the delay is over", async () => {
    const before = await sent();
    expect((await run("pool")).state).to.equal("current");
    expect((await run("pool", { redeploy: true, dryRun: true })).state).to.equal("rehearsed");
    expect(network.said.join("\n")).to.match(/Rehearsal {2}passed, with \d\d+ answers unchanged/);
    expect(await since(before)).to.deep.equal([0, 0]);

    const first = await run("module:2", { redeploy: true });
    await passTime(DELAY / 2);
    expect(await run("module:merkle", { redeploy: true })).to.deep.equal(first);
    expect(await since(before)).to.deep.equal([1, 1]);
  });

  it("sends each of its three transactions once, though cut off at each", async () => {
    const before = await sent();
    for (const delay of [0, 0, DELAY]) {
      await passTime(delay + 1);
      network.fault = cutOff(1, "after");
      await expect(run("module:list", { redeploy: true })).to.be.rejectedWith(/stopped answering/);
      network.fault = undefined;
      await passTime(1);
    }
    expect((await run("module:list")).state).to.equal("current");
    expect(await since(before)).to.deep.equal([2, 1]);
  });

  it("installs a successor with a new field, runs its set-up, and then refuses the way back", async () => {
    const setUp = new Interface(["function setAppended(uint256)"]).encodeFunctionData("setAppended", [7]);
    const options = { contract: "ManagerWithNewField", setUp, changes: ["allModuleNames"], wait: true };
    const waiting = run("eligibility-manager", options);
    const ticking = setInterval(() => void network.node.send("evm_increaseTime", [DELAY / 4]), 50);
    expect((await waiting.finally(() => clearInterval(ticking))).state).to.equal("executed");

    const manager = network.deployment().book.contracts.NFTXEligibilityManager;
    expect(await view(network.provider, manager, "appended() returns (uint256)")).to.equal(7);
    await expectRefusal("eligibility-manager", {}, /incompatible[^]*Deleted `appended`/);
  });

  it("writes batches for a Safe, whose calls do the upgrade", async () => {
    const before = await sent();
    const { state, files, implementation } = await run("vault", {
      redeploy: true,
      safe: join(network.folder, "up.json"),
    });
    expect([state, await since(before)]).to.deep.equal(["written", [1, 0]]);

    await network.mining("instant");
    async function load(path) {
      const batch = JSON.parse(readFileSync(path, "utf8"));
      expect(batch).to.include({ version: "1.0", chainId: "4242" }).and.include.keys("createdAt", "meta");
      for (const { to, data, value } of batch.transactions) {
        expect(value).to.equal("0");
        await sendAtOnce(network.node, proposer.address, { to, data });
      }
    }
    await load(files.schedule);
    await expect(load(files.execute)).to.be.rejected;
    await passTime(DELAY);
    await load(files.execute);
    expect(await running("vault")).to.equal(implementation);
  });

  it("writes those batches unasked when it has no proposer's key, and never over another file", async () => {
    network.fault = (method, _params, forward) => (method === "eth_accounts" ? [deployer.address] : forward());
    expect((await run("module:list", { redeploy: true })).files.schedule).to.match(/testnet\.safe-\w{8}\.json$/);
    const notes = join(network.folder, "notes.json");
    writeFileSync(notes, "{}");
    await expectRefusal("module:deny", { redeploy: true, safe: notes }, /exists and is not a Safe batch/);
  });

  it("proposes again, with the same code, what was cancelled", async () => {
    const { operation, implementation } = await run("module:list", { redeploy: true });
    await network.mining("instant");
    await sendAtOnce(
      network.node,
      proposer.address,
      callTo(network.deployment().book.contracts.Governance, "cancel(bytes32)", operation),
    );
    expect(await run("module:list", { redeploy: true })).to.include({ state: "scheduled", operation, implementation });
  });

  describe("refuses", () => {
    it("a contract with a field inserted", async () => {
      await expectRefusal(
        "eligibility-manager",
        { contract: "ManagerWithInsertedField" },
        /incompatible[^]*Inserted `inserted`/,
      );
    });

    for (const { name, contract } of PARTS.filter(({ kind }) => kind !== "module")) {
      it(`a layout of ${name} that differs from the one recorded at deployment`, async () => {
        const [codeHash, recorded] = Object.entries(layouts).find(([, each]) => each.contract === contract);
        writeLayouts(network.files.layouts, {
          ...layouts,
          [codeHash]: { ...recorded, layout: withFirstFieldRemoved(recorded.layout) },
        });
        await expectRefusal(name, { redeploy: true }, `${contract} is incompatible with that of ${name}`);
        if (name.startsWith("sidecar"))
          await expectRefusal("sidecar:6", { contract }, `incompatible with that of ${name}`);
      });
    }

    it("a sidecar that lacks the DEX's layout, or that the DEX would not take", async () => {
      await expectRefusal("sidecar:cold", { contract: "Token" }, /Token is incompatible with that of the DEX/);
      await expectRefusal(
        "sidecar:cold",
        { contract: "CrocKnockoutSidecar" },
        /rehearsal failed.*installing it as sidecar:cold/,
      );
    });

    it("a contract whose layout looks right but which reads the wrong storage", async () => {
      const options = { contract: "ManagerAtWrongSlot", changes: ["allModuleNames"] };
      await expectRefusal("eligibility-manager", options, /rehearsal failed.*as allModules\(\) of 0x/);
    });

    it("a contract that is unsafe behind a proxy", async () => {
      await expectRefusal(
        "eligibility-manager",
        { contract: "ManagerThatDelegates" },
        /not safe behind a proxy[^]*delegatecall/,
      );
    });

    it("to guess the layout of code that it has no record of", async () => {
      writeLayouts(network.files.layouts, {});
      expect((await run("vault")).state).to.equal("current");
      expect(Object.values(readLayouts(network.files.layouts))).to.have.length(1);

      const address = await running("vault");
      await network.node.send("hardhat_setCode", [address, `${await network.provider.getCode(address)}00`]);
      await expectRefusal("vault", {}, /has no storage layout for the code that vault runs/);
    });

    it("a name, a constructor or a call that does not fit", async () => {
      expect(() => findPart("pools")).to.throw(/did you mean pool\?/);
      expect(() => findPart("sidecar:0")).to.throw(/can never be replaced/);
      await expectRefusal("vault", { contract: "Nothing" }, /no contract named "Nothing"/);
      await expectRefusal("vault", { contract: "INFTXVaultV3" }, /is abstract/);
      await expectRefusal("pool", { contract: "NFTXVaultUpgradeableV3" }, /takes \(address,address,address\)/);
      await expectRefusal("pool", { setUp: "0x00" }, /--call takes calldata in hex, and only for/);
      await expectRefusal("sidecar:6", {}, /name yours with --contract/);
    });
  });
});
