import { loadFixture, setCode } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import hre, { ethers } from "hardhat";
import { TASK_COMPILE_SOLIDITY_COMPILE_SOLC } from "hardhat/builtin-tasks/task-names";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "../../deploy/build";
import { filledBlanks } from "../../src/ops/code";
import { SOLC_VERSION } from "../../tasks/compile/settings";
import { launchFrom } from "../helpers/markets";
import { protocolFixture } from "../helpers/protocol";
import { runTask, servedChain, taskJson } from "../helpers/tasks";
import { explorerStandIn } from "./explorers";

describe("Verifying a deployment's sources [no-coverage]", () => {
  const API_KEY = "SECRETKEY123";
  const chain = servedChain();
  const { etherscan } = hre.config;
  const configuredKey = etherscan.apiKey;
  let explorer;

  beforeEach(async () => {
    explorer = await explorerStandIn(API_KEY, 31_337);
    etherscan.apiKey = API_KEY;
  });
  afterEach(async () => {
    etherscan.apiKey = configuredKey;
    rmSync(join(chain.folder, "localhost.proposals.json"), { force: true });
    await explorer.close();
  });

  async function marketFixture() {
    const strategy = "{ baseThreshold: 3600, limitThreshold: 1200 }";
    const file = { eligibility: "{ range: [0, 99] }", liquidity: "{ nfts: 4, eth: 6 ETH }", strategy };
    return launchFrom((await loadFixture(protocolFixture)).book, file);
  }

  async function published() {
    const world = await loadFixture(marketFixture);
    chain.publish(world.book);
    return world;
  }

  /** The data of each transaction that has created a contract, by that contract's address. */
  async function creations({ startBlock }) {
    const found = new Map();
    for (let number = await ethers.provider.getBlockNumber(); number >= startBlock; number--) {
      for (const { to, from, nonce, data } of (await ethers.provider.getBlock(number, true)).prefetchedTransactions) {
        if (!to) found.set(ethers.getCreateAddress({ from, nonce }), data);
      }
    }
    return found;
  }

  const toEtherscan = () => ({ etherscanUrl: `${explorer.url}/api` });

  it("submits every contract with the arguments that created it, and links proxies and clones", async () => {
    const { book, entry } = await published();
    // The proxy's and the beacon's arguments now name code that is no longer in use.
    const upgraded = await taskJson("protocol:upgrade", { part: "vault", redeploy: true });
    const options = { ...toEtherscan(), sourcifyUrl: `${explorer.url}/sourcify` };
    const { results } = await taskJson("protocol:verify", options);

    const skipped = results.filter(({ status, explorer: name }) => status === "skipped" && name === "Etherscan");
    const periphery = [
      "SwapRouter",
      "NonfungiblePositionManager",
      "QuoterV2",
      "NonfungibleTokenPositionDescriptor",
      "NFTDescriptor",
    ];
    expect(skipped.map(({ name }) => name)).to.have.members(periphery);

    const left = [book.contracts.WETH, entry.collection, upgraded.previous, ...skipped.map(({ address }) => address)];
    for (const [address, data] of await creations(book)) {
      if (left.includes(address)) continue;
      const { name, args, compiler } = explorer.sources.get(address);
      expect(build.artifact(name).bytecode + args, name).to.equal(data);
      expect(compiler).to.match(/^v0\.8\.\d+\+commit\.[0-9a-f]{8}$/);
    }
    const names = [...explorer.sources.values()].map(({ name }) => name);
    expect(names).to.include.members([
      "ProxyAdmin",
      "Beacon",
      "UniswapV3PoolBeacon",
      "UniswapV3PoolProxy",
      "BeaconProxy",
    ]);
    expect([...explorer.sourcified.values()]).to.have.members(names);

    const runs = (address) => explorer.sources.get(explorer.proxies.get(address)).name;
    expect(
      [entry.pool, entry.vault, entry.eligibility, entry.managedVault, book.contracts.NFTXVaultFactory].map(runs),
    ).to.deep.equal([
      "UniswapV3PoolUpgradeable",
      "NFTXVaultUpgradeableV3",
      "NFTXRangeEligibility",
      "AlphaProVault",
      "NFTXVaultFactoryUpgradeableV3",
    ]);
    expect(explorer.proxies.get(entry.vault)).to.equal(upgraded.implementation);

    const again = await taskJson("protocol:verify", options);
    expect(again.results.map(({ status }) => status))
      .to.include("already verified")
      .and.not.include("verified");
  });

  it("writes inputs that compile to the code on the chain, and publishes nothing unasked", async () => {
    const { entry } = await published();
    const { folder, results } = await taskJson("protocol:verify");
    expect(results).to.deep.equal([]);

    const read = (name) => JSON.parse(readFileSync(join(folder, name), "utf8"));
    const { contract, input: inputFile } = read("index.json").contracts.find(({ address }) => address === entry.pool);
    const [file, name] = contract.split(":");
    const input = read(inputFile);
    input.settings.outputSelection = { [file]: { [name]: ["evm.deployedBytecode.object"] } };
    const job = {
      input,
      quiet: true,
      solcVersion: SOLC_VERSION,
      compilationJobs: [],
      compilationJobIndex: 0,
      compilationJob: {},
    };
    const { output } = await hre.run(TASK_COMPILE_SOLIDITY_COMPILE_SOLC, job);
    const compiled = {
      ...build.artifact(name),
      deployedBytecode: `0x${output.contracts[file][name].evm.deployedBytecode.object}`,
    };
    expect(filledBlanks(compiled, await ethers.provider.getCode(entry.pool))).to.include(BigInt(entry.vault));
  });

  it("waits out a rate limit, goes on past a refusal or foreign code, and then exits with 1", async () => {
    const { book } = await published();
    const { MarketRouter, CrocQuery, Governance } = book.contracts;
    await setCode(CrocQuery, "0x00");
    let limited = 0;
    explorer.answer = ({ contractaddress }) => {
      if (contractaddress === Governance && limited++ === 0) return "Max calls per sec rate limit reached (3/sec)";
      return contractaddress === MarketRouter ? "Invalid constructor arguments" : undefined;
    };
    const { code, stdout } = await runTask("protocol:verify", toEtherscan());
    expect([code, limited, explorer.sources.has(Governance)]).to.deep.equal([1, 2, true]);
    expect(stdout)
      .to.match(/failed MarketRouter .*Invalid constructor arguments/)
      .and.to.match(/\n2 failures\n$/);
    expect(stdout).to.match(/failed CrocQuery .*is not this build's CrocQuery/);
  });

  it("stops at a bad key, and does not print it", async () => {
    await published();
    etherscan.apiKey = "WRONGKEY456";
    const { code, stdout, stderr } = await runTask("protocol:verify", toEtherscan());
    expect(code).to.equal(1);
    expect(stdout + stderr)
      .to.include("Invalid API Key")
      .and.include("1 failure")
      .and.not.include("WRONGKEY456");
  });

  it("names an explorer that it does not know, or a URL that is none", async () => {
    await published();
    expect((await runTask("protocol:verify", { to: "blockscan" })).stderr).to.include('"blockscan" is not an explorer');
    expect((await runTask("protocol:verify", { sourcifyUrl: "nowhere" })).stderr).to.include(
      "--sourcify-url is not an http(s) URL",
    );
  });
});
