import { combine, FieldBuilder } from "./builder/builder";
import { anyField } from "./builder/entries";
import type { QueryRoot } from "./types/builder";

/**
 * Returns a root on which each top-level field of `Schema` is a query builder.
 * @example createQuery<Schema>().pools.first(10).select((s) => [s.id, s.token0((t) => [t.symbol])])
 */
export function createQuery<Schema>(): QueryRoot<Schema> {
  const builder = (name: string): FieldBuilder => new FieldBuilder({ name, args: {}, conditions: [], selections: [] });
  return anyField(builder, { combine }) as QueryRoot<Schema>;
}
