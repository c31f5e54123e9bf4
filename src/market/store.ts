import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { AddressBook, MarketEntry } from "../addressBook";
import { readAddressBook, writeAddressBook } from "../addressBookFile";
import { leavesOf } from "../eligibility/rule";
import { sortIds } from "../eligibility/tokenId";
import { UserError } from "../errors";
import type { MarketSpec } from "./file/spec";
import type { Leaves } from "./market";

/** A Merkle market's ids lie beside the address book: `localhost.json` has `localhost.ids/FLOOR.json`. */
export function leavesPath(bookPath: string, symbol: string): string {
  return join(bookPath.replace(/\.json$/, "") + ".ids", `${symbol}.json`);
}

export function saveLeaves(bookPath: string, { symbol, rule }: MarketSpec): void {
  const ids = leavesOf(rule);
  if (!ids) return;
  const path = leavesPath(bookPath, symbol);
  const draft = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(draft, `[\n${ids.map((id) => `"${id}"`).join(",\n")}\n]\n`, { flush: true });
  renameSync(draft, path);
}

/** Adds a launched market to the address book as the file now stands, and keeps its Merkle ids. Returns the book. */
export function saveMarket(bookPath: string, spec: MarketSpec, entry: MarketEntry): AddressBook {
  saveLeaves(bookPath, spec);
  const book = readAddressBook(bookPath);
  const updated = { ...book, markets: { ...book.markets, [spec.symbol]: entry } };
  writeAddressBook(bookPath, updated);
  return updated;
}

/** The ids that `saveMarket` kept, read when they are first needed. */
export function savedLeaves(bookPath: string, symbol: string): Leaves {
  const path = leavesPath(bookPath, symbol);
  const wayOut = "run market:launch with the market's file again, or pass its ids with --list FILE";
  let ids: bigint[] | undefined;
  return () => {
    if (!existsSync(path)) throw new UserError(`${symbol} needs Merkle proofs and ${path} is missing; ${wayOut}`);
    try {
      return (ids ??= sortIds((JSON.parse(readFileSync(path, "utf8")) as string[]).map(BigInt)));
    } catch {
      throw new UserError(`${path} is damaged; ${wayOut}`);
    }
  };
}
