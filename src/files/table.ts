import { Readable } from "node:stream";
import { parse, type ParseResult } from "papaparse";
import { errorAt } from "./errors";
import { countLineEnds, type FileKind, peek, textChunks } from "./text";

/** In order of preference: a comma also occurs inside numbers and sentences. */
const SEPARATORS = ["\t", ";", "|", ","];
const SAMPLE_LENGTH = 1 << 16;
const LONGEST_ROW = 1 << 22;
/** Excel's `sep=;` line, and the code fence around a table that was copied from a page. */
const NOT_A_ROW = /^(sep=.?|```\w*)$/i;
const BAD_QUOTE = 'has a quote (") that does not close at the end of a cell; remove it or close it';

export interface Row {
  /** The line on which the row starts, counted from 1. */
  line: number;
  /** Unquoted and trimmed. Rows may differ in length. */
  cells: string[];
}

/** The separator that splits the most lines into one same number of cells. */
function separatorOf(sample: string): string {
  const declared = /^"?sep=(.)"?$/im.exec(sample.slice(0, 8));
  if (declared) return declared[1];
  const lines = sample.replace(/"[^"]*"/g, "").split("\n");
  const agreement = SEPARATORS.map((separator) => {
    const linesByWidth = new Map<number, number>();
    for (const width of lines.map((line) => line.split(separator).length)) {
      if (width > 1) linesByWidth.set(width, (linesByWidth.get(width) ?? 0) + 1);
    }
    return Math.max(0, ...linesByWidth.values());
  });
  return SEPARATORS[agreement.indexOf(Math.max(...agreement))];
}

/** The parser leaves the quotes on a cell that starts with a space, and Excel's `="…"` marks a cell as text. */
function clean(cell: string): string {
  const text = cell.trim();
  return text.endsWith('"') ? text.replace(/^=?"([^"]*)"$/, "$1").trim() : text;
}

/** As `readTable`, for text from `textChunks`. */
export function parseTable(path: string, chunks: Iterable<string>, onRow: (row: Row) => void): Promise<void> {
  const { start, all } = peek(chunks, SAMPLE_LENGTH);
  let line = 1;
  let unparsed = 0;
  const source = Readable.from(all, { highWaterMark: 1 });
  source.on("data", (text: string) => (unparsed += text.length));

  function takeRows({ data, errors }: ParseResult<string[]>): void {
    if (data.length > 0) unparsed = 0;
    // The parser goes over an unfinished row again with each piece of text, so an open quote must not run on.
    if (unparsed > LONGEST_ROW) throw errorAt(path, line, "starts a row that never ends; look for a stray quote");
    data.forEach((raw, index) => {
      if (index === errors[0]?.row) throw errorAt(path, line, BAD_QUOTE);
      const cells = raw.map(clean);
      if (cells.some(Boolean) && !NOT_A_ROW.test(cells[0])) onRow({ line, cells });
      line += raw.reduce((lines, cell) => lines + countLineEnds(cell), 1);
    });
  }

  return new Promise<void>((resolve, reject) => {
    const delimiter = separatorOf(start.slice(0, SAMPLE_LENGTH));
    parse<string[]>(source, { delimiter, newline: "\n", chunk: takeRows, complete: () => resolve(), error: reject });
  }).finally(() => source.destroy());
}

/**
 * Calls `onRow` for each row of a CSV file that is not blank, title rows and the header included, while holding only
 * a small part of the file. It finds the encoding and the separator (comma, semicolon, tab or bar). What `onRow`
 * throws stops the reading and rejects the result.
 */
export async function readTable(path: string, kind: FileKind, onRow: (row: Row) => void): Promise<void> {
  await parseTable(path, textChunks(path, kind), onRow);
}

/** A column's name without case, spaces or punctuation: "Token ID", "token_id" and "tokenId" are all "tokenid". */
export function columnKey(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}
