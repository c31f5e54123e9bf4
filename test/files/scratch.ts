import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A folder for one suite's files, removed afterwards. Call it inside `describe`. */
export function scratchFolder() {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), "estuary-"))));
  after(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name = "") => join(folder, name);
  return {
    path,
    write(name, content) {
      writeFileSync(path(name), content);
      return path(name);
    },
  };
}
