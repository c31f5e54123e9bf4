import { expect } from "chai";
import fc from "fast-check";
import { truncateSync } from "node:fs";
import { historyCsv, historyOf, readHistory } from "../../src/backtest";
import { UserError } from "../../src/errors";
import { scratchFolder } from "../files/scratch";
import { randomWalk, START } from "../../bench/syntheticHistory";

/** Every five hours from 14 March 2024, so the dates cannot be taken for another month's. */
const BARS = [...randomWalk(12)].map((bar, i) => ({ ...bar, timestamp: START + i * 5 * 3600 }));
const CLEAN = [...historyCsv(BARS)].join("");
const ROWS = CLEAN.trim()
  .split("\n")
  .map((line) => line.split(","));
const join = (rows, separator = ",") => rows.map((cells) => cells.join(separator)).join("\n");
const respell = (spell) =>
  ROWS.map((cells, row) => (row ? cells.map((cell, column) => spell(cell, column, row)) : cells));
const withCell = (line, place, text) =>
  join(respell((cell, column, row) => (row === line - 1 && column === place ? text : cell)));
const withDates = (spell) =>
  join(
    respell((cell, column) => (column ? cell : spell(new Date(`${cell}Z`)))),
    ";",
  );
const withNumbers = (spell) =>
  join(
    respell((cell, column) => (column ? spell(BigInt(cell)) : cell)),
    "\t",
  );
const inLocale = (locale, options) => withDates((date) => date.toLocaleString(locale, { timeZone: "UTC", ...options }));

