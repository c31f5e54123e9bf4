// Only compiled, by package.test.ts: nothing calls these functions.
import { expectTypeOf } from "expect-type";
import {
  createQuery,
  type entities,
  query,
  queryAll,
  type QueryBase,
  queryGraph,
  type Schema,
  type Select,
} from "../../../src/query";
import { type Item, type Mint, q } from "../support/shop";

const url = "";

export async function resultsHaveTheTypeOfTheirSelection(wanted: boolean): Promise<void> {
  const items = q.items.select((s) => [s.id, s.price.as("wei"), s.note, s.tags, s.kind, s.owner((o) => [o.name])]);
  expectTypeOf(await queryGraph({ url, query: items.first(1) })).toEqualTypeOf<{
    items: {
      id: string;
      wei: string;
      note: string | null;
      tags: string[];
      kind: "art" | "land";
      owner: { name: string } | null;
    }[];
  }>();

  const item = q.item.select((s) => [s.__typename, [s.length, [s.name]], wanted && s.listed]).as("one");
  expectTypeOf(item.id("1").__r).toEqualTypeOf<{
    one: { __typename: "Item"; length: number; name: string; listed?: boolean } | null;
  }>();

  const shared = (s: Select<Item>) => [s.id, s.length];
  expectTypeOf(await queryAll({ url, query: q.items.select(shared) })).toEqualTypeOf<
    { id: string; length: number }[]
  >();
}

export function nestedBuildersAndFragmentsAreTyped(): void {
  const some = q.items.first(2).select((s) => [s.length]);
  const owners = q.owners.select((s) => [some, s.items(some.as("again"))]);
  expectTypeOf(owners.__r).toEqualTypeOf<{
    owners: { items: { length: number }[]; again: { length: number }[] }[] | null;
  }>();

  const events = q.events.select((s) => [s.id, s.on("Burn", (b) => [b.reason])]);
  expectTypeOf(events.__r).toEqualTypeOf<{ events: { id: string; reason?: string }[] }>();
  const mints = q.events.select((s) => [s.on<Mint>("Mint", (m) => [m.nftIds])]);
  expectTypeOf(mints.__r.events[0].nftIds).toExtend<string[] | undefined>();
}

export function anyNumberOfBuildersCombine(): void {
  const ids = q.items.select((s) => [s.id]);
  const all = q.combine([ids, ids.as("b"), ids.as("c"), ids.as("d"), q.item.select((s) => [s.length])]);
  const more = all.combine(ids.as("f"));
  expectTypeOf<keyof typeof more.__r>().toEqualTypeOf<"items" | "b" | "c" | "d" | "item" | "f">();
  expectTypeOf(more.__r.item).toEqualTypeOf<{ length: number } | null>();
}

export async function wrappersAndTextAreTyped(): Promise<void> {
  const wrapper = <Q extends QueryBase>(query: Q): Promise<Q["__r"]> => queryGraph({ url, query });
  expectTypeOf(await wrapper(q.items.select((s) => [s.id]))).toEqualTypeOf<{ items: { id: string }[] }>();
  expectTypeOf<QueryBase<"a", number>["__r"]>().toEqualTypeOf<{ a: number }>();
  expectTypeOf(await queryGraph<{ a: 1 }>({ url, query: "{ a }" })).toEqualTypeOf<{ a: 1 }>();
  expectTypeOf(await queryGraph({ url, query: "{ a }" })).toBeUnknown();
  expectTypeOf(await query<1>({ url, fetch, parse: JSON.parse, stringify: JSON.stringify })).toEqualTypeOf<1>();
}

export function theIndexersSchemaIsTyped(): void {
  const index = createQuery<Schema>();
  const swaps = index.swaps
    .orderBy("pool__feeTier")
    .where((w) => [w.amount0.gt(1n), w.amount1.in(["1", 2]), w.pool((p) => [p.vault.isNull(false)])])
    .select((s) => [s.amount0, s.pool((p) => [p.tick, p.token0((t) => [t.symbol])])]);
  expectTypeOf(swaps.combine(index._meta.select((s) => [s.block((b) => [b.number])])).__r).toEqualTypeOf<{
    swaps: { amount0: string; pool: { tick: number | null; token0: { symbol: string | null } } }[];
    _meta: { block: { number: number } } | null;
  }>();
  expectTypeOf<entities.ActivityEvent["type"]>().toEqualTypeOf<"mint" | "redeem" | "swap">();
}

export function aLooseSchemaStillWorks(): void {
  // What code generators give a custom scalar, and what a caller with no schema passes.
  type Any = ReturnType<typeof JSON.parse>;
  createQuery<{ rows: { wei: Any }[] }>()
    .rows.where((w) => [w.wei.gt(1n), w.wei.in(["1"])])
    .select((s) => [s.wei]);
  createQuery<Any>()
    .rows.first(1)
    .where((w) => [w.a.gt(1), w.b((c) => [c.d("x")])])
    .select((s) => [s.a, s.b((c) => [c.d])]);
}
