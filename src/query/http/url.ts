import { isNil, isRecord, kindOf, show } from "../inspect";
import type { QueryArgs, Stringify } from "./types";

/** What to do to a URL's search parameters: remove those named in `replaced`, then append `entries`. */
export interface Search {
  readonly replaced: readonly string[];
  readonly entries: readonly (readonly [name: string, value: string])[];
}

export function listUrls(url: QueryArgs["url"]): string[] {
  const urls = [url]
    .flat()
    .map((entry) => String(entry || ""))
    .filter((entry) => entry.trim() !== "");
  if (urls.length === 0) throw new Error("No URL provided");
  return urls;
}

/** A URL fit for a message or a log: without credentials or search string, where API keys live. */
export function redact(url: string): string {
  return url.replace(/[?#][^]*/, "").replace(/^([^/]*\/\/)?[^/]*@/, "$1");
}

/** Redacts the URL where an error quotes it whole, as those of some `fetch`es do. The error keeps its class and code. */
export function redactIn(failure: unknown, url: string): unknown {
  if (!(failure instanceof Error) || !failure.message.includes(url)) return failure;
  for (const key of ["stack", "message"] as const)
    Reflect.set(failure, key, failure[key]?.split(url).join(redact(url)));
  return failure;
}

export function resolveUrl(url: string, search: Search): string {
  const resolved = parseUrl(url);
  for (const name of search.replaced) resolved.searchParams.delete(name);
  for (const [name, value] of search.entries) resolved.searchParams.append(name, value);
  return resolved.href;
}

function parseUrl(url: string): URL {
  const origin = url.startsWith("/") && typeof window !== "undefined" ? window.location?.origin : undefined;
  try {
    return new URL(url, origin);
  } catch {
    // The parser's own error is not kept as the cause, because it quotes the URL whole.
    const cause = url.startsWith("/") ? "a path needs a window to resolve against" : "it is not a valid URL";
    throw new TypeError(`Cannot fetch ${show(redact(url))}: ${cause}; give a whole URL, such as https://host/path`);
  }
}

export function toSearch(parameters: unknown, stringify: Stringify): Search {
  if (isNil(parameters)) return { replaced: [], entries: [] };
  if (typeof parameters === "string" || kindOf(parameters) === "URLSearchParams") {
    const entries = [...new URLSearchParams(String(parameters))];
    return { replaced: entries.map(([name]) => name), entries };
  }
  if (!isRecord(parameters)) {
    throw new TypeError(`Search parameters must be a record, a string or a URLSearchParams, not ${show(parameters)}`);
  }
  const given = Object.entries(parameters).filter(([, value]) => !isNil(value));
  return {
    replaced: given.filter(([, value]) => !Array.isArray(value)).map(([name]) => name),
    entries: given.flatMap(([name, value]) =>
      [value]
        .flat()
        .filter((item) => !isNil(item))
        .map((item) => [name, parameterText(item, stringify)] as const),
    ),
  };
}

function parameterText(value: unknown, stringify: Stringify): string {
  if (typeof value === "number") return decimalText(value);
  if (kindOf(value) === "Date") return (value as Date).toISOString();
  return typeof value === "object" ? stringify(value) : String(value);
}

/** `String(value)` without the exponent that it has from 1e21 up and below 1e-6. */
function decimalText(value: number): string {
  const match = /^(-?)(\d)\.?(\d*)e([+-]\d+)$/.exec(String(value));
  if (!match) return String(value);
  const [, sign, head, tail] = match;
  const exponent = Number(match[4]);
  return sign + (exponent > 0 ? head + tail.padEnd(exponent, "0") : `0.${"0".repeat(-exponent - 1)}${head}${tail}`);
}
