import { getRequestListener } from "@hono/node-server";
import { Hono } from "hono";
import { getMimeType } from "hono/utils/mime";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { readAddressBook } from "../../src/addressBookFile";
import { type Files, pageFiles } from "./page";
import { BOOK_FILE, idLists } from "./site";

const HOST = "127.0.0.1";
/** Tried first, so that a bookmark or an open tab outlives a devnet. */
const USUAL_PORT = 42_070;

const HEADERS = { "Cache-Control": "no-cache", "X-Content-Type-Options": "nosniff", "X-Frame-Options": "DENY" };

export interface RunningConsole {
  url: string;
  stop(): Promise<void>;
}

/** Only the files named here are served, so no path of a request ever reaches the file system. */
function site(files: Files, bookPath: string): Hono {
  async function contentsOf(name: string): Promise<Buffer | undefined> {
    if (files.has(name)) return files.get(name);
    // Read at each request, since services and markets join the book while the devnet runs.
    const book = readAddressBook(bookPath);
    if (name === BOOK_FILE) return Buffer.from(JSON.stringify(book));
    const list = idLists(bookPath, book).get(name);
    return list === undefined ? undefined : readFile(list);
  }
  return new Hono()
    .get("*", async (c) => {
      const name = c.req.path.slice(1) || "index.html";
      const contents = await contentsOf(name);
      if (!contents) return c.notFound();
      return c.body(new Uint8Array(contents), 200, { ...HEADERS, "Content-Type": getMimeType(name) ?? "text/plain" });
    })
    .onError((error, c) => c.text(error.message, 503));
}

async function listen(server: Server, port: number): Promise<void> {
  await once(server.listen(port, HOST), "listening");
}

/** Serves the console on loopback, with the address book at `bookPath` beside it. A busy port gives way to a free one. */
export async function startConsole(bookPath: string, port: number = USUAL_PORT): Promise<RunningConsole> {
  const app = site(await pageFiles(), bookPath);
  const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  await listen(server, port).catch(() => listen(server, 0));
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}`,
    async stop() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
