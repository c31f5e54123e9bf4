import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers, upgrades } from "hardhat";
import { widestLimit } from "../../src/amm";
import { protocolFixture } from "../helpers/protocol";
import { act, ammFixture, call, deployTokens, ONE, paying, PLAIN_GETTERS, Q96, TIERS, Twins } from "./support/twins";

async function factoryFixture() {
  const { book, governance } = await loadFixture(protocolFixture);
  const factory = await ethers.getContractAt("UniswapV3FactoryUpgradeable", book.contracts.UniswapV3Factory);
  return { book, factory, governed: factory.connect(governance), tokens: await deployTokens() };
}

async function createPool(factory, ...key) {
  await factory.createPool(...key);
  return ethers.getContractAt("UniswapV3PoolUpgradeable", await factory.getPool(...key));
}

/** The oracle's index, length and next length. */
const ring = async (pool) => [...(await pool.slot0())].slice(2, 5).map(Number);

describe("The pool factory", () => {
  it("starts with Uniswap's four tiers, and belongs to governance", async () => {
    const { factory, book } = await loadFixture(factoryFixture);
    for (const [fee, spacing] of TIERS) expect(await factory.feeAmountTickSpacing(fee)).to.equal(spacing);
    const logged = await factory.queryFilter(factory.filters.FeeAmountEnabled());
    expect(logged.map(({ args }) => [...args].map(Number))).to.deep.equal(TIERS);
    expect(await factory.owner()).to.equal(book.contracts.Governance);
    expect(await factory.feeDistributor()).to.equal(book.contracts.NFTXFeeDistributor);
  });

  it("creates a pool from tokens in either order, and gives it no price", async () => {
    const { factory, tokens } = await loadFixture(factoryFixture);
    const [first, second] = tokens;
    const address = await factory.createPool.staticCall(second, first, 500);
    await expect(factory.createPool(second, first, 500))
      .to.emit(factory, "PoolCreated")
      .withArgs(first, second, 500, 10, address);
    expect(await factory.getPool(first, second, 500)).to.equal(address);
    expect(await factory.getPool(second, first, 500)).to.equal(address);
    expect(await factory.getPool(first, second, 3000)).to.equal(ethers.ZeroAddress);
    const pool = await ethers.getContractAt("UniswapV3PoolUpgradeable", address);
    expect(await pool.factory()).to.equal(factory);
    expect((await pool.slot0()).sqrtPriceX96).to.equal(0);
    expect(await factory.pendingPool()).to.deep.equal([ethers.ZeroAddress, ethers.ZeroAddress, 0n]);
  });

  it("refuses a pool of one token, of address zero, of an unknown tier, or that exists", async () => {
    const { factory, tokens } = await loadFixture(factoryFixture);
    const pool = await createPool(factory, ...tokens, 500);
    const refusal = (error, ...key) => expect(factory.createPool(...key)).to.be.revertedWithCustomError(factory, error);
    await refusal("IdenticalTokens", tokens[0], tokens[0], 500);
    await refusal("ZeroAddress", tokens[0], ethers.ZeroAddress, 500);
    await refusal("FeeTierNotEnabled", ...tokens, 2500);
    await refusal("PoolAlreadyExists", tokens[1], tokens[0], 500).withArgs(pool);
  });

  it("gives the long oracle to pools that hold WETH, on either side, and to no others", async () => {
    const { factory, book, tokens } = await loadFixture(factoryFixture);
    for (const other of [ethers.toBeHex(1, 20), `0x${"ff".repeat(20)}`]) {
      const pool = await createPool(factory, book.contracts.WETH, other, 3000);
      expect(await ring(pool)).to.deep.equal([0, 0, 102]);
      await pool.initialize(Q96);
      expect(await ring(pool)).to.deep.equal([0, 1, 102]);
      await pool.increaseObservationCardinalityNext(103);
      // Only the slot that was asked for is paid for in advance.
      expect((await pool.observations(101)).blockTimestamp).to.equal(0);
      expect((await pool.observations(102)).blockTimestamp).to.equal(1);
    }
    const plain = await createPool(factory, ...tokens, 3000);
    await plain.initialize(Q96);
    expect(await ring(plain)).to.deep.equal([0, 1, 1]);
  });

  it("sets up a long oracle that answers as Uniswap's does, before and after it has been round", async () => {
    const setting = await loadFixture(ammFixture);
    const { factory, drivers, tokens, book } = setting;
    await act(drivers[0], factory, "setRewardTierCardinality", 7);
    const twins = await Twins.create(setting, 3000, [tokens[0], book.contracts.WETH]);
    await twins.send([call("initialize", Q96)]);
    await twins.pool.attach(twins.addresses[1]).increaseObservationCardinalityNext(7);
    for (let i = 1; i <= 10; i++) {
      await twins.send([call("swap", drivers[0].target, false, 1, Q96 + (Q96 * BigInt(i * i)) / 1000n, paying())]);
      if (i === 1) expect(await ring(twins.pool)).to.deep.equal([1, 7, 7]);
      await twins.compare([call("slot0"), ...Array.from({ length: 15 }, (_, age) => call("observe", [age]))]);
    }
  });

  it("changes the oracle's length for later pools only, and never below 2", async () => {
    const { factory, governed, book, tokens } = await loadFixture(factoryFixture);
    const earlier = await createPool(factory, tokens[0], book.contracts.WETH, 3000);
    await governed.setRewardTierCardinality(2);
    expect(await factory.rewardTierCardinality()).to.equal(2);
    expect(await ring(earlier)).to.deep.equal([0, 0, 102]);
    expect(await ring(await createPool(factory, tokens[1], book.contracts.WETH, 3000))).to.deep.equal([0, 0, 2]);
    await expect(governed.setRewardTierCardinality(1)).to.be.revertedWithCustomError(
      factory,
      "InvalidRewardTierCardinality",
    );
  });

  it("opens a tier once, within Uniswap's bounds", async () => {
    const { factory, governed } = await loadFixture(factoryFixture);
    await expect(governed.enableFeeAmount(2500, 50)).to.emit(factory, "FeeAmountEnabled").withArgs(2500, 50);
    await expect(governed.enableFeeAmount(2500, 1)).to.be.revertedWithCustomError(factory, "FeeTierAlreadyEnabled");
    for (const tier of [
      [1_000_000, 1],
      [7, 0],
      [7, -1],
      [7, 16_384],
    ]) {
      await expect(governed.enableFeeAmount(...tier)).to.be.revertedWithCustomError(factory, "InvalidFeeTier");
    }
  });

  it("makes pools that trade as Uniswap's at the most extreme tiers", async () => {
    const setting = await loadFixture(ammFixture);
    const [driver] = setting.drivers;
    for (const fee of [0, 999_999]) {
      for (const factory of [setting.factory, setting.canonical])
        await act(driver, factory, "enableFeeAmount", fee, 16_383);
      const twins = await Twins.create(setting, fee);
      const swap = (down, amount) => call("swap", driver.target, down, amount, widestLimit(down), paying());
      const calls = [
        call("initialize", Q96),
        call("mint", driver.target, -16_383 * 54, 16_383 * 54, 1n << 120n, paying()),
      ];
      calls.push(
        swap(true, ONE),
        swap(false, -ONE),
        swap(true, 1n << 250n),
        swap(false, -(1n << 250n)),
        swap(true, ONE),
      );
      expect(await twins.send(calls)).to.deep.equal(calls.map(() => "ok"));
      await twins.compare(PLAIN_GETTERS);
    }
  });

  it("obeys only its owner, and its beacon obeys only it", async () => {
    const { factory, governed, tokens } = await loadFixture(factoryFixture);
    const beacon = await ethers.getContractAt("UniswapV3PoolBeacon", await factory.beacon(), governed.runner);
    for (const attempt of [
      () => factory.enableFeeAmount(2500, 50),
      () => factory.setFeeDistributor(tokens[0]),
      () => factory.setRewardTierCardinality(5),
      () => factory.upgradeBeaconTo(tokens[0]),
    ]) {
      await expect(attempt()).to.be.revertedWithCustomError(factory, "OwnableUnauthorizedAccount");
    }
    await expect(beacon.upgradeTo(tokens[0])).to.be.revertedWithCustomError(beacon, "NotFactory");
    await expect(beacon.setFeeDistributor(tokens[0])).to.be.revertedWithCustomError(beacon, "NotFactory");
  });

  it("cannot be set up again, nor can its implementation be set up at all", async () => {
    const { factory } = await loadFixture(factoryFixture);
    const implementation = factory.attach(await upgrades.erc1967.getImplementationAddress(factory.target));
    for (const target of [factory, implementation]) {
      const setUp = target.__UniswapV3FactoryUpgradeable_init(await factory.implementation(), 5);
      await expect(setUp).to.be.revertedWithCustomError(factory, "InvalidInitialization");
    }
    const withoutWeth = ethers.deployContract("UniswapV3FactoryUpgradeable", [ethers.ZeroAddress]);
    await expect(withoutWeth).to.be.revertedWithCustomError(factory, "ZeroAddress");
  });
});