describe("Reading a pool's history", () => {
  const folder = scratchFolder();
  const read = (content, options) => readHistory(folder.write("history.csv", content), options);

  for (const [form, content] of Object.entries({
    "a clean file": CLEAN,
    "UTF-16 with tabs and Windows line ends": Buffer.from(
      `\uFEFF${join(ROWS, "\t").replaceAll("\n", "\r\n")}`,
      "utf16le",
    ),
    "columns in another order, and others beside them": join(ROWS.map((cells) => ["note", ...cells.toReversed()])),
    "a title, a comment and a repeated header": `Pool history\n\n${join([...ROWS.slice(0, 5), ["# day 2"], ROWS[0], ...ROWS.slice(5)])}`,
    "headings in other styles": CLEAN.replace("closeTick", "Close Tick").replace("inAmount0", "in_amount_0"),
    "American dates": inLocale("en-US"),
    "British dates": inLocale("en-GB"),
    "German dates": inLocale("de-DE"),
    "months by name": inLocale("en-US", { dateStyle: "medium", timeStyle: "short" }),
    "ISO times in another zone": withDates((date) =>
      new Date(+date - 5.5 * 3.6e6).toISOString().replace("Z", "-05:30"),
    ),
    "Unix times": withDates((date) => date / 1000),
    "Unix times in milliseconds": withDates(Number),
    "a spreadsheet's serial dates": withDates((date) => (date / 8.64e7 + 25_569).toFixed(6).replace(".", ",")),
    "thousands set apart by commas": withNumbers((number) => number.toLocaleString("en-US")),
    "thousands set apart by points": withNumbers((number) => number.toLocaleString("de-DE")),
    "thousands set apart by spaces, and a true minus": withNumbers((number) => number.toLocaleString("sv-SE")),
    "whole numbers with decimals": withNumbers((number) => `${number}.0`),
  })) {
    it(`gives the same bars for ${form}`, async () => {
      expect(await read(content)).to.eql({ history: historyOf(BARS), notes: [] });
    });
  }

  for (const [fault, content, message] of [
    ["a missing column", join(ROWS.map((cells) => cells.slice(0, -1))), ":1 the column currentLiquidity is missing"],
    ["a column named twice", join(ROWS.map((cells) => [...cells, cells[3]])), ":1 names the column closeTick twice"],
    ["no header", join(ROWS.slice(1)), ":1 is not a header"],
    ["rows out of order", join(ROWS.with(4, ROWS[5]).with(5, ROWS[4])), /:6 timestamp: .* rows are out of order/],
    ["a repeated row", join([...ROWS, ROWS.at(-1)]), /:14 timestamp: .* also the time of the row before/],
    ["a date that does not exist", withCell(3, 0, "2024-02-30 00:00"), /:3 timestamp: .* is not a date/],
    ["a rounded amount", withCell(4, 8, "3.85651E+19"), ':4 inAmount1: "3.85651E+19" has been rounded'],
    [
      "amounts cut to 15 digits",
      CLEAN.replace(/(\d{15})(\d+)/g, (_, kept, rest) => kept + "0".repeat(rest.length)),
      /:2 .* rounded to 15 digits/,
    ],
    ["an amount in whole tokens", withCell(5, 7, "1.25"), /:5 inAmount0: .* not a whole number/],
    ["a negative amount paid in", withCell(5, 7, "-1"), /:5 inAmount0: .* out of range/],
    ["a tick that no pool has", withCell(2, 3, "887273"), /:2 closeTick: .* out of range/],
    ["a high below the low", withCell(2, 6, "-30000"), /:2 highestTick: .* below the lowestTick/],
    ["an empty cell", withCell(7, 9, ""), /:7 currentLiquidity: "" is empty/],
    ["a separator inside a number", withCell(7, 3, "-20,001"), ":7 has 11 cells"],
    [
      "a mark that means two things",
      withNumbers((number) => `${number}.000`).replace(/-\d+\.000/, "-20.000"),
      /has "\." for/,
    ],
    ["one bar", join(ROWS.slice(0, 2)), "has one bar"],
    ["nothing", "", "is empty"],
  ]) {
    it(`refuses ${fault}, and says where`, () => expect(read(content)).to.be.rejectedWith(UserError, message));
  }

  it("takes an exponent that loses no digit", async () => {
    expect((await read(withCell(2, 7, "1.2345E+4"))).history.inAmount0[0]).to.equal(12_345);
  });

  it("reads ambiguous dates as the briefer history and says so, unless it is told their order", async () => {
    const content = join(respell((cell, column, row) => (column ? cell : `0${row < 7 ? 1 : 2}/08/2022 ${row}:00`)));
    const guessed = await read(content);
    expect(guessed.notes.join()).to.include("read as 2022-08-01 01:00:00 to 2022-08-02 12:00:00");
    const told = await read(content, { dateOrder: "mdy" });
    expect([told.history.timestamp[0], told.notes]).to.eql([Date.UTC(2022, 0, 8, 1) / 1000, []]);
  });

  it("refuses a file of over 500 MB without reading it", async () => {
    const path = folder.write("huge.csv", "not even a header");
    truncateSync(path, 500_000_001);
    await expect(readHistory(path)).to.be.rejectedWith(UserError, "is over 500 MB");
  });

  it("gives ordered, finite bars or a clean error for any damage to a file", async () => {
    const junk = fc.oneof(fc.string({ unit: "binary", maxLength: 6 }), fc.stringMatching(/^[\d,.:;"e/\n -]{0,8}$/));
    const edits = fc.array(fc.tuple(fc.nat(CLEAN.length), fc.nat(12), junk), { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(edits, async (changes) => {
      const content = changes.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), CLEAN);
      const outcome = await read(content).catch((error) => error);
      if (outcome instanceof Error) return void expect(outcome).to.be.instanceOf(UserError);
      const { timestamp } = outcome.history;
      expect(timestamp.every((time, i) => i === 0 || time > timestamp[i - 1])).to.equal(true);
      for (const column of Object.values(outcome.history))
        expect(column.filter(Number.isFinite)).to.have.length(timestamp.length);
    });
    await fc.assert(property, { seed: 4, numRuns: 300 });
  });
});
