import type { Reply } from "../http/types";
import { redact } from "../http/url";
import { QueryError } from "../QueryError";
import { type Token, tokenise } from "./tokens";
import { checkCount } from "./values";

/** The index has not reached the required block, so asking again later may succeed. */
export class IndexBehind extends QueryError {}

export interface BlockGuard {
  /** The document, asking also for the latest indexed block. */
  readonly document: string;
  /** Returns the data without that addition, or throws if it is too old. */
  check(data: Record<string, unknown>, response: Reply, url: string): Record<string, unknown>;
}

export function requireBlock(document: string, requiredBlock: number | bigint): BlockGuard {
  const required = checkCount(requiredBlock, "requiredBlock");
  const tokens = tokenise(document);
  // A `_meta` of the caller's own may have arguments, which would clash with ours under the same key.
  const aliased = tokens.some(({ text }) => text === "_meta");
  const key = aliased ? "_indexed" : "_meta";
  const end = operationBrace(tokens).start + 1;

  return {
    document: `${document.slice(0, end)} ${aliased ? `${key}: ` : ""}_meta { block { number } } ${document.slice(end)}`,
    check(data, response, url) {
      const { [key]: meta, ...asked } = data;
      const indexed = (meta as { block?: { number?: number } } | null | undefined)?.block?.number;
      if (indexed !== undefined && indexed >= requiredBlock) return asked;
      // The second wording is graph-node's, which clients match on.
      const state =
        indexed === undefined ? "reports no indexed block" : `has only indexed up to block number ${indexed}`;
      const message = `${redact(url)} ${state} and data for block number ${required} is therefore not yet available`;
      throw new IndexBehind(response, response.status, { data }, message);
    },
  };
}

/** The brace that opens the operation's selection, past any fragment definitions and variables' default values. */
function operationBrace(tokens: readonly Token[]): Token {
  let depth = 0;
  let definition: string | undefined;
  for (const token of tokens) {
    definition ??= token.text;
    if (token.text === "{" && depth === 0 && definition !== "fragment") return token;
    if (token.text === "{" || token.text === "(") depth++;
    if (token.text === "}" || token.text === ")") depth--;
    if (token.text === "}" && depth === 0) definition = undefined;
  }
  throw new SyntaxError("requiredBlock needs a document with an operation, such as { pools { id } }");
}
