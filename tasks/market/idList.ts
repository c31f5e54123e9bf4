import { readIdList } from "../../src/eligibility/idList";
import { merkleTree } from "../../src/eligibility/merkle";
import { formatIds, plural } from "../../src/market/units";
import { printJson } from "../define";

/** Hashing more ids than this takes long enough to say so. */
const SLOW_TO_HASH = 50_000;

export async function showIdList({ file, json }: { file: string; json: boolean }): Promise<void> {
  const { ids, notes } = await readIdList(file);
  for (const note of notes) console.error(`Note: ${note}`);
  if (ids.length > SLOW_TO_HASH) console.error(`Hashing ${plural(ids.length, "id")}…`);
  const { root } = await merkleTree(ids);
  if (json) return printJson({ count: ids.length, merkleRoot: root, ids });
  console.log(`${plural(ids.length, "id")}, from ${ids[0]} to ${ids.at(-1)}: ${formatIds(ids)}\nMerkle root ${root}`);
}
