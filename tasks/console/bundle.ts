import { build, type Metafile } from "esbuild";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Files } from "./page";

/** The licence of each package that went into the bundle, as theirs require. */
function licences({ outputs }: Metafile, folder: string): string {
  const inputs = Object.values(outputs).flatMap((output) => Object.keys(output.inputs));
  const packages = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notices = [...packages].sort().flatMap((path) => {
    const texts = readdirSync(join(folder, path), { withFileTypes: true })
      .filter((entry) => entry.isFile() && /^(licen[cs]e|notice)/i.test(entry.name))
      .map(({ name }) => readFileSync(join(folder, path, name), "utf8").trim());
    return [`# ${path.split("node_modules/").at(-1)}`, ...texts];
  });
  return `${notices.join("\n\n")}\n`;
}

/** Builds the page from its sources, in memory. */
export async function bundle(folder: string): Promise<Files> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: folder,
    entryPoints: { console: "main.tsx" },
    outdir: "page",
    write: false,
    metafile: true,
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    loader: { ".woff2": "file" },
    assetNames: "[name]",
    legalComments: "none",
    logLevel: "silent",
  });
  const files: Files = new Map(outputFiles.map(({ path, contents }) => [basename(path), Buffer.from(contents)]));
  for (const name of readdirSync(join(folder, "public"))) files.set(name, readFileSync(join(folder, "public", name)));
  return files.set("licences.txt", Buffer.from(licences(metafile, folder)));
}
