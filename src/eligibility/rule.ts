import { indexOfId } from "./tokenId";
import type { TraitCondition } from "./trait";

/** The settings of a rule that someone can edit. */
export interface Curation {
  /** Absent: the launcher. */
  curator?: string;
  /** Whether an id that leaves the vault becomes ineligible. */
  negateOnRedeem?: boolean;
}

/** Which ids a vault accepts: all, or those of one eligibility module. `ids` ascend. */
export type Rule =
  | { kind: "any" }
  | { kind: "range"; first: bigint; last: bigint }
  | ({ kind: "rangeExtended"; first: bigint; last: bigint } & Curation)
  | { kind: "list" | "merkle"; ids: readonly bigint[] }
  | ({ kind: "unique" | "deny" | "mintRequest"; ids: readonly bigint[] } & Curation)
  | { kind: "ens"; ids: readonly bigint[]; minExpiration: number }
  | { kind: "defer"; source: string; vaultId: bigint }
  | { kind: "gen0Kitty" }
  | { kind: "trait"; conditions: readonly TraitCondition[] };

export type RuleKind = Rule["kind"];

export const CURATED_KINDS = ["rangeExtended", "unique", "deny", "mintRequest"] as const;

export function isCurated(rule: Rule): rule is Extract<Rule, { kind: (typeof CURATED_KINDS)[number] }> {
  return CURATED_KINDS.some((kind) => kind === rule.kind);
}

/** The ids under a rule's Merkle root, if it has one. */
export function leavesOf(rule: Rule): readonly bigint[] | undefined {
  return rule.kind === "merkle" || rule.kind === "ens" ? rule.ids : undefined;
}

/** The ids that a rule names as the only ones. A launcher who answers the mint requests can admit any. */
function onlyIds(rule: Rule): readonly bigint[] | undefined {
  const open = rule.kind === "deny" || (rule.kind === "mintRequest" && rule.curator === undefined);
  return "ids" in rule && !open ? rule.ids : undefined;
}

/** Whether a launch can put an id in the vault, as far as that can be told without asking another contract. */
export function accepts(rule: Rule, id: bigint): boolean {
  if ("first" in rule) return rule.first <= id && id <= rule.last && ruleSize(rule) > 0n;
  if (rule.kind === "deny") return indexOfId(rule.ids, id) === -1;
  const ids = onlyIds(rule);
  return ids === undefined || indexOfId(ids, id) !== -1;
}

/** How many ids `accepts` holds for. */
export function ruleSize(rule: Rule): bigint {
  if (rule.kind === "rangeExtended" && rule.last === 0n) return 0n;
  if ("first" in rule) return rule.last - rule.first + 1n;
  return BigInt(onlyIds(rule)?.length ?? (1n << 256n) - BigInt(rule.kind === "deny" ? rule.ids.length : 0));
}

/** The first ids that `accepts` holds for, at most `count` of them: those that the rule names, then the lowest. */
export function firstIds(rule: Rule, count: number): bigint[] {
  const named = "ids" in rule && rule.kind !== "deny" ? rule.ids : [];
  const ids = named.slice(0, count);
  const wanted = Math.min(count, Number(ruleSize(rule)));
  const first = "first" in rule ? rule.first : 0n;
  for (let id = first; ids.length < wanted; id++) {
    if (accepts(rule, id) && indexOfId(named, id) === -1) ids.push(id);
  }
  return ids;
}
