import { parse } from "date-fns/parse";
import { formatTime } from "../../alpha/format";
import { CellError } from "./numbers";

/** The order of day, month and year in a date such as 01/02/03. */
export const DATE_ORDERS = ["mdy", "dmy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

const DAY = 86_400;
/** A spreadsheet's number for 1970-01-01. */
const SERIAL_EPOCH = 25_569;
const LATEST = Date.UTC(10_000, 0) / 1000;
/** A year of two digits is taken to be within 50 years of this. */
const CENTURY_GUIDE = new Date(2020, 0);

const PLAIN_DATES = ["yyyy M d", "yyyyMMdd", "d MMMM yyyy", "MMMM d yyyy", "yyyy MMMM d", "d MMMM yy", "MMMM d yy"];
const ORDERED_DATES: Record<DateOrder, string[]> = {
  mdy: ["M d yyyy", "M d yy"],
  dmy: ["d M yyyy", "d M yy"],
  ymd: ["yy M d"],
};
const CLOCK =
  /[T ,]+(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)? ?(?:Z|UTC|GMT)? ?(?:([+-])(\d\d?):?(\d\d)?)?$/i;
const LONGEST = 64;

/** One way to read the file's dates, and the times that it gives so far. */
interface Reading {
  order: DateOrder;
  times: number[];
  /** Most rows have the date of the row before. */
  lastDate?: { text: string; start: number };
}

/** Reads a file's timestamps, in every order of day and month, until only the orders that make sense are left. */
export class Timeline {
  private readings: Reading[];

  constructor(order?: DateOrder) {
    this.readings = (order ? [order] : DATE_ORDERS).map((order) => ({ order, times: [] }));
  }

  add(cell: string): void {
    const { date, seconds } = split(cell.normalize("NFKC").replace(/^'/, ""));
    let problem = "is not a date and time; write it as 2024-05-31 14:05:00, in UTC, or as a Unix time";
    this.readings = this.readings.filter((reading) => {
      if (reading.lastDate?.text !== date) reading.lastDate = { text: date, start: startOf(date, reading.order) };
      const time = Math.round(reading.lastDate.start + seconds);
      if (!(time >= 0 && time < LATEST)) return false;
      const before = reading.times.at(-1) ?? -1;
      if (time > before) return reading.times.push(time);
      problem =
        time === before
          ? "is also the time of the row before; keep one row for each bar, with its time of day"
          : "is earlier than the row before, so the rows are out of order; sort them by time, oldest first";
      return false;
    });
    if (this.readings.length === 0) throw new CellError(problem);
  }

  /** The times. Where the dates can be read in several ways, it takes the briefest history and says so. */
  resolve(): { times: number[]; note?: string } {
    const span = ({ times }: Reading): number => times[times.length - 1] - times[0];
    const [{ times }, ...others] = this.readings.toSorted((a, b) => span(a) - span(b));
    if (others.every((other) => other.times.every((time, i) => time === times[i]))) return { times };
    const [first, last] = [times[0], times[times.length - 1]].map(formatTime);
    return {
      times,
      note: `its dates are ambiguous and were read as ${first} to ${last}; --date-order can say otherwise`,
    };
  }
}

/** A cell's date, and the seconds from that date's start in UTC. A bare number has no date, and counts from 1970. */
function split(text: string): { date: string; seconds: number } {
  if (text === "" || text.length > LONGEST) return { date: "", seconds: NaN };
  if (/^\d+([.,]\d+)?$/.test(text)) return { date: "", seconds: secondsOf(Number(text.replace(",", "."))) };
  if (/^\d{1,3}([,. ]\d{3}){3,}$/.test(text)) return { date: "", seconds: secondsOf(Number(text.replace(/\D/g, ""))) };
  const clock = CLOCK.exec(text);
  if (!clock) return { date: text, seconds: 0 };
  const [, hour, minute, second = "0", half, sign, zoneHours = "0", zoneMinutes = "0"] = clock;
  const [hours, minutes, seconds] = [Number(hour), Number(minute), Number(second.replace(",", "."))];
  if (clock.index === 0 || hours > (half ? 12 : 23) || minutes > 59 || seconds >= 60) return { date: "", seconds: NaN };
  const hours24 = half ? (hours % 12) + (half.toLowerCase() === "p" ? 12 : 0) : hours;
  const zone = (sign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  return { date: text.slice(0, clock.index), seconds: (hours24 * 60 + minutes - zone) * 60 + seconds };
}

/** A spreadsheet's count of days, or a Unix time in seconds, milliseconds, microseconds or nanoseconds. */
function secondsOf(count: number): number {
  if (count < 100_000) return (count - SERIAL_EPOCH) * DAY;
  const unit = [1, 1e3, 1e6, 1e9].find((perSecond) => count / perSecond < 1e11);
  return count / (unit ?? NaN);
}

function startOf(date: string, order: DateOrder): number {
  if (date === "") return 0;
  const words = date
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*/i, "")
    .replace(/[-/.,\s年月日]+/g, " ")
    .trim();
  for (const format of [...PLAIN_DATES, ...ORDERED_DATES[order]]) {
    // The parser works in the machine's time zone, so only the day's name is taken from it.
    const day = parse(words, format, CENTURY_GUIDE);
    if (day.getFullYear() >= 1970) return Date.UTC(day.getFullYear(), day.getMonth(), day.getDate()) / 1000;
  }
  return NaN;
}
