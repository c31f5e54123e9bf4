// Ponder writes into the folder that it runs, and an installed package may be read-only, so it runs a copy.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, readdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { AddressBook } from "../../src/addressBook";
import { UserError } from "../../src/errors";

/** The packages that the app imports. */
const PACKAGES = ["ponder", "viem", "hono", "graphql", "drizzle-orm", "dataloader"];

export const APP_SOURCE = join(dirname(require.resolve("estuary/package.json")), "indexer");

/** Searches as Node does. Ponder is for `import` only and hides its manifest, so `require.resolve` cannot find it. */
function packageFolder(name: string): string {
  const found = require.resolve.paths(name)?.find((modules) => existsSync(join(modules, name, "package.json")));
  if (!found) throw new UserError(`the indexer needs the package ${name}, which is not installed; run npm install`);
  return realpathSync(join(found, name));
}

export interface App {
  folder: string;
  /** Ponder's command. */
  bin: string;
  /** Names the index after the code and the deployment, since it cannot be continued if either changes. */
  schema: string;
}

/** Copies the app from `source` into `folder`, with links to the packages that it imports. */
export function installApp(folder: string, source: string, { chainId, startBlock, contracts }: AddressBook): App {
  const ponder = packageFolder("ponder");
  const hash = createHash("sha256").update(readFileSync(join(ponder, "package.json")));
  const addresses = Object.entries(contracts).map(([name, address]) => `${name} ${address.toLowerCase()}`);
  hash.update(JSON.stringify([startBlock, addresses.sort()]));

  const files = readdirSync(source, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".ts"));
  for (const file of files.sort()) {
    // Written anew, so that the copy does not inherit read-only permissions.
    const text = readFileSync(join(source, file));
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
    hash.update(file).update(text);
  }

  // These stop Vite from searching the user's project for settings.
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module", workspaces: [] }));
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions: { target: "es2022" } }));
  mkdirSync(join(folder, "node_modules"));
  for (const name of PACKAGES) symlinkSync(packageFolder(name), join(folder, "node_modules", name), "junction");

  const schema = `estuary_${chainId}_${hash.digest("hex").slice(0, 12)}`;
  return { folder, bin: join(ponder, "dist", "esm", "bin", "ponder.js"), schema };
}
