// The vocabulary in which entities are declared. One declaration gives a table, a GraphQL type and a row type.

export type ScalarName = "ID" | "String" | "Bytes" | "Int" | "BigInt" | "BigDecimal" | "Boolean";

export type ColumnType =
  | { kind: "scalar"; name: ScalarName }
  | { kind: "enum"; name: string; values: readonly string[] }
  | { kind: "bigints" }
  | { kind: "reference"; entity: string };

/** A stored field. `Value` is its type in a handler; `Needed` says whether a new row must give it. */
export interface Column<Value = unknown, Needed extends boolean = boolean> {
  type: ColumnType;
  description?: string;
  nullable?: boolean;
  needed: Needed;
  initial?: Value;
  /** Kept for the handlers, and not served. */
  internal?: boolean;
}

/** The rows of another entity whose `column` holds this row's id. Nothing is stored. */
export interface List {
  entity: string;
  column: string;
}

export type Columns = Record<string, Column>;

export interface Entity<Stored extends Columns = Columns> {
  name: string;
  description: string;
  columns: Stored;
  lists: Record<string, List>;
  /** Rows are logs: they belong to one block, and their ids are in time order. */
  isEvent?: boolean;
  internal?: boolean;
}

type ValueOf<C> = C extends Column<infer Value> ? Value : never;
type NeededKeys<C extends Columns> = { [K in keyof C]: C[K]["needed"] extends true ? K : never }[keyof C];

export type Row<C extends Columns> = { [K in keyof C]: ValueOf<C[K]> };
export type NewRow<C extends Columns> = Pick<Row<C>, NeededKeys<C>> & Partial<Row<C>>;

const scalar =
  <Value>(name: ScalarName) =>
  (description?: string): Column<Value, true> => ({ type: { kind: "scalar", name }, description, needed: true });

export const id = scalar<string>("ID");
export const text = scalar<string>("String");
export const bytes = scalar<string>("Bytes");
export const int = scalar<number>("Int");
export const bigint = scalar<bigint>("BigInt");
export const decimal = scalar<string>("BigDecimal");
export const boolean = scalar<boolean>("Boolean");

/** A list of integers, as decimal text. */
export function bigints(description?: string): Column<string[], true> {
  return { type: { kind: "bigints" }, description, needed: true };
}

export function choice<const Value extends string>(
  name: string,
  values: readonly Value[],
  description?: string,
): Column<Value, true> {
  return { type: { kind: "enum", name, values }, description, needed: true };
}

/** The id of a row of `entity`, served as that row. */
export function reference(entity: string, description?: string): Column<string, true> {
  return { type: { kind: "reference", entity }, description, needed: true };
}

export function optional<Value>(column: Column<Value>): Column<Value | null, false> {
  return { ...column, nullable: true, needed: false };
}

export function startingAt<Value>(initial: NoInfer<Value>, column: Column<Value>): Column<Value, false> {
  return { ...column, initial, needed: false };
}

/** A running total or count. */
export function total(description?: string): Column<bigint, false> {
  return startingAt(0n, bigint(description));
}

export function internal<C extends Column>(column: C): C {
  return { ...column, internal: true };
}

export function list(entity: string, column: string): List {
  return { entity, column };
}

const changedAt = internal(total());

/** An entity whose rows change. Each remembers the block of its last change, for the `_change_block` filter. */
export function entity<Stored extends Columns & { id: Column<string, true> }>(
  name: string,
  description: string,
  columns: Stored,
  lists: Record<string, List> = {},
): Entity<Stored & { changedAt: typeof changedAt }> {
  return { name, description, columns: { ...columns, changedAt }, lists };
}

const logColumns = {
  id: id("The block number and log index, zero-padded, so that ids are in time order"),
  block: bigint(),
  timestamp: bigint(),
  transactionHash: bytes(),
  logIndex: int(),
};

export type LogColumns = typeof logColumns;

/** An entity with one row for each log of some kind. */
export function event<Stored extends Columns>(
  name: string,
  description: string,
  columns: Stored,
): Entity<LogColumns & Stored> {
  return { name, description, columns: { ...logColumns, ...columns }, lists: {}, isEvent: true };
}
