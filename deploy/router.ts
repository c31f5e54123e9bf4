import { buildModule } from "@nomicfoundation/hardhat-ignition/modules";
import amm from "./amm";
import croc from "./croc";
import nftx from "./nftx";
import weth from "./weth";

export default buildModule("Router", (m) => {
  const { WETH } = m.useModule(weth);
  const { UniswapV3Factory, NonfungiblePositionManager } = m.useModule(amm);
  const { NFTXVaultFactory } = m.useModule(nftx);
  const { CrocSwapDex } = m.useModule(croc);
  const venues = [UniswapV3Factory, NonfungiblePositionManager, CrocSwapDex];
  return { MarketRouter: m.contract("MarketRouter", [NFTXVaultFactory, ...venues, WETH]) };
});
