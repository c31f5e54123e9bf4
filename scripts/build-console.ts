// Builds the console into dist/console, from where the package serves it.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { pageFiles, writeFiles } from "../tasks/console/page";

const folder = join(__dirname, "..", "dist", "console");

void pageFiles().then((files) => {
  rmSync(folder, { recursive: true, force: true });
  writeFiles(folder, files);
});
