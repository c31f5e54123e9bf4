import { expect } from "chai";
import { createQuery, gql, query, type QueryError, queryGraph } from "../../src/query";
import { expectDocument, withGlobal } from "./support/doubles";
import { sampleGraph } from "./support/graph";
import { json, useServer } from "./support/server";

describe("the calls that @nftx/query documents", () => {
  describe("query", () => {
    const server = useServer(({ path, body }) =>
      path === "/api/will-fail" ? json({ someContextInfo: "why" }, 400) : json({ items: [{ id: body || path }] }),
    );
    const inPage = <T>(work: () => Promise<T>) => withGlobal("window", { location: { origin: server.url } }, work);

    it("gets a path with search parameters", async () => {
      type Item = { id: string };
      const data = await inPage(() =>
        query<{ items: Item[] }>({ url: "/api/items", data: { myQueryParam: "foo" }, method: "GET" }),
      );
      expect(data.items).to.deep.equal([{ id: "/api/items?myQueryParam=foo" }]);
    });

    it("posts, puts and deletes a record or a string", async () => {
      for (const method of ["POST", "PUT", "DELETE"]) {
        expect(await query({ url: server.url, method, data: { a: 1 } })).to.deep.equal({ items: [{ id: '{"a":1}' }] });
        expect(await query({ url: server.url, method, data: "a" })).to.deep.equal({ items: [{ id: "a" }] });
      }
      expect(server.requests.map(({ method }) => method).join()).to.equal("POST,POST,PUT,PUT,DELETE,DELETE");
    });

    it("throws an error that holds the response and its data", async () => {
      const error = (await inPage(() => query({ url: "/api/will-fail" })).catch((e) => e)) as QueryError;
      expect([error.response.status, error.data.someContextInfo]).to.deep.equal([400, "why"]);
      expect(server.requests).to.have.length(1);
    });

    it("retries a 5xx", async () => {
      server.handle = () => json(server.requests.length, server.requests.length === 1 ? 500 : 200);
      expect(await query({ url: server.url, maxAttempts: 2 })).to.equal(2);
    });

    it("takes its own fetch, parse and stringify, and RequestInit fields", async () => {
      const data = await query({
        url: server.url,
        method: "POST",
        data: { a: 1 },
        headers: { authorization: "key" },
        credentials: "include",
        fetch: (url, init) => fetch(`${url}${init.credentials}`, init),
        parse: (text) => JSON.parse(text).items[0],
        stringify: (value) => JSON.stringify([value]),
      });
      expect(data).to.deep.equal({ id: '[{"a":1}]' });
      expect(server.requests[0]).to.nested.include({ path: "/include", "headers.authorization": "key" });
    });
  });

  describe("queryGraph, gql and createQuery", () => {
    type Pool = { id: string; fieldA: string; fieldB: number; childEntity: { childField: string } };
    type Query = { pool?: Pool; pools: Pool[] };
    const graph = sampleGraph(`
      type Query {
        pool(id: ID!): Pool
        pools(first: Int, orderBy: Key, orderDirection: Direction, where: Filter): [Pool!]!
      }
      type Pool { id: ID! fieldA: String! fieldB: Int! childEntity: Child! }
      type Child { childField: String! }
      input Filter { fieldA: String fieldB_gt: Int childEntity_: ChildFilter }
      input ChildFilter { childField: String }
      enum Key { fieldB }
      enum Direction { asc desc }`);
    const server = useServer((request) => (request.path === "/down" ? { status: 502 } : graph(request)));
    const lastQuery = (): string => JSON.parse(server.requests[server.requests.length - 1].body).query;

    it("writes variables into text, and falls back on a backup", async () => {
      const text = gql`
        {
          pool(id: $id) {
            fieldB
          }
        }
      `;
      const data = await queryGraph({ url: [`${server.url}/down`, server.url], query: text, variables: { id: "1" } });
      expect(data).to.deep.equal({ pool: { fieldB: 7 } });
      expectDocument(lastQuery(), '{ pool(id: "1") { fieldB } }');
    });

    it("takes query itself as sendQuery", async () => {
      const pool = createQuery<Query>()
        .pool.id("1")
        .select((s) => [s.id]);
      expect(await queryGraph({ url: server.url, query: pool, sendQuery: query })).to.deep.equal({ pool: { id: "1" } });
    });

    it("builds a list with every method", async () => {
      const pools = createQuery<Query>()
        .pools.first(5)
        .orderBy("fieldB")
        .orderDirection("asc")
        .as("best")
        .where((w) => [w.fieldA("value"), w.fieldB.gt(100), w.childEntity((c) => [c.childField.is("x")])])
        .select((s) => [s.fieldA, s.fieldB.as("alias"), s.childEntity((c) => [c.childField])]);
      const { best } = await queryGraph({ url: server.url, query: pools });
      expect(best).to.deep.equal([{ fieldA: "1", alias: 7, childEntity: { childField: "1" } }]);
      expectDocument(
        lastQuery(),
        `{ best: pools(first: 5, orderBy: fieldB, orderDirection: asc,
             where: { fieldA: "value", fieldB_gt: 100, childEntity_: { childField: "x" } }
           ) { fieldA alias: fieldB childEntity { childField } } }`,
      );
    });
  });
});
