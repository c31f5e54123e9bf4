import type { HttpBindings } from "@hono/node-server";
import { type Context, Hono, type MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { cors } from "hono/cors";
import { Refusal, REFUSALS, type RelayRequest, relayRequest } from "../api";
import type { Relayer } from "./relayer";

/** Room for a claim whose proof passes over a thousand later knockouts. */
export const MAX_BODY_BYTES = 64 * 1024;

const MINUTE_MS = 60_000;
const LOOPBACK_ORIGIN = /^https?:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/;

type Env = { Bindings: HttpBindings };

export interface HttpOptions {
  /** How many requests one network address may make in a minute. */
  rate: number;
  /** Origins whose pages may call, besides those on the visitor's own machine. */
  origins: readonly string[];
  /** Told of failures that are the relayer's own. Their text can hold a node's URL, so callers never see it. */
  onError(error: unknown): void;
}

export function relayerApp(relayer: Relayer, { rate, origins, onError }: HttpOptions): Hono<Env> {
  const tooLarge = new Refusal("too-large", `the request is larger than ${MAX_BODY_BYTES / 1024} KiB`);
  const limitBody = bodyLimit({ maxSize: MAX_BODY_BYTES, onError: (c) => refuse(c, tooLarge) });
  return new Hono<Env>()
    .use(cors({ origin: (origin) => (LOOPBACK_ORIGIN.test(origin) || origins.includes(origin) ? origin : null) }))
    .use(limitRate(rate))
    .get("/terms", async (c) => c.json(await relayer.terms()))
    .post("/relay", limitBody, async (c) => c.json({ hash: await relayer.relay(await readRequest(c)) }, 202))
    .notFound((c) => refuse(c, new Refusal("not-found", "this is a relayer; use GET /terms or POST /relay")))
    .onError((error, c) => {
      if (error instanceof Refusal) return refuse(c, error);
      onError(error);
      return refuse(c, new Refusal("unavailable", "the relayer cannot use its node or its account; try again later"));
    });
}

function refuse(c: Context, { code, message }: Refusal): Response {
  return c.json({ error: { code, message } }, REFUSALS[code]);
}

async function readRequest(c: Context): Promise<RelayRequest> {
  const parsed = relayRequest.safeParse(await c.req.json().catch(() => undefined));
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const fields = Object.keys(relayRequest.shape).join(", ");
  const problem = path.length > 0 ? `${path.join(".")}: ${message}` : `the body must be a JSON object with ${fields}`;
  throw new Refusal("malformed", problem);
}

/** Counts by the socket's address, which a caller cannot choose as it can a header. Counts start afresh each minute. */
function limitRate(rate: number): MiddlewareHandler<Env> {
  let window = { end: 0, counts: new Map<string | undefined, number>() };
  return async (c, next) => {
    const now = performance.now();
    if (now >= window.end) window = { end: now + MINUTE_MS, counts: new Map() };
    const caller = c.env.incoming.socket.remoteAddress;
    const count = (window.counts.get(caller) ?? 0) + 1;
    window.counts.set(caller, count);
    if (count <= rate) return next();
    const seconds = Math.ceil((window.end - now) / 1000);
    c.header("Retry-After", `${seconds}`);
    return refuse(c, new Refusal("rate-limited", `over ${rate} requests in a minute; try again in ${seconds} s`));
  };
}
