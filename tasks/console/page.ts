import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** The contents of a static site, by path. */
export type Files = Map<string, Buffer>;

/** In a clone this is `console/`, the sources. In the package it is `dist/console/`, the built page. */
const FOLDER = join(__dirname, "..", "..", "console");

/** The console's files. A clone builds them afresh, so they are never older than its sources. */
export async function pageFiles(): Promise<Files> {
  if (existsSync(join(FOLDER, "main.tsx"))) return (await import("./bundle")).bundle(FOLDER);
  return new Map(readdirSync(FOLDER).map((name) => [name, readFileSync(join(FOLDER, name))]));
}

export function writeFiles(folder: string, files: Files): void {
  for (const [name, contents] of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
}
