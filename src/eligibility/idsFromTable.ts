import { columnKey, errorAt, parseTable, quoted, type Row } from "../files";
import { resemblesId } from "./tokenId";

/** The layout is worked out from this many rows. */
const SAMPLE_ROWS = 200;
const ADDRESS = /^0x[0-9a-f]{40}$/i;
const COMMENT = /^(#(\s|$)|\/\/)/;
const DATE = /^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}$/;
/** Above the first id, these are a broken id and not a title. */
const BROKEN_ID = /^([-+]?\d\S*|#\S+[!?]|#+|#?n\/a|nan|null|undefined|-?inf(inity)?)$/i;
const TOTAL = /^((grand|sub) ?)?(totals?|sum):?$/i;
const NAME_THE_COLUMN = 'put one id on each line, or add a header that names their column "token_id"';

interface Layout {
  column: number;
  /** The index of the first row below the titles and the header. */
  firstRow: number;
  /** The header's name for the column, if it is a name for ids. */
  name?: string;
  /** How many cells a row should have at most. */
  width: number;
}

/** How surely a column's name means token ids: 2 for "Token ID", 1 for "id", else 0. */
export function idColumnRank(name: string): number {
  const key = columnKey(name);
  if (/^(nft|token|nfttoken)(ids?|number)$/.test(key)) return 2;
  return /^(ids?|identifier)$/.test(key) ? 1 : 0;
}

function filledWidth({ cells }: Row): number {
  return cells.findLastIndex(Boolean) + 1;
}

/** Looks for a column named for ids, above the first row that starts with a number. */
function layoutByHeader(path: string, rows: Row[]): Layout | undefined {
  const firstData = rows.findIndex(({ cells }) => resemblesId(cells[0]));
  for (const rank of [2, 1]) {
    for (const [index, row] of rows.slice(0, firstData === -1 ? undefined : firstData).entries()) {
      const [column, second] = row.cells.flatMap((cell, at) => (idColumnRank(cell) === rank ? [at] : []));
      // "ID,1234" above a table is a detail of the export.
      if (column === undefined || (filledWidth(row) === 2 && resemblesId(row.cells[1]))) continue;
      if (second !== undefined) {
        throw errorAt(path, row.line, `names two id columns, ${column + 1} and ${second + 1}; rename or delete one`);
      }
      return { column, firstRow: index + 1, name: row.cells[column], width: filledWidth(row) };
    }
  }
}

/** Without a header that names it, the id column is the only one that is mostly whole numbers. */
function layoutByContent(path: string, rows: Row[]): Layout {
  const isId = (cell: string = ""): boolean => resemblesId(cell) && !ADDRESS.test(cell);
  const data = rows.filter(({ cells }) => cells.some((cell) => isId(cell)));
  if (data.length === 0) {
    const last = rows[rows.length - 1];
    const what = last.cells.some((cell) => ADDRESS.test(cell)) ? "addresses" : quoted(last.cells.join(" "));
    throw errorAt(path, last.line, `has ${what} and no id; ${NAME_THE_COLUMN}`);
  }
  const votes = new Map<number, number>();
  for (const { cells } of data) cells.forEach((cell, at) => isId(cell) && votes.set(at, (votes.get(at) ?? 0) + 1));
  const columns = [...votes].flatMap(([at, count]) => (count * 2 >= data.length ? [at] : []));
  if (columns.length !== 1) {
    const { line } = data.find(({ cells }) => cells.filter((cell) => isId(cell)).length > 1) ?? data[0];
    throw errorAt(path, line, `has numbers in several columns, or separators inside an id; ${NAME_THE_COLUMN}`);
  }
  const [column] = columns;
  const firstRow = rows.findIndex(
    ({ cells: { [column]: cell = "" } }) => resemblesId(cell) || (BROKEN_ID.test(cell) && !DATE.test(cell)),
  );
  return { column, firstRow, width: filledWidth(rows[firstRow]) };
}

/**
 * Finds the ids in a table and passes on each one's text. The result tells the user what was taken for a title or a
 * header, where the table itself leaves room for doubt.
 */
export async function idsFromTable(
  path: string,
  chunks: Iterable<string>,
  onId: (text: string, line: number) => void,
): Promise<string[]> {
  const sample: Row[] = [];
  const notes: string[] = [];
  let layout: Layout | undefined;
  let last: Row | undefined;

  function take(row: Row, { column, name, width }: Layout): void {
    const { [column]: cell = "", [column + 1]: next = "" } = row.cells;
    // Files that were joined repeat their header.
    if (cell === name) return;
    if (/^\d/.test(next) && filledWidth(row) > width) {
      throw errorAt(path, row.line, `has ${quoted(next)} after its id; write one id a line, with no separator in it`);
    }
    onId(cell, row.line);
    last = row;
  }

  function settleLayout(): void {
    const found = (layout = layoutByHeader(path, sample) ?? layoutByContent(path, sample));
    if (found.name === undefined && found.firstRow > 0) {
      const { line, cells } = sample[found.firstRow - 1];
      notes.push(`line ${line} (${quoted(cells.join(" ").trim())}) and any above it were read as headings`);
    }
    for (const row of sample.slice(found.firstRow)) take(row, found);
  }

  await parseTable(path, chunks, (row) => {
    if (COMMENT.test(row.cells[0]) && !(row.cells[0] === "#" && row.cells.length > 1)) return;
    if (layout) take(row, layout);
    else if (sample.push(row) === SAMPLE_ROWS) settleLayout();
  });

  if (sample.length === 1 && sample[0].cells.every((cell) => cell === "" || resemblesId(cell))) {
    for (const cell of sample[0].cells.filter(Boolean)) onId(cell, sample[0].line);
  } else if (!layout && sample.length > 0) settleLayout();
  if (last?.cells.some((cell) => TOTAL.test(cell))) throw errorAt(path, last.line, "is a row of totals; delete it");
  return notes;
}
