import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

export interface Received {
  method: string;
  /** With its search string. */
  path: string;
  headers: IncomingHttpHeaders;
  body: string;
}

export interface Answer {
  status?: number;
  headers?: Record<string, string>;
  body?: string;
}

export type Handler = (request: Received) => Answer | "hang up" | Promise<Answer>;

export interface TestServer {
  /** The origin, with no trailing slash. */
  url: string;
  /** What the current test has sent. */
  requests: Received[];
  /** Replaces the handler until the end of the current test. */
  handle: Handler;
}

export function json(value: unknown, status = 200, headers: Record<string, string> = {}): Answer {
  return {
    status,
    headers: { "content-type": "application/json; charset=utf-8", ...headers },
    body: JSON.stringify(value),
  };
}

/** Runs an HTTP server on a free port for the tests of the enclosing `describe`. */
export function useServer(handler: Handler = () => json({ data: { ok: true } })): TestServer {
  const state: TestServer = { url: "", requests: [], handle: handler };
  const server = createServer(async (incoming, response) => {
    const { method = "", url: path = "", headers } = incoming;
    const request = { method, path, headers, body: await text(incoming) };
    state.requests.push(request);
    const answer = await state.handle(request);
    if (answer === "hang up") response.destroy();
    else response.writeHead(answer.status ?? 200, { connection: "close", ...answer.headers }).end(answer.body);
  });

  before(async () => {
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
    state.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  });
  beforeEach(() => Object.assign(state, { requests: [], handle: handler }));
  after(async () => {
    server.closeAllConnections();
    await new Promise((resolve) => server.close(resolve));
  });
  return state;
}
