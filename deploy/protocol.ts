import { buildModule } from "@nomicfoundation/hardhat-ignition/modules";
import type { IgnitionModule } from "@nomicfoundation/ignition-core";
import type { AddressBook } from "../src/addressBook";
import type { Blueprint } from "../src/ops/blueprint";
import type { Parameters } from "../src/ops/parameters";
import alpha from "./alpha";
import amm from "./amm";
import { blueprintOf, modulesOf } from "./blueprint";
import { collectionsFor } from "./collections";
import croc from "./croc";
import governance from "./governance";
import { ammHandover, ammLink, crocHandover, nftxHandover } from "./handover";
import nftx from "./nftx";
import router from "./router";

/** What can be deployed alone. Each brings the systems that it needs. */
export const SYSTEMS = { amm, nftx, router, alpha, croc } satisfies Record<string, IgnitionModule>;
export type SystemName = keyof typeof SYSTEMS;
export const SYSTEM_NAMES = Object.keys(SYSTEMS) as SystemName[];

/** The systems that an address book has a contract of. */
export function systemsIn({ contracts }: AddressBook): SystemName[] {
  return SYSTEM_NAMES.filter((system) => Object.keys(SYSTEMS[system].results).some((name) => contracts[name]));
}

/** Systems wired together and handed to `Governance`. Results carry their address-book names. */
export function protocolModule(
  systems: readonly SystemName[] = SYSTEM_NAMES,
  roles: Pick<Parameters, "guardians" | "treasury"> = { guardians: [] },
): IgnitionModule {
  const modules = new Set([governance, ...systems.flatMap((system) => modulesOf(SYSTEMS[system]))]);
  if (modules.has(nftx)) modules.add(nftxHandover(roles)).add(ammHandover([ammLink]));
  else if (modules.has(amm)) modules.add(ammHandover([]));
  if (modules.has(croc)) modules.add(crocHandover(roles));
  return buildModule("Protocol", (m) => Object.assign({}, ...[...modules].map((module) => m.useModule(module))));
}

/** The transactions that deploy some systems under a network's parameters. */
export function protocolBlueprint(parameters: Parameters, systems: readonly SystemName[] = SYSTEM_NAMES): Blueprint {
  const collections = collectionsFor(parameters);
  const module = protocolModule(systems, parameters);
  return blueprintOf(module, {
    given: parameters.weth && module.results.WETH ? { DevWETH: parameters.weth } : {},
    parameters: {
      Governance: { delay: parameters.timelockDelay, proposers: parameters.proposers },
      Amm: { rewardTierCardinality: parameters.oracleLength },
      Nftx: collections,
      Eligibility: collections,
    },
  });
}

export default protocolModule();
