import { checkName, writeValue } from "../graphql/values";
import { isNil, show } from "../inspect";
import { anyField, flatten, runCallback } from "./entries";

/** Each operator, with the suffix that it puts on the field's name. */
export const OPERATORS = {
  not: "_not",
  gt: "_gt",
  gte: "_gte",
  lt: "_lt",
  lte: "_lte",
  in: "_in",
  notIn: "_not_in",
  ne: "_ne",
  nin: "_nin",
  contains: "_contains",
  notContains: "_not_contains",
  containsNocase: "_contains_nocase",
  notContainsNocase: "_not_contains_nocase",
  startsWith: "_starts_with",
  notStartsWith: "_not_starts_with",
  startsWithNocase: "_starts_with_nocase",
  notStartsWithNocase: "_not_starts_with_nocase",
  endsWith: "_ends_with",
  notEndsWith: "_not_ends_with",
  endsWithNocase: "_ends_with_nocase",
  notEndsWithNocase: "_not_ends_with_nocase",
} as const;

/** One member of a filter object. With no `literal` it has been dropped, and is not written. */
export class Condition {
  constructor(
    readonly key: string,
    readonly literal: string | undefined,
  ) {}

  /** Keeps a condition that is passed as a value from being written as a record. */
  get [Symbol.toStringTag](): string {
    return "Condition";
  }
}

/** Runs a `where` callback, and returns the conditions that are not dropped. */
export function collectConditions(callback: unknown): Condition[] {
  return remaining(runCallback(callback, anyField(fieldFilter, { and, or }), "where"));
}

/** The conditions as one filter object, or `undefined` when there are none. */
export function writeFilter(conditions: readonly Condition[]): string | undefined {
  if (conditions.length === 0) return undefined;
  const groups = group(conditions);
  return writeObject(groups.length === 1 ? conditions : [and(conditions)]);
}

function remaining(entries: unknown): Condition[] {
  return flatten(entries).filter((entry): entry is Condition => {
    if (entry instanceof Condition) return entry.literal !== undefined;
    throw new TypeError(`where takes conditions, such as w.id("1") or w.date.gt(0), not ${show(entry)}`);
  });
}

/** Splits conditions into objects that a server accepts: no key may repeat, and `or` may have no sibling. */
function group(conditions: readonly Condition[]): Condition[][] {
  const shared = new Map<string, Condition>();
  const alone: Condition[][] = [];
  for (const condition of conditions) {
    if (condition.key === "or" || shared.has(condition.key)) alone.push([condition]);
    else shared.set(condition.key, condition);
  }
  return shared.size > 0 ? [[...shared.values()], ...alone] : alone;
}

function writeObject(conditions: readonly Condition[]): string {
  return `{ ${conditions.map(({ key, literal }) => `${key}: ${literal}`).join(", ")} }`;
}

function junction(key: "and" | "or", objects: readonly string[]): Condition {
  return new Condition(key, objects.length > 0 ? `[${objects.join(", ")}]` : undefined);
}

function and(...entries: unknown[]): Condition {
  return junction("and", group(remaining(entries)).map(writeObject));
}

function or(...branches: unknown[]): Condition {
  const objects = branches.flatMap((branch) => writeFilter(remaining(branch)) ?? []);
  return junction("or", objects);
}

function fieldFilter(field: string): object {
  checkName(field, "A field in where");
  const compare = (key: string, value: unknown): Condition =>
    new Condition(key, isNil(value) ? undefined : writeValue(value, `The filter ${key}`));
  const is = (value: unknown): Condition =>
    typeof value === "function"
      ? new Condition(`${field}_`, writeFilter(collectConditions(value)))
      : compare(field, value);
  const isNull = (wanted: unknown): Condition => {
    if (isNil(wanted)) return new Condition(field, undefined);
    if (typeof wanted !== "boolean") throw new TypeError(`${field}.isNull takes true or false, not ${show(wanted)}`);
    return new Condition(wanted ? field : field + OPERATORS.not, "null");
  };
  const operators = Object.entries(OPERATORS).map(([name, suffix]) => [
    name,
    (value: unknown) => compare(field + suffix, value),
  ]);
  return Object.assign(is, { is, isNull }, Object.fromEntries(operators));
}
