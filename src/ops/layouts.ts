import type { StorageLayout } from "@openzeppelin/upgrades-core";
import { keccak256, type Provider } from "ethers";
import { stripVTControlCharacters } from "node:util";
import { z } from "zod/v4";
import type { Build } from "./build";
import { readRecord, writeRecord } from "./files";
import { type Deployment, runningAt } from "./inventory";
import { PARTS } from "./parts";

export const LAYOUTS_VERSION = 1;

/** The contracts whose storage outlives their code. A module's does not: its clones keep the code that they have. */
export const STATEFUL_CONTRACTS: readonly string[] = [
  ...PARTS.flatMap(({ kind, contract }) => (kind !== "module" && contract ? [contract] : [])),
  "CrocSwapDex",
];

const item = z.looseObject({ contract: z.string(), label: z.string(), type: z.string(), src: z.string() });
const layout = z.looseObject({
  storage: z.array(item),
  types: z.record(z.string(), z.looseObject({ label: z.string() })),
  namespaces: z.record(z.string(), z.array(item)).optional(),
});
const layoutFile = z.object({
  version: z.literal(LAYOUTS_VERSION),
  layouts: z.record(z.string(), z.object({ contract: z.string(), address: z.string().optional(), layout })),
});

export interface RecordedLayout {
  contract: string;
  address?: string;
  layout: StorageLayout;
}

/** A deployment's layouts are keyed by the hash of the code that has each, the baseline's by contract name. */
export function readLayouts(path: string): Partial<Record<string, RecordedLayout>> {
  return readRecord(path, LAYOUTS_VERSION, layoutFile)?.layouts ?? {};
}

export function writeLayouts(path: string, layouts: Partial<Record<string, RecordedLayout>>): void {
  writeRecord(path, { version: LAYOUTS_VERSION, layouts });
}

/** Records this build's layout of a contract as that of the code at `address`, unless that code has a record. */
export async function recordLayout(
  path: string,
  { provider, build }: { provider: Provider; build: Build },
  contract: string,
  address: string,
): Promise<RecordedLayout> {
  const layouts = readLayouts(path);
  const codeHash = keccak256(await provider.getCode(address));
  const recorded = layouts[codeHash] ?? { contract, address, layout: (await build.storage(contract)).layout };
  if (!layouts[codeHash]) writeLayouts(path, { ...layouts, [codeHash]: recorded });
  return recorded;
}

/** Replaces the file with the layouts of a deployment that this build has just made. */
export async function recordFreshDeployment(
  path: string,
  deployment: Pick<Deployment, "provider" | "book" | "build">,
): Promise<void> {
  const { provider, book, build } = deployment;
  const layouts: Record<string, RecordedLayout> = {};
  for (const contract of STATEFUL_CONTRACTS) {
    const part = PARTS.find((each) => each.contract === contract);
    const address = part ? await runningAt(deployment, part) : book.contracts[contract];
    if (!address) continue;
    layouts[keccak256(await provider.getCode(address))] = {
      contract,
      address,
      layout: (await build.storage(contract)).layout,
    };
  }
  writeLayouts(path, layouts);
}

/** Why storage that was written under `before` cannot be read under `after`; empty if it can. */
export async function layoutConflicts(before: StorageLayout, after: StorageLayout): Promise<string> {
  const { getStorageUpgradeReport, withValidationDefaults } = await import("@openzeppelin/upgrades-core");
  const report = getStorageUpgradeReport(before, after, withValidationDefaults({}));
  return report.pass ? "" : stripVTControlCharacters(report.explain());
}
