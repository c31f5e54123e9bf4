import { loadFixture, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import canonicalFactory from "@uniswap/v3-core/artifacts/contracts/UniswapV3Factory.sol/UniswapV3Factory.json";
import { TickMath } from "@uniswap/v3-sdk";
import { ethers } from "hardhat";
import { protocolFixture } from "../helpers/protocol";
import { ANY, eth, HOUR } from "../helpers/vaults";

export const FULL = [-887_220, 887_220];
export const SETTINGS = {
  managerFee: 50_000,
  rebalanceDelegate: ethers.ZeroAddress,
  maxTotalSupply: ANY,
  baseThreshold: 3600,
  limitThreshold: 1200,
  fullRangeWeight: 100_000,
  period: HOUR,
  minTickMove: 0,
  maxTwapDeviation: 100,
  twapDuration: 600,
  name: "Managed",
  symbol: "MGD",
};
const POOL = "@uniswap/v3-core/contracts/interfaces/IUniswapV3Pool.sol:IUniswapV3Pool";

export const rootAt = (tick) => BigInt(TickMath.getSqrtRatioAtTick(tick).toString());

/** The arguments of each event of one name that a contract logged in a transaction. */
export async function eventsOf(transaction, contract, name) {
  const { logs } = await (await transaction).wait();
  const parsed = logs.filter((log) => log.address === contract.target).map((log) => contract.interface.parseLog(log));
  return parsed.filter((event) => event?.name === name).map((event) => event.args);
}

/** A pool of two new tokens, and a vault on it. Alice and bob deposit; the trader trades and provides liquidity. */
export class Scene {
  [name: string]: any; // eslint-disable-line @typescript-eslint/no-explicit-any

  /** With a `tick` of null, the pool gets no price. */
  static async create(
    world,
    { tick = 0, token = "AlphaOddToken", depth = eth(1_000_000), oracle = 30, ...settings } = {},
  ) {
    const scene = Object.assign(new Scene(), world);
    const { alice, bob, trader, callee, amm } = world;
    const tokens = [await ethers.deployContract(token, alice), await ethers.deployContract(token, alice)];
    scene.tokens = [scene.token0, scene.token1] = tokens.sort((a, b) => (BigInt(a.target) < BigInt(b.target) ? -1 : 1));
    await amm.createPool(...tokens, 3000);
    scene.pool = await ethers.getContractAt(POOL, await amm.getPool(...tokens, 3000), trader);
    for (const each of tokens) {
      for (const holder of [alice, bob, trader]) await each.mint(holder, 10n ** 45n);
      await each.connect(trader).approve(callee, ANY);
    }
    if (tick !== null) {
      await scene.pool.initialize(rootAt(tick));
      await scene.pool.increaseObservationCardinalityNext(oracle);
      await callee.mint(scene.pool, trader, ...FULL, depth);
    }
    await scene.useNewVault(settings);
    return scene;
  }

  params(settings = {}) {
    return { ...SETTINGS, pool: this.pool.target, manager: this.manager.address, ...settings };
  }

  /** The same scene with another vault, which leaves a fixture's own untouched. */
  withVault(settings = {}) {
    return Object.assign(new Scene(), this).useNewVault(settings);
  }

  async useNewVault(settings) {
    const [[address]] = await eventsOf(this.factory.createVault(this.params(settings)), this.factory, "NewVault");
    this.vault = await ethers.getContractAt("AlphaProVault", address, this.alice);
    this.managed = this.vault.connect(this.manager);
    for (const token of this.tokens) {
      for (const holder of [this.alice, this.bob]) await token.connect(holder).approve(address, ANY);
    }
    return this;
  }

  async deposit(holder, amount0, amount1) {
    const sent = this.vault.connect(holder).deposit(amount0, amount1, 0, 0, holder);
    return (await eventsOf(sent, this.vault, "Deposit"))[0];
  }

  async withdraw(holder, shares = undefined) {
    const sent = this.vault.connect(holder).withdraw(shares ?? (await this.vault.balanceOf(holder)), 0, 0, holder);
    return (await eventsOf(sent, this.vault, "Withdraw"))[0];
  }

  /** Trades to just inside each tick in turn. */
  async tradeTo(...ticks) {
    for (const tick of ticks) {
      const [target, { sqrtPriceX96 }] = [rootAt(tick) + 1n, await this.pool.slot0()];
      if (target !== sqrtPriceX96) await this.callee.swap(this.pool, target < sqrtPriceX96, 10n ** 44n, target);
    }
  }

  /** Lets the period and the TWAP's window pass, then rebalances. */
  async settleAndRebalance() {
    await time.increase(HOUR);
    return this.vault.rebalance();
  }

  async ranges() {
    const { vault } = this;
    const ends = await Promise.all([vault.baseLower(), vault.baseUpper(), vault.limitLower(), vault.limitUpper()]);
    return { full: FULL, base: ends.slice(0, 2).map(Number), limit: ends.slice(2).map(Number) };
  }

  async liquidityIn([lower, upper]) {
    const key = ethers.solidityPackedKeccak256(["address", "int24", "int24"], [this.vault.target, lower, upper]);
    return (await this.pool.positions(key))[0];
  }

  balances(holder) {
    return Promise.all(this.tokens.map((token) => token.balanceOf(holder)));
  }

  accrued(whose) {
    return Promise.all([0, 1].map((i) => this.vault[`accrued${whose}Fees${i}`]()));
  }
}

/** Fixtures on one kind of pool: `world` has the factories, `empty` a vault, and `working` alice's tokens placed. */
function venue(name, factories) {
  const world = async () => {
    const { book, governance } = await loadFixture(protocolFixture);
    const [, , alice, bob, trader, manager, keeper] = await ethers.getSigners();
    const ours = await ethers.getContractAt("AlphaProVaultFactory", book.contracts.AlphaProVaultFactory, alice);
    const callee = await ethers.deployContract("PoolCallee", trader);
    const factory = await factories(ours, alice);
    const amm = await ethers.getContractAt(canonicalFactory.abi, await factory.poolFactory(), alice);
    return { book, governance, alice, bob, trader, manager, keeper, callee, factory, amm };
  };
  const empty = async () => Scene.create(await loadFixture(world));
  const working = async () => {
    const scene = await loadFixture(empty);
    await scene.deposit(scene.alice, eth(1000), eth(1300));
    await scene.settleAndRebalance();
    return scene;
  };
  return { name, world, empty, working };
}

export const OURS = venue("our pool", (factory) => factory);
export const CANONICAL = venue("Uniswap's own pool", async (ours, signer) => {
  const amm = await new ethers.ContractFactory(canonicalFactory.abi, canonicalFactory.bytecode, signer).deploy();
  const terms = [await ours.template(), await ours.governance(), await ours.protocolFee(), amm];
  return ethers.deployContract("AlphaProVaultFactory", terms, signer);
});
export const VENUES = [OURS, CANONICAL];
