import type { Rule } from "../../eligibility/rule";
import type { MarketSettings } from "./schema";

/** A market to launch: a market file's settings, with its id list read. */
export interface MarketSpec extends Omit<MarketSettings, "$schema" | "eligibility"> {
  rule: Rule;
  /** What the reader of the id list passed over. */
  notes: string[];
  /** Names a setting in a message: "pool.fee" gives "market.yaml:9 pool.fee". */
  at(key: string): string;
}
