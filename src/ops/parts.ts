import { closest } from "fastest-levenshtein";
import type { ContractName } from "../addressBook";
import { UserError } from "../errors";
import { quoted } from "../files/errors";

/** A piece of the protocol whose code Governance can replace. */
export interface Part {
  name: string;
  kind: "beacon" | "proxy" | "module" | "sidecar";
  /** The contract of the address book that points at it. */
  host: ContractName;
  /** What Estuary deploys there, if anything. */
  contract?: string;
  /** A module's index, or a sidecar's callpath. */
  index?: number;
}

const MODULES = {
  list: "List",
  range: "Range",
  merkle: "Merkle",
  "range-extended": "RangeExtended",
  unique: "Unique",
  deny: "Deny",
  "mint-request": "MintRequest",
  defer: "Defer",
  "gen0-kitty": "Gen0Kitty",
  "ens-merkle": "ENSMerkle",
  trait: "Trait",
};

const SIDECARS = [
  ["liquidity", 2, "CrocLiquiditySidecar"],
  ["cold", 3, "CrocColdSidecar"],
  ["long-form", 4, "CrocLongFormSidecar"],
  ["knockout", 7, "CrocKnockoutSidecar"],
  ["safe-mode", 9999, "CrocSafeModeSidecar"],
] as const;

const HOSTS = { module: "NFTXEligibilityManager", sidecar: "CrocSwapDex" } as const;

export const PARTS: readonly Part[] = [
  { name: "pool", kind: "beacon", host: "UniswapV3Factory", contract: "UniswapV3PoolUpgradeable" },
  { name: "vault", kind: "beacon", host: "NFTXVaultFactory", contract: "NFTXVaultUpgradeableV3" },
  { name: "pool-factory", kind: "proxy", host: "UniswapV3Factory", contract: "UniswapV3FactoryUpgradeable" },
  { name: "vault-factory", kind: "proxy", host: "NFTXVaultFactory", contract: "NFTXVaultFactoryUpgradeableV3" },
  { name: "eligibility-manager", kind: "proxy", host: "NFTXEligibilityManager", contract: "NFTXEligibilityManager" },
  ...Object.entries(MODULES).map(([name, rule], index): Part => {
    return { name: `module:${name}`, kind: "module", host: HOSTS.module, contract: `NFTX${rule}Eligibility`, index };
  }),
  ...SIDECARS.map(([name, index, contract]): Part => {
    return { name: `sidecar:${name}`, kind: "sidecar", host: HOSTS.sidecar, contract, index };
  }),
];

/** The module at an index or the sidecar at a callpath, which need not be one of Estuary's. */
export function partAt(kind: "module" | "sidecar", index: number): Part {
  const known = PARTS.find((part) => part.kind === kind && part.index === index);
  return known ?? { name: `${kind}:${index}`, kind, host: HOSTS[kind], index };
}

function parsePart(name: string): Part | undefined {
  const [, kind, index] = /^(module|sidecar):(\d{1,5})$/.exec(name) ?? [];
  if (kind && Number(index) < 2 ** 16) return partAt(kind as keyof typeof HOSTS, Number(index));
  return PARTS.find((part) => part.name === name);
}

/** Whether this is a part's one proper name: `module:list`, and not `module:0`. */
export function isPartName(name: string): boolean {
  return parsePart(name)?.name === name;
}

export function findPart(name: string): Part {
  const part = parsePart(name);
  if (part?.name === "sidecar:0") throw new UserError("callpath 0 installs the others, and can never be replaced");
  if (part) return part;
  const names = PARTS.map((each) => each.name);
  const nearest = closest(name.slice(0, 64), names);
  throw new UserError(`${quoted(name)} is not a part; did you mean ${nearest}? The parts are ${names.join(", ")}`);
}
