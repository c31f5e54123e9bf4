import { buildModule } from "@nomicfoundation/hardhat-ignition/modules";
import type { IgnitionModule } from "@nomicfoundation/ignition-core";
import type { Parameters } from "../src/ops/parameters";
import amm from "./amm";
import croc from "./croc";
import governance from "./governance";
import nftx from "./nftx";

// The deployer's last acts as an owner. They are modules of their own because they depend on what else is deployed.

/** Tells the AMM of the fee distributor, which could not exist before it. */
export const ammLink = buildModule("AmmLink", (m) => {
  m.call(m.useModule(amm).UniswapV3Factory, "setFeeDistributor", [m.useModule(nftx).NFTXFeeDistributor], {
    id: "link",
  });
  return {};
});

/** Steps that only Governance can take once the module named with each has finished. */
export const BEFORE_HANDOVER = { "AmmLink#link": "AmmHandover" };

export function ammHandover(after: IgnitionModule[]): IgnitionModule {
  return buildModule("AmmHandover", (m) => {
    after.forEach((module) => m.useModule(module));
    const { Governance } = m.useModule(governance);
    m.call(m.useModule(amm).UniswapV3Factory, "transferOwnership", [Governance], { id: "factory", after });
    return {};
  });
}

export function nftxHandover({ guardians, treasury }: Pick<Parameters, "guardians" | "treasury">): IgnitionModule {
  return buildModule("NftxHandover", (m) => {
    const { Governance } = m.useModule(governance);
    const { NFTXVaultFactory: factory, NFTXFeeDistributor: distributor } = m.useModule(nftx);
    const paid = treasury ? [m.call(distributor, "setTreasuryAddress", [treasury], { id: "treasury" })] : [];
    for (const [name, owned] of Object.entries({ factory, distributor })) {
      const guarded = guardians.map((guardian, index) =>
        m.call(owned, "setIsGuardian", [guardian, true], { id: `${name}_guardian_${index + 1}` }),
      );
      m.call(owned, "transferOwnership", [Governance], { id: name, after: [nftx, ...paid, ...guarded] });
    }
    return {};
  });
}

/** A halt that had to wait for the timelock would come too late, so guardians get a switch for that alone. */
export function crocHandover({ guardians }: Pick<Parameters, "guardians">): IgnitionModule {
  return buildModule("CrocHandover", (m) => {
    const { Governance } = m.useModule(governance);
    const { CrocPolicy } = m.useModule(croc);
    const emergency =
      guardians.length > 0 ? m.contract("CrocHaltSwitch", [CrocPolicy, Governance, guardians]) : Governance;
    m.call(CrocPolicy, "transferGovernance", [Governance, Governance, emergency], { id: "policy" });
    return {};
  });
}
