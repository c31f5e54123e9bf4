import { prepareExchange } from "./http/exchange";
import { retryServerErrors, tryInRounds } from "./http/rounds";
import type { QueryArgs } from "./http/types";

/**
 * Fetches a URL and resolves with the body, parsed if it is JSON. A failure moves on to the next URL, and a 5xx reply
 * is retried whatever the method: pass `maxAttempts: 1` with a write that is not idempotent.
 * @throws QueryError for a reply that is not 2xx.
 */
export async function query<T = unknown>(args: QueryArgs): Promise<T> {
  const { body } = await tryInRounds(args, prepareExchange(args), retryServerErrors);
  return body as T;
}
