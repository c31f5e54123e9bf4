// Only compiled, by package.test.ts, which fails if a marked line compiles.
import { createQuery, queryAll, queryGraph, type Schema } from "../../../src/query";
import { type Mint, q } from "../support/shop";

const url = "";

export function unknownFields(): void {
  // @ts-expect-error: no such root field
  q.itemz.first(1);
  // @ts-expect-error: no such field to select
  q.items.select((s) => [s.colour]);
  // @ts-expect-error: a field of the parent, not of the child
  q.items.select((s) => [s.owner((o) => [o.price])]);
  // @ts-expect-error: no such field to filter by
  q.items.where((w) => [w.colour("red")]);
  // @ts-expect-error: no such field in a child filter
  q.items.where((w) => [w.owner((o) => [o.price(1)])]);
  // @ts-expect-error: no such field to sort by
  q.items.orderBy("colour");
  // @ts-expect-error: sorting reaches one level deep, and not into lists
  q.items.orderBy("owner__items");
  // @ts-expect-error: a field of another member of the union
  q.events.select((s) => [s.on<Mint>("Mint", (m) => [m.reason])]);
  // @ts-expect-error: not a member of the union
  q.events.select((s) => [s.on("Sale", (e) => [e.id])]);
  // @ts-expect-error: the indexer's pools have a feeTier
  createQuery<Schema>().pools.select((s) => [s.fee]);
}

export function wrongValues(): void {
  // @ts-expect-error: text for a number
  q.items.where((w) => [w.length.gt("1")]);
  // @ts-expect-error: a number for text
  q.items.where((w) => [w.name(1)]);
  // @ts-expect-error: a boolean for a BigInt
  q.items.where((w) => [w.price(true)]);
  // @ts-expect-error: not a value of the enum
  q.items.where((w) => [w.kind("music")]);
  // @ts-expect-error: in takes a list
  q.items.where((w) => [w.id.in("1")]);
  // @ts-expect-error: a list contains a list
  q.items.where((w) => [w.tags.contains("a")]);
  // @ts-expect-error: a text operator on a BigInt
  q.items.where((w) => [w.price.startsWith("1")]);
  // @ts-expect-error: a relation takes an id or a callback
  q.items.where((w) => [w.owner(1)]);
  // @ts-expect-error: not a direction
  q.items.orderDirection("up");
  // @ts-expect-error: two heights at once
  q.items.block({ number: 1, hash: "0x01" });
}

export function wrongShapes(): void {
  // @ts-expect-error: a single entity has no first
  q.item.first(1);
  // @ts-expect-error: a list has no id
  q.items.id("1");
  // @ts-expect-error: a relation needs a selection
  q.items.select((s) => [s.owner]);
  // @ts-expect-error: a scalar takes none
  q.items.select((s) => [s.name(() => ["id"])]);
  // @ts-expect-error: a field is not a condition
  q.items.where((w) => [w.listed]);
  // @ts-expect-error: the builder of another entity
  q.owners.select((s) => [s.items(q.owners.select((o) => [o.id]))]);
  // @ts-expect-error: an owner has no events
  q.owners.select(() => [q.events.select((e) => [e.id])]);
  // @ts-expect-error: a single entity cannot be paged
  void queryAll({ url, query: q.item.select((s) => [s.id]) });
  // @ts-expect-error: query takes the place of data
  void queryGraph({ url, query: "{ a }", data: {} });
}

export async function unselectedResults(): Promise<unknown[]> {
  const data = await queryGraph({ url, query: q.items.as("top").select((s) => [s.id.as("key"), s.note]) });
  return [
    // @ts-expect-error: the alias replaces the root's name
    data.items,
    // @ts-expect-error: the alias replaces the field's name
    data.top[0].id,
    // @ts-expect-error: not selected
    data.top[0].name,
    // @ts-expect-error: may be null
    data.top[0].note.length,
  ];
}
