import { keccak256 } from "ethers";
import { UserError } from "../../errors";
import { filledBlanks } from "../code";
import { type Deployment, type Installed, intendedContract } from "../inventory";
import { layoutConflicts, readLayouts, type RecordedLayout, recordLayout } from "../layouts";
import type { Part } from "../parts";

interface Tenant {
  name: string;
  address: string;
  /** What this build has for it. */
  contract?: string;
}

/** The running code that uses a part's storage. The DEX and all its sidecars share theirs. */
function tenantsOf(deployment: Deployment, part: Part, installed: readonly Installed[]): Tenant[] {
  const shares = (other: Part): boolean =>
    part.kind === "sidecar" ? other.kind === "sidecar" : other.name === part.name;
  const tenants = installed.filter(shares).flatMap(({ address, ...other }) => {
    return address ? [{ name: other.name, address, contract: intendedContract(deployment, other) }] : [];
  });
  const dex = { name: "the DEX", address: deployment.book.contracts.CrocSwapDex, contract: "CrocSwapDex" };
  return part.kind === "sidecar" ? [dex, ...tenants] : tenants;
}

async function layoutOf(deployment: Deployment, path: string, tenant: Tenant): Promise<RecordedLayout> {
  const { name, address, contract } = tenant;
  const code = await deployment.provider.getCode(address);
  const recorded = readLayouts(path)[keccak256(code)];
  if (recorded) return recorded;
  if (contract && filledBlanks(deployment.build.artifact(contract), code)) {
    return recordLayout(path, deployment, contract, address);
  }
  throw new UserError(
    `${path} has no storage layout for the code that ${name} runs (${address}); restore that file, or check out ` +
      "the build that is running and run this command there, which records it",
  );
}

/** Throws unless `contract` can take over a part's storage as the running code has left it. */
export async function requireCompatible(
  deployment: Deployment,
  layoutsPath: string,
  { part, contract, installed }: { part: Part; contract: string; installed: readonly Installed[] },
): Promise<void> {
  // Clones keep the module that they were made from, so a new module inherits no storage.
  if (part.kind === "module") return;
  const { layout, hazards } = await deployment.build.storage(contract);
  for (const tenant of tenantsOf(deployment, part, installed)) {
    const conflicts = await layoutConflicts((await layoutOf(deployment, layoutsPath, tenant)).layout, layout);
    if (!conflicts) continue;
    throw new UserError(
      `the storage layout of ${contract} is incompatible with that of ${tenant.name}; keep every field where it is, ` +
        `and add new ones at the end\n\n${conflicts}`,
    );
  }
  if (hazards) throw new UserError(`${contract} is not safe behind a proxy; mend it\n\n${hazards}`);
}
