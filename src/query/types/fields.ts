/**
 * A BigInt or BigDecimal field of a schema. A result holds it as a decimal string; a filter also takes a `bigint` or a
 * `number` for it.
 */
export type Numeric = string & { readonly __numeric?: never };

export type Nil = null | undefined;

/** What a conditional leaves in a list of conditions or of fields. */
export type Skipped = false | Nil;

export type IsAny<T> = 0 extends 1 & T ? true : false;

export type IsNumeric<T> = IsAny<T> extends true ? false : "__numeric" extends keyof T ? true : false;

/** `boolean` for `any`, which may be either. */
export type IsList<Value> = NonNullable<Value> extends readonly unknown[] ? true : false;

/** The entity or scalar that a field holds, inside any lists and nulls. */
export type Item<Value> =
  IsAny<Value> extends true ? Value : Value extends Nil ? never : Value extends readonly (infer I)[] ? Item<I> : Value;

/** Code generators type a custom scalar as `any` or `unknown`, so those are not relations. */
export type IsRelation<Value> =
  unknown extends Item<Value>
    ? false
    : [Item<Value>] extends [string | number | bigint | boolean | Date]
      ? false
      : true;

/** The field's type with `Row` in place of its item: lists and nulls stay. An optional member is always present. */
export type WithItem<Value, Row> = IsAny<Value> extends true ? Value : Wrap<Value, Row>;

type Wrap<Value, Row> = Value extends undefined
  ? never
  : Value extends null
    ? null
    : Value extends readonly (infer I)[]
      ? Wrap<I, Row>[]
      : Row;

export type FieldName<Entity> = Exclude<keyof Entity & string, "__typename">;

/** Shows an intersection as one object. */
export type Simplify<T> = T extends unknown ? { [Key in keyof T]: T[Key] } : never;

/** The intersection of a union's members. */
export type Merge<Union> = (Union extends unknown ? (member: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;
