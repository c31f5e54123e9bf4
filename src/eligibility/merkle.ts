import { hexlify } from "ethers";
import { createKeccak } from "hash-wasm";
import { UserError } from "../errors";
import { indexOfId, sortIds } from "./tokenId";

const HASH_BYTES = 32;

export interface MerkleTree {
  root: string;
  /** What `processToken` needs for this id; nothing if the id is not in the tree. */
  proof(id: bigint): string[] | undefined;
}

function nodeAt(level: Uint8Array, index: number): Uint8Array {
  return level.subarray(index * HASH_BYTES, (index + 1) * HASH_BYTES);
}

function inOrder(a: Uint8Array, b: Uint8Array): boolean {
  let at = 0;
  while (at < HASH_BYTES - 1 && a[at] === b[at]) at++;
  return a[at] <= b[at];
}

/**
 * The tree that the Merkle module verifies. A leaf is the hash of an id's decimal digits, in ascending order of id; a
 * parent is the hash of its children, the smaller first; an unpaired node moves up unchanged. Each level is one array
 * of bytes, so that a million ids take 64 MB.
 */
export async function merkleTree(tokenIds: readonly bigint[]): Promise<MerkleTree> {
  if (tokenIds.length === 0) throw new UserError("a Merkle tree needs at least one id");
  const ids = sortIds(tokenIds);
  const keccak = await createKeccak(256);

  let level = new Uint8Array(ids.length * HASH_BYTES);
  ids.forEach((id, index) => level.set(keccak.init().update(`${id}`).digest("binary"), index * HASH_BYTES));
  const levels = [level];
  while (level.length > HASH_BYTES) {
    const parents = new Uint8Array(Math.ceil(level.length / HASH_BYTES / 2) * HASH_BYTES);
    for (let index = 0; index * HASH_BYTES < parents.length; index++) {
      const [left, right] = [nodeAt(level, 2 * index), nodeAt(level, 2 * index + 1)];
      const [first, second] = inOrder(left, right) ? [left, right] : [right, left];
      const parent = right.length === 0 ? left : keccak.init().update(first).update(second).digest("binary");
      parents.set(parent, index * HASH_BYTES);
    }
    levels.push((level = parents));
  }

  return {
    root: hexlify(level),
    proof(id) {
      const index = indexOfId(ids, id);
      if (index === -1) return undefined;
      const siblings = levels.map((nodes, height) => nodeAt(nodes, (index >> height) ^ 1));
      return siblings.filter((node) => node.length > 0).map((node) => hexlify(node));
    },
  };
}
