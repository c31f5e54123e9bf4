import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import canonicalFactory from "@uniswap/v3-core/artifacts/contracts/UniswapV3Factory.sol/UniswapV3Factory.json";
import canonicalPool from "@uniswap/v3-core/artifacts/contracts/UniswapV3Pool.sol/UniswapV3Pool.json";
import { expect } from "chai";
import { ethers, network } from "hardhat";
import { positionKey } from "../../../src/amm";
import { protocolFixture } from "../../helpers/protocol";

export const Q96 = 1n << 96n;
export const Q128 = 1n << 128n;
export const ALL = Q128 - 1n;
export const ONE = 10n ** 18n;
export const TIERS = [
  [100, 1],
  [500, 10],
  [3000, 60],
  [10_000, 200],
];

const coder = ethers.AbiCoder.defaultAbiCoder();
const poolAbi = new ethers.Interface([...canonicalPool.abi, "function distributeRewards(uint256,bool)"]);
const OUTCOME = ethers.id("Outcome(bool,bytes)");
const FINISHED = ethers.id("Finished()");
const TRANSFER = ethers.id("Transfer(address,address,uint256)");
/** A driver swallows a failure, so an estimate would give its inner calls too little. */
const GAS = { gasLimit: 16_700_000 };

/** The calldata of a call to a pool. */
export const call = (name, ...args) => poolAbi.encodeFunctionData(name, args);

/** Callback data for a PoolDriver: what to pay beyond what is owed, and a call to make first, to the pool by default. */
export const paying = (extra0 = 0n, extra1 = 0n, inner = "0x", target = ethers.ZeroAddress) =>
  coder.encode(["int256", "int256", "address", "bytes"], [extra0, extra1, target, inner]);

/** "ok", a revert string, "" for a revert with no data, or else the revert data. */
function verdict([succeeded, data]) {
  if (succeeded) return "ok";
  if (data.startsWith("0x08c379a0")) return coder.decode(["string"], ethers.dataSlice(data, 4))[0];
  return data === "0x" ? "" : data;
}

/** The verdicts that drivers and tokens logged. A call made in a callback comes before the call that caused it. */
export function verdicts(logs) {
  return logs
    .filter((log) => log.topics[0] === OUTCOME)
    .map((log) => verdict(coder.decode(["bool", "bytes"], log.data)));
}

export async function deployTokens(name = "Token") {
  const tokens = [await ethers.deployContract(name), await ethers.deployContract(name)];
  return tokens.sort((a, b) => (BigInt(a.target) < BigInt(b.target) ? -1 : 1));
}

/** Our factory beside Uniswap's, two tokens, and two rich drivers of which the first owns both factories. */
export async function ammFixture() {
  const { book, governance } = await loadFixture(protocolFixture);
  const [sender] = await ethers.getSigners();
  const factory = await ethers.getContractAt("UniswapV3FactoryUpgradeable", book.contracts.UniswapV3Factory);
  const canonical = await (await ethers.getContractFactoryFromArtifact(canonicalFactory)).deploy();
  const drivers = [await ethers.deployContract("PoolDriver"), await ethers.deployContract("PoolDriver")];
  await factory.connect(governance).transferOwnership(drivers[0]);
  await canonical.enableFeeAmount(100, 1);
  await canonical.setOwner(drivers[0]);
  const tokens = await deployTokens();
  for (const token of tokens) for (const driver of drivers) await token.mint(driver, 1n << 254n);
  return { book, sender, factory, canonical, drivers, tokens };
}

/** Our pool and Uniswap's, of the same tokens and tier. Whatever is sent or read must come out the same from both. */
export class Twins {
  constructor(
    readonly setting,
    readonly pool,
    readonly addresses,
  ) {}

  static async create(setting, fee, tokens = setting.tokens) {
    const addresses = [];
    for (const factory of [setting.factory, setting.canonical]) {
      await factory.createPool(...tokens, fee, { gasLimit: 8_000_000 });
      addresses.push(await factory.getPool(...tokens, fee));
    }
    return new Twins(setting, await ethers.getContractAt("UniswapV3PoolUpgradeable", addresses[0]), addresses);
  }

  /** Sends calls in one transaction, compares results, callbacks and events, and returns a verdict for each call. */
  async send(calls, driver = this.setting.drivers[0]) {
    const data = driver.interface.encodeFunctionData("drive", [this.addresses, calls]);
    const request = {
      from: this.setting.sender.address,
      to: driver.target,
      data,
      gas: ethers.toQuantity(GAS.gasLimit),
    };
    const hash = await network.provider.send("eth_sendTransaction", [request]);
    const { logs } = await network.provider.send("eth_getTransactionReceipt", [hash]);
    const split = logs.findIndex((log) => log.topics[0] === FINISHED);
    const [ours, theirs] = [logs.slice(0, split), logs.slice(split + 1, -1)].map((part, i) => {
      const self = this.addresses[i].slice(2).toLowerCase();
      return (
        part
          // Uniswap makes a transfer of 0 when `collectProtocol` finds a single wei. We skip it.
          .filter((log) => log.topics[0] !== TRANSFER || BigInt(log.data) !== 0n)
          .map((log) => [log.address, ...log.topics, log.data].join(" ").replaceAll(self, "POOL"))
      );
    });
    if (String(ours) !== String(theirs)) expect(ours, calls.map(inWords).join("; ")).to.deep.equal(theirs);
    return verdicts(logs.slice(0, split));
  }

  /** Compares both pools' balances, and their answers to some getters. Returns the answers, then the balances. */
  async compare(calls) {
    const [reader] = this.setting.drivers;
    const first = reader.interface.encodeFunctionData("read", [this.addresses[0], calls]);
    // Only the first argument differs, and encoding is the slowest part of a test.
    const second = first.slice(0, 34) + this.addresses[1].slice(2) + first.slice(74);
    const read = (data) => network.provider.send("eth_call", [{ to: reader.target, data }, "latest"]);
    const [ours, theirs] = [await read(first), await read(second)];
    const decode = (answers) => reader.interface.decodeFunctionResult("read", answers)[0].toArray();
    const answers = decode(ours);
    if (ours !== theirs) {
      const name = (i) => (i < calls.length ? inWords(calls[i]) : "balances");
      decode(theirs).forEach((answer, i) => expect(answers[i], name(i)).to.equal(answer));
    }
    return answers;
  }
}

function inWords(data) {
  const { name, args } = poolAbi.parseTransaction({ data });
  return `${name}(${args.join(", ")})`;
}

export const PLAIN_GETTERS = [
  "token0",
  "token1",
  "fee",
  "tickSpacing",
  "maxLiquidityPerTick",
  "slot0",
  "liquidity",
  "feeGrowthGlobal0X128",
  "feeGrowthGlobal1X128",
  "protocolFees",
].map((name) => call(name));

/** Every getter that tells of one position and its two ticks. */
export function rangeGetters(owner, lower, upper, spacing) {
  return [
    call("positions", positionKey(owner, { lower, upper })),
    call("snapshotCumulativesInside", lower, upper),
    ...[lower, upper].flatMap((tick) => [call("ticks", tick), call("tickBitmap", Math.floor(tick / spacing) >> 8)]),
  ];
}

/** A driver's own call to a contract, such as the factory that it owns; fails if that reverts. */
export async function act(driver, contract, name, ...args) {
  const receipt = await (
    await driver.drive([contract], [contract.interface.encodeFunctionData(name, args)], GAS)
  ).wait();
  expect(verdicts(receipt.logs).at(-1), name).to.equal("ok");
  return receipt;
}
