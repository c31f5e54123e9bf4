import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { readAddressBook } from "../../src/addressBookFile";
import { UserError } from "../../src/errors";
import { printable, quoted } from "../../src/files/errors";
import { pageFiles, writeFiles } from "./page";
import { BOOK_FILE, idLists } from "./site";

export interface ExportOptions {
  folder: string;
  rpc?: string;
  graphql?: string;
  relayer?: string;
}

/** A folder that holds anything but an earlier export is someone's own, and an `index.html` there must not be lost. */
function requireUsable(folder: string): void {
  if (!existsSync(folder) || existsSync(join(folder, "console.js"))) return;
  if (statSync(folder).isDirectory() && readdirSync(folder).length === 0) return;
  throw new UserError(`${printable(folder)} is in use; name a new folder, an empty one, or an earlier export`);
}

/** Writes the console and all that it expects beside it. Returns the URLs that the copy makes public. */
export async function exportConsole(
  bookPath: string,
  { folder, ...urls }: ExportOptions,
): Promise<Record<string, string>> {
  const book = readAddressBook(bookPath);
  const services: Record<string, string> = {};
  for (const name of ["rpc", "graphql", "relayer"] as const) {
    const url: string | undefined = urls[name] ?? book.services[name];
    if (url === undefined) continue;
    if (!/^https?:\/\//.test(url) || !URL.canParse(url)) {
      throw new UserError(`--${name}: ${quoted(url)} is not a URL; use http(s)://…`);
    }
    services[name] = url;
  }
  if (!services.rpc) throw new UserError("the page needs a node that visitors may use; give its URL with --rpc");
  requireUsable(folder);

  const files = await pageFiles();
  files.set(BOOK_FILE, Buffer.from(`${JSON.stringify({ ...book, services }, null, 2)}\n`));
  for (const [name, list] of idLists(bookPath, book)) files.set(name, readFileSync(list));
  try {
    writeFiles(folder, files);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new UserError(`${printable(folder)} cannot be written (${code}); name another folder`);
  }
  return services;
}
