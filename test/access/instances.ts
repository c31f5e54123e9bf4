import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { ethers } from "hardhat";
import { encode, marketFixture } from "../helpers/vaults";

const SIDECARS = { Liquidity: 2, Cold: 3, LongForm: 4, Knockout: 7, SafeMode: 9999 };

/** A configured clone of each module, by the name of its contract. */
async function cloneModules({ alice, manager, nft, vault }) {
  const [owner, root] = [alice.address, ethers.id("root")];
  const curated = encode(["address", "address", "bool", "bool", "uint256[]"], [owner, vault.target, false, true, []]);
  const condition = ["0x6352211e", 0, 1, 0];
  const configs = {
    List: encode(["uint256[]"], [[1]]),
    Range: encode(["uint256", "uint256"], [1, 2]),
    Merkle: encode(["bytes32", "string", "string"], [root, "", ""]),
    RangeExtended: encode(["address", "uint256", "uint256"], [owner, 1, 2]),
    Unique: curated,
    Deny: curated,
    MintRequest: encode(["address", "address", "bool", "uint256[]"], [owner, vault.target, true, []]),
    Defer: encode(["address", "uint256"], [nft.target, 0]),
    Gen0Kitty: "0x",
    ENSMerkle: encode(["bytes32", "string", "string", "uint256"], [root, "", "", 0]),
    Trait: encode(["address", "(bytes4,uint8,uint8,uint256)[]"], [nft.target, [condition]]),
  };
  const clones = {};
  for (const [index, [name, config]] of Object.entries(configs).entries()) {
    clones[`NFTX${name}Eligibility`] = await manager.deployEligibility.staticCall(index, config);
    await manager.deployEligibility(index, config);
  }
  return clones;
}

async function createManagedVault({ alice, book, pool }) {
  const factory = await ethers.getContractAt("AlphaProVaultFactory", book.contracts.AlphaProVaultFactory);
  await factory.createVault([pool, alice, 0, alice, ethers.MaxUint256 >> 128n, 1200, 600, 0, 0, 0, 100, 1, "M", "M"]);
  return factory.vaults(0);
}

/** The address of a live copy of each contract, by its name. */
export async function instancesFixture() {
  const world = await loadFixture(marketFixture);
  const { contracts } = world.book;
  const query = await ethers.getContractAt("CrocQuery", contracts.CrocQuery);
  const addresses = {
    ...contracts,
    ...(await cloneModules(world)),
    UniswapV3FactoryUpgradeable: contracts.UniswapV3Factory,
    UniswapV3PoolBeacon: await world.amm.beacon(),
    UniswapV3PoolUpgradeable: world.pool.target,
    NFTXVaultFactoryUpgradeableV3: contracts.NFTXVaultFactory,
    Beacon: await world.factory.beacon(),
    NFTXVaultUpgradeableV3: world.vault.target,
    NFTXFeeDistributorV3: contracts.NFTXFeeDistributor,
    AlphaProVault: await createManagedVault(world),
  };
  for (const [name, callpath] of Object.entries(SIDECARS)) {
    addresses[`Croc${name}Sidecar`] = await query.querySidecar(callpath);
  }
  const pair = [ethers.ZeroAddress, world.vault.target, 420];
  for (const [name, args] of Object.entries({ CrocLpToken: pair, CrocSwapRouter: [], CrocSwapRouterBypass: [] })) {
    addresses[name] = (await ethers.deployContract(name, [contracts.CrocSwapDex, ...args])).target;
  }
  const haltSwitch = await ethers.deployContract("CrocHaltSwitch", [contracts.CrocPolicy, contracts.Governance, []]);
  addresses.CrocHaltSwitch = haltSwitch.target;
  return { addresses, governance: world.governance.address, stranger: world.bob.address };
}
