import { loadFixture, setCode, setStorageAt } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import hre, { ethers } from "hardhat";
import protocol from "../../deploy/protocol";
import { providerFor } from "../../src/chain";
import { audit } from "../../src/ops/audit";
import { developmentParameters } from "../../src/ops/defaults";
import { adminOf, runningAt } from "../../src/ops/inventory";
import { newBook } from "../../src/ops/newBook";
import { erc1967Slot, erc7201Slot } from "../../src/ops/node";
import { findPart } from "../../src/ops/parts";
import { ROLES } from "../../src/ops/timelock";
import { upgradeCall } from "../../src/ops/upgrade/calls";
import { launchFrom } from "../helpers/markets";
import { protocolFixture } from "../helpers/protocol";
import { runTask, servedChain } from "../helpers/tasks";
import { deploymentOf } from "./network";

describe("Auditing a deployment [no-coverage]", () => {
  const provider = providerFor(hre.network.provider, 31_337);

  async function worldFixture() {
    const { book: bare, governance } = await loadFixture(protocolFixture);
    const { book, entry } = await launchFrom(bare, { liquidity: "{ nfts: 4, eth: 6 ETH }" });
    const [deployer, proposer, stranger] = (await ethers.getSigners()).map(({ address }) => address);
    const at = (artifact, name) => ethers.getContractAt(artifact, book.contracts[name], governance);
    return {
      ...{ book, entry, governance, deployer, stranger },
      parameters: developmentParameters(31_337, [proposer]),
      timelock: await at("TimelockController", "Governance"),
      amm: await at("UniswapV3FactoryUpgradeable", "UniswapV3Factory"),
      factory: await at("NFTXVaultFactoryUpgradeableV3", "NFTXVaultFactory"),
      manager: await at("NFTXEligibilityManager", "NFTXEligibilityManager"),
      distributor: await at("NFTXFeeDistributorV3", "NFTXFeeDistributor"),
      alpha: await at("AlphaProVaultFactory", "AlphaProVaultFactory"),
      policy: await at("CrocPolicy", "CrocPolicy"),
    };
  }

  const auditOf = ({ book, parameters }, node = provider) => audit(deploymentOf(node, book, parameters));
  const linesOf = async (world) =>
    (await auditOf(world)).findings.map(({ subject, problem }) => `${subject}: ${problem}`);
  const codeOf = (world, part) => runningAt({ provider, book: world.book }, findPart(part));
  const word = (address) => ethers.zeroPadValue(address, 32);

  async function point({ book, governance }, part, address) {
    await governance.sendTransaction(await upgradeCall({ provider, book }, findPart(part), address));
  }
  const install = async (world, part, contract, args = []) =>
    point(world, part, (await ethers.deployContract(contract, args)).target);

  const timelockOf = (account) => ethers.deployContract("TimelockController", [0, [account], [account], account]);

  /** Adds a byte that never runs, so the contract behaves as before. */
  const alter = async (address) => setCode(address, `${await provider.getCode(address)}00`);

  it("passes a deployment with a market", async () => {
    const { checks, findings, notes } = await auditOf(await loadFixture(worldFixture));
    expect({ findings, notes }).to.deep.equal({ findings: [], notes: [] });
    expect(checks).to.be.above(100);
  });

  it("passes what Ignition's own engine makes of the same modules", async () => {
    const { parameters } = await loadFixture(worldFixture);
    const startBlock = (await provider.getBlockNumber()) + 1;
    const deployed = await hre.ignition.deploy(protocol, {
      parameters: { Governance: { proposers: parameters.proposers } },
    });
    const contracts = Object.fromEntries(Object.entries(deployed).map(([name, { target }]) => [name, `${target}`]));
    expect(await linesOf({ book: await newBook(provider, contracts, startBlock), parameters })).to.deep.equal([]);
  });

  const faults = {
    "a swapped vault implementation": [
      (world) => install(world, "vault", "Token"),
      /^vault: 0x\w+ does not hold this build's NFTXVaultUpgradeableV3/,
    ],
    "an implementation built on another WETH": [
      (world) => install(world, "pool-factory", "UniswapV3FactoryUpgradeable", [world.stranger]),
      /^pool-factory: 0x\w+ was built with other addresses/,
    ],
    "a swapped module": [
      (world) => install(world, "module:list", "NFTXDenyEligibility"),
      /^module:list: .* does not hold/,
    ],
    "an added module": [
      async ({ manager }) => manager.addModule(await ethers.deployContract("NFTXListEligibility")),
      /^module:11: .* is not Estuary's/,
    ],
    "an altered sidecar": [
      async (world) => alter(await codeOf(world, "sidecar:cold")),
      /^sidecar:cold: .* does not hold/,
    ],
    "a removed sidecar": [
      (world) => point(world, "sidecar:7", ethers.ZeroAddress),
      /^sidecar:knockout: cannot be found/,
    ],
    "a sidecar that has taken over swaps": [
      ({ book }) => setStorageAt(book.contracts.CrocSwapDex, 2, word(book.contracts.WETH)),
      /^sidecar:1: .* is not Estuary's/,
    ],
    "an altered router": [({ book }) => alter(book.contracts.SwapRouter), /^SwapRouter: .* does not hold/],
    "an altered beacon": [async ({ amm }) => alter(await amm.beacon()), /^the pool beacon: .* does not hold/],
    "an altered pool": [({ entry }) => alter(entry.pool), /^pool 0x\w+: .* does not hold/],
    "a missing contract": [({ book }) => setCode(book.contracts.MarketRouter, "0x"), /^MarketRouter: .* has no code/],
    "a proxy with another admin": [
      ({ factory, stranger }) => setStorageAt(factory.target, erc1967Slot("admin"), word(stranger)),
      /^NFTXVaultFactory: .* is not bound to 0x/,
    ],
    "an implementation that can be initialised": [
      async (world) => setStorageAt(await codeOf(world, "vault"), erc7201Slot("openzeppelin.storage.Initializable"), 0),
      /^vault: the implementation at .* is not locked/,
    ],
    "a module that can be initialised": [
      async (world) => setStorageAt(await codeOf(world, "module:range"), 0, 0),
      /^module:range: the implementation at .* is not locked/,
    ],
    "a broken link to the distributor": [
      ({ amm, stranger }) => amm.setFeeDistributor(stranger),
      /^the pool beacon: feeDistributor\(\) is 0x\w+, and should be NFTXFeeDistributor/,
    ],
    "a broken link to the eligibility manager": [
      ({ factory, stranger }) => factory.setEligibilityManager(stranger),
      /^NFTXVaultFactory: eligibilityManager\(\) is/,
    ],
    "another treasury": [
      ({ distributor, deployer }) => distributor.setTreasuryAddress(deployer),
      /^NFTXFeeDistributor: treasury\(\) is the deployer/,
    ],
    "a role left with the deployer": [
      ({ timelock, deployer }) => timelock.grantRole(ROLES.admin, deployer),
      /^Governance: the deployer \(0x\w+\) is an admin, and should not be/,
    ],
    "an unlisted proposer": [
      ({ timelock, stranger }) => timelock.grantRole(ROLES.proposer, stranger),
      /^Governance: 0x\w+ is a proposer, and should not be/,
    ],
    "a lost proposer": [
      ({ timelock, parameters }) => timelock.revokeRole(ROLES.proposer, parameters.proposers[0]),
      /^Governance: 0x\w+ should be a proposer, and is not/,
    ],
    "another delay": [({ timelock }) => timelock.updateDelay(5), /^Governance: getMinDelay\(\) is 5, and should be 0/],
    "an owner other than Governance": [
      ({ manager, deployer }) => manager.transferOwnership(deployer),
      /^NFTXEligibilityManager: owner\(\) is the deployer/,
    ],
    "a vault with another owner": [
      async ({ entry, governance, stranger }) =>
        (await ethers.getContractAt("NFTXVaultUpgradeableV3", entry.vault, governance)).transferOwnership(stranger),
      /^vault 0x\w+: owner\(\) is/,
    ],
    "a proxy admin with another owner": [
      async ({ amm, governance, stranger }) => {
        const admin = await adminOf(provider, amm.target);
        await (await ethers.getContractAt("ProxyAdmin", admin, governance)).transferOwnership(stranger);
      },
      /^UniswapV3Factory's ProxyAdmin: owner\(\) is/,
    ],
    "an unlisted guardian": [
      ({ distributor, stranger }) => distributor.setIsGuardian(stranger, true),
      /^NFTXFeeDistributor: 0x\w+ is a guardian, and should not be/,
    ],
    "a deployer that pays no fees": [
      ({ factory, deployer }) => factory.setFeeExclusion(deployer, true),
      /^NFTXVaultFactory: the deployer .* pays no fees/,
    ],
    "a nominee for the managed vaults' governance": [
      ({ alpha, deployer }) => alpha.setGovernance(deployer),
      /^AlphaProVaultFactory: pendingGovernance\(\) is the deployer/,
    ],
    "a role in the DEX's policy": [
      async ({ policy, governance, deployer }) =>
        policy.transferGovernance(await timelockOf(deployer), governance, governance),
      /^CrocPolicy: opsAuthority_\(\) is 0x\w+, and should be Governance/,
    ],
    "an emergency authority that can do more than halt": [
      async ({ policy, governance, deployer }) =>
        policy.transferGovernance(governance, governance, await timelockOf(deployer)),
      /^the DEX's emergency authority: .* does not hold this build's CrocHaltSwitch/,
    ],
    "a conduit that may command the DEX": [
      ({ policy, stranger }) => policy.setPolicy(stranger, 3, [ethers.toBeHex(1n << 114n, 32), 0, 2 ** 32 - 1]),
      /^CrocPolicy: 0x\w+ may command the DEX on callpath 3/,
    ],
  };

  for (const [name, [cause, finding]] of Object.entries(faults)) {
    it(`catches ${name}`, async () => {
      const world = await loadFixture(worldFixture);
      await cause(world);
      expect((await linesOf(world)).join("\n")).to.match(new RegExp(finding.source, "m"));
    });
  }

  it("catches an address book that starts too late to show the roles, or lists a pool that is not the factory's", async () => {
    const { book, entry, parameters } = await loadFixture(worldFixture);
    const late = { ...book, startBlock: await provider.getBlockNumber() };
    expect((await linesOf({ book: late, parameters })).join()).to.include("lack its creation");
    const forged = { ...book, markets: { FLOOR: { ...entry, pool: entry.collection } } };
    expect(await linesOf({ book: forged, parameters })).to.deep.equal([
      `market FLOOR: ${entry.collection} is not one of the factory's pools of this vault`,
    ]);
  });

  it("expects a contract of the user's where the parameters list one", async () => {
    const world = await loadFixture(worldFixture);
    await install(world, "module:list", "NFTXDenyEligibility");
    const implementations = { "module:list": "NFTXDenyEligibility" };
    expect(await linesOf({ ...world, parameters: { ...world.parameters, implementations } })).to.deep.equal([]);
  });

  it("finds a role through a node that gives only a few blocks' logs at a time", async () => {
    const world = await loadFixture(worldFixture);
    await world.timelock.grantRole(ROLES.canceller, world.stranger);
    async function request({ method, params }) {
      if (method === "eth_getLogs" && params[0].toBlock - params[0].fromBlock >= 10) throw new Error("range too wide");
      return hre.network.provider.request({ method, params });
    }
    const { findings } = await auditOf(world, providerFor({ request }, 31_337));
    expect(findings).to.deep.equal([
      { subject: "Governance", problem: `${world.stranger} is a canceller, and should not be` },
    ]);
  });

  describe("as a command", () => {
    const chain = servedChain();

    it("exits with 0 and notes a waiting proposal, and with 1 on a finding", async () => {
      const { book, timelock, parameters, deployer, stranger } = await loadFixture(worldFixture);
      chain.publish(book);
      const asProposer = timelock.connect(await ethers.getSigner(parameters.proposers[0]));
      await asProposer.schedule(stranger, 0, "0x12345678", ethers.ZeroHash, ethers.ZeroHash, 600);
      const passed = await runTask("protocol:audit");
      expect(passed.code).to.equal(0);
      expect(passed.stdout).to.match(/waiting to call 0x12345678 on 0x\w+\nPassed: \d+ checks, 0 findings/);

      await timelock.grantRole(ROLES.proposer, deployer);
      const failed = await runTask("protocol:audit", { json: true });
      expect(failed.code).to.equal(1);
      expect(JSON.parse(failed.stdout)).to.deep.include({
        passed: false,
        findings: [{ subject: "Governance", problem: `the deployer (${deployer}) is a proposer, and should not be` }],
      });
    });
  });
});
