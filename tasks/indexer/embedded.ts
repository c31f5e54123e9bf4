import { existsSync, readFileSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDevelopmentChain } from "../../src/chain";
import { isLocked, lock, removeFolder } from "./folders";
import type { Anchor } from "./node";
import type { Storage } from "./storage";

interface State {
  anchor?: Anchor;
  /** The database has been opened once, so it is not a half-made one. */
  isCreated?: boolean;
  /** Counts the times that indexing began afresh from the cache. */
  generation?: number;
  wasOrderly?: boolean;
}

function readState(file: string): State {
  try {
    return { ...(JSON.parse(readFileSync(file, "utf8")) as State) };
  } catch {
    return {};
  }
}

/** Each start of a local chain leaves a database of some 50 MB that nothing will read again. */
function removeEarlierChains(parent: string, chainId: number): void {
  for (const name of readdirSync(parent)) {
    const folder = join(parent, name);
    const isOurs = new RegExp(`^${chainId}-[0-9a-f]{16}$`).test(name) && existsSync(join(folder, "state.json"));
    if (isOurs && !isLocked(folder)) removeFolder(folder);
  }
}

/** PGlite, in a folder named after the deployment's block, so that a new chain never meets an old one's cache. */
export async function openEmbedded(
  parent: string,
  chainId: number,
  deployment: Anchor,
  schema: string,
): Promise<Storage> {
  const folder = join(parent, `${chainId}-${deployment.hash.slice(2, 18)}`);
  const held = await lock(folder);
  if (isDevelopmentChain(chainId)) removeEarlierChains(parent, chainId);

  const [file, directory] = [join(folder, "state.json"), join(folder, "pglite")];
  let state = readState(file);
  const save = (changes: State): void => {
    state = { ...state, ...changes };
    writeFileSync(`${file}.tmp`, JSON.stringify(state));
    renameSync(`${file}.tmp`, file);
  };

  return {
    anchor: async () => state.anchor,
    setAnchor: async (anchor) => save({ anchor }),
    async clear() {
      save({ anchor: undefined, isCreated: false });
      removeFolder(directory);
    },
    async begin() {
      if (!state.isCreated) removeFolder(directory);
      // Ponder uses no transactions on PGlite, so a process that was cut short may have written half a batch. Its
      // cache of blocks is sound, and a new schema is filled from that.
      const generation = (state.generation ?? 0) + (state.wasOrderly ? 0 : 1);
      save({ generation, wasOrderly: false });
      return { database: { kind: "pglite", directory }, schema: `${schema}_${generation}` };
    },
    started: held.shareWith,
    listening: () => save({ isCreated: true }),
    async close(wasOrderly) {
      if (wasOrderly && existsSync(folder)) save({ wasOrderly });
      held.release();
    },
  };
}
