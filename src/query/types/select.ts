import type { FieldName, IsAny, IsNumeric, IsRelation, Item, Merge, Simplify, Skipped, WithItem } from "./fields";

/** Something that a selection may hold. Its members exist only for the compiler. */
export interface Selected<Result = unknown, Field = string> {
  /** What it adds to the result. */
  readonly __r: Result;
  /** The field that it asks for, so that one of another entity does not compile. */
  readonly __field?: Field;
}

/** What a `select` callback may return: one entry or a list of them, nested to any depth. */
export type Selections<Entity> =
  Selected<unknown, FieldName<Entity> | "__typename"> | string | Skipped | readonly Selections<Entity>[];

/** The argument of a `select` callback: an entry for each field of the entity. */
export type Select<Entity> = {
  readonly [Field in Exclude<FieldName<Entity>, "as" | "on">]: IsAny<Entity> extends true
    ? Relation<Field, Field, Entity[Field]> & Chosen<Field, Field, Entity[Field]>
    : IsRelation<Entity[Field]> extends true
      ? Relation<Field, Field, Entity[Field]>
      : Chosen<Field, Field, LeafValue<Entity[Field]>>;
} & {
  readonly __typename: Chosen<"__typename", "__typename", TypeName<Entity>>;
  /** An inline fragment on one member of a union. Its fields are optional in the result. */
  on<Name extends TypeName<Entity>, const Entries extends Selections<Member<Entity, Name>>>(
    type: Name,
    select: (s: Select<Member<Entity, Name>>) => Entries,
  ): Selected<Partial<Row<Entries>>, never>;
  /** An inline fragment on the type given. All fields of that type are optional in the result. */
  on<Type>(type: string, select: (s: Select<Type>) => Selections<Type>): Selected<Partial<Type>, never>;
};

export interface Chosen<Field, Name extends string, Value> extends Selected<Record<Name, Value>, Field> {
  as<Alias extends string>(alias: Alias): Chosen<Field, Alias, Value>;
}

/** A relation is no entry until it is called with a selection. */
export interface Relation<Field, Name extends string, Value> {
  <const Entries extends Selections<Item<Value>>>(
    select: (s: Select<Item<Value>>) => Entries,
  ): Chosen<Field, Name, WithItem<Value, Row<Entries>>>;
  /** Takes the arguments, the selection and any alias from a builder of the same entity. */
  <Root, Key extends string, Shape>(
    builder: NestedQuery<Root, Key, Item<Value>, Shape>,
  ): Chosen<Field, NestedName<Field, Name, Root, Key>, WithItem<Value, Shape>>;
  as<Alias extends string>(alias: Alias): Relation<Field, Alias, Value>;
}

/** What a builder tells the compiler about itself. */
export interface NestedQuery<Field, Name, Entity, Shape> {
  readonly __query: { field: Field; name: Name; entity: Entity; row: Shape };
}

/** The field's own alias comes first, then the builder's, then the field's name. */
type NestedName<Field, Name, Root, Key> = Name extends Field ? (Key extends Root ? Name : Key) : Name;

type LeafValue<Value> = IsNumeric<Item<Value>> extends true ? WithItem<Value, string> : Exclude<Value, undefined>;

type TypeName<Entity> = Entity extends { __typename?: infer Name extends string } ? Name : string;

type Member<Entity, Name> = Entity extends unknown ? (Name extends TypeName<Entity> ? Entity : never) : never;

/** The type of one result row, from what a `select` callback returned. */
export type Row<Entries> = Simplify<Fields<Entries>>;

/** An entry that may be skipped gives optional fields. */
type Fields<Entry> = [Entry] extends [Skipped]
  ? unknown
  : [Extract<Entry, Skipped>] extends [never]
    ? PresentFields<Entry>
    : Partial<PresentFields<Exclude<Entry, Skipped>>>;

type PresentFields<Entry> =
  Entry extends Selected<infer Result, unknown>
    ? Result
    : Entry extends readonly unknown[]
      ? ListFields<Entry>
      : Record<string, unknown>;

type ListFields<List extends readonly unknown[], Found = unknown> = List extends readonly []
  ? Found
  : List extends readonly [infer Head, ...infer Tail]
    ? ListFields<Tail, Found & Fields<Head>>
    : List extends readonly [...infer Front, infer Last]
      ? ListFields<Front, Found & Fields<Last>>
      : Selections<unknown> extends List[number]
        ? Found & Record<string, unknown> // Declared as `Selections`, which says nothing of the fields.
        : Found & Merge<Fields<List[number]>>;
