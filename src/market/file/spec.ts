import type { Rule } from "../../eligibility/rule";
import { UserError } from "../../errors";
import type { Funding, MarketSettings } from "./schema";

/** A market to launch: a market file's settings, with its id list read. */
export interface MarketSpec extends Omit<MarketSettings, "$schema" | "eligibility"> {
  rule: Rule;
  /** What the reader of the id list passed over. */
  notes: string[];
  /** Names a setting in a message: "pool.fee" gives "market.yaml:9 pool.fee". */
  at(key: string): string;
}

export type Placed = Pick<MarketSpec, "at">;

/** A mistake in one setting. */
export function mistake({ at }: Placed, key: string, problem: string): UserError {
  return new UserError(`${at(key)}: ${problem}`);
}

export function isDemo({ collection }: Pick<MarketSpec, "collection">): boolean {
  return collection.startsWith("demo");
}

/** How many NFTs a pool is to get. */
export function countOf(funding?: Funding): number {
  return typeof funding?.nfts === "object" ? funding.nfts.length : (funding?.nfts ?? 0);
}
