import { buildModule } from "@nomicfoundation/hardhat-ignition/modules";
import { ZeroAddress } from "ethers";

/** The timelock that owns or governs everything. It administers itself, so only a proposal can change its roles. */
export default buildModule("Governance", (m) => {
  const delay = m.getParameter("delay", 0);
  // On a development chain, the second account proposes: the deploying key ends with no role.
  const proposer = m.getParameter("proposer", m.getAccount(1));
  const anyone = ZeroAddress;
  const noAdmin = ZeroAddress;
  return { Governance: m.contract("TimelockController", [delay, [proposer], [anyone], noAdmin]) };
});
