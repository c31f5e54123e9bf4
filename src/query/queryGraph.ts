import { openEnvelope, withGraphErrors } from "./graphql/envelope";
import { IndexBehind, requireBlock } from "./graphql/requiredBlock";
import { checkCount } from "./graphql/values";
import { bindVariables, type GraphRequest } from "./graphql/variables";
import { type Exchange, prepareExchange } from "./http/exchange";
import { copyHeaders, withJsonType } from "./http/headers";
import { type RetryPolicy, retryServerErrors, tryInRounds } from "./http/rounds";
import type { QueryArgs, Reply } from "./http/types";
import { isNil, show } from "./inspect";
import type { QueryDocument } from "./types/builder";

export interface SendQueryArgs extends QueryArgs {
  url: string;
  method: string;
  headers: Record<string, string>;
  data: GraphRequest;
}

/** A transport in place of `query`. It resolves with the whole `{ data, errors }` and does its own retrying. */
export type SendQuery = (args: SendQueryArgs) => Promise<unknown>;

export interface GraphOptions extends Omit<QueryArgs, "data" | "query" | "body"> {
  /** Values written into the text in place of `$name`, or sent beside it if the operation declares the name. */
  variables?: object | null;
  /** GraphQL variables, sent untouched. */
  args?: object | null;
  sendQuery?: SendQuery;
  /** Accepts only an answer from an index that has reached this block, asking up to `maxAttempts` times. */
  requiredBlock?: number | bigint | null;
  /** Milliseconds before an index that is behind `requiredBlock` is asked again. 5000 by default. */
  pollInterval?: number;
}

/** A caller's transport shows no response, only that it accepted one. */
const ACCEPTED: Reply = { ok: true, status: 200, headers: { get: () => null }, text: async () => "" };

/**
 * Sends a GraphQL query and resolves with its `data`, typed by the builder's selection. A reply with errors moves on to
 * the next URL, as any other failure does.
 * @throws QueryError with the server's `errors`.
 */
export function queryGraph<T>(args: GraphOptions & { query: QueryDocument<T> }): Promise<T>;
/** Sends a GraphQL query and resolves with its `data`, which the caller declares to be a `T`. */
export function queryGraph<T = unknown>(args: GraphOptions & { query: string | QueryDocument }): Promise<T>;
export async function queryGraph(options: GraphOptions & { query: string | QueryDocument }): Promise<unknown> {
  const { query, variables, args, sendQuery, requiredBlock, pollInterval = 5000, ...others } = options;
  checkCount(pollInterval, "pollInterval");
  const text = documentText(query);
  const guard = isNil(requiredBlock) ? undefined : requireBlock(text, requiredBlock);
  const request = {
    ...others,
    method: others.method ?? "POST",
    cache: others.cache ?? "no-cache",
    headers: withJsonType(copyHeaders(others.headers)),
    data: bindVariables(guard?.document ?? text, variables ?? {}, args ?? {}),
  };
  const exchange: Exchange = sendQuery
    ? async (url) => ({ response: ACCEPTED, body: await sendQuery({ ...request, url }) })
    : prepareExchange(request);

  const attempt = async (url: string): Promise<unknown> => {
    const { response, body } = await exchange(url).catch((failure: unknown) => {
      throw withGraphErrors(failure);
    });
    const data = openEnvelope(body, response, url);
    return guard ? guard.check(data, response, url) : data;
  };
  const policy: RetryPolicy = (failure) => {
    if (failure instanceof IndexBehind) return Number(pollInterval);
    return sendQuery ? undefined : retryServerErrors(failure);
  };
  return tryInRounds(options, attempt, policy);
}

function documentText(query: string | QueryDocument): string {
  const text = isNil(query) ? "" : query.toString();
  if (text.trim() !== "" && !text.startsWith("[object ")) return text;
  throw new TypeError(`query must be GraphQL text or a builder from createQuery, not ${show(query)}`);
}
