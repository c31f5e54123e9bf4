import { type SQL, sql } from "drizzle-orm";
import { GraphQLError } from "graphql";
import { entityNamed, servedColumns, sqlName } from "../model";
import type { Column, Entity } from "../model/fields";

export type Filter = Record<string, unknown>;

/** One key of an entity's filter. */
export type FilterKey =
  | { kind: "column"; field: string; column: Column; operator: Operator }
  /** Rows whose `ours` equals the `theirs` of some matching row of `entity`. */
  | { kind: "child"; entity: Entity; ours: string; theirs: string };

interface Operator {
  takesList?: boolean;
  condition(column: SQL, value: never): SQL;
}

// Every value from a query reaches the database as a parameter, through this.
const param = (value: unknown): SQL => sql`${sql.param(value)}`;

const comparison = (sign: string): Operator => ({
  condition: (column, value) => sql`${column} ${sql.raw(sign)} ${param(value)}`,
});

const negated = (operator: Operator): Operator => ({
  ...operator,
  condition: (column, value) => sql`not (${operator.condition(column, value)})`,
});

const oneOf: Operator = { takesList: true, condition: (column, values) => sql`${column} = any(${param(values)})` };

const EQUALITY = { "": comparison("="), _not: comparison("<>"), _in: oneOf, _not_in: negated(oneOf) };

const ORDERED = {
  ...EQUALITY,
  _gt: comparison(">"),
  _gte: comparison(">="),
  _lt: comparison("<"),
  _lte: comparison("<="),
};

const containsBytes: Operator = {
  condition: (column, value: string) =>
    sql`position(decode(${param(value.slice(2))}, 'hex') in decode(substr(${column}, 3), 'hex')) > 0`,
};

const BYTES = { ...ORDERED, _contains: containsBytes, _not_contains: negated(containsBytes) };

function patterns(suffix: string, before: string, after: string): Record<string, Operator> {
  const matching = (keyword: string): Operator => ({
    condition: (column, text: string) =>
      sql`${column} ${sql.raw(keyword)} ${param(before + text.replace(/[\\%_]/g, "\\$&") + after)}`,
  });
  return {
    [suffix]: matching("like"),
    [`${suffix}_nocase`]: matching("ilike"),
    [`_not${suffix}`]: matching("not like"),
    [`_not${suffix}_nocase`]: matching("not ilike"),
  };
}

const TEXT = {
  ...ORDERED,
  ...patterns("_contains", "%", "%"),
  ...patterns("_starts_with", "", "%"),
  ...patterns("_ends_with", "%", ""),
};

const LIST = {
  "": { ...comparison("="), takesList: true },
  _not: { ...comparison("<>"), takesList: true },
  _contains: { ...comparison("@>"), takesList: true },
  _not_contains: negated({ ...comparison("&&"), takesList: true }),
};

function operatorsOf({ type }: Column): Record<string, Operator> {
  if (type.kind === "bigints") return LIST;
  if (type.kind === "reference" || type.name === "String") return TEXT;
  if (type.kind === "enum" || type.name === "Boolean") return EQUALITY;
  return type.name === "Bytes" ? BYTES : ORDERED;
}

const keysByEntity = new Map<Entity, Map<string, FilterKey>>();

/** The keys of an entity's filter, but for `and`, `or` and `_change_block`. */
export function filterKeys(entity: Entity): Map<string, FilterKey> {
  const known = keysByEntity.get(entity);
  if (known) return known;
  const keys = new Map<string, FilterKey>();
  for (const [field, column] of servedColumns(entity)) {
    for (const [suffix, operator] of Object.entries(operatorsOf(column))) {
      keys.set(field + suffix, { kind: "column", field, column, operator });
    }
    if (column.type.kind === "reference") {
      keys.set(`${field}_`, { kind: "child", entity: entityNamed(column.type.entity), ours: field, theirs: "id" });
    }
  }
  for (const [field, list] of Object.entries(entity.lists)) {
    keys.set(`${field}_`, { kind: "child", entity: entityNamed(list.entity), ours: "id", theirs: list.column });
  }
  keysByEntity.set(entity, keys);
  return keys;
}

/** Checks text that is to be compared with stored text. */
function storable(text: string, place: string): string {
  if (text.includes("\0")) throw new GraphQLError(`\`${place}\` holds a NUL character, which no stored text does`);
  return text;
}

/** Ids are stored in lower case, so that a checksummed address finds its row. */
export function storedId(id: string, place: string): string {
  return storable(/^0x/i.test(id) ? id.toLowerCase() : id, place);
}

export function columnSql(alias: string, field: string): SQL {
  return sql`${sql.identifier(alias)}.${sql.identifier(sqlName(field))}`;
}

export function tableSql(schema: string, entity: Entity, alias: string): SQL {
  return sql`${sql.identifier(schema)}.${sql.identifier(sqlName(entity.name))} ${sql.identifier(alias)}`;
}

function joined(conditions: SQL[], word: "and" | "or"): SQL {
  if (conditions.length === 0) return word === "and" ? sql`true` : sql`false`;
  return sql`(${sql.join(conditions, sql.raw(` ${word} `))})`;
}

function columnCondition(name: string, key: FilterKey & { kind: "column" }, value: unknown, alias: string): SQL {
  const target = columnSql(alias, key.field);
  if (value === null) {
    if (name === key.field) return sql`${target} is null`;
    if (name === `${key.field}_not`) return sql`${target} is not null`;
    throw new GraphQLError(`\`${name}\` cannot be null; leave it out, or test for null with \`${key.field}: null\``);
  }
  const { type } = key.column;
  const isId = key.field === "id" || type.kind === "reference";
  const stored = (item: unknown): unknown =>
    typeof item === "string" ? (isId ? storedId : storable)(item, name) : item;
  return key.operator.condition(target, (Array.isArray(value) ? value.map(stored) : stored(value)) as never);
}

/** The SQL condition for a filter on the rows of `entity` that `alias` names. */
export function filterSql(schema: string, entity: Entity, filter: Filter | null | undefined, alias: string): SQL {
  const entries = Object.entries(filter ?? {});
  const sibling = entries.find(([name]) => name !== "or" && name !== "and");
  if (filter?.or && sibling) {
    throw new GraphQLError(
      `Cannot mix column filters with 'or' at the same level: put \`${sibling[0]}\` in each branch, or both in an 'and'`,
    );
  }
  const conditions = entries.map(([name, value]): SQL => {
    const key = filterKeys(entity).get(name);
    if (key?.kind === "column") return columnCondition(name, key, value, alias);
    if (value === null) return sql`true`;
    if (key?.kind === "child") {
      const inner = `${alias}c`;
      return sql`${columnSql(alias, key.ours)} in (
        select ${columnSql(inner, key.theirs)} from ${tableSql(schema, key.entity, inner)}
        where ${filterSql(schema, key.entity, value as Filter, inner)})`;
    }
    if (name === "and" || name === "or") {
      const branches = (value as (Filter | null)[]).filter((branch) => branch !== null);
      return joined(
        branches.map((branch) => filterSql(schema, entity, branch, alias)),
        name,
      );
    }
    const since = (value as { number_gte: number }).number_gte;
    return sql`${columnSql(alias, entity.isEvent ? "block" : "changedAt")} >= ${param(since)}`;
  });
  return joined(conditions, "and");
}
