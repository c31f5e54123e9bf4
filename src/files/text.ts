import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { UserError } from "../errors";
import { errorAt, printable } from "./errors";

const CHUNK_BYTES = 1 << 18;
const MEGABYTE = 1_000_000;

/** What a reader expects of a file. */
export interface FileKind {
  /** With its article, as in "an id list". */
  name: string;
  maxMegabytes: number;
}

const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: "does not exist; check the path",
  ENOTDIR: "does not exist; check the path",
  EISDIR: "is a folder; name a file in it",
  EACCES: "may not be read; check its permissions",
};

/** The first bytes, in hex, of files that people mistake for text. */
const BINARY_FORMATS: [signature: RegExp, advice: string][] = [
  [/^(504b0304|d0cf11e0)/, "is a workbook or an archive, not text; save it as CSV"],
  [/^1f8b/, "is compressed; unpack it first"],
  [/^(fffe0000|0000feff)/, "is in UTF-32; save it as UTF-8"],
];

function* byteChunks(path: string, kind: FileKind): Generator<Buffer> {
  const checkSize = (bytes: number): void => {
    if (bytes <= kind.maxMegabytes * MEGABYTE) return;
    throw new UserError(`${printable(path)} is over ${kind.maxMegabytes} MB, the limit for ${kind.name}; shorten it`);
  };
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    checkSize(fstatSync(file).size);
    for (let total = 0; ;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = readSync(file, chunk);
      if (length === 0) return;
      // A pipe has no size to check beforehand.
      checkSize((total += length));
      yield chunk.subarray(0, length);
    }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new UserError(`${printable(path)} ${SYSTEM_ERRORS[code] ?? `cannot be read (${code})`}`);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function encodingOf(path: string, start: Buffer): string {
  const signature = start.toString("hex", 0, 4);
  const binary = BINARY_FORMATS.find(([pattern]) => pattern.test(signature));
  if (binary) throw new UserError(`${printable(path)} ${binary[1]}`);
  // Without a byte-order mark, UTF-16 shows in the zero half of an ASCII character.
  if (/^(fffe|..00..00)/.test(signature)) return "utf-16le";
  if (/^(feff|00..00..)/.test(signature)) return "utf-16be";
  return "utf-8";
}

/**
 * A file's text, piece by piece, with "\n" for every kind of line end and no byte-order mark. It reads UTF-8 and
 * UTF-16. In a legacy code page, ASCII comes through and other characters become U+FFFD, so digits and separators are
 * right without a guess at the code page.
 */
export function* textChunks(path: string, kind: FileKind): Generator<string> {
  let decoder: TextDecoder | undefined;
  let afterReturn = false;
  for (const bytes of byteChunks(path, kind)) {
    decoder ??= new TextDecoder(encodingOf(path, bytes));
    const text = decoder.decode(bytes, { stream: true });
    yield (afterReturn && text.startsWith("\n") ? text.slice(1) : text).replace(/\r\n?/g, "\n");
    afterReturn = text.endsWith("\r");
  }
  if (decoder) yield decoder.decode();
}

/** A whole file, decoded as by `textChunks`. */
export function readText(path: string, kind: FileKind): string {
  return [...textChunks(path, kind)].join("");
}

/** Refuses text, starting at `line`, that has lost a character in decoding. */
export function requireDecoded(path: string, line: number, text: string): void {
  if (!text.includes("\uFFFD")) return;
  throw errorAt(path, line, "has a character in an encoding other than UTF-8 or UTF-16; save the file as UTF-8");
}

/** How many line ends `text` holds before the offset `end`. */
export function countLineEnds(text: string, end: number = text.length): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at !== -1 && at < end; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** Splits the first `length` characters, or a few more, off a text that is still being read. */
export function peek(chunks: Iterable<string>, length: number): { start: string; all: Iterable<string> } {
  const rest = chunks[Symbol.iterator]();
  let start = "";
  while (start.length < length) {
    const next = rest.next();
    if (next.done) break;
    start += next.value;
  }
  function* all(): Generator<string> {
    try {
      yield start;
      yield* { [Symbol.iterator]: () => rest };
    } finally {
      rest.return?.();
    }
  }
  return { start, all: all() };
}
