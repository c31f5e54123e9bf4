import { MAX_TICK } from "../../alpha/strategy";
import { UserError } from "../../errors";
import { columnKey, errorAt, type FileKind, printable, quoted, readTable, type Row } from "../../files";
import { type Column, COLUMNS, type History, historyOf } from "../history";
import { CellError, ROUNDED_ADVICE, RoundingWatch, WholeNumbers } from "./numbers";
import { type DateOrder, Timeline } from "./times";

const HISTORY_FILE: FileKind = { name: "a pool history", maxMegabytes: 500 };
const KEYS = COLUMNS.map(columnKey);
/** How many title rows may stand above the header, and how many known names make a row the header. */
const MOST_TITLE_ROWS = 100;
const NAMES_IN_A_HEADER = 3;
/** No number that a pool logs has more than 78 digits, however they are grouped. */
const LONGEST_NUMBER = 120;

type Limits = readonly [least: number, most: number, words: string];
const TICK: Limits = [-MAX_TICK, MAX_TICK, `a tick from -${MAX_TICK} to ${MAX_TICK}`];
const FLOW: Limits = [-(2 ** 256), 2 ** 256, "an amount of at most 256 bits"];
const AMOUNT: Limits = [0, 2 ** 256, "an amount from 0 to 2^256"];

export interface ReadOptions {
  /** Needed only where the file's own dates leave it open. */
  dateOrder?: DateOrder;
  onProgress?(bars: number): void;
}

export interface HistoryFile {
  history: History;
  /** What the reader had to assume. */
  notes: string[];
}

/** Reads bars from a CSV file, as a program or a spreadsheet saves it. */
export async function readHistory(path: string, options: ReadOptions = {}): Promise<HistoryFile> {
  const reader = new HistoryReader(path, options);
  await readTable(path, HISTORY_FILE, (row) => reader.take(row));
  return reader.finish();
}

class HistoryReader {
  private readonly history = historyOf([]);
  private readonly numbers = new WholeNumbers();
  private readonly watches = Object.fromEntries(COLUMNS.map((column) => [column, new RoundingWatch()]));
  private readonly timeline: Timeline;
  private places?: Record<Column, number>;
  private width = 0;
  private readonly titleLines: number[] = [];

  constructor(
    private readonly path: string,
    private readonly options: ReadOptions,
  ) {
    this.timeline = new Timeline(options.dateOrder);
  }

  take(row: Row): void {
    if (row.cells[0].startsWith("#") && !isHeader(row)) return;
    // Files that were joined end to end repeat their header.
    if (!(this.places && /\d/.test(row.cells[this.places.timestamp])) && isHeader(row)) this.takeHeader(row);
    else if (this.places) this.takeBar(row, this.places);
    else if (this.titleLines.push(row.line) > MOST_TITLE_ROWS) throw this.noHeader();
  }

  finish(): HistoryFile {
    if (!this.places) throw this.noHeader();
    const bars = this.history.closeTick.length;
    if (bars < 2) {
      throw new UserError(`${printable(this.path)} has ${bars ? "one bar" : "no bars"}; a backtest needs two or more`);
    }
    for (const column of COLUMNS) {
      const rounded = this.watches[column].rounded();
      if (!rounded) continue;
      const problem = "has been rounded to 15 digits by a spreadsheet, as has every long amount in its column";
      throw errorAt(this.path, rounded.line, `${column}: ${quoted(rounded.digits)} ${problem}; ${ROUNDED_ADVICE}`);
    }
    const { times, note } = this.timeline.resolve();
    return { history: { ...this.history, timestamp: times }, notes: note ? [`${printable(this.path)}: ${note}`] : [] };
  }

  private takeHeader({ line, cells }: Row): void {
    const keys = cells.map(columnKey);
    const missing = COLUMNS.filter((_, i) => !keys.includes(KEYS[i]));
    if (missing.length > 0) {
      const columns = missing.length === 1 ? `the column ${missing[0]} is` : `the columns ${missing.join(", ")} are`;
      throw errorAt(this.path, line, `${columns} missing; the header must name ${COLUMNS.join(", ")}`);
    }
    const repeated = COLUMNS.find((_, i) => keys.indexOf(KEYS[i]) !== keys.lastIndexOf(KEYS[i]));
    if (repeated) throw errorAt(this.path, line, `names the column ${repeated} twice; keep one`);
    const places = COLUMNS.map((column, i) => [column, keys.indexOf(KEYS[i])]);
    this.places = Object.fromEntries(places) as Record<Column, number>;
    this.width = cells.length;
  }

  private takeBar({ line, cells }: Row, places: Record<Column, number>): void {
    if (cells.length > this.width && cells.slice(this.width).some(Boolean)) {
      const problem = `has ${cells.length} cells and the header ${this.width}; look for a separator inside a value`;
      throw errorAt(this.path, line, problem);
    }
    const { history } = this;
    let column: Column = "timestamp";
    const number = (name: Column, [least, most, words]: Limits): number => {
      const cell = cells[places[(column = name)]];
      if (!cell) throw new CellError("is empty; every bar needs a value there");
      const digits = cell.length > LONGEST_NUMBER ? "Infinity" : this.numbers.digitsOf(cell);
      const value = Number(digits);
      this.watches[name].see(digits, line);
      if (!(value >= least && value <= most)) throw new CellError(`is out of range; use ${words}`);
      return value;
    };
    try {
      this.timeline.add(cells[places.timestamp] ?? "");
      number("netAmount0", FLOW);
      number("netAmount1", FLOW);
      history.closeTick.push(number("closeTick", TICK));
      history.openTick.push(number("openTick", TICK));
      const [lowest, highest] = [number("lowestTick", TICK), number("highestTick", TICK)];
      if (highest < lowest) throw new CellError(`is below the lowestTick, ${lowest}; check the columns' names`);
      history.lowestTick.push(lowest);
      history.highestTick.push(highest);
      history.inAmount0.push(number("inAmount0", AMOUNT));
      history.inAmount1.push(number("inAmount1", AMOUNT));
      history.currentLiquidity.push(number("currentLiquidity", AMOUNT));
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      throw errorAt(this.path, line, `${column}: ${quoted(cells[places[column]] ?? "")} ${error.message}`);
    }
    this.options.onProgress?.(history.closeTick.length);
  }

  private noHeader(): UserError {
    if (this.titleLines.length === 0) return new UserError(`${printable(this.path)} is empty; name a pool history`);
    return errorAt(this.path, this.titleLines[0], `is not a header, and none follows; add one: ${COLUMNS.join(",")}`);
  }
}

function isHeader({ cells }: Row): boolean {
  return cells.filter((cell) => KEYS.includes(columnKey(cell))).length >= NAMES_IN_A_HEADER;
}
