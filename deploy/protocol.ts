import { buildModule } from "@nomicfoundation/hardhat-ignition/modules";
import alpha from "./alpha";
import amm from "./amm";
import croc from "./croc";
import governance from "./governance";
import nftx from "./nftx";
import router from "./router";
import weth from "./weth";

/** Every system, wired together and handed to `Governance`. Results carry their address-book names. */
export default buildModule("Protocol", (m) => {
  const contracts = {
    ...m.useModule(governance),
    ...m.useModule(weth),
    ...m.useModule(amm),
    ...m.useModule(nftx),
    ...m.useModule(router),
    ...m.useModule(alpha),
    ...m.useModule(croc),
  };

  // The AMM is handed over last: it must first learn of the distributor, which itself needs the AMM.
  const { UniswapV3Factory, NFTXFeeDistributor, Governance } = contracts;
  const linked = m.call(UniswapV3Factory, "setFeeDistributor", [NFTXFeeDistributor]);
  m.call(UniswapV3Factory, "transferOwnership", [Governance], { after: [linked] });
  return contracts;
});
