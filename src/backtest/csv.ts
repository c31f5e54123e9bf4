import { formatTime } from "../alpha/format";
import { type Bar, COLUMNS } from "./history";

/** The lines of a history file, each with its line end. */
export function* historyCsv(bars: Iterable<Bar>): Generator<string> {
  yield `${COLUMNS.join(",")}\n`;
  for (const bar of bars) {
    yield `${COLUMNS.map((column) => (column === "timestamp" ? formatTime(bar.timestamp) : bar[column])).join(",")}\n`;
  }
}
