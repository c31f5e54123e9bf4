import { existsSync } from "node:fs";
import type { AddressBook } from "../../src/addressBook";
import { leavesPath } from "../../src/market/store";

// What the page expects to find beside it.

export const BOOK_FILE = "address-book.json";

/** The files that hold Merkle markets' ids, by the path at which the page asks for each. */
export function idLists(bookPath: string, book: AddressBook): Map<string, string> {
  const lists = Object.entries(book.markets).map(
    ([symbol, { vault }]) => [`ids/${vault.toLowerCase()}.json`, leavesPath(bookPath, symbol)] as const,
  );
  return new Map(lists.filter(([, file]) => existsSync(file)));
}
