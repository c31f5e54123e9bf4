// The launcher's folders, and which process holds each.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "../../src/errors";

export function defaultDataFolder(root: string): string {
  return join(root, ".estuary", "indexer");
}

export function removeFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // In a container with no init process, the dead are never reaped.
    return !existsSync("/proc") || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Makes a folder for this run alone, and clears away those of runs that were killed. */
export function makeRunFolder(dataFolder: string): string {
  try {
    mkdirSync(dataFolder, { recursive: true });
    for (const name of readdirSync(dataFolder)) {
      const pid = /^run-(\d+)-\w{6}$/.exec(name)?.[1];
      if (pid && !isRunning(Number(pid))) removeFolder(join(dataFolder, name));
    }
    return mkdtempSync(join(dataFolder, `run-${process.pid}-`));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new UserError(`the indexer cannot write in ${dataFolder} (${code}); name another folder with --data`);
  }
}

// A lock with this process's id may be from an earlier life of the same container.
const heldHere = new Set<string>();

const lockFile = (folder: string): string => join(folder, "lock");

/** The launcher that locked a folder, then the Ponder process that it started. */
function holders(folder: string): number[] {
  if (!existsSync(lockFile(folder))) return [];
  return readFileSync(lockFile(folder), "utf8")
    .split(" ")
    .map(Number)
    .filter((pid) => pid > 0);
}

export function isLocked(folder: string): boolean {
  const [launcher] = holders(folder);
  return launcher === process.pid ? heldHere.has(folder) : launcher !== undefined && isRunning(launcher);
}

export interface Lock {
  shareWith(pid: number): void;
  release(): void;
}

/** Keeps other indexers out of a folder: two processes in one embedded database would corrupt it. */
export async function lock(folder: string): Promise<Lock> {
  const file = lockFile(folder);
  mkdirSync(folder, { recursive: true });
  // The Ponder process of a launcher that was killed takes a moment to stop.
  const orphan = isLocked(folder) ? undefined : holders(folder)[1];
  for (let waited = 0; orphan && isRunning(orphan) && waited < 15_000; waited += 100) await sleep(100);
  try {
    if (existsSync(file) && !isLocked(folder)) rmSync(file);
    writeFileSync(file, `${process.pid}`, { flag: "wx" });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    throw new UserError(
      `process ${holders(folder)[0]} is already indexing this chain in ${folder}; stop it, or use --data or --database (if it is no indexer, delete ${file})`,
    );
  }
  heldHere.add(folder);
  return {
    shareWith: (pid) => writeFileSync(file, `${process.pid} ${pid}`),
    release() {
      heldHere.delete(folder);
      rmSync(file, { force: true });
    },
  };
}
