import { createConfig, factory } from "ponder";
import { type Abi, getAbiItem } from "viem";
import * as abis from "./abis";
import { mendFillerBlocks } from "./runtime/fillerBlocks";
import { stopWithLauncher } from "./runtime/lifeline";
import { addressOf, settings } from "./settings";

stopWithLauncher();
if (settings.isDevelopment) mendFillerBlocks();

// Ponder holds each entry of `rpc` to 20 requests a second at first.
const LOCAL_CONNECTIONS = 25;

function source<const Events extends Abi, Address>(abi: Events, address: Address) {
  return { chain: "chain", abi, address, startBlock: settings.startBlock } as const;
}

const vaults = factory({
  address: addressOf("NFTXVaultFactory"),
  event: getAbiItem({ abi: abis.VaultFactory, name: "NewVault" }),
  parameter: "vaultAddress",
});

const distributors = factory({
  address: addressOf("NFTXVaultFactory"),
  event: getAbiItem({ abi: abis.VaultFactory, name: "NewFeeDistributor" }),
  parameter: "newDistributor",
});

const modules = factory({
  address: addressOf("NFTXEligibilityManager"),
  event: abis.EligibilityManager[0],
  parameter: "clone",
});

const pools = factory({ address: addressOf("UniswapV3Factory"), event: abis.PoolFactory[0], parameter: "pool" });

const lpVaults = factory({
  address: addressOf("AlphaProVaultFactory"),
  event: abis.LpVaultFactory[0],
  parameter: "vault",
});

export default createConfig({
  database: settings.database,
  chains: {
    chain: {
      id: settings.chainId,
      rpc: Array<string>(settings.isLocal ? LOCAL_CONNECTIONS : 1).fill(settings.rpcUrl),
      pollingInterval: settings.isLocal ? 200 : 1000,
    },
  },
  blocks: { Block: { chain: "chain", interval: 1, startBlock: settings.recentBlock } },
  contracts: {
    VaultFactory: source(abis.VaultFactory, addressOf("NFTXVaultFactory")),
    Vault: source(abis.Vault, vaults),
    FeeDistributor: source(abis.FeeDistributor, distributors),
    MarketRouter: source(abis.MarketRouter, addressOf("MarketRouter")),
    EligibilityManager: source(abis.EligibilityManager, addressOf("NFTXEligibilityManager")),
    Module: source(abis.Module, modules),
    MerkleModule: source(abis.MerkleModule, modules),
    UniqueModule: source(abis.UniqueModule, modules),
    DeferModule: source(abis.DeferModule, modules),
    TraitModule: source(abis.TraitModule, modules),
    PoolFactory: source(abis.PoolFactory, addressOf("UniswapV3Factory")),
    Pool: source(abis.Pool, pools),
    PositionManager: source(abis.PositionManager, addressOf("NonfungiblePositionManager")),
    LpVaultFactory: source(abis.LpVaultFactory, addressOf("AlphaProVaultFactory")),
    LpVault: source(abis.LpVault, lpVaults),
    Dex: source(abis.Dex, addressOf("CrocSwapDex")),
  },
});
