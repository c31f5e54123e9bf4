import { buildModule } from "@nomicfoundation/hardhat-ignition/modules";
import type { Artifact } from "@nomicfoundation/ignition-core";
import descriptorLibrary from "@uniswap/v3-periphery/artifacts/contracts/libraries/NFTDescriptor.sol/NFTDescriptor.json";
import quoter from "@uniswap/v3-periphery/artifacts/contracts/lens/QuoterV2.sol/QuoterV2.json";
import positionManager from "@uniswap/v3-periphery/artifacts/contracts/NonfungiblePositionManager.sol/NonfungiblePositionManager.json";
import descriptor from "@uniswap/v3-periphery/artifacts/contracts/NonfungibleTokenPositionDescriptor.sol/NonfungibleTokenPositionDescriptor.json";
import router from "@uniswap/v3-periphery/artifacts/contracts/SwapRouter.sol/SwapRouter.json";
import { encodeBytes32String, keccak256 } from "ethers";
import { UNISWAP_INIT_CODE_HASH } from "../src/amm/pool";
import { build } from "./build";
import governance from "./governance";
import { behindProxy } from "./proxy";
import weth from "./weth";

type Published = Artifact & { deployedBytecode: string };

/** A 20-minute window of 12-second blocks, and an observation beyond each end. */
const ETHEREUM_CARDINALITY = 102;

/** The init code hash of this build's pools. It is read, not written down, because coverage instruments the proxy. */
function builtInitCodeHash(): string {
  const proxy = build.artifact("UniswapV3PoolProxy").bytecode;
  if (!build.artifact("UniswapV3FactoryUpgradeable").bytecode.includes(proxy.slice(2))) {
    throw new Error(
      "contracts/amm/optimizer.json: the factory holds another build of UniswapV3PoolProxy, so the periphery would " +
        "find no pools; give the two files the same optimizer runs",
    );
  }
  return keccak256(proxy);
}

/** One of Uniswap's published contracts, changed only in the hash by which it finds pools. */
function forOurPools(published: Published, initCodeHash: string): Published {
  const parts = published.bytecode.split(UNISWAP_INIT_CODE_HASH.slice(2));
  if (parts.length !== 2) {
    const found = `${published.contractName} holds Uniswap's init code hash ${parts.length - 1} times, not once`;
    throw new Error(`@uniswap/v3-periphery: ${found}; install version 1.4.4`);
  }
  const deployedBytecode = published.deployedBytecode.replace(UNISWAP_INIT_CODE_HASH.slice(2), initCodeHash.slice(2));
  return { ...published, bytecode: parts.join(initCodeHash.slice(2)), deployedBytecode };
}

/**
 * The factory and Uniswap's periphery. The deployer is left as the factory's owner, to finish the wiring and hand over.
 * This module reads artifacts, so import it only after compiling.
 */
export default buildModule("Amm", (m) => {
  const { Governance } = m.useModule(governance);
  const { WETH } = m.useModule(weth);
  const UniswapV3Factory = behindProxy(
    m,
    m.contract("UniswapV3FactoryUpgradeable", [WETH]),
    Governance,
    "__UniswapV3FactoryUpgradeable_init",
    [m.contract("UniswapV3PoolUpgradeable"), m.getParameter("rewardTierCardinality", ETHEREUM_CARDINALITY)],
  );

  const hash = builtInitCodeHash();
  const artwork = m.contract(
    "NonfungibleTokenPositionDescriptor",
    forOurPools(descriptor, hash),
    [WETH, encodeBytes32String("ETH")],
    { libraries: { NFTDescriptor: m.library("NFTDescriptor", descriptorLibrary) } },
  );
  return {
    UniswapV3Factory,
    SwapRouter: m.contract("SwapRouter", forOurPools(router, hash), [UniswapV3Factory, WETH]),
    NonfungiblePositionManager: m.contract("NonfungiblePositionManager", forOurPools(positionManager, hash), [
      UniswapV3Factory,
      WETH,
      artwork,
    ]),
    QuoterV2: m.contract("QuoterV2", forOurPools(quoter, hash), [UniswapV3Factory, WETH]),
  };
});
