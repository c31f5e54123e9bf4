import type { Condition, OPERATORS } from "../builder/where";
import type { FieldName, IsAny, IsList, IsNumeric, IsRelation, Item, Nil, Skipped } from "./fields";

/** One condition or a list of them, nested to any depth. */
export type Conditions = Condition | Skipped | readonly Conditions[];

export type WhereCallback<Entity> = (w: Where<Entity>) => Conditions;

/** The argument of a `where` callback: a filter for each field of the entity. */
export type Where<Entity> = {
  readonly [Field in Exclude<FieldName<Entity>, "and" | "or">]: IsAny<Entity> extends true
    ? RelationFilter<Entity[Field]> & Filter<Entity[Field], unknown>
    : IsRelation<Entity[Field]> extends true
      ? RelationFilter<Entity[Field]>
      : Filter<Entity[Field], Operand<Item<Entity[Field]>>>;
} & {
  and(...conditions: Conditions[]): Condition;
  /** Each argument is one branch; the conditions of a list must all hold. */
  or(...branches: Conditions[]): Condition;
};

/** `null` or `undefined` drops the condition. */
type Test<Value> = (value: Value | Nil) => Condition;

type Operand<Scalar> = IsNumeric<Scalar> extends true ? string | bigint | number : Scalar;

type Operator = keyof typeof OPERATORS;
type SetOperator = "in" | "notIn" | "nin";
type ContainsOperator = Extract<Operator, `${string}ontains${string}`>;
type TextOperator = Extract<Operator, `${string}With${string}`> | ContainsOperator;

/** The operators that suit a field of type `Value`, one of whose items is written as a `Scalar`. */
type Filter<Value, Scalar> = unknown extends Value
  ? Comparisons<unknown> & Record<TextOperator, Test<unknown>>
  : IsList<Value> extends true
    ? Comparisons<readonly Scalar[]> & Record<ContainsOperator, Test<readonly Scalar[]>>
    : Comparisons<Scalar> & ([Scalar] extends [string] ? Record<TextOperator, Test<string>> : unknown);

type Comparisons<Value> = Test<Value> &
  Record<Exclude<Operator, SetOperator | TextOperator> | "is", Test<Value>> &
  Record<SetOperator, Test<readonly Value[]>> & {
    /** Tests for a missing value, which a `null` operand cannot, since it drops the condition. */
    isNull: Test<boolean>;
  };

/** A relation is filtered by its id, or by a callback over its own fields. */
type RelationFilter<Value> = ChildTest<Item<Value>> & { is: ChildTest<Item<Value>> } & Filter<Value, string>;

type ChildTest<Entity> = Test<string | WhereCallback<Entity>>;
