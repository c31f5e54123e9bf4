import { Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { type Backend, type GraphRequest, answer } from "./answer";
import { LIMITS } from "./limits";

const USAGE = 'POST a JSON object with a "query" string and, if needed, "variables" and "operationName"';

// A JSON string, which is skipped, or a number.
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Parses JSON, turning into text each integer that a `number` would round. */
function parseExactly(json: string): unknown {
  // The scan below is linear, and right, only on valid JSON.
  JSON.parse(json);
  const isLarge = (token: string): boolean => /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token));
  return JSON.parse(json.replace(STRING_OR_NUMBER, (token) => (isLarge(token) ? `"${token}"` : token)));
}

function readRequest(body: string): GraphRequest | undefined {
  try {
    const { query, variables = null, operationName = null } = parseExactly(body) as Record<string, unknown>;
    if (typeof query !== "string" || typeof variables !== "object" || Array.isArray(variables)) return undefined;
    if (operationName !== null && typeof operationName !== "string") return undefined;
    return { query, variables: variables as GraphRequest["variables"], operationName: operationName || null };
  } catch {
    return undefined;
  }
}

const failure = (message: string): { errors: { message: string }[] } => ({ errors: [{ message }] });

/** Serves `/graphql`. */
export function graphApp(backend: Backend): Hono {
  const limit = bodyLimit({
    maxSize: LIMITS.bodyBytes,
    onError: (c) => c.json(failure(`The request is larger than ${LIMITS.bodyBytes / 1024} KiB; split it`), 413),
  });
  return new Hono()
    .post("/graphql", limit, async (c) => {
      const request = readRequest(await c.req.text());
      if (!request) return c.json(failure(`The body is not a GraphQL request; ${USAGE}`), 400);
      try {
        return c.json(await answer(request, backend));
      } catch (error) {
        backend.onError(error);
        return c.json(failure("The index's database did not answer; try again, or ask for less"), 503);
      }
    })
    .all("/graphql", (c) => c.json(failure(`This is a GraphQL endpoint; ${USAGE}`), 405, { Allow: "POST" }));
}
