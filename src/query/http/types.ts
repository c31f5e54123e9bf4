/** A `Response`. Only the first four members are used, so a test double needs no others. */
export interface Reply extends Partial<Omit<Response, "ok" | "status" | "headers" | "text">> {
  readonly ok: boolean;
  readonly status: number;
  readonly headers: { get(name: string): string | null | undefined };
  text(): Promise<string>;
}

export interface FetchInit extends RequestInit {
  method: string;
  headers: Record<string, string>;
}

export type Fetch = (url: string, init: FetchInit) => Promise<Reply>;
export type Parse = (text: string) => unknown;
export type Stringify = (value: unknown) => string;

export interface QueryArgs extends Omit<RequestInit, "method" | "headers"> {
  /** A URL, or fallbacks to try in order. Blank entries are skipped. In a page, a path starting with `/` will do. */
  url: string | readonly (string | null | undefined)[];
  /** `GET` by default; case is ignored. */
  method?: string;
  /** The body; for `GET` and `HEAD`, the search parameters unless `query` is given. */
  data?: unknown;
  /** Search parameters, merged with those of the URL: a record, a search string or a `URLSearchParams`. */
  query?: string | object | null;
  headers?: Readonly<Record<string, string | undefined>> | RequestInit["headers"];
  /** Tries in all for a URL that answers 5xx, the first included. 3 by default; 1 turns retries off. */
  maxAttempts?: number;
  fetch?: Fetch;
  parse?: Parse;
  stringify?: Stringify;
}
