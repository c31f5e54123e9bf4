import positionManager from "@uniswap/v3-periphery/artifacts/contracts/NonfungiblePositionManager.sol/NonfungiblePositionManager.json";
import { expect } from "chai";
import { Interface } from "ethers";
import { artifacts } from "hardhat";
import * as abis from "../../indexer/abis";

const CONTRACTS = {
  VaultFactory: ["NFTXVaultFactoryUpgradeableV3"],
  Vault: ["NFTXVaultUpgradeableV3"],
  FeeDistributor: ["NFTXFeeDistributorV3"],
  MarketRouter: ["MarketRouter"],
  EligibilityManager: ["NFTXEligibilityManager"],
  Module: ["RangeExtended", "Merkle", "Unique", "MintRequest"].map((kind) => `NFTX${kind}Eligibility`),
  MerkleModule: ["NFTXMerkleEligibility"],
  UniqueModule: ["NFTXUniqueEligibility"],
  DeferModule: ["NFTXDeferEligibility"],
  TraitModule: ["NFTXTraitEligibility"],
  PoolFactory: ["UniswapV3FactoryUpgradeable"],
  Pool: ["UniswapV3PoolUpgradeable"],
  PositionManager: [positionManager],
  LpVaultFactory: ["AlphaProVaultFactory"],
  LpVault: ["AlphaProVault"],
  Dex: ["CrocSwapDex"],
};

const eventsOf = (abi) => new Interface(abi.filter(({ type }) => type === "event")).format();

describe("The events that the indexer listens for", () => {
  for (const [source, abi] of Object.entries(abis)) {
    it(`are those of ${source}, to the names of their arguments`, () => {
      const compiled = CONTRACTS[source].map((each) =>
        typeof each === "string" ? artifacts.readArtifactSync(each) : each,
      );
      expect(compiled.flatMap((artifact) => eventsOf(artifact.abi))).to.include.members(eventsOf(abi));
    });
  }
});
