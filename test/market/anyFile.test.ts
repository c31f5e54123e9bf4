import { expect } from "chai";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readIdList } from "../../src/eligibility/idList";
import { UserError } from "../../src/errors";
import { loadMarketFile } from "../../src/market/file/load";
import { scratchFolder } from "../files/scratch";

const SEED = 20_240_611;
const numRuns = Number(process.env.PROPERTY_RUNS ?? 300);
const example = (name) => readFileSync(join(__dirname, "../../examples", name), "utf8");

const fragment = fc.oneof(
  fc.constantFrom(
    ..."\n\r\t ,;|:\"'#[]{}&*!%-.?\\\0\u001b\u00a0\uFEFF\u202e",
    "0x",
    "1e9",
    "9".repeat(80),
    "null",
    "__proto__",
  ),
  fc.string({ unit: "binary", maxLength: 4 }),
);

/** `text` with a few stretches replaced. */
function damaged(text) {
  const edit = fc.tuple(fc.nat(text.length), fc.nat(6), fragment);
  const apply = (before, [at, length, put]) => before.slice(0, at) + put + before.slice(at + length);
  return fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) => edits.reduce(apply, text));
}

/** The result; or nothing, if the failure is one printable line that names the file. */
async function orCleanError(path, reading) {
  try {
    return await reading;
  } catch (error) {
    expect(error).to.be.instanceOf(UserError);
    expect(error.message)
      .to.include(join(path, ".."))
      .and.match(/^\P{Cc}+$/u);
    expect(error.message).to.not.match(/Invalid input|\[object |undefined/);
  }
}

describe("any file", () => {
  const scratch = scratchFolder();
  const holds = (files, predicate) => fc.assert(fc.asyncProperty(files, predicate), { seed: SEED, numRuns });
  const noise = [fc.uint8Array({ maxLength: 200 }).map(Buffer.from), fc.array(fragment).map((parts) => parts.join(""))];

  it("as an id list gives ascending ids or a clean error", () => {
    const samples = [example("ids.csv").slice(0, 200), '{"ids": [1, "0x2", {"tokenId": 3}]}', "1\n2\n3\n"];
    return holds(fc.oneof(...noise, ...samples.map(damaged)), async (content) => {
      const path = scratch.write("ids.csv", content);
      const list = await orCleanError(path, readIdList(path));
      list?.ids.forEach((id, at) => expect(id > (list.ids[at - 1] ?? -1n) && id < 2n ** 256n).to.equal(true));
    });
  });

  it("that saves ids in an ordinary way gives those ids", () => {
    const saved = fc.record({
      ids: fc.uniqueArray(fc.oneof(fc.bigInt(0n, 9999n), fc.bigInt(0n, 2n ** 256n - 1n)), { minLength: 1 }),
      hex: fc.boolean(),
      quote: fc.constantFrom("", '"'),
      separator: fc.constantFrom(",", ";", "\t", "|"),
      lineEnd: fc.constantFrom("\n", "\r\n", "\r", "\n\n"),
      title: fc.constantFrom([], ["My collection"], ["Exported 2024-05-01", ""]),
      header: fc.constantFrom("token_id", "Token ID", "ID"),
      column: fc.nat(2),
      encoding: fc.constantFrom("utf8", "utf16le"),
      mark: fc.constantFrom("", "\uFEFF"),
    });
    return holds(saved, async ({ ids, hex, quote, separator, lineEnd, title, header, column, encoding, mark }) => {
      const row = (cell, others) => others.toSpliced(column, 0, quote + cell + quote).join(separator);
      const rows = ids.map((id, index) => row(hex ? `0x${id.toString(16)}` : id, [`Ape ${index}`, index]));
      const text = mark + [...title, row(header, ["name", "rank"]), ...rows].join(lineEnd);
      const list = await readIdList(scratch.write("ids.csv", Buffer.from(text, encoding)));
      expect(list.ids).to.deep.equal(ids.toSorted((a, b) => (a < b ? -1 : 1)));
    });
  });

  describe("as a market file", () => {
    async function loadsOrRefuses(content) {
      scratch.write("ids.csv", example("ids.csv"));
      const path = scratch.write("market.yaml", content);
      const spec = await orCleanError(path, loadMarketFile(path));
      if (spec) expect(spec.pool.price > 0n && /^\P{Cc}+$/u.test(spec.name + spec.symbol)).to.equal(true);
    }

    it("gives a market or a clean error, whatever its bytes", () =>
      holds(fc.oneof(...noise, { arbitrary: damaged(example("market.yaml")), weight: 6 }), loadsOrRefuses));

    it("gives a market or a clean error, whatever stands under each key", () => {
      const { properties } = JSON.parse(example("../schema/market.schema.json"));
      const places = Object.entries(properties).flatMap(([key, { properties: inner = {} }]) => [
        [key],
        ...Object.keys(inner).map((each) => [key, each]),
      ]);
      const word = fc.constantFrom(
        "ids.csv",
        "1 ETH",
        "5%",
        "7:3",
        "2h",
        "traits[1] < 9",
        "",
        0,
        3,
        -1,
        1.5,
        true,
        null,
      );
      const value = fc.oneof(
        word,
        fc.array(word),
        fc.dictionary(fc.constantFrom("source", "vaultId", "nfts", "x"), word),
        fc.jsonValue({ maxDepth: 2 }),
      );
      return holds(fc.tuple(fc.constantFrom(...places), value), ([[key, inner], put]) => {
        const file = { name: "Floor", symbol: "FLOOR", collection: "demo", pool: { price: "1 ETH" } };
        return loadsOrRefuses(JSON.stringify({ ...file, [key]: inner ? { ...file[key], [inner]: put } : put }));
      });
    });
  });
});
