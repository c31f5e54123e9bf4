import { type PgColumnBuilderBase, type PgTable, customType, text } from "drizzle-orm/pg-core";
import { index, onchainTable } from "ponder";
import { allEntities, type entities, listedBy, sqlName, sqlType } from "../model";
import type { Column, Entity } from "../model/fields";
import { storable } from "./text";

export type Tables = Record<keyof typeof entities, PgTable>;

function columnBuilder(field: string, column: Column): PgColumnBuilderBase {
  const { type } = column;
  const isBigInt = type.kind === "scalar" && type.name === "BigInt";
  const builder =
    type.kind === "bigints"
      ? text().array()
      : customType<{ data: unknown; driverData: string }>({
          dataType: () => sqlType(column),
          // Ponder prefetches rows by ids that it guesses from logs' arguments, whatever their type or content.
          toDriver: field === "id" ? (guess) => storable(`${guess}`) : undefined,
          fromDriver: isBigInt ? BigInt : undefined,
        })();
  if (field === "id") return builder.primaryKey();
  return column.nullable ? builder : builder.notNull();
}

function table(entity: Entity): PgTable {
  const columns = Object.entries(entity.columns);
  const references = columns.filter(([, { type }]) => type.kind === "reference").map(([field]) => field);
  const keys = [...new Set([...references, ...listedBy(entity)])];
  return onchainTable(
    sqlName(entity.name),
    Object.fromEntries(columns.map(([field, column]) => [field, columnBuilder(field, column)])),
    // With `id`, one index finds a parent's rows and gives them in the default order.
    (built) => Object.fromEntries(keys.map((field) => [field, index().on(built[field], built.id)])),
  );
}

/** A Ponder table for each entity. */
export const tables = Object.fromEntries(allEntities.map((entity) => [entity.name, table(entity)])) as Tables;
