import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import { errorAt, printable, quoted, requireDecoded } from "../../files";

const MOST_VALUES = 50_000;
const DEEPEST = 8;

export type KeyPath = readonly PropertyKey[];

export interface TextDocument {
  /** Objects and arrays of strings, each as it was written; null for an empty value. */
  value: unknown;
  /** The line of a key or an item, or of the nearest one above it that exists. */
  lineOf(keys: KeyPath): number;
}

const YAML_ADVICE: Record<string, string> = {
  TAB_AS_INDENT: "is indented with a tab; use spaces",
  MULTIPLE_DOCS: "starts a second document; keep one market to a file",
  BLOCK_AS_IMPLICIT_KEY: "is not valid YAML; check the indentation here and below, and quote a value that has a colon",
};

/** Parses YAML or JSON without interpreting any scalar. */
export function parseTextDocument(path: string, text: string): TextDocument {
  // Text that was copied from a page brings its code fence and its no-break spaces; JSON often has comments.
  const source = text.replace(/^(```\w*[ \t]*|[ \t]*\/\/.*)$/gm, "").replaceAll("\u00a0", " ");
  const lineCounter = new LineCounter();
  const options = { lineCounter, schema: "failsafe", prettyErrors: false, uniqueKeys: false } as const;
  const document = parseDocument(source, options);
  const [error] = document.errors;
  if (error) {
    const problem = YAML_ADVICE[error.code] ?? `is not valid YAML or JSON: ${printable(error.message.slice(0, 200))}`;
    const { line } = lineCounter.linePos(error.pos[0]);
    // In some code pages, half of a character is a backslash.
    requireDecoded(path, line, source.split("\n")[line - 1] ?? "");
    throw errorAt(path, line, problem);
  }

  const lines = new Map<string, number>();
  const place = (keys: KeyPath): string => JSON.stringify(keys.map(String));
  const lineAt = (node: unknown): number => lineCounter.linePos(isNode(node) ? (node.range?.[0] ?? 0) : 0).line || 1;

  function child(keys: KeyPath, at: unknown, node: unknown): unknown {
    const line = lineAt(at);
    if (lines.has(place(keys))) throw errorAt(path, line, `repeats the key ${quoted(String(keys.at(-1)))}; keep one`);
    if (lines.size > MOST_VALUES || keys.length > DEEPEST) {
      throw errorAt(path, line, "holds more than a market file can; keep long lists of ids in a file of their own");
    }
    lines.set(place(keys), line);
    return convert(keys, isAlias(node) ? node.resolve(document) : node);
  }

  function convert(keys: KeyPath, node: unknown): unknown {
    if (isSeq(node)) return node.items.map((item, index) => child([...keys, index], item, item));
    if (isMap(node)) {
      const entries = node.items.map(({ key, value }) => [`${key}`, child([...keys, `${key}`], key, value)]);
      return Object.fromEntries(entries);
    }
    if (!isScalar(node)) return null;
    const written = String(node.value ?? "");
    requireDecoded(path, lineAt(node), written);
    return node.type === "PLAIN" && /^(|~|null)$/.test(written) ? null : written;
  }

  const lineOf = (keys: KeyPath): number =>
    keys.length === 0 ? 1 : (lines.get(place(keys)) ?? lineOf(keys.slice(0, -1)));
  return { value: convert([], document.contents), lineOf };
}
