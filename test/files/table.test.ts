import { expect } from "chai";
import fc from "fast-check";
import { truncateSync } from "node:fs";
import { UserError } from "../../src/errors";
import { quoted, readTable, readText } from "../../src/files";
import { scratchFolder } from "./scratch";

const KIND = { name: "a table", maxMegabytes: 10 };

describe("users' files", () => {
  const scratch = scratchFolder();
  async function rowsOf(content) {
    const rows = [];
    await readTable(scratch.write("t.csv", content), KIND, ({ line, cells }) => rows.push([line, ...cells]));
    return rows;
  }

  const text = "é,1\nb,2\n";
  const encodings = {
    "UTF-8 with a byte-order mark": Buffer.from(`\uFEFF${text}`),
    "UTF-16LE": Buffer.from(`\uFEFF${text}`, "utf16le"),
    "UTF-16BE": Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
    "UTF-16LE without a mark": Buffer.from(text, "utf16le"),
    "UTF-16BE without a mark": Buffer.from(text, "utf16le").swap16(),
    "mixed line ends": Buffer.from("é,1\r\nb,2\r"),
  };
  for (const [name, bytes] of Object.entries(encodings)) {
    it(`decodes ${name}`, () => expect(readText(scratch.write("t.txt", bytes), KIND)).to.equal(text));
  }

  it("finds the separator despite a title and decimal commas", async () => {
    expect(await rowsOf("Prices, by day\n\nid;price\n1;1,5\n;\n2;2,5")).to.deep.equal([
      [1, "Prices, by day"],
      [3, "id", "price"],
      [4, "1", "1,5"],
      [6, "2", "2,5"],
    ]);
  });

  it("obeys Excel's sep= line", async () => {
    expect(await rowsOf("sep=|\na,b|c\nd,e")).to.deep.equal([
      [2, "a,b", "c"],
      [3, "d,e"],
    ]);
  });

  it("counts the lines inside a quoted cell", async () => {
    expect(await rowsOf('1,"a\r\n""b"", c"\r\n2, "d"')).to.deep.equal([
      [1, "1", 'a\n"b", c'],
      [3, "2", "d"],
    ]);
  });

  it("keeps rows and lines whole wherever a read ends", async () => {
    const row = '"é\r\n€",12\r\n';
    for (let shift = 0; shift < Buffer.byteLength(row); shift++) {
      const rows = await rowsOf(`${"x".repeat(shift + 1)},0\r\n${row.repeat(20_000)}`);
      expect(rows).to.have.length(20_001);
      expect(rows.slice(1).every((cells, index) => `${cells}` === `${2 + 2 * index},é\n€,12`)).to.equal(true);
    }
  });

  it("names the line of a quote that is never closed", async () => {
    await expect(rowsOf('1,a\n2,"b\n3,c\n')).to.be.rejectedWith(UserError, /t\.csv:2 has a quote/);
    await expect(rowsOf(`1,a\n2,"b\n${"3,c\n".repeat(2e6)}`)).to.be.rejectedWith(UserError, /t\.csv:2 .*stray quote/);
  });

  it("refuses a file that is too large, missing, a folder or a workbook", async () => {
    const large = scratch.write("large.csv", "");
    truncateSync(large, 10_000_001);
    expect(() => readText(large, KIND)).to.throw(UserError, "is over 10 MB, the limit for a table");
    expect(() => readText(scratch.path("none"), KIND)).to.throw(UserError, "does not exist");
    expect(() => readText(scratch.path(), KIND)).to.throw(UserError, "is a folder");
    await expect(rowsOf("PK\x03\x04")).to.be.rejectedWith(UserError, "save it as CSV");
  });

  it("quotes any text without a control character", () => {
    const harmless = (any) => !/\p{Cc}/u.test(quoted(any));
    fc.assert(fc.property(fc.string({ unit: "binary-ascii" }), harmless), { seed: 1 });
  });
});
