import { expect } from "chai";
import fc from "fast-check";
import { type FieldNode, type OperationDefinitionNode, parse, valueFromASTUntyped } from "graphql";
import type { Conditions, Where } from "../../src/query";
import { expectDocument } from "./support/doubles";
import { type Item, q, untyped } from "./support/shop";

type Filter = (w: Where<Item>) => Conditions;

const items = q.items.select((s) => [s.id]);

function expectFilter(filter: Filter, expected: string): void {
  expectDocument(items.where(filter), `{ items${expected && `(where: { ${expected} })`} { id } }`);
}

/** The arguments of a document's only field, as a server reads them. */
function argumentsOf(document: { toString(): string }): Record<string, unknown> {
  const { selections } = (parse(document.toString()).definitions[0] as OperationDefinitionNode).selectionSet;
  expect(selections).to.have.length(1);
  const args = (selections[0] as FieldNode).arguments ?? [];
  return Object.fromEntries(args.map(({ name, value }) => [name.value, valueFromASTUntyped(value)]));
}

describe("createQuery: where", () => {
  it("writes each comparison", () => {
    expectFilter(
      ({ id, name, length: n }) => [id("a"), name.is("b"), n.not(1), n.gt(2), n.gte(3), n.lt(4), n.lte(5), n.ne(6)],
      'id: "a", name: "b", length_not: 1, length_gt: 2, length_gte: 3, length_lt: 4, length_lte: 5, length_ne: 6',
    );
    expectFilter(
      (w) => [w.length.in([1]), w.length.notIn([2]), w.length.nin([3]), w.tags.contains(["a"])],
      'length_in: [1], length_not_in: [2], length_nin: [3], tags_contains: ["a"]',
    );
  });

  it("writes each text operator, with and without case", () => {
    const operators = ["contains", "notContains", "startsWith", "notStartsWith", "endsWith", "notEndsWith"] as const;
    const suffixes = ["contains", "not_contains", "starts_with", "not_starts_with", "ends_with", "not_ends_with"];
    operators.forEach((operator, index) =>
      expectFilter(
        (w) => [w.name[operator]("a"), w.name[`${operator}Nocase`]("b")],
        `name_${suffixes[index]}: "a", name_${suffixes[index]}_nocase: "b"`,
      ),
    );
  });

  it("tests for null with isNull", () => {
    expectFilter((w) => [w.note.isNull(true), w.owner.isNull(false), w.id.isNull(null)], "note: null, owner_not: null");
    expect(() => items.where((w) => w.note.isNull(untyped("yes")))).to.throw("note.isNull takes true or false");
  });

  it("filters a relation by its id, or by its fields to any depth", () => {
    expectFilter((w) => [w.owner("a"), w.owner.in(["b"])], 'owner: "a", owner_in: ["b"]');
    expectFilter((w) => [w.owner.is((o) => [o.items((i) => [i.length(1)])])], "owner_: { items_: { length: 1 } }");
  });

  it("drops a condition on null or undefined, and whatever that leaves empty", () => {
    expectFilter(
      (w) => [w.id.gt(undefined), w.owner((o) => [o.id(null)]), w.and(w.id(null)), w.or([], w.id(null))],
      "",
    );
    expectFilter((w) => [w.or(w.id(null), w.length(1))], "or: [{ length: 1 }]");
    expectFilter((w) => [w.length(1), w.length(null), w.or(w.id(null))], "length: 1");
  });

  it("keeps zero, false, empty text and an empty list", () => {
    expectFilter(
      (w) => [w.length(0), w.price(0n), w.listed(false), w.name(""), w.id.in([])],
      'length: 0, price: 0, listed: false, name: "", id_in: []',
    );
  });

  it("writes and and or", () => {
    expectFilter((w) => [w.or(w.length(1), w.id("a"))], 'or: [{ length: 1 }, { id: "a" }]');
    expectFilter((w) => [w.and(w.length(1), w.id("a"))], 'and: [{ length: 1, id: "a" }]');
  });

  it("wraps a level in and when a key repeats or an or has a sibling", () => {
    expectFilter(
      (w) => [w.length.not(1), w.length.not(2), w.price(3)],
      "and: [{ length_not: 1, price: 3 }, { length_not: 2 }]",
    );
    expectFilter(
      (w) => [w.or(w.length(1), w.length(2)), w.price(3)],
      "and: [{ price: 3 }, { or: [{ length: 1 }, { length: 2 }] }]",
    );
  });

  it("F14: takes a list given to or as one branch", () => {
    expectFilter((w) => w.or([w.length(1), w.price(2)], [w.length(3)]), "or: [{ length: 1, price: 2 }, { length: 3 }]");
  });

  it("F14: flattens lists and skips what conditionals leave", () => {
    expectFilter((w) => [undefined, false, [w.length(1), [null, w.price(2)]]], "length: 1, price: 2");
  });

  it("F14: takes a single condition from a child, and a list as a value", () => {
    expectFilter((w) => [w.owner((o) => o.name("me")), w.tags(["a"])], 'owner_: { name: "me" }, tags: ["a"]');
  });

  it("refuses what is not a condition, rather than return every row", () => {
    expect(() => items.where((w) => [untyped(w.listed)])).to.throw("where takes conditions");
    expect(() => items.where(untyped({ id: "1" }))).to.throw("where takes a callback");
    expect(() => items.where((w) => [w.owner(untyped([w.id("1")]))])).to.throw("owner[0] cannot be");
  });

  it("means what any nesting of and, or and lists says, in a form that graph-node accepts", () => {
    type Tree = number | { join: "and" | "or" | "list"; of: Tree[] };
    type Written = { length_not?: number; and?: Written[]; or?: Written[] };
    const { tree } = fc.letrec<{ tree: Tree }>((tie) => ({
      tree: fc.oneof(
        { maxDepth: 4 },
        fc.nat(3),
        fc.record({
          join: fc.constantFrom("and", "or", "list"),
          of: fc.array(tie("tree"), { minLength: 1, maxLength: 3 }),
        }),
      ),
    }));
    const build = (node: Tree, w: Where<Item>): Conditions => {
      if (typeof node === "number") return w.length.not(node);
      const parts = node.of.map((part) => build(part, w));
      return node.join === "list" ? parts : w[node.join](...parts);
    };
    const meant = (node: Tree, n: number): boolean =>
      typeof node === "number" ? n !== node : node.of[node.join === "or" ? "some" : "every"]((part) => meant(part, n));
    const read = (filter: Written, n: number): boolean => {
      if (!filter.or) return filter.length_not !== n && (filter.and ?? []).every((part) => read(part, n));
      expect(filter).to.have.all.keys("or");
      return filter.or.some((part) => read(part, n));
    };
    const property = fc.property(tree, (node) => {
      const written = argumentsOf(items.where((w) => build(node, w))).where as Written;
      for (const n of [0, 1, 2, 3]) expect(read(written, n)).to.equal(meant(node, n));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe("createQuery: values", () => {
  it("F11: delivers any string intact, as an id and in a filter", () => {
    const awkward = fc.string({ unit: fc.constantFrom(...'"\\\n\r\t\0#$(){}[]:, aé😀') });
    const property = fc.property(fc.oneof(awkward, fc.string({ unit: "binary" })), (text) => {
      const builder = q.item.id(text).where((w) => [w.name(text)]);
      expect(argumentsOf(builder.select((s) => [s.id]))).to.deep.equal({ id: text, where: { name: text } });
    });
    fc.assert(property, { seed: 1, numRuns: 200, examples: [[":)"], ['1") { id } owners(id: "2']] });
  });

  it("F12: quotes a bigint only beyond a signed 64-bit integer", () => {
    expectFilter(
      (w) => [w.price.notIn([2n ** 63n - 1n, 2n ** 63n, -(2n ** 63n), -(2n ** 63n) - 1n])],
      'price_not_in: [9223372036854775807, "9223372036854775808", -9223372036854775808, "-9223372036854775809"]',
    );
  });

  it("F13: lowers hex at any depth", () => {
    expectFilter(
      (w) => [
        w.id.notIn(["0XAB", "0xAB12-7", "0xA_0xB:C#D/E"]),
        w.tags.contains(["0xCD"]),
        w.owner((o) => o.id("0xEF")),
      ],
      'id_not_in: ["0xab", "0xab12-7", "0xa_0xb:c#d/e"], tags_contains: ["0xcd"], owner_: { id: "0xef" }',
    );
    expect(argumentsOf(q.item.id("0xAB").select((s) => [s.id]))).to.deep.equal({ id: "0xab" });
  });

  it("F13: leaves other text in its case", () => {
    for (const name of ["0xMons", "0xAB-Punk", "0xAB-", "ABCD", "0X", "0xAB\n"]) {
      expect(argumentsOf(items.where((w) => w.name(name)))).to.deep.equal({ where: { name } });
    }
  });

  it("writes an object that has a JSON form, such as a decimal, as that", () => {
    expectFilter((w) => w.price.gt(untyped({ toJSON: () => "0.5" })), 'price_gt: "0.5"');
  });

  it("F17: refuses NaN, the infinities and an invalid date", () => {
    for (const bad of [NaN, Infinity, -Infinity, untyped(new Date(NaN))]) {
      expect(() => items.where((w) => w.length.gt(bad))).to.throw("The filter length_gt cannot be");
    }
  });
});
