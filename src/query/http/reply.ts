import { QueryError } from "../QueryError";
import type { Parse, Reply } from "./types";
import { redact } from "./url";

const JSON_TYPE = /^\s*(application\/json|[^;\s]+\+json)\s*(;|$)/i;

/** The body of a 2xx reply, parsed if it is labelled as JSON. Any other reply is thrown as a `QueryError`. */
export async function readReply(response: Reply, url: string, parse: Parse): Promise<unknown> {
  const isJson = JSON_TYPE.test(response.headers.get("content-type") ?? "");
  if (!response.ok) throw await readFailure(response, url, isJson ? parse : undefined);

  const text = await response.text();
  if (!isJson) return text;
  if (text.trim() === "") return undefined;
  try {
    return parse(text);
  } catch (cause) {
    if (!(cause instanceof SyntaxError)) throw cause;
    throw new SyntaxError(`${redact(url)} answered with JSON that does not parse: ${cause.message}`, { cause });
  }
}

async function readFailure(response: Reply, url: string, parse: Parse | undefined): Promise<QueryError<unknown>> {
  const summary = `Error fetching ${redact(url)}`;
  let text = "";
  try {
    text = await response.text();
    if (parse) return new QueryError(response, response.status, parse(text), summary);
  } catch {
    // A body that is cut short or does not parse must not hide the status.
  }
  return new QueryError(response, response.status, {}, text.trim() === "" ? summary : text);
}
