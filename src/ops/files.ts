import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { z } from "zod/v4";
import { UserError } from "../errors";
import { printable } from "../files/errors";

/** The files of one network, which lie beside its address book. */
export interface NetworkFiles {
  book: string;
  parameters: string;
  journal: string;
  /** The journal of upgrades and other proposals. */
  proposals: string;
  layouts: string;
  lock: string;
  /** Any other file or folder of the network's. */
  named(suffix: string): string;
}

export function networkFiles(book: string): NetworkFiles {
  const named = (suffix: string): string => book.replace(/json$/, () => suffix);
  const parameters = ["yaml", "yml", "json"].map((kind) => named(`parameters.${kind}`));
  return {
    book,
    parameters: parameters.find((path) => existsSync(path)) ?? parameters[0],
    journal: named("journal.json"),
    proposals: named("proposals.json"),
    layouts: named("layouts.json"),
    lock: named("lock"),
    named,
  };
}

/** Reads a JSON file that an earlier run wrote; nothing if there is none. */
export function readRecord<Content>(path: string, version: number, schema: z.ZodType<Content>): Content | undefined {
  if (!existsSync(path)) return undefined;
  const damaged = (cause: string): UserError =>
    new UserError(`${path} is damaged (${printable(cause)}); restore it from version control or a backup`);
  let json: { version?: unknown } | null;
  try {
    json = JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, ""));
  } catch (error) {
    throw damaged((error as Error).message);
  }
  if (typeof json?.version === "number" && json.version !== version) {
    throw new UserError(`${path} has version ${json.version}, and this release reads ${version}; update Estuary`);
  }
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  const [{ path: keys, message }] = result.error.issues;
  throw damaged(`${keys.join(".")}: ${message}`);
}

/** Writes JSON so that a crash at any moment leaves the old file or the new one. */
export function writeRecord(path: string, content: unknown): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.tmp`, `${JSON.stringify(content, null, 2)}\n`, { flush: true });
    renameSync(`${path}.tmp`, path);
  } catch (error) {
    throw new UserError(`${path} cannot be written (${(error as NodeJS.ErrnoException).code}); check the folder`);
  }
}

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

const heldLocks = new Set<string>();

/** Runs `work` unless another run has the lock, since two runs on one journal would each send every step. */
export async function exclusively<Result>(lock: string, work: () => Promise<Result>): Promise<Result> {
  const holder = existsSync(lock) ? Number(readFileSync(lock, "utf8")) : undefined;
  // In a container, a run can get the process id of the one that was killed.
  if (holder !== undefined && !(holder === process.pid ? heldLocks.has(lock) : isRunning(holder))) rmSync(lock);
  try {
    mkdirSync(dirname(lock), { recursive: true });
    writeFileSync(lock, `${process.pid}`, { flag: "wx" });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "EEXIST") throw new UserError(`${lock} cannot be written (${code}); check the folder`);
    throw new UserError(`another run is at work on this network; let it finish, or if there is none, delete ${lock}`);
  }
  heldLocks.add(lock);
  try {
    return await work();
  } finally {
    heldLocks.delete(lock);
    rmSync(lock, { force: true });
  }
}
