import { isNil, kindOf } from "../inspect";
import { copyHeaders, withJsonType } from "./headers";
import { readReply } from "./reply";
import type { Fetch, FetchInit, QueryArgs, Reply } from "./types";
import { redactIn, resolveUrl, toSearch } from "./url";

/** Sends a prepared request to one URL, once. Resolves with a 2xx reply and its body, and rejects otherwise. */
export type Exchange = (url: string) => Promise<{ response: Reply; body: unknown }>;

/** Bodies that `fetch` encodes and labels itself, besides typed arrays. */
const NATIVE_BODIES = ["String", "FormData", "URLSearchParams", "Blob", "File", "ArrayBuffer"];

/** Encodes the request once for all its tries, so that a mistake in the arguments is raised before anything is sent. */
export function prepareExchange(args: QueryArgs): Exchange {
  const {
    url: _url,
    maxAttempts: _maxAttempts,
    method,
    data,
    query,
    headers,
    fetch = globalThis.fetch as Fetch | undefined,
    parse = JSON.parse,
    stringify = stringifyJson,
    ...others
  } = args;
  if (typeof fetch !== "function") {
    throw new TypeError("There is no fetch here: install a polyfill, or pass one as the `fetch` argument");
  }

  const init: FetchInit = {
    body: undefined,
    ...others,
    method: (method ?? "GET").toUpperCase(),
    headers: copyHeaders(headers),
  };
  const takesBody = init.method !== "GET" && init.method !== "HEAD";
  const search = toSearch(takesBody ? query : (query ?? data), stringify);
  if (takesBody && !isNil(data)) {
    if (NATIVE_BODIES.includes(kindOf(data)) || ArrayBuffer.isView(data)) {
      init.body = data as RequestInit["body"];
    } else {
      init.body = stringify(data);
      init.headers = withJsonType(init.headers);
    }
  }

  return async (url) => {
    const target = resolveUrl(url, search);
    try {
      const response = await fetch(target, { ...init, headers: { ...init.headers } });
      return { response, body: await readReply(response, target, parse) };
    } catch (failure) {
      throw redactIn(failure, target);
    }
  };
}

function stringifyJson(value: unknown): string {
  return JSON.stringify(value, (_key, member: unknown) => (typeof member === "bigint" ? member.toString() : member));
}
