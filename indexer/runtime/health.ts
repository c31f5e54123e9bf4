import { BlockNotFoundError } from "viem";
import type { IndexedBlock } from "../graph/meta";
import { node } from "./node";

/** How many blocks the index may trail the node by and still be called healthy. */
const MAX_LAG = 10;

export interface Health {
  status: "ok" | "behind" | "diverged" | "node unreachable";
  indexedBlock: number;
  nodeBlock: number | null;
}

/** Compares the index with the node. Ponder's `/ready` stays at 200 when it has stalled or is on a dead branch. */
export async function health({ number: indexedBlock, hash }: IndexedBlock): Promise<Health> {
  let nodeBlock: number | null = null;
  try {
    nodeBlock = Number(await node.getBlockNumber());
    if (!hash) return { status: "behind", indexedBlock, nodeBlock };
    const theirs = await node.getBlock({ blockNumber: BigInt(indexedBlock) });
    const status = theirs.hash !== hash ? "diverged" : nodeBlock - indexedBlock > MAX_LAG ? "behind" : "ok";
    return { status, indexedBlock, nodeBlock };
  } catch (error) {
    return { status: error instanceof BlockNotFoundError ? "diverged" : "node unreachable", indexedBlock, nodeBlock };
  }
}
