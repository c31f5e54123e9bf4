import { buildModule } from "@nomicfoundation/hardhat-ignition/modules";
import alpha from "./alpha";
import amm from "./amm";
import croc from "./croc";
import governance from "./governance";
import nftx from "./nftx";
import weth from "./weth";

/** Every system, wired together and handed to `Governance`. Results carry their address-book names. */
export default buildModule("Protocol", (m) => ({
  ...m.useModule(governance),
  ...m.useModule(weth),
  ...m.useModule(amm),
  ...m.useModule(nftx),
  ...m.useModule(alpha),
  ...m.useModule(croc),
}));
