import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { artifacts, ethers, upgrades } from "hardhat";
import { poolAddress, sqrtPriceAtTick, widestLimit } from "../../src/amm";
import { impersonate } from "../helpers/protocol";
import { fundedFixture } from "./support/funded";
import { act, ALL, call, ONE, paying, PLAIN_GETTERS, Q96, rangeGetters, Twins } from "./support/twins";

const coder = ethers.AbiCoder.defaultAbiCoder();

/** The first slot of an ERC-7201 namespace. */
const namespace = (id) => BigInt(ethers.keccak256(ethers.toBeHex(BigInt(ethers.id(id)) - 1n, 32))) & ~0xffn;

/** A pool's constants as its proxy appends them. */
function appended({ tokens }, beacon, fee, spacing) {
  const terms = (BigInt(beacon) << 96n) | (BigInt(fee) << 24n) | BigInt(spacing);
  return coder.encode(["address", "address", "uint256"], [tokens[0].target, tokens[1].target, terms]);
}

describe("A pool's address", () => {
  it("follows from an init code hash that never changes [no-coverage]", async () => {
    const { book } = await loadFixture(fundedFixture);
    // If this fails, the periphery and every client would look for pools where a deployed factory does not put them.
    expect(book.poolInitCodeHash).to.equal("0x6d951c400fd9810feddc4e2800e1ac9c716a6ae1d0820d1e31642831afc1a719");
  });

  it("stays predictable after the factory and the beacon are upgraded", async () => {
    const { book, factory, tokens, drivers, pool } = await loadFixture(fundedFixture);
    expect(book.poolInitCodeHash).to.equal(
      ethers.keccak256((await artifacts.readArtifact("UniswapV3PoolProxy")).bytecode),
    );
    const governance = await impersonate(book.contracts.Governance);
    const admin = await ethers.getContractAt(
      "ProxyAdmin",
      await upgrades.erc1967.getAdminAddress(factory.target),
      governance,
    );
    await admin.upgradeAndCall(
      factory,
      await ethers.deployContract("UniswapV3FactoryUpgradeable", [book.contracts.WETH]),
      "0x",
    );
    await act(drivers[0], factory, "upgradeBeaconTo", (await ethers.deployContract("UniswapV3PoolUpgradeable")).target);

    await factory.createPool(...tokens, 100);
    expect(await factory.getPool(...tokens, 100)).to.equal(poolAddress(book, tokens[1].target, tokens[0].target, 100));
    expect(await factory.getPool(...tokens, 3000)).to.equal(pool);
  });
});

