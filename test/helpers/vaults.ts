import { loadFixture, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { ethers } from "hardhat";
import { protocolFixture } from "./protocol";

export const eth = (amount) => ethers.parseEther(String(amount));
export const ANY = ethers.MaxUint256;
export const HOUR = 3600;
export const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
export const encode = (types, values) => ethers.AbiCoder.defaultAbiCoder().encode(types, values);

/** The pools of these tests stand at tick 6960 or its mirror: 1.0001^6960 ETH for a vToken. */
export const PRICE = 2_005_643_992_231_194_093n;
const SQRT_PRICE_VTOKEN_FIRST = 112203526612144856034728116457n;
const SQRT_PRICE_WETH_FIRST = 55943889866178682795415490052n;
export const inEth = (vTokens) => (vTokens * PRICE) / eth(1);
/** The two sides of WETH round the price differently in its last digits. */
export const DUST = 1000n;

/** Whether the vToken is token0, under a name for a test title. */
export const SIDES = [
  ["before", true],
  ["after", false],
];

/** The protocol with fees of 1% to mint, 3% to redeem and 2% to swap, and two collections of alice's. */
export async function nftxFixture() {
  const { book, governance } = await loadFixture(protocolFixture);
  const [, , alice, bob, carol, treasury] = await ethers.getSigners();
  const at = (artifact, name, signer = governance) => ethers.getContractAt(artifact, book.contracts[name], signer);
  const world = {
    book,
    governance,
    alice,
    bob,
    carol,
    treasury,
    factory: await at("NFTXVaultFactoryUpgradeableV3", "NFTXVaultFactory"),
    manager: await at("NFTXEligibilityManager", "NFTXEligibilityManager"),
    distributor: await at("NFTXFeeDistributorV3", "NFTXFeeDistributor"),
    amm: await at("UniswapV3FactoryUpgradeable", "UniswapV3Factory"),
    router: await at("MarketRouter", "MarketRouter", alice),
    weth: await at("DevWETH", "WETH", alice),
    nft: await ethers.deployContract("Nft", alice),
    multi: await ethers.deployContract("MultiToken", alice),
    callee: await ethers.deployContract("PoolCallee", alice),
  };
  await world.factory.setFactoryFees(eth(0.01), eth(0.03), eth(0.02));
  await world.distributor.setTreasuryAddress(treasury);
  await world.nft.mint(alice, 1, 60);
  for (const id of [7, 8]) await world.multi.mint(alice, id, 50);
  await world.weth.deposit({ value: eth(1000) });
  await world.weth.approve(world.callee, ANY);
  return world;
}

/** A vault that alice manages and has approved. `vTokenFirst` chooses its side of WETH. */
export async function createVault(world, options = {}) {
  const { asset = world.nft, is1155 = false, allowAll = true, vTokenFirst } = options;
  const vaultId = await world.factory.numVaults();
  let attempt = 0;
  const name = () => `Vault ${vaultId}.${attempt}`;
  const sortsFirst = async () =>
    BigInt(await world.factory.computeVaultAddress(asset, name(), "V")) < BigInt(world.weth.target);
  while (vTokenFirst !== undefined && (await sortsFirst()) !== vTokenFirst) attempt++;

  await world.factory.connect(world.alice).createVault(name(), "V", asset, is1155, allowAll);
  const vault = await ethers.getContractAt("NFTXVaultUpgradeableV3", await world.factory.vault(vaultId), world.alice);
  if (asset.interface.hasFunction("setApprovalForAll")) await asset.connect(world.alice).setApprovalForAll(vault, true);
  return { vault, vaultId };
}

export const sqrtPriceOf = (world, vault) =>
  BigInt(vault.target) < BigInt(world.weth.target) ? SQRT_PRICE_VTOKEN_FIRST : SQRT_PRICE_WETH_FIRST;

/** The vault's reward pool, with no price yet. */
export async function createPool(world, vault) {
  await world.amm.createPool(vault, world.weth, 3000);
  return ethers.getContractAt("UniswapV3PoolUpgradeable", await world.amm.getPool(vault, world.weth, 3000));
}

/** Gives a vault a pool at `PRICE`, funded by alice for carol, and lets every premium run out. */
export async function openMarket(world, vault, liquidity = eth(30)) {
  const pool = await createPool(world, vault);
  await pool.initialize(sqrtPriceOf(world, vault));
  await vault.approve(world.callee, ANY);
  if (liquidity) await world.callee.mint(pool, world.carol, -24000, 24000, liquidity);
  await time.increase(10 * HOUR);
  return pool;
}

/** A fixture of an ERC-721 vault that holds ids 1 to 30 and has a funded pool. */
export function marketFixtureFor(vTokenFirst) {
  return async function marketFixture() {
    const world = await loadFixture(nftxFixture);
    const { vault, vaultId } = await createVault(world, { vTokenFirst });
    await vault.mint(range(1, 30), [], world.alice, world.alice);
    return { ...world, vault, vaultId, pool: await openMarket(world, vault) };
  };
}

export const marketFixture = marketFixtureFor(true);

/** One entry of a ScriptedWallet's script. */
export function call(contract, method, args = [], value = 0n) {
  const addresses = args.map((arg) => arg?.target ?? arg?.address ?? arg);
  return { to: contract.target, value, data: contract.interface.encodeFunctionData(method, addresses) };
}

/** The arguments of each `name` event that `contract` logged in a transaction. */
export async function eventsOf(transaction, contract, name) {
  const { logs } = await (await transaction).wait();
  return logs
    .filter((log) => log.address === contract.target)
    .map((log) => contract.interface.parseLog(log))
    .filter((event) => event?.name === name)
    .map((event) => event.args);
}

/** Gates a vault with the module of that name, and returns the clone. */
export async function gate(world, vault, moduleName, artifact, config) {
  await vault.deployEligibilityStorage((await world.manager.allModuleNames()).indexOf(moduleName), config);
  return ethers.getContractAt(artifact, await vault.eligibilityStorage(), world.alice);
}
