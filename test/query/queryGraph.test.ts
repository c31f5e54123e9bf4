import { expect } from "chai";
import { gql, type GraphOptions, queryGraph, type SendQueryArgs } from "../../src/query";
import { A, B, expectDocument, fetchDouble, queryError, rejection, waitsOf, withGlobal } from "./support/doubles";
import { json, useServer } from "./support/server";
import { q, untyped } from "./support/shop";

describe("gql", () => {
  it("joins pieces and values as a template literal does", () => {
    expect(gql`{ a(x: ${1}, y: "${'"'}")\n${null} }`).to.equal('{ a(x: 1, y: """)\nnull }');
  });

  it("F18: returns a plain string as it is", () => {
    expect(gql("{ a }")).to.equal("{ a }");
  });
});

describe("queryGraph", () => {
  const server = useServer();
  const query = "{ ok }";
  const good = json({ data: { ok: true } });

  async function bodyOf(text: string, options: Omit<GraphOptions, "url">): Promise<{ query: string }> {
    const fetch = fetchDouble(good);
    await queryGraph({ url: A, query: text, fetch, ...options });
    return JSON.parse(fetch.inits[0].body as string);
  }

  describe("transport", () => {
    it("posts the query as JSON, with no variables key, and resolves with the data unconverted", async () => {
      server.handle = () => json({ data: { wei: "100000000000000000000" }, errors: [] });
      expect(await queryGraph({ url: server.url, query, args: {} })).to.deep.equal({ wei: "100000000000000000000" });
      expect(server.requests[0]).to.include({ method: "POST", path: "/", body: '{"query":"{ ok }"}' });
      expect(server.requests[0].headers["content-type"]).to.equal("application/json");
    });

    it("sends a builder's document", async () => {
      await queryGraph({ url: server.url, query: q.items.select((s) => [s.id]) });
      expectDocument(JSON.parse(server.requests[0].body).query, "{ items { id } }");
    });

    it("calls sendQuery with its defaults under the caller's arguments", async () => {
      const calls: SendQueryArgs[] = [];
      const sendQuery = async (args: SendQueryArgs) => ({ data: calls.push(args) });
      const own = { method: "PUT", cache: "reload", maxAttempts: 9, headers: { "content-type": "x/y" } } as const;
      await queryGraph({ url: [A], query, sendQuery, headers: { key: "k" } });
      await queryGraph({ url: A, query, sendQuery, ...own });
      const headers = { "Content-Type": "application/json", key: "k" };
      expect(calls).to.deep.equal([
        { url: A, method: "POST", cache: "no-cache", headers, data: { query } },
        { url: A, ...own, data: { query } },
      ]);
    });

    it("F1: leaves the caller's arguments as they were", async () => {
      const make = () => ({ url: [server.url], headers: {}, variables: { a: ["0xAB"] }, args: { b: 1 } });
      const options = make();
      await queryGraph({ ...options, query: "query ($a: [ID]) { ok }" });
      expect(options).to.deep.equal(make());
    });

    it("F18: needs no global fetch when it is given one", async () => {
      const call = () => queryGraph({ url: A, query, fetch: fetchDouble(good) });
      expect(await withGlobal("fetch", undefined, call)).to.deep.equal({ ok: true });
    });

    it("rejects a query that is neither text nor a finished builder", async () => {
      for (const bad of [undefined, " ", {}]) {
        expect((await rejection(queryGraph({ url: server.url, query: untyped(bad) }))).message).to.contain(
          "query must",
        );
      }
      expect((await rejection(queryGraph({ url: server.url, query: q.items }))).message).to.contain("Select must");
    });
  });

  describe("errors", () => {
    const failed = { data: { ok: null }, errors: [{ message: "first", path: ["ok"] }, { message: "second" }] };

    it("F8: rejects errors under HTTP 200 with all of them, even beside partial data", async () => {
      const fetch = fetchDouble(json(failed));
      const error = await queryError(queryGraph({ url: A, query, fetch }));
      expect(error).to.deep.include({ message: "first", errors: failed.errors, data: failed, status: 200 });
      expect(fetch.urls).to.have.length(1);
    });

    it("F8: takes errors given as text, as one object or under another status", async () => {
      for (const reply of [json({ errors: ["bad"] }), json({ errors: { message: "bad" } }, 400)]) {
        const error = await queryError(queryGraph({ url: A, query, fetch: fetchDouble(reply) }));
        expect(error).to.include({ message: "bad", status: reply.status });
        expect(error.errors).to.have.length(1);
      }
    });

    it("F8: rejects a reply with neither data nor errors", async () => {
      const page = { headers: { "content-type": "text/html" }, body: "<h1>Hello</h1>" };
      for (const reply of [page, { ...good, body: "" }, json({}), json({ data: null }), json(null)]) {
        const { message } = await queryError(queryGraph({ url: `${A}?key=k`, query, fetch: fetchDouble(reply) }));
        expect(message).to.equal(`${A} answered with neither data nor errors; check that it is a GraphQL endpoint`);
      }
    });

    it("F8: falls back on both kinds of failure, and reads application/graphql-response+json", async () => {
      const standard = { ...good, headers: { "content-type": "application/graphql-response+json" } };
      server.handle = ({ path }) => ({ "/errors": json(failed), "/page": { body: "<p>" } })[path] ?? standard;
      const url = ["/errors", "/page", "/backup"].map((path) => server.url + path);
      expect(await queryGraph({ url, query })).to.deep.equal({ ok: true });
      expect(server.requests).to.have.length(3);
    });

    it("repeats a URL that answered 5xx, but not one that answered with errors", async () => {
      const fetch = fetchDouble(json(failed), json({}, 503), good);
      expect(await waitsOf(() => queryGraph({ url: [A, B], query, fetch }))).to.deep.equal([1000]);
      expect(fetch.urls).to.deep.equal([A, B, B]);
    });

    it("F8: calls sendQuery once for each URL, and leaves retrying to it", async () => {
      const overloaded = await queryError(
        queryGraph({ url: A, query, fetch: fetchDouble(json({}, 500)), maxAttempts: 1 }),
      );
      const urls: string[] = [];
      const sendQuery = async ({ url }: SendQueryArgs) => (urls.push(url) === 1 ? Promise.reject(overloaded) : failed);
      expect((await queryError(queryGraph({ url: [A, B], query, sendQuery }))).errors).to.deep.equal(failed.errors);
      expect(urls).to.deep.equal([A, B]);
    });
  });

  describe("variables", () => {
    it("F9: replaces every occurrence of a whole name", async () => {
      const body = await bodyOf("{ a(x: $id, y: $idList, z: $id) }", { variables: { id: 1, idList: [2] } });
      expect(body).to.deep.equal({ query: "{ a(x: 1, y: [2], z: 1) }" });
    });

    it("F9: skips string literals, block strings and comments", async () => {
      const kept = String.raw`a: "$v \" $v # ", b: """ " \""" $v """ # $v "` + "\n";
      expect((await bodyOf(`{ f(${kept} c: $v) }`, { variables: { v: 1 } })).query).to.equal(`{ f(${kept} c: 1) }`);
    });

    it("F9: neither rescans a value nor expands patterns in it", async () => {
      const body = await bodyOf("{ f(a: $a, b: $b) }", { variables: { a: "$b $$ $& $'", b: "$a" } });
      expect(body.query).to.equal(`{ f(a: "$b $$ $& $'", b: "$a") }`);
    });

    it("F10: writes records, bigints, null and addresses in lists", async () => {
      const variables = { w: { id_in: ["0xAB", null], skip: undefined, wei: 10n ** 20n }, n: 5n, none: null };
      expect((await bodyOf("{ f(where: $w, n: $n, x: $none) }", { variables })).query).to.equal(
        '{ f(where: { id_in: ["0xab", null], wei: "100000000000000000000" }, n: 5, x: null) }',
      );
    });

    it("leaves a name that is absent or undefined", async () => {
      const text = "{ f(a: $a, b: $b, c: $constructor) }";
      expect(await bodyOf(text, { variables: { a: undefined, unused: 1 } })).to.deep.equal({ query: text });
    });

    it("F10: sends a declared variable beside the text, and lets args win untouched", async () => {
      const head = "query Q($id: ID!, $n: Int = 1, $raw: ID) { f(id: $id, n: $n, raw: $raw, x: ";
      const options = { variables: { id: "0xAB", n: 2, raw: "0xAA", x: true }, args: { raw: "0xCD" } };
      expect(await bodyOf(`${head}$x) }`, options)).to.deep.equal({
        query: `${head}true) }`,
        variables: { id: "0xab", n: 2, raw: "0xCD" },
      });
    });

    it("F17: refuses NaN and a key that is not a name, and says where it is", async () => {
      const refusal = async (v: unknown) => (await rejection(bodyOf("{ f(a: $v) }", { variables: { v } }))).message;
      expect(await refusal({ list: [1, NaN] })).to.contain("$v.list[1] cannot be NaN");
      expect(await refusal({ "a: 1 }) { b": 1 })).to.contain("A key in $v must be a GraphQL name");
    });
  });

  describe("requiredBlock", () => {
    const at = (number: number) => json({ data: { _meta: { block: { number } }, ok: number } });

    it("asks again five seconds later until the index has the block, and keeps _meta out of the result", async () => {
      const fetch = fetchDouble(at(8), at(9), at(10));
      const waits = await waitsOf(async () => {
        expect(await queryGraph({ url: A, query, requiredBlock: 10n, fetch })).to.deep.equal({ ok: 10 });
      });
      expect(waits).to.deep.equal([5000, 5000]);
      expectDocument(JSON.parse(fetch.inits[0].body as string).query, "{ _meta { block { number } } ok }");
    });

    it("gives up after maxAttempts, in graph-node's words", async () => {
      const waits = await waitsOf(async () => {
        const options = { requiredBlock: 10, pollInterval: 20, maxAttempts: 4, fetch: fetchDouble(at(9)) };
        expect((await queryError(queryGraph({ url: A, query, ...options }))).message).to.equal(
          `${A} has only indexed up to block number 9 and data for block number 10 is therefore not yet available`,
        );
      });
      expect(waits).to.deep.equal([20, 20, 20]);
    });

    it("turns to a backup at once, and does not trust a server that reports no block", async () => {
      const fetch = fetchDouble(good, at(0));
      expect(await queryGraph({ url: [A, B], query, requiredBlock: 0, fetch })).to.deep.equal({ ok: 0 });
      expect(fetch.urls).to.deep.equal([A, B]);
    });

    it("finds the operation past fragments and default values, and keeps the caller's own _meta", async () => {
      const head = 'fragment F on Query { ok } # {\n query Q($w: W = { a: "{" })';
      const fetch = fetchDouble(json({ data: { _indexed: { block: { number: 1 } }, _meta: { deployment: "d" } } }));
      const data = await queryGraph({ url: A, query: `${head} { _meta { deployment } }`, requiredBlock: 1, fetch });
      expect(data).to.deep.equal({ _meta: { deployment: "d" } });
      expectDocument(
        JSON.parse(fetch.inits[0].body as string).query,
        `${head} { _indexed: _meta { block { number } } _meta { deployment } }`,
      );
    });

    it("refuses a block that is not a count", async () => {
      expect((await rejection(bodyOf(query, { requiredBlock: NaN }))).message).to.contain("requiredBlock must be");
    });
  });
});
