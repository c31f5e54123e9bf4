import { buildModule } from "@nomicfoundation/hardhat-ignition/modules";
import amm from "./amm";
import nftx from "./nftx";
import weth from "./weth";

export default buildModule("Router", (m) => {
  const { WETH } = m.useModule(weth);
  const { UniswapV3Factory, NonfungiblePositionManager } = m.useModule(amm);
  const { NFTXVaultFactory } = m.useModule(nftx);
  return {
    MarketRouter: m.contract("MarketRouter", [NFTXVaultFactory, UniswapV3Factory, NonfungiblePositionManager, WETH]),
  };
});
