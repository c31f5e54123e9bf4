import { existsSync, readFileSync } from "node:fs";
import { UserError } from "../errors";
import type { Payload } from "./blueprint";
import { writeRecord } from "./files";

/** Refuses a path that holds anything but an earlier batch. */
export function requireBatchPath(path: string): void {
  if (!existsSync(path)) return;
  try {
    const { meta, transactions } = JSON.parse(readFileSync(path, "utf8")) as Record<string, unknown>;
    if (meta && Array.isArray(transactions)) return;
  } catch {
    // A folder, or not JSON.
  }
  throw new UserError(`${path} exists and is not a Safe batch; name another file`);
}

/** Writes calls as a file that the Transaction Builder of Safe{Wallet} loads. */
export function writeSafeBatch(path: string, chainId: number, name: string, calls: Required<Payload>[]): void {
  requireBatchPath(path);
  writeRecord(path, {
    version: "1.0",
    chainId: `${chainId}`,
    createdAt: Date.now(),
    meta: { name, description: "" },
    transactions: calls.map(({ to, data }) => ({ to, value: "0", data })),
  });
}
