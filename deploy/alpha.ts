import { buildModule } from "@nomicfoundation/hardhat-ignition/modules";
import amm from "./amm";
import governance from "./governance";

/** 3% of what vaults earn, in parts per million. */
const DEFAULT_PROTOCOL_FEE = 30_000;

/** The managed vaults' template, and their factory for Estuary's own pools. */
export default buildModule("Alpha", (m) => {
  const { Governance } = m.useModule(governance);
  const { UniswapV3Factory } = m.useModule(amm);
  const protocolFee = m.getParameter("protocolFee", DEFAULT_PROTOCOL_FEE);
  const template = m.contract("AlphaProVault");
  return {
    AlphaProVaultFactory: m.contract("AlphaProVaultFactory", [template, Governance, protocolFee, UniswapV3Factory]),
  };
});
