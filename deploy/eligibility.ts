import { buildModule } from "@nomicfoundation/hardhat-ignition/modules";
import type { Future } from "@nomicfoundation/ignition-core";
import { ETHEREUM } from "./collections";
import governance from "./governance";
import { behindProxy } from "./proxy";

/** The eligibility manager with its modules, owned by `Governance`. */
export default buildModule("Eligibility", (m) => {
  const { Governance } = m.useModule(governance);
  const implementation = m.contract("NFTXEligibilityManager");
  const manager = behindProxy(m, implementation, Governance, "__NFTXEligibilityManager_init");

  // A module's index is its place here, and is public: add new ones at the end.
  const modules = [
    m.contract("NFTXListEligibility"),
    m.contract("NFTXRangeEligibility"),
    m.contract("NFTXMerkleEligibility"),
    m.contract("NFTXRangeExtendedEligibility"),
    m.contract("NFTXUniqueEligibility"),
    m.contract("NFTXDenyEligibility"),
    m.contract("NFTXMintRequestEligibility"),
    m.contract("NFTXDeferEligibility"),
    m.contract("NFTXGen0KittyEligibility", [m.getParameter("cryptoKitties", ETHEREUM.cryptoKitties)]),
    m.contract("NFTXENSMerkleEligibility", [m.getParameter("ensRegistrar", ETHEREUM.ensRegistrar)]),
    m.contract("NFTXTraitEligibility"),
  ];
  let after: Future[] = [];
  for (const module of modules) {
    after = [m.call(manager, "addModule", [module], { id: `add_${module.contractName}`, after })];
  }
  m.call(manager, "transferOwnership", [Governance], { after });

  return { NFTXEligibilityManager: manager };
});
