import { buildModule } from "@nomicfoundation/hardhat-ignition/modules";
import { ZeroAddress } from "ethers";

/** The timelock that owns or governs everything. It administers itself, so only a proposal can change its roles. */
export default buildModule("Governance", (m) => {
  const delay = m.getParameter("delay", 0);
  const proposers = m.getParameter<string[]>("proposers");
  const anyone = ZeroAddress;
  const noAdmin = ZeroAddress;
  return { Governance: m.contract("TimelockController", [delay, proposers, [anyone], noAdmin]) };
});
