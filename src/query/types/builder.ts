import type { FieldName, IsList, IsRelation, Item, Merge, Nil, Simplify, WithItem } from "./fields";
import type { NestedQuery, Row, Select, Selections } from "./select";
import type { WhereCallback } from "./where";

/** A builder that can be sent: one field, or several combined. */
export interface QueryDocument<Result = unknown> {
  /** The type of the result. It exists only for the compiler. */
  readonly __r: Result;
  /** The fields alone, without the document's braces. */
  stringify(): string;
  /** The whole document, starting with `{`. */
  toString(): string;
}

/** A builder whose result holds a `Def` under `Name`. A wrapper of `queryGraph` finds that type at `Q["__r"]`. */
export type QueryBase<Name extends string = string, Def = unknown> = QueryDocument<Record<Name, Def>>;

/** The builder of a list, whose rows are `Row`s. */
export type ListQuery<Row> = QueryBase<string, readonly unknown[] | null> & NestedQuery<unknown, string, unknown, Row>;

export interface Combinable<Result> extends QueryDocument<Result> {
  /** One document with the fields of both. Use `as` to ask for one field twice. */
  combine<Other>(other: QueryDocument<Other>): Combinable<Simplify<Result & Other>>;
}

export type QueryRoot<Schema> = {
  readonly [Field in Exclude<FieldName<Schema>, "combine">]: Builder<Field, Field, Schema[Field], Item<Schema[Field]>>;
} & {
  /** One document with the fields of all the builders, in order. */
  combine<Part extends QueryDocument>(builders: readonly Part[]): Combinable<Simplify<Merge<Part["__r"]>>>;
};

/** The builder of `Field`, of type `Value` in the schema, whose result is under `Name` and has rows of `Shape`. */
export type Builder<Field, Name extends string, Value, Shape> = FieldMethods<Field, Name, Value, Shape> &
  (true extends IsList<Value> ? ListMethods<Item<Value>> : unknown) &
  (false extends IsList<Value> ? EntityMethods : unknown);

export type BlockHeight =
  | { number: number | bigint | Nil; hash?: never; number_gte?: never }
  | { hash: string | Nil; number?: never; number_gte?: never }
  | { number_gte: number | bigint | Nil; number?: never; hash?: never };

/** Each method returns a new builder, and replaces what an earlier call of it set. */
export interface FieldMethods<Field, Name extends string, Value, Shape>
  extends Combinable<Record<Name, WithItem<Value, Shape>>>, NestedQuery<Field, Name, Item<Value>, Shape> {
  readonly __field?: Field;
  where(conditions: WhereCallback<Item<Value>> | Nil): this;
  /** Reads the state at a block, or with `number_gte` the latest state provided that the index has got that far. */
  block(block: BlockHeight | Nil): this;
  as<Alias extends string>(alias: Alias): Builder<Field, Alias, Value, Shape>;
  select<const Entries extends Selections<Item<Value>>>(
    select: (s: Select<Item<Value>>) => Entries,
  ): Builder<Field, Name, Value, Row<Entries>>;
}

export interface EntityMethods {
  id(id: string | Nil): this;
}

export interface ListMethods<Entity> {
  /** Without it a server returns 100 rows, of a nested list too. */
  first(count: number | Nil): this;
  skip(count: number | Nil): this;
  orderBy(field: OrderKey<Entity> | Nil): this;
  orderDirection(direction: "asc" | "desc" | Nil): this;
}

/** A field of the entity, or of an entity that it points to: `pool__feeTier`. */
export type OrderKey<Entity> = {
  [Field in FieldName<Entity>]:
    | Field
    | ([IsRelation<Entity[Field]>, IsList<Entity[Field]>] extends [true, false]
        ? `${Field}__${ScalarName<Item<Entity[Field]>>}`
        : never);
}[FieldName<Entity>];

type ScalarName<Entity> = {
  [Field in FieldName<Entity>]: IsRelation<Entity[Field]> extends true ? never : Field;
}[FieldName<Entity>];
