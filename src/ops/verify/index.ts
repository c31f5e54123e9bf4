import { join } from "node:path";
import type { Build, Compilation } from "../build";
import { writeRecord } from "../files";
import { nodeMessage } from "../node";
import type { Target } from "./targets";

export const VERIFICATION_VERSION = 1;

/** A contract's source as an explorer wants it. */
export interface Submission extends Compilation {
  address: string;
  /** As in `contracts/common/Beacon.sol:Beacon`. */
  qualifiedName: string;
  constructorArguments: string;
}

export interface Explorer {
  name: string;
  isVerified(address: string): Promise<boolean>;
  /** Throws if the explorer refuses. */
  verify(submission: Submission): Promise<void>;
  /** Tells the explorer what a proxy runs. One that finds out for itself has no such method. */
  link?(address: string, implementation: string): Promise<void>;
}

/** A failure that every other contract would meet too, such as a bad key. */
export class ExplorerUnusable extends Error {}

export interface Verification {
  name: string;
  address: string;
  explorer: string;
  status: "verified" | "already verified" | "linked" | "skipped" | "failed";
  detail?: string;
}

function submissionOf(build: Build, { address, source }: Target): Submission | undefined {
  if (!source) return undefined;
  const qualifiedName = `${build.artifact(source.contract).sourceName}:${source.contract}`;
  return {
    ...build.compilation(source.contract),
    address,
    qualifiedName,
    constructorArguments: source.constructorArguments,
  };
}

/** Writes each contract's standard JSON input, and an index of what else an explorer's form asks for. */
export function writeInputs(folder: string, build: Build, chainId: number, targets: readonly Target[]): void {
  const written = new Set<string>();
  const contracts = targets.map((target) => {
    const { source, ...known } = target;
    const submission = target.problem ? undefined : submissionOf(build, target);
    if (!source || !submission) return known;
    const input = `${source.contract}.input.json`;
    if (!written.has(input)) writeRecord(join(folder, input), submission.input);
    written.add(input);
    const { qualifiedName: contract, compiler, constructorArguments } = submission;
    return { ...known, contract, compiler: `v${compiler}`, constructorArguments, input };
  });
  writeRecord(join(folder, "index.json"), { version: VERIFICATION_VERSION, chainId, contracts });
}

async function publishOne(
  explorer: Explorer,
  build: Build,
  target: Target,
): Promise<Pick<Verification, "status" | "detail">> {
  const { address, implementation, skipped, problem } = target;
  if (skipped) return { status: "skipped", detail: skipped };
  const submission = submissionOf(build, target);
  if (!submission && !explorer.link) return { status: "skipped", detail: "a clone, which the explorer follows itself" };

  const isKnown = submission !== undefined && (await explorer.isVerified(address));
  if (submission && !isKnown) {
    if (problem) return { status: "failed", detail: problem };
    await explorer.verify(submission);
  }
  if (implementation) await explorer.link?.(address, implementation);
  return { status: !submission ? "linked" : isKnown ? "already verified" : "verified" };
}

/** Submits every target to one explorer. One contract's failure does not stop the rest. */
export async function publish(
  explorer: Explorer,
  build: Build,
  targets: readonly Target[],
  onResult: (result: Verification) => void,
): Promise<Verification[]> {
  const results: Verification[] = [];
  for (const target of targets) {
    let isUnusable = false;
    const outcome = await publishOne(explorer, build, target).catch((error: unknown) => {
      isUnusable = error instanceof ExplorerUnusable;
      return { status: "failed", detail: nodeMessage(error) } as const;
    });
    results.push({ name: target.name, address: target.address, explorer: explorer.name, ...outcome });
    onResult(results[results.length - 1]);
    if (isUnusable) break;
  }
  return results;
}
