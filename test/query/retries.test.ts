import { expect } from "chai";
import { getEventListeners } from "node:events";
import { query } from "../../src/query";
import { A, B, C, fetchDouble, queryError, rejection, waitsOf, withGlobal } from "./support/doubles";
import { json, useServer } from "./support/server";

describe("query: retries and fallbacks", () => {
  const server = useServer();
  const busy = (retryAfter: string) => json({}, 503, { "retry-after": retryAfter });

  it("tries a 5xx three times, a second apart, whatever the method", async () => {
    const fetch = fetchDouble(json({}, 500));
    const waits = await waitsOf(() => queryError(query({ url: A, method: "POST", data: { a: 1 }, fetch })));
    expect(waits).to.deep.equal([1000, 1000]);
    expect(fetch.inits.map(({ body }) => body)).to.deep.equal(['{"a":1}', '{"a":1}', '{"a":1}']);
  });

  it("counts the first try in maxAttempts", async () => {
    for (const maxAttempts of [1, 2, 5]) {
      const fetch = fetchDouble(json({}, 500));
      await waitsOf(() => queryError(query({ url: A, maxAttempts, fetch })));
      expect(fetch.urls).to.have.length(maxAttempts);
    }
  });

  it("moves on from a dropped connection, a malformed URL, a 4xx and broken JSON", async () => {
    server.handle = ({ path }) => {
      if (path === "/drop") return "hang up";
      return path === "/broken" ? { ...json(0), body: "{" } : json(path, path === "/limited" ? 429 : 200);
    };
    const paths = ["/drop", "/limited", "/broken", "/good", "/unused"];
    expect(await query({ url: ["not a URL", ...paths.map((path) => server.url + path)] })).to.equal("/good");
    expect(server.requests.map(({ path }) => path)).to.deep.equal(paths.slice(0, 4));
  });

  it("F2: does not pause between fallbacks", async () => {
    const fetch = fetchDouble(json({}, 500), json({}, 500), json("third"));
    expect(await waitsOf(() => query({ url: [A, B, C], fetch }))).to.be.empty;
    expect(fetch.urls).to.deep.equal([A, B, C]);
  });

  it("F2: repeats only the URLs that answered 5xx, and rejects with the last reply", async () => {
    const fetch = fetchDouble(json({}, 429), json({}, 500), new TypeError("offline"), json({}, 502), json({}, 504));
    const waits = await waitsOf(async () => {
      const error = await queryError(query({ url: [A, B, C, ""], fetch }));
      expect(error).to.include({ status: 504, message: `Error fetching ${B}` });
    });
    expect(fetch.urls).to.deep.equal([A, B, C, B, B]);
    expect(waits).to.deep.equal([1000, 1000]);
  });

  it("rejects with a network error as it is, without a second try", async () => {
    const offline = new TypeError("offline");
    const fetch = fetchDouble(offline);
    expect(await rejection(query({ url: A, fetch }))).to.equal(offline);
    expect(fetch.urls).to.have.length(1);
  });

  it("F5: waits for the round's longest Retry-After, and never less than a second", async () => {
    const fetch = fetchDouble(busy("60"), busy("2"), busy("0"), busy("soon"), json(1));
    expect(await waitsOf(() => query({ url: [A, B], fetch }))).to.deep.equal([60_000, 1000]);
  });

  it("F5: reads Retry-After as an HTTP date", async () => {
    const now = Date.parse("2030-01-01T00:00:00Z");
    const fetch = fetchDouble(busy("Tue, 01 Jan 2030 00:00:30 GMT"), json(1));
    const clock = { now: () => now, parse: Date.parse };
    expect(await withGlobal("Date", clock, () => waitsOf(() => query({ url: A, fetch })))).to.deep.equal([30_000]);
  });

  it("F5: gives up a URL that asks for more than a minute", async () => {
    const fetch = fetchDouble(busy("61"), json({}, 500), json(1));
    expect(await waitsOf(() => query({ url: [A, B], fetch }))).to.deep.equal([1000]);
    expect(fetch.urls).to.deep.equal([A, B, B]);
  });

  describe("abort", () => {
    const reason = new Error("cancelled");

    it("F6: ends a wait, clears its timer and sends nothing more", async () => {
      const controller = new AbortController();
      const fetch = fetchDouble(json({}, 500));
      const cleared: unknown[] = [];
      const neverFires = (): string => {
        setImmediate(() => controller.abort(reason));
        return "timer";
      };
      const call = () => rejection(query({ url: [A, B], fetch, signal: controller.signal }));
      const clear = (timer: unknown): number => cleared.push(timer);
      expect(await withGlobal("setTimeout", neverFires, () => withGlobal("clearTimeout", clear, call))).to.equal(
        reason,
      );
      expect(fetch.urls).to.deep.equal([A, B]);
      expect(cleared).to.deep.equal(["timer"]);
    });

    it("F6: does not go on to the next URL", async () => {
      const controller = new AbortController();
      server.handle = () => new Promise(() => controller.abort(reason));
      expect(await rejection(query({ url: [server.url, server.url], signal: controller.signal }))).to.equal(reason);
      expect(server.requests).to.have.length(1);
    });

    it("rejects at once even if fetch ignores the signal", async () => {
      const controller = new AbortController();
      const pending = query({ url: A, fetch: () => new Promise(() => {}), signal: controller.signal });
      controller.abort(reason);
      expect(await rejection(pending)).to.equal(reason);
    });

    it("sends nothing under a signal that has already fired", async () => {
      const fetch = fetchDouble(json(1));
      expect(await rejection(query({ url: A, fetch, signal: AbortSignal.abort(reason) }))).to.equal(reason);
      expect(fetch.urls).to.be.empty;
    });

    it("leaves no listener on a signal that outlives the call", async () => {
      const { signal } = new AbortController();
      await waitsOf(() => query({ url: A, fetch: fetchDouble(json({}, 500), json(1)), signal }));
      expect(getEventListeners(signal, "abort")).to.be.empty;
    });
  });
});
