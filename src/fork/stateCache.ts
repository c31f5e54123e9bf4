import { toQuantity, ZeroHash } from "ethers";
import { appendFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { ForkPoint } from "./upstream";

const STATE_READS = /^eth_get(Balance|Code|StorageAt|TransactionCount)$/;
/** The full stop tells a whole line from one that a crash cut short. */
const ENTRY = /^(eth_\S+) (0x[0-9a-f]*)\.$/gim;

export interface StateCache {
  /** The answer if it is known already, or else that of `read`. */
  through(method: string, params: unknown[], read: () => Promise<unknown>): Promise<unknown>;
}

/**
 * Spares the node all reads of the fork's block that have a known answer. With a `folder`, answers outlast the run, in
 * a file named by the block's hash, so that neither a reorg nor another chain with the same id can make them stale.
 */
export function stateCache({ block, hash }: ForkPoint, folder?: string): StateCache {
  const path = folder && join(folder, `${block}-${hash.replace(/\W/g, "")}.txt`);
  const stored = path && existsSync(path) ? readFileSync(path, "utf8") : "";
  const answers = new Map([...stored.matchAll(ENTRY)].map(([, key, answer]) => [key, answer]));
  if (folder) mkdirSync(folder, { recursive: true });

  const isUnused = (address: unknown): boolean =>
    answers.get(`eth_getCode,${address}`) === "0x" && answers.get(`eth_getTransactionCount,${address}`) === "0x0";

  return {
    async through(method, params, read) {
      if (!STATE_READS.test(method) || params.at(-1) !== toQuantity(block)) return read();
      // Hardhat asks for every slot that a contract touches, even one that was created on the fork.
      if (method === "eth_getStorageAt" && isUnused(params[0])) return ZeroHash;
      const key = [method, ...params.slice(0, -1)].join(",");
      if (answers.has(key)) return answers.get(key);
      const answer = await read();
      if (typeof answer === "string") {
        answers.set(key, answer);
        if (path) appendFileSync(path, `\n${key} ${answer}.`);
      }
      return answer;
    },
  };
}
