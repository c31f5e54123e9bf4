import { setBalance, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { ethers } from "hardhat";
import * as croc from "../../src/croc";
import { ANY, createVault, encode, eth, gate, range } from "../helpers/vaults";

const START = 2_100_000_000;
const Q96 = 1n << 96n;
/** Each account has 30 ids from a hundred of its own. The gated vault takes the first 24 of each hundred. */
export const isEligible = (id) => id % 100 < 24;
export const EDITIONS = [7, 8];

async function openVaults(world, people) {
  const { nft, multi } = world;
  const uniques = await createVault(world, { allowAll: false, vTokenFirst: true });
  const editions = await createVault(world, { asset: multi, is1155: true, vTokenFirst: false });
  const idsOf = (i) => range(100 * (i + 1), 100 * (i + 1) + 29);
  const eligible = people.flatMap((_, i) => idsOf(i)).filter(isEligible);
  await gate(world, uniques.vault, "List", "NFTXListEligibility", encode(["uint256[]"], [eligible]));

  for (const [i, person] of people.entries()) {
    await nft.mint(person, idsOf(i)[0], 30);
    for (const id of EDITIONS) await multi.mint(person, id, 40);
    for (const taker of [uniques.vault, world.router]) await nft.connect(person).setApprovalForAll(taker, true);
    for (const taker of [editions.vault, world.router]) await multi.connect(person).setApprovalForAll(taker, true);
    await uniques.vault.connect(person).mint(idsOf(i).slice(0, 14), [], person, person);
    await editions.vault.connect(person).mint(EDITIONS, [10, 10], person, person);
  }
  return [uniques, { ...editions, is1155: true }];
}

async function openPool({ amm, weth }, token, fee, spacing) {
  await amm.createPool(token, weth, fee);
  const contract = await ethers.getContractAt("UniswapV3PoolUpgradeable", await amm.getPool(token, weth, fee));
  await contract.initialize(Q96);
  return { contract, fee, spacing, tokens: [await contract.token0(), await contract.token1()] };
}

async function openManagedVault({ book, treasury }, pool) {
  const factory = await ethers.getContractAt("IAlphaProVaultFactory", book.contracts.AlphaProVaultFactory);
  await factory.createVault({
    ...{ pool: pool.contract, manager: treasury, managerFee: 50_000, rebalanceDelegate: ethers.ZeroAddress },
    ...{ maxTotalSupply: 1n << 120n, baseThreshold: 1200, limitThreshold: 600, fullRangeWeight: 100_000 },
    ...{ period: 0, minTickMove: 0, maxTwapDeviation: 5000, twapDuration: 1, name: "Managed", symbol: "M" },
  });
  return ethers.getContractAt("AlphaProVault", await factory.vaults(0));
}

/** Second copies of what governance can replace. */
async function deployReplacements({ weth }) {
  const deploy = async (name, args = []) => (await ethers.deployContract(name, args)).target;
  return {
    pool: await deploy("UniswapV3PoolUpgradeable"),
    vault: await deploy("NFTXVaultUpgradeableV3", [weth, ethers.ZeroAddress, ethers.ZeroAddress]),
    sidecars: [
      { callpath: 2, sidecar: await deploy("CrocLiquiditySidecar") },
      { callpath: 3, sidecar: await deploy("CrocColdSidecar") },
      { callpath: 7, sidecar: await deploy("CrocKnockoutSidecar") },
    ],
  };
}

/**
 * All four systems over the same assets, at a price of 1: two vaults, each with a reward pool; a plain token's pool; a
 * managed vault on the first pool; and three DEX pools that share their tokens. Four actors do anything. A fifth
 * account, the visitor, makes round trips only, so it never earns from a position.
 */
export async function buildWorld(base) {
  await time.increaseTo(START);
  const { book, weth, callee, router } = base;
  const at = (artifact, name) => ethers.getContractAt(artifact, book.contracts[name]);
  const people = (await ethers.getSigners()).slice(10, 15);
  const [dex, positions] = [await at("CrocSwapDex", "CrocSwapDex"), book.contracts.NonfungiblePositionManager];
  const [query, policy] = [await at("CrocQuery", "CrocQuery"), await at("CrocPolicy", "CrocPolicy")];
  const token = await ethers.deployContract("Token");
  const vaults = await openVaults(base, people);
  const [uniques, editions] = vaults.map(({ vault }) => vault);
  const pools = [
    await openPool(base, uniques, 3000, 60),
    await openPool(base, editions, 3000, 60),
    await openPool(base, token, 10_000, 200),
  ];
  const managed = await openManagedVault(base, pools[0]);
  const positionManager = await ethers.getContractAt("IERC721", positions);

  for (const person of people) {
    await setBalance(person.address, 1n << 112n);
    await weth.connect(person).deposit({ value: 1n << 110n });
    await token.mint(person, 1n << 110n);
    await positionManager.connect(person).setApprovalForAll(router, true);
    for (const asset of [weth, token, uniques, editions]) {
      for (const spender of [callee, router, dex, managed]) await asset.connect(person).approve(spender, ANY);
    }
  }

  await policy.connect(base.governance).treasuryResolution(dex, ...croc.setTake({ take: 64 }));
  await base.distributor.setIsGuardian(base.governance, true);
  const dexPools = [
    croc.poolOf(croc.NATIVE, uniques.target),
    croc.poolOf(croc.NATIVE, token.target),
    croc.poolOf(uniques.target, token.target),
  ];
  for (const pool of dexPools) {
    await dex.connect(people[0]).userCmd(...croc.initPool({ ...pool, price: croc.Q64 }), { value: eth(1) });
  }
  return {
    ...base,
    ...{ dex, query, policy, token, vaults, pools, dexPools, managed, positionManager, signers: people },
    actors: people.slice(0, 4).map(({ address }) => address),
    visitor: people[4].address,
    replacements: await deployReplacements(base),
  };
}
