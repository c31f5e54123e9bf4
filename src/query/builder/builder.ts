import { checkCount, checkName, writeValue } from "../graphql/values";
import { isNil, isRecord, show } from "../inspect";
import { flatten } from "./entries";
import { checkAlias, collectSelections } from "./select";
import { isSelectable, type Node, NODES, print, type Selectable, type Selection } from "./selection";
import { collectConditions, type Condition, writeFilter } from "./where";

type Argument = "id" | "first" | "skip" | "orderBy" | "orderDirection" | "block";

export interface FieldState {
  readonly name: string;
  readonly alias?: string;
  /** Each as a GraphQL literal. */
  readonly args: Readonly<Partial<Record<Argument, string>>>;
  readonly conditions: readonly Condition[];
  readonly selections: readonly Selection[];
}

abstract class Document implements Selectable {
  abstract [NODES](): readonly Node[];

  combine(...others: unknown[]): Document {
    return combine(this, others);
  }

  stringify(): string {
    return print(this[NODES]());
  }

  toString(): string {
    return `{\n${print(this[NODES](), "  ")}\n}`;
  }
}

class Combination extends Document {
  constructor(private readonly parts: readonly Selectable[]) {
    super();
  }

  [NODES](): readonly Node[] {
    return this.parts.flatMap((part) => part[NODES]());
  }
}

/** One document that holds the fields of all the builders, in order. */
export function combine(...builders: unknown[]): Document {
  const parts = flatten(builders).map((part) => {
    if (isSelectable(part)) return part;
    throw new TypeError(`combine takes builders, not ${show(part)}`);
  });
  if (parts.length === 0) throw new TypeError("combine needs at least one builder");
  return new Combination(parts);
}

/** The immutable builder of one field. It checks every argument, since the public types do not bind JavaScript. */
export class FieldBuilder extends Document {
  constructor(readonly state: FieldState) {
    super();
  }

  id(id: unknown): FieldBuilder {
    return this.withArgument("id", id, writeValue);
  }

  first(count: unknown): FieldBuilder {
    return this.withArgument("first", count, checkCount);
  }

  skip(count: unknown): FieldBuilder {
    return this.withArgument("skip", count, checkCount);
  }

  orderBy(field: unknown): FieldBuilder {
    return this.withArgument("orderBy", field, checkName);
  }

  orderDirection(direction: unknown): FieldBuilder {
    return this.withArgument("orderDirection", direction, checkDirection);
  }

  block(block: unknown): FieldBuilder {
    return this.withArgument("block", block, writeBlock);
  }

  where(callback: unknown): FieldBuilder {
    return this.with({ conditions: isNil(callback) ? [] : collectConditions(callback) });
  }

  select(callback: unknown): FieldBuilder {
    return this.with({ selections: collectSelections(callback, "select") });
  }

  as(alias: unknown): FieldBuilder {
    return this.with({ alias: checkAlias(alias) });
  }

  rename(name: string): FieldBuilder {
    return this.with({ name });
  }

  with(changes: Partial<FieldState>): FieldBuilder {
    return new FieldBuilder({ ...this.state, ...changes });
  }

  [NODES](): readonly Node[] {
    const { name, alias, args, conditions, selections } = this.state;
    if (selections.length === 0) throw new Error("Select must be specified");
    const written = Object.entries({ ...args, where: writeFilter(conditions) })
      .filter(([, literal]) => literal !== undefined)
      .map(([key, literal]) => `${key}: ${literal}`);
    return [{ name: checkName(name, "A field"), alias, args: written, children: selections }];
  }

  private withArgument(
    key: Argument,
    value: unknown,
    write: (value: unknown, place: string) => string | undefined,
  ): FieldBuilder {
    const literal = isNil(value) ? undefined : write(value, `${this.state.name}.${key}`);
    return this.with({ args: { ...this.state.args, [key]: literal } });
  }
}

function checkDirection(direction: unknown, place: string): string {
  if (direction === "asc" || direction === "desc") return direction;
  throw new RangeError(`${place} must be "asc" or "desc", not ${show(direction)}`);
}

/** As in a filter, a `null` or `undefined` height is no constraint. */
function writeBlock(block: unknown, place: string): string | undefined {
  const given = isRecord(block) ? Object.entries(block).filter(([, value]) => !isNil(value)) : undefined;
  if (given?.length === 0) return undefined;
  if (given?.length === 1) {
    const [[key, value]] = given;
    if (key === "number" || key === "number_gte") return `{ ${key}: ${checkCount(value, `${place}.${key}`)} }`;
    if (key === "hash" && typeof value === "string") return `{ hash: ${writeValue(value, place)} }`;
  }
  throw new TypeError(`${place} takes one of { number: 1 }, { number_gte: 1 } and { hash: "0x…" }`);
}
