import { closest, distance } from "fastest-levenshtein";
import { z } from "zod/v4";
import { printable } from "../../files/errors";
import type { KeyPath } from "./document";
import { marketFile } from "./schema";

export interface Mistake {
  keys: KeyPath;
  problem: string;
}

const EXAMPLES: Record<string, string> = {
  name: "name: Example Floor",
  symbol: "symbol: FLOOR",
  collection: "collection: demo",
  eligibility: "eligibility: { list: ids.csv }",
  "eligibility.range": "range: [0, 999]",
  "eligibility.rangeExtended": "rangeExtended: [0, 999]",
  "eligibility.defer": "defer: { source: 0x…, vaultId: 0 }",
  "eligibility.trait": 'trait: ["getKitty[8] = 0"]',
  fees: "fees: { mint: 1%, redeem: 2%, swap: 1% }",
  pool: "pool: { price: 1.5 ETH }",
  "pool.price": "price: 1.5 ETH",
  liquidity: "liquidity: { nfts: 20, eth: 30 ETH }",
  "liquidity.nfts": "nfts: 20",
  dex: "dex: { nfts: 5, eth: 7.5 ETH }",
  "dex.nfts": "nfts: 5",
  strategy: "strategy: { baseThreshold: 3600 }",
};

/** The keys of a section, at any depth. */
function keysOf(section: KeyPath): string[] {
  const shapeOf = (schema?: z.ZodType): Partial<Record<PropertyKey, z.ZodType>> => {
    const inner = schema instanceof z.ZodOptional ? schema.unwrap() : schema;
    return inner instanceof z.ZodObject ? inner.shape : {};
  };
  const shape = section.reduce((outer, key) => shapeOf(outer[key]), shapeOf(marketFile));
  return Object.keys(shape).filter((key) => key !== "$schema");
}

function unknownKey(section: KeyPath, key: string): string {
  const home = keysOf([]).find((other) => keysOf([other]).includes(key));
  const known = keysOf(section);
  const typed = key.slice(0, 64).toLowerCase();
  const lowered = known.map((each) => each.toLowerCase());
  const nearest = known[lowered.indexOf(closest(typed, lowered))];
  if (home && !(section.length === 0 && key === "fee")) return `unknown key here; it belongs under ${home}, indented`;
  const far = distance(typed, nearest.toLowerCase()) > nearest.length / 2;
  return `unknown key; did you mean ${nearest}?${far ? ` The keys here are ${known.join(", ")}` : ""}`;
}

function explainIssue(issue: z.core.$ZodIssue, keys: KeyPath): Mistake {
  if (issue.code === "unrecognized_keys") {
    return { keys: [...keys, issue.keys[0]], problem: unknownKey(keys, issue.keys[0]) };
  }
  if (issue.code === "invalid_union") {
    // The branch that accepted the value's shape knows what is wrong with it.
    const firsts = issue.errors.map(([first]) => first);
    const best = firsts.find(({ code, path }) => code !== "invalid_type" || path.length > 0) ?? firsts[0];
    return explainIssue(best, [...keys, ...best.path]);
  }
  if (issue.code !== "invalid_type") return { keys, problem: issue.message };
  const example: string | undefined = EXAMPLES[keys.join(".")];
  const advice = example ? `write it as in "${example}"` : "give it one plain value, or remove it";
  if (issue.input === undefined) return { keys, problem: `is missing; ${advice}` };
  return { keys, problem: `${issue.input === null ? "is empty" : "has the wrong form"}; ${advice}` };
}

/** The mistake to mend first. A misspelt key comes before the missing key that it causes. */
export function firstMistake(issues: readonly z.core.$ZodIssue[]): Mistake {
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  return explainIssue(issue, issue.path);
}

/** As in `liquidity.nfts[2]`. */
export function keyName(keys: KeyPath): string {
  const parts = keys.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key).slice(0, 64)}`));
  return printable(parts.join("").slice(1));
}
