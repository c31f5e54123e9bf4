import { indexOfId } from "./tokenId";

/** Which ids a vault accepts. `ids` ascend. */
export type Rule =
  | { kind: "any" }
  | { kind: "range"; first: bigint; last: bigint }
  | { kind: "list"; ids: readonly bigint[] }
  | { kind: "merkle"; ids: readonly bigint[] };

export function accepts(rule: Rule, id: bigint): boolean {
  if (rule.kind === "any") return true;
  return rule.kind === "range" ? rule.first <= id && id <= rule.last : indexOfId(rule.ids, id) !== -1;
}

/** How many ids a rule accepts. */
export function ruleSize(rule: Rule): bigint {
  if (rule.kind === "any") return 1n << 256n;
  return rule.kind === "range" ? rule.last - rule.first + 1n : BigInt(rule.ids.length);
}

/** The lowest ids that a rule accepts, at most `count` of them. */
export function firstIds(rule: Rule, count: number): bigint[] {
  if ("ids" in rule) return rule.ids.slice(0, count);
  const first = rule.kind === "range" ? rule.first : 0n;
  return Array.from({ length: Math.min(count, Number(ruleSize(rule))) }, (_, index) => first + BigInt(index));
}
