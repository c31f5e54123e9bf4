import { expect } from "chai";
import { createGraphQuery, createQuery, type Select, type Selections } from "../../src/query";
import { expectDocument } from "./support/doubles";
import { type Item, type Mint, q, untyped } from "./support/shop";

describe("createQuery", () => {
  const items = q.items.select((s) => [s.id]);
  const item = q.item.select((s) => [s.id]);

  it("F18: is exported under both names", () => {
    expect(createQuery).to.be.a("function").and.equal(createGraphQuery);
  });

  describe("arguments", () => {
    it("writes paging, ordering and an alias", () => {
      const top = items.first(10).skip(20).orderBy("owner__name").orderDirection("desc").as("top");
      expectDocument(top, "{ top: items(first: 10, skip: 20, orderBy: owner__name, orderDirection: desc) { id } }");
    });

    it("gives an indented document, or the field alone", () => {
      expect(items.toString()).to.equal("{\n  items {\n    id\n  }\n}");
      expect(`${items}`).to.equal(items.toString());
      expect(items.stringify()).to.equal("items {\n  id\n}");
    });

    it("is immutable, and replaces what a repeated method set", () => {
      const base = items.first(1).where((w) => [w.name("a")]);
      const changed = base
        .first(2)
        .where((w) => [w.listed(true)])
        .select((s) => [s.name]);
      expectDocument(changed, "{ items(first: 2, where: { listed: true }) { name } }");
      expectDocument(base, '{ items(first: 1, where: { name: "a" }) { id } }');
    });

    it("runs a callback at once, and only once", () => {
      let length = 0;
      const built = items.where((w) => [w.length(++length)]);
      expect(length).to.equal(1);
      expectDocument(built, "{ items(where: { length: 1 }) { id } }");
    });

    it("unsets an argument with null or undefined", () => {
      expectDocument(
        items.first(1).skip(1).orderBy("id").first(null).skip(undefined).orderBy(null),
        "{ items { id } }",
      );
    });

    it("F15: sends first(0) and an empty id", () => {
      expectDocument(items.first(0), "{ items(first: 0) { id } }");
      expectDocument(item.id(""), '{ item(id: "") { id } }');
    });

    it("renames the field", () => {
      const renamed = (items.first(1) as unknown as { rename(name: string): object }).rename("goods");
      expectDocument(renamed, "{ goods(first: 1) { id } }");
    });

    it("pins a block by number, hash or lower bound", () => {
      expectDocument(items.block({ number: 0n }), "{ items(block: { number: 0 }) { id } }");
      expectDocument(items.block({ number_gte: 7 }), "{ items(block: { number_gte: 7 }) { id } }");
      expectDocument(item.block({ hash: "0xAB" }), '{ item(block: { hash: "0xab" }) { id } }');
      expectDocument(items.block({ number: undefined }), "{ items { id } }");
      expect(() => items.block(untyped({ number: 1, hash: "0x01" }))).to.throw("items.block takes one of");
      expect(() => items.block({ number: -1 })).to.throw("items.block.number must be a non-negative integer");
    });

    it("F17: refuses a name, a direction or a count that would change the query", () => {
      const bad = "a { id } b";
      expect(() => items.as(bad)).to.throw("An alias must be a GraphQL name");
      expect(() => q.items.select((s) => [s.id.as("1st")])).to.throw("An alias must be a GraphQL name");
      expect(() => q.events.select((s) => [s.on<Mint>(bad, (m) => [m.id])])).to.throw("s.on must be a GraphQL name");
      expect(() => items.orderBy(untyped(bad))).to.throw("items.orderBy must be a GraphQL name");
      expect(() => items.where((w) => [w[bad as "id"]("1")])).to.throw("A field in where must be a GraphQL name");
      expect(() => items.orderDirection(untyped("DESC"))).to.throw('must be "asc" or "desc", not "DESC"');
      for (const count of [-1, 1.5, NaN, Infinity, untyped("1")]) {
        expect(() => items.first(count)).to.throw("items.first must be a non-negative integer");
        expect(() => items.skip(count)).to.throw("items.skip must be a non-negative integer");
      }
    });
  });

  describe("combine", () => {
    it("puts any number of fields in one document, in order", () => {
      const all = q.combine([item.id("1"), items, items.as("b"), items.as("c"), items.as("d")]).combine(items.as("e"));
      expectDocument(
        all,
        '{ item(id: "1") { id } items { id } b: items { id } c: items { id } d: items { id } e: items { id } }',
      );
      expect(items.combine(item).stringify()).to.equal("items {\n  id\n}\nitem {\n  id\n}");
    });

    it("refuses an empty list, and anything but builders", () => {
      expect(() => q.combine([])).to.throw("at least one builder");
      expect(() => items.combine(untyped("{ a }"))).to.throw("combine takes builders");
    });
  });

  describe("select", () => {
    function expectSelection(select: (s: Select<Item>) => Selections<Item>, expected: string): void {
      expectDocument(q.items.select(select), `{ items { ${expected} } }`);
    }

    it("is required", () => {
      expect(() => q.items.toString()).to.throw("Select must be specified");
      expect(() => q.items.select(() => []).stringify()).to.throw("Select must be specified");
    });

    it("takes any name as a field, and a string as it is", () => {
      expectSelection(
        (s) => [s.name, s.length.as("size"), s.__typename, "a { b }"],
        "name size: length __typename a { b }",
      );
    });

    it("gives a nested list arguments through a builder", () => {
      const events = q.events.first(1).select((e) => [e.id]);
      expectSelection(() => [events], "events(first: 1) { id }");
      const owners = q.owners.as("seller").select((o) => [o.id]);
      expectSelection((s) => [s.owner(owners), s.owner(owners).as("x")], "seller: owner { id } x: owner { id }");
    });

    it("F16: writes a fragment at any depth", () => {
      expectSelection(
        (s) => [s.events((e) => [e.id, e.on<Mint>("Mint", (m) => [m.nftIds])])],
        "events { id ... on Mint { nftIds } }",
      );
    });

    it("F16: keeps an alias set before or after the call", () => {
      expectSelection(
        (s) => [s.owner.as("a")((o) => [o.id]), s.owner((o) => [o.id]).as("b")],
        "a: owner { id } b: owner { id }",
      );
    });

    it("F16: flattens lists and skips what conditionals leave", () => {
      expectSelection((s) => [undefined, [s.id, [false, s.name]], null], "id name");
    });

    it("F16: refuses an empty nested selection, and a field called with anything else", () => {
      expect(() => q.items.select((s) => [s.owner(() => [false])])).to.throw("s.owner selects nothing");
      for (const bad of [undefined, "id", ["id"]]) {
        expect(() => q.items.select((s) => [s.owner(untyped(bad))])).to.throw("s.owner takes a callback");
      }
      expect(() => q.items.select(() => [untyped(1)])).to.throw("select takes fields");
    });
  });
});
