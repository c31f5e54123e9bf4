import type { StorageLayout } from "@openzeppelin/upgrades-core";
import type { Artifact } from "./blueprint";

/** What an explorer needs to compile a contract again. */
export interface Compilation {
  /** As in `0.8.39+commit.ce47f2c8`. */
  compiler: string;
  /** solc's standard JSON input. */
  input: { language: string; sources: Record<string, { content: string }>; settings: object };
  /** solc's metadata of the contract, as it wrote it. */
  metadata: string;
}

/** What OpenZeppelin's upgrade validation makes of a contract. */
export interface StorageReport {
  layout: StorageLayout;
  /** Why the contract may not run behind a proxy; empty if it may. */
  hazards: string;
}

/** The compiler's output, by contract name. Each method throws a `UserError` for a name that it lacks. */
export interface Build {
  artifact(name: string): Artifact;
  storage(name: string): Promise<StorageReport>;
  compilation(name: string): Compilation;
}