describe("A beacon upgrade", () => {
  it("moves every pool at once and loses no state", async () => {
    const f = await loadFixture(fundedFixture);
    const { factory, drivers } = f;
    const owner = drivers[0].target;
    const second = await Twins.create(f, 500);
    await second.send([call("initialize", Q96), call("mint", owner, -600, 600, ONE, paying())]);
    const swapTo = (tick) => call("swap", owner, tick < 0, ALL, sqrtPriceAtTick(tick), paying());
    for (const twins of [f.twins, second]) {
      await twins.send([call("increaseObservationCardinalityNext", 4), call("setFeeProtocol", 4, 9), swapTo(700)]);
      await twins.send([swapTo(-100), call("burn", -600, 600, ONE / 2n)]);
    }

    const next = await ethers.deployContract("AmmNextPool", [await factory.implementation()]);
    await expect(next.attach(f.pool.target).echo()).to.be.revertedWithoutReason();
    const { hash } = await act(drivers[0], factory, "upgradeBeaconTo", next.target);
    await expect(hash).to.emit(factory, "Upgraded").withArgs(next);
    expect(await factory.implementation()).to.equal(next);

    // Uniswap's pools, which had the same calls and no upgrade, say what the state must be.
    for (const [twins, fee, spacing] of [
      [f.twins, 3000, 60],
      [second, 500, 10],
    ]) {
      const echo = ethers.concat([next.echo.fragment.selector, appended(f, await factory.beacon(), fee, spacing)]);
      expect(await next.attach(twins.pool.target).echo()).to.equal(echo);
      const getters = [...PLAIN_GETTERS, ...rangeGetters(owner, -600, 600, spacing), call("observe", [0, 1, 2])];
      await twins.compare(getters);
      const exit = [swapTo(800), call("burn", -600, 600, ONE / 2n), call("collect", owner, -600, 600, ALL, ALL)];
      expect(await twins.send(exit)).to.deep.equal(["ok", "ok", "ok"]);
      await twins.compare(getters);
    }
  });

  it("is refused to an address without code", async () => {
    const { factory, drivers, sender } = await loadFixture(fundedFixture);
    const upgrade = factory.connect(await impersonate(drivers[0].target)).upgradeBeaconTo(sender);
    await expect(upgrade).to.be.revertedWithCustomError(factory, "ChildImplementationIsNotAContract");
  });

  it("can be checked by OpenZeppelin's tools, which pass this code and catch a shifted layout", async () => {
    const { book, factory, pool } = await loadFixture(fundedFixture);
    expect(await upgrades.erc1967.getBeaconAddress(pool.target)).to.equal(await factory.beacon());
    expect(await upgrades.beacon.getImplementationAddress(await factory.beacon())).to.equal(
      await factory.implementation(),
    );
    const current = await ethers.getContractFactory("UniswapV3PoolUpgradeable");
    await upgrades.validateImplementation(current, { kind: "beacon" });
    await upgrades.validateImplementation(await ethers.getContractFactory("UniswapV3FactoryUpgradeable"), {
      kind: "transparent",
      constructorArgs: [book.contracts.WETH],
    });
    const shifted = await ethers.getContractFactory("AmmShiftedPool");
    await expect(upgrades.validateUpgrade(current, shifted, { kind: "beacon" })).to.be.rejectedWith(
      /layout is incompatible/,
    );
  });

  it("must find each field at the bits where this version keeps it", async () => {
    const { pool, factory, twins, sender } = await loadFixture(fundedFixture);
    const { timestamp: minted } = await ethers.provider.getBlock("latest");
    await twins.send([
      call("increaseObservationCardinalityNext", 3),
      call("setFeeProtocol", 4, 10),
      call("flash", sender.address, 0, 0, paying(ONE, ONE)),
      call("swap", sender.address, false, 1000, widestLimit(false), paying()),
    ]);
    const word = async (contract, slot) => BigInt(await ethers.provider.getStorage(contract, slot));
    const slot = namespace("estuary.amm.Pool");
    const gap = (((600n << 1n) | 1n) << 65n) | (BigInt.asUintN(25, (-600n << 1n) | 1n) << 40n);
    expect(await word(pool, slot)).to.equal(((await pool.slot0()).sqrtPriceX96 << 96n) | gap);
    expect(await word(pool, slot + 1n)).to.equal(((100n * ONE) << 128n) | (BigInt(minted) << 40n) | 0x0003_0001_a4n);
    const growth = ((await pool.feeGrowthGlobal1X128()) << 129n) | ((await pool.feeGrowthGlobal0X128()) << 1n);
    expect(await word(pool, slot + 2n)).to.equal(growth);
    expect(await word(factory, namespace("estuary.amm.Factory"))).to.equal(
      (102n << 160n) | BigInt(await factory.beacon()),
    );
  });
});

describe("The pool's implementation", () => {
  it("refuses a direct call to whatever acts or trusts the proxy's arguments", async () => {
    const f = await loadFixture(fundedFixture);
    const { pool, factory, sender } = f;
    const forged = appended(f, await factory.beacon(), 3000, 60);
    const constants = ["factory", "token0", "token1", "fee", "tickSpacing", "maxLiquidityPerTick"];
    const guarded = pool.interface.fragments.filter(
      (it) => it.type === "function" && (!it.constant || constants.includes(it.name)),
    );
    expect(guarded).to.have.length(17);
    for (const fragment of guarded) {
      const args = fragment.inputs.map(({ type }) => ({ address: sender.address, bytes: "0x", bool: true })[type] ?? 1);
      const data = ethers.concat([pool.interface.encodeFunctionData(fragment, args), forged]);
      const direct = sender.call({ to: await factory.implementation(), data });
      await expect(direct, fragment.name).to.be.revertedWithCustomError(pool, "DirectCall");
    }
  });

  it("takes a pool's constants from the proxy, whatever the caller appends", async () => {
    const f = await loadFixture(fundedFixture);
    const data = ethers.concat([call("fee"), appended(f, f.sender.address, 1, 1)]);
    expect(BigInt(await f.sender.call({ to: f.pool, data }))).to.equal(3000);
  });

  it("sets a pool up only once, even for the factory", async () => {
    const { pool, factory, sender, tokens } = await loadFixture(fundedFixture);
    for (const caller of [sender, await impersonate(factory.target)]) {
      const setUp = pool.connect(caller).__UniswapV3PoolUpgradeable_init(caller, ...tokens, 1, 1, 9);
      await expect(setUp).to.be.revertedWithCustomError(pool, "InvalidInitialization");
    }
  });

  it("is what the beacon answers to an empty call; neither it nor a pool takes ether or an unknown call", async () => {
    const { pool, factory, sender } = await loadFixture(fundedFixture);
    const beacon = await factory.beacon();
    expect(BigInt(await sender.call({ to: beacon }))).to.equal(BigInt(await factory.implementation()));
    for (const to of [beacon, pool.target]) {
      await expect(sender.sendTransaction({ to, value: 1 })).to.be.revertedWithoutReason();
      await expect(sender.sendTransaction({ to, data: "0x12345678" })).to.be.revertedWithoutReason();
    }
  });
});
