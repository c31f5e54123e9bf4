import { toSnakeCase } from "drizzle-orm/casing";
import * as dex from "./dex";
import * as eligibility from "./eligibility";
import type { Column, Entity } from "./fields";
import * as lpVaults from "./lpVaults";
import * as pools from "./pools";
import * as shared from "./shared";
import * as vaults from "./vaults";

export const entities = { ...shared, ...vaults, ...eligibility, ...pools, ...lpVaults, ...dex };

const byName: Record<string, Entity> = entities;

/** Every entity, in order of name. */
export const allEntities: Entity[] = Object.keys(byName)
  .sort()
  .map((name) => byName[name]);

export function entityNamed(name: string): Entity {
  if (!Object.hasOwn(byName, name)) throw new Error(`no entity is named ${name}`);
  return byName[name];
}

/** The columns that the API serves. */
export function servedColumns(entity: Entity): [string, Column][] {
  return Object.entries(entity.columns).filter(([, column]) => !column.internal);
}

/** The name of an entity's table, or of a field's column. */
export const sqlName: (name: string) => string = toSnakeCase;

/** Text is stored so that it compares bytewise, whatever the database's locale. Integers have no size limit. */
export function sqlType({ type }: Column): string {
  if (type.kind === "bigints") return "text[]";
  if (type.kind === "scalar") {
    if (type.name === "Int") return "integer";
    if (type.name === "Boolean") return "boolean";
    if (type.name === "BigInt" || type.name === "BigDecimal") return "numeric";
  }
  return 'text COLLATE "C"';
}

/** The columns by which other entities list this one's rows. */
export function listedBy(entity: Entity): string[] {
  const lists = allEntities.flatMap((parent) => Object.values(parent.lists));
  return [...new Set(lists.filter((list) => list.entity === entity.name).map((list) => list.column))];
}
