import { expect } from "chai";
import { queryAll, queryPages } from "../../src/query";
import { expectDocument, queryError, rejection } from "./support/doubles";
import { sampleGraph } from "./support/graph";
import { json, useServer } from "./support/server";
import { q, untyped } from "./support/shop";

const SHOP = `
  type Query { items(first: Int, orderBy: Key, orderDirection: Direction, where: Filter): [Item!]! }
  type Item { id: ID! name: String! length: Int! }
  input Filter { id_gt: ID id_lt: ID listed: Boolean and: [Filter] }
  enum Key { id }
  enum Direction { asc desc }`;

describe("queryAll and queryPages", () => {
  const letters = [..."abcdef"];
  const server = useServer(sampleGraph(SHOP, letters));
  const items = q.items.select((s) => [s.id]);
  const ids = async (query: typeof items, pageSize: number): Promise<string> =>
    (await queryAll({ url: server.url, query, pageSize })).map(({ id }) => id).join("");

  it("reads past the 6,000 rows that skip can reach, a thousand a request", async () => {
    const many = Array.from({ length: 6500 }, (_, index) => `${index}`);
    server.handle = sampleGraph(SHOP, many);
    const rows = await queryAll({ url: server.url, query: items });
    expect(rows.map(({ id }) => id)).to.deep.equal([...many].sort());
    expect(server.requests).to.have.length(7);
  });

  it("yields no empty page, and asks for a page only when it is wanted", async () => {
    const sizes: number[][] = [];
    for await (const page of queryPages({ url: server.url, query: items, pageSize: 3 })) {
      sizes.push([page.length, server.requests.length]);
    }
    expect(sizes.join(" ")).to.equal("3,1 3,2");
  });

  it("keeps the caller's filter on every page, its own bound on id included", async () => {
    const filtered = items.where((w) => [w.listed(true), w.id.gt("a")]);
    expect(await ids(filtered, 3)).to.equal("bcdef");
    expectDocument(
      JSON.parse(server.requests[1].body).query,
      `{ items(orderBy: id, first: 3, where: { and: [{ listed: true, id_gt: "a" }, { id_gt: "d" }] }) {
        id _cursor: id } }`,
    );
  });

  it("caps the rows at first, and runs backwards when asked", async () => {
    expect(await ids(items.first(5).orderDirection("desc"), 2)).to.equal("fedcb");
    expect(await ids(items.first(0), 2)).to.equal("");
  });

  it("returns just the selection, even one that lacks the id or hides it behind an alias", async () => {
    const query = q.items.as("goods").select((s) => [s.length.as("id")]);
    expect(await queryAll({ url: server.url, query, pageSize: 4 })).to.deep.equal(letters.map(() => ({ id: 7 })));
  });

  it("neither skips nor repeats rows on a server that keeps the case of hex ids", async () => {
    server.handle = sampleGraph(SHOP, ["0xA", "0xB", "0xa"]);
    expect(await ids(items, 1)).to.equal("0xA0xB0xa");
  });

  it("rejects when a later page fails, rather than return part of the list", async () => {
    const { handle } = server;
    server.handle = (request) =>
      server.requests.length > 1 ? json({ errors: [{ message: "down" }] }) : handle(request);
    expect((await queryError(ids(items, 2))).message).to.equal("down");
  });

  it("stops when a server ignores the cursor", async () => {
    server.handle = () => json({ data: { items: [{ id: "a", _cursor: "a" }] } });
    expect((await rejection(ids(items, 1))).message).to.contain("does not honour id_gt");
  });

  it("refuses what cannot be paged by id, before sending anything", async () => {
    for (const query of [items.orderBy("name"), items.skip(1), untyped(q.item.id("a"))]) {
      expect((await rejection(ids(query, 1))).message).to.contain("leave out orderBy, skip and id");
    }
    expect((await rejection(ids(untyped("{ items { id } }"), 1))).message).to.contain("the builder of one list");
    expect((await rejection(ids(items, 0))).message).to.contain("pageSize must be a positive integer");
    expect(server.requests).to.be.empty;
  });
});
