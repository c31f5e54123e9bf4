import { expect } from "chai";
import { query, type QueryArgs, QueryError } from "../../src/query";
import { A, fetchDouble, queryError, rejection, withGlobal } from "./support/doubles";
import { type Answer, json, type Received, useServer } from "./support/server";

describe("query", () => {
  const server = useServer();

  async function sent(args: Omit<QueryArgs, "url">, path = "/"): Promise<Received> {
    await query({ url: server.url + path, ...args });
    return server.requests[server.requests.length - 1];
  }

  function replying(answer: Answer, args: Partial<QueryArgs> = {}): Promise<unknown> {
    server.handle = () => answer;
    return query({ url: `${server.url}/items`, maxAttempts: 1, ...args });
  }

  describe("arguments", () => {
    it("F1: leaves the caller's URL list, headers and data as they were", async () => {
      const make = () => ({ url: [server.url], method: "POST", headers: { "x-key": "k" }, data: { a: [1] } });
      const args = make();
      await query(args);
      await query(args);
      expect(args).to.deep.equal(make());
      expect(server.requests).to.have.length(2);
    });

    it("rejects, and does not throw, when no URL is left", async () => {
      for (const url of ["", [], [" ", null, undefined]]) {
        expect((await rejection(query({ url }))).message).to.equal("No URL provided");
      }
    });

    it("resolves a path against the page's origin, and refuses one without a page", async () => {
      await withGlobal("window", { location: { origin: server.url } }, () => query({ url: "/items?a=1" }));
      expect(server.requests[0].path).to.equal("/items?a=1");
      expect((await rejection(query({ url: "/items" }))).message).to.contain("a path needs a window");
    });

    it("hands fetch a string, a plain record of headers and the other RequestInit fields, and none of its own", async () => {
      const fetch = fetchDouble(json(1));
      await query({ url: A, fetch, maxAttempts: 1, credentials: "include", headers: new Headers({ a: "1" }) });
      expect(fetch.urls).to.deep.equal([A]);
      expect(fetch.inits).to.deep.equal([
        { method: "GET", body: undefined, headers: { a: "1" }, credentials: "include" },
      ]);
    });

    it("F18: looks the global fetch up at each call, and suggests a polyfill when there is none", async () => {
      const call = () => query({ url: server.url });
      expect(await withGlobal("fetch", fetchDouble(json("late")), call)).to.equal("late");
      expect((await rejection(withGlobal("fetch", undefined, call))).message).to.contain("polyfill");
    });

    it("refuses a maxAttempts or search parameters that make no sense, before sending anything", async () => {
      for (const maxAttempts of [0, 1.5, NaN]) {
        expect((await rejection(sent({ maxAttempts }))).message).to.contain("maxAttempts must be a positive integer");
      }
      expect((await rejection(sent({ data: [1] }))).message).to.contain("Search parameters must be a record");
      expect(server.requests).to.be.empty;
    });
  });

  describe("search parameters", () => {
    it("form-encodes a record, leaving out only null and undefined", async () => {
      const data = { a: "x y&z=é", b: 0, c: false, d: "", e: null, f: undefined, g: 2n ** 64n, h: 1e21, i: -1.5e-7 };
      expect((await sent({ data })).path).to.equal(
        "/?a=x+y%26z%3D%C3%A9&b=0&c=false&d=&g=18446744073709551616&h=1000000000000000000000&i=-0.00000015",
      );
    });

    it("replaces a parameter of the URL with a scalar, and appends a list", async () => {
      const { path } = await sent({ data: { a: 2, b: [2, null, 3], c: [], d: null } }, "/?a=1&b=1&c=1&d=1");
      expect(path).to.equal("/?b=1&c=1&d=1&a=2&b=2&b=3");
    });

    it("prefers query to data for GET and HEAD, and sends both with other methods", async () => {
      const args = { data: { a: 1 }, query: { b: 2 } };
      expect(await sent(args)).to.include({ path: "/?b=2", body: "" });
      expect(await sent({ method: "HEAD", data: { a: 1 } })).to.include({ path: "/?a=1", body: "" });
      expect(await sent({ ...args, method: "PUT" })).to.include({ path: "/?b=2", body: '{"a":1}' });
    });

    it("F7: merges a string or URLSearchParams with the URL's own parameters", async () => {
      for (const data of ["a=2&a=3", "?a=2&a=3", new URLSearchParams("a=2&a=3")]) {
        expect((await sent({ data }, "/?key=k&a=1")).path).to.equal("/?key=k&a=2&a=3");
      }
    });

    it("F7: sends a date as ISO text and a nested object as JSON", async () => {
      const { path } = await sent({ data: { at: new Date(0), range: { from: 1n } } });
      expect(decodeURIComponent(path)).to.equal('/?at=1970-01-01T00:00:00.000Z&range={"from":"1"}');
    });

    it("F7: ignores the case of the method", async () => {
      expect(await sent({ method: "get", data: { a: 1 } })).to.include({ method: "GET", path: "/?a=1", body: "" });
      expect(await sent({ method: "patch", data: [] })).to.include({ method: "PATCH", body: "[]" });
    });
  });

  describe("body", () => {
    it("F3: writes JSON, with a bigint as a decimal string", async () => {
      const { body, headers } = await sent({ method: "POST", data: { wei: [10n ** 20n] } });
      expect([body, headers["content-type"]]).to.deep.equal(['{"wei":["100000000000000000000"]}', "application/json"]);
    });

    it("sends none for null or undefined, but does send 0 and false", async () => {
      for (const data of [null, undefined]) {
        const { body, headers } = await sent({ method: "DELETE", data });
        expect([body, headers["content-type"]]).to.deep.equal(["", undefined]);
      }
      for (const data of [0, false]) expect((await sent({ method: "POST", data })).body).to.equal(`${data}`);
    });

    it("F7: passes what fetch can encode as it is, and adds no content type", async () => {
      const bodies = ["text", new FormData(), new URLSearchParams("a=1"), new Blob(["b"]), new ArrayBuffer(1)];
      for (const data of [...bodies, new Uint8Array(1), Buffer.from("c")]) {
        const fetch = fetchDouble(json(1));
        await query({ url: A, method: "POST", data, fetch });
        expect(fetch.inits[0].body).to.equal(data);
        expect(fetch.inits[0].headers).to.deep.equal({});
      }
    });

    it("F7: keeps the caller's content type, in any case, and does not double it", async () => {
      const { headers } = await sent({ method: "POST", data: {}, headers: { "content-TYPE": "application/x+json" } });
      expect(headers["content-type"]).to.equal("application/x+json");
    });
  });

  describe("replies", () => {
    const typed = (type: string, body: string, status = 200): Answer => ({
      status,
      headers: { "content-type": type },
      body,
    });

    it("resolves with the text of any type but JSON, even if it looks like JSON", async () => {
      for (const answer of [typed("text/plain", "[1]"), typed("application/jsonl", "[1]"), { body: "[1]" }]) {
        expect(await replying(answer)).to.equal("[1]");
      }
    });

    it("F4: parses +json types, and resolves an empty JSON reply with undefined", async () => {
      expect(await replying(typed("Application/LD+JSON; charset=utf-8", "[1]"))).to.deep.equal([1]);
      expect(await replying(typed("application/json", "", 204))).to.equal(undefined);
    });

    it("F4: keeps the status of a failure whose JSON is broken", async () => {
      const error = await queryError(replying(typed("application/json", "{oops", 502)));
      expect(error).to.deep.include({ status: 502, data: {}, message: "{oops" });
    });

    it("uses the text of a failure that is not JSON as its message", async () => {
      expect(await queryError(replying({ status: 404, body: "Gone" }))).to.deep.include({ message: "Gone", data: {} });
      expect((await queryError(replying({ status: 404 }))).message).to.equal(`Error fetching ${server.url}/items`);
    });

    it("names the URL whose 2xx JSON does not parse", async () => {
      const { message } = await rejection(replying(typed("application/json", "{oops")));
      expect(message).to.contain(`${server.url}/items answered with JSON that does not parse`);
    });

    it("F18: names the error QueryError, and keeps credentials and keys out of its message", async () => {
      const fetch = fetchDouble(json({ why: "no" }, 403));
      const error = await queryError(query({ url: "https://me:p@ss@a.test/v1?key=secret#x", data: { b: 1 }, fetch }));
      expect(error).to.deep.include({ message: "Error fetching https://a.test/v1", status: 403, data: { why: "no" } });
      expect(error.name).to.equal("QueryError");
      expect((await rejection(query({ url: "a.test?key=secret", fetch }))).message).not.to.contain("secret");
    });

    it("F18: keeps them out of the message of a fetch that quotes the URL it refuses", async () => {
      const url = `${server.url.replace("//", "//me:secret@")}/v1?key=secret`;
      const error = await rejection(query({ url }));
      expect(error.message).to.contain(`${server.url}/v1`);
      expect(error.stack).not.to.contain("secret");
    });

    it("builds a QueryError from a response, a status, data and a message", () => {
      const response = new Response();
      const error = new QueryError(response, 418, { a: 1 }, "teapot");
      expect(error)
        .to.be.instanceOf(Error)
        .and.deep.include({ response, status: 418, data: { a: 1 } });
      expect(String(error)).to.equal("QueryError: teapot");
    });
  });
});
