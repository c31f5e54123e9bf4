import Ajv from "ajv";
import { expect } from "chai";
import { parseEther } from "ethers";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import published from "../../schema/market.schema.json";
import { UserError } from "../../src/errors";
import { loadMarketFile } from "../../src/market/file/load";
import { marketJsonSchema } from "../../src/market/file/schema";
import { scratchFolder } from "../files/scratch";

const EXAMPLES = join(__dirname, "../../examples");
const HEAD = "name: Floor\nsymbol: FLOOR\ncollection: demo\n";
const MINIMAL = `${HEAD}pool: { price: 1 ETH }\n`;

describe("market files", () => {
  const scratch = scratchFolder();
  const load = (content) => loadMarketFile(scratch.write("m.yaml", content));

  it("reads the example in the contracts' units", async () => {
    const spec = await loadMarketFile(join(EXAMPLES, "market.yaml"));
    expect(spec).to.deep.include({
      fees: { mint: 10n ** 16n, redeem: 2n * 10n ** 16n, swap: 10n ** 16n },
      pool: { price: parseEther("1.5"), fee: 3000 },
      liquidity: { nfts: 20, eth: parseEther("30") },
      finalize: true,
    });
    expect(spec.strategy).to.include({ fullRangeWeight: 100_000, period: 43_200, twapDuration: 600 });
    expect(spec.rule.ids.slice(0, 3)).to.deep.equal([2n, 3n, 5n]);
  });

  it("needs only a name, a symbol, a collection and a price", async () => {
    const spec = await load(MINIMAL);
    expect(spec).to.deep.include({ rule: { kind: "any" }, pool: { price: 10n ** 18n, fee: 3000 }, finalize: false });
  });

  it("keeps an unquoted address, a 78-digit id and a numeric symbol, in YAML and in JSON", async () => {
    const [collection, last] = ["0x0000000000000000000000000000000000001234", 2n ** 256n - 1n];
    const yaml = `name: 1e3\nsymbol: 007\ncollection: ${collection}\npool: {price: 2eth}\neligibility: {range: [0x10, ${last}]}`;
    const json = `{\n\t"name":"1e3","symbol":"007","collection":"${collection}",\n\t"pool":{"price":"2 ETH"},"eligibility":{"range":[16,${last}]}}`;
    for (const content of [yaml, json]) {
      const rule = { kind: "range", first: 16n, last };
      expect(await load(content)).to.deep.include({ name: "1e3", symbol: "007", collection, rule });
    }
  });

  it("reads a file as Windows saves it", async () => {
    const text = `\uFEFF${MINIMAL.replace("Floor", "Café").replace("demo", "Demo")}finalize: TRUE`;
    const spec = await load(Buffer.from(text.replaceAll("\n", "\r\n"), "utf16le"));
    expect(spec).to.include({ name: "Café", collection: "demo", finalize: true });
  });

  it("reads JSON with comments, and a count with a decimal point", async () => {
    const json = `// ours\n{"name":"F","symbol":"F","collection":"demo",\n  // dear\n"pool":{"price":"1 ETH"},"liquidity":{"nfts":3.0}}`;
    expect((await load(json)).liquidity).to.deep.equal({ nfts: 3 });
  });

  it("gives a demo liquidity if the file does not, and leaves it ids to trade", async () => {
    expect((await load(MINIMAL)).liquidity).to.deep.equal({ nfts: 20 });
    expect((await load(`${MINIMAL}eligibility: { range: [1, 9] }\ndex: { nfts: 2 }`)).liquidity).to.deep.equal({
      nfts: 4,
    });
  });

  const refusals = {
    "an option of another rule": [
      `${MINIMAL}eligibility: { list: [1], negateOnRedeem: true }`,
      "negateOnRedeem: means nothing to list",
    ],
    "a misspelt key in a rule": [
      `${MINIMAL}eligibility: { defer: { sorce: x, vaultId: 1 } }`,
      "sorce: unknown key; did you mean source?",
    ],
    "a malformed condition": [
      `${MINIMAL}eligibility: { trait: [rank is 3] }`,
      'trait[0]: "rank is 3" is not a condition',
    ],
    "an id in both pools": [`${MINIMAL}liquidity: { nfts: [1] }\ndex: { nfts: [1] }`, ":6 dex.nfts: repeats an id"],
    "a second pool with no first": [
      `${MINIMAL.replace("demo", `0x${"12".repeat(20)}`)}dex: { nfts: 1 }`,
      ":5 dex: needs a funded pool",
    ],
    "an unknown tier": [
      `${HEAD}pool:\n  price: 1 ETH\n  fee: 0.25%`,
      "m.yaml:6 pool.fee: 0.25% is not an enabled tier; use 0.01%, 0.05%, 0.3% or 1%",
    ],
    "a misspelt key": [`${HEAD}pool:\n  prise: 1 ETH`, ":5 pool.prise: unknown key; did you mean price?"],
    "a key at the wrong level": [`${HEAD}price: 1 ETH`, ":4 price: unknown key here; it belongs under pool"],
    "a missing key": [`${HEAD}pool: { fee: 1% }`, ":4 pool.price: is missing"],
    "an empty section": [`${MINIMAL}eligibility:`, ":5 eligibility: is empty"],
    "a repeated key": [`${MINIMAL}name: Other`, ':5 repeats the key "name"'],
    "a price with no unit": [`${HEAD}pool: { price: 1.5 }`, ':4 pool.price: "1.5" is not an amount'],
    "a price of zero": [`${HEAD}pool: { price: 0 ETH }`, ":4 pool.price: 0 ETH is out of range"],
    "a fee with no unit": [`${MINIMAL}fees: { mint: 0.01 }`, ':5 fees.mint: "0.01" is not a percentage'],
    "a fee over the cap": [`${MINIMAL}fees: { swap: 50.1% }`, ":5 fees.swap: 50.1% is too high; use 50% or less"],
    "a mistyped address": [MINIMAL.replace("demo", "0x70997970c51812dc3A010C7d01b50e0d17dc79C8"), "its checksum"],
    "two rules": [`${MINIMAL}eligibility: { list: a, range: [1, 2] }`, ":5 eligibility: needs exactly one"],
    "a backward range": [`${MINIMAL}eligibility: { range: [2, 1] }`, ":5 eligibility.range: ends before it starts"],
    "a missing list": [`${MINIMAL}eligibility:\n  merkle: none.csv`, /:6 eligibility.merkle: .*none.csv does not/],
    "a bad id": [`${MINIMAL}liquidity:\n  nfts:\n    - 1\n    - x`, ':8 liquidity.nfts[1]: "x" is not an id'],
    "a repeated id": [`${MINIMAL}liquidity: { nfts: [1, 0x1] }`, ":5 liquidity.nfts: repeats an id"],
    "a fraction of an NFT": [`${MINIMAL}liquidity: { nfts: 1.5 }`, ':5 liquidity.nfts: "1.5" is not a whole number'],
    "an ineligible id": [`${MINIMAL}eligibility: { range: [1, 2] }\nliquidity: { nfts: [2, 3] }`, "not eligible: 3;"],
    "more NFTs than ids": [`${MINIMAL}eligibility: { range: [1, 2] }\nliquidity: { nfts: 3 }`, "accepts 2 ids"],
    "a width off the grid": [`${MINIMAL}strategy: { baseThreshold: 1000 }`, /not a multiple of 60.*use 1020/],
    "a bad duration": [`${MINIMAL}strategy: { period: 1 month }`, ':5 strategy.period: "1 month" is not a duration'],
    "a path as symbol": [MINIMAL.replace("FLOOR", "../x"), ':2 symbol: "../x" is not a symbol'],
    "an escape code in the name": [MINIMAL.replace("Floor", '"\\e[2J"'), ':1 name: "\\u001b[2J" has a control'],
    "a name in a code page": [Buffer.from(MINIMAL.replace("Floor", "Café"), "latin1"), /:1 .*save the file as UTF-8/],
    "a tab as indentation": [`${HEAD}pool:\n\tprice: 1 ETH`, ":5 is indented with a tab"],
    "an alias that holds itself": [`${MINIMAL}fees: &a [*a]`, ":5 holds more than a market file can"],
    "an empty file": ["", ":1 is not a market file"],
    "a file over 1 MB": [MINIMAL + "#".repeat(1e6), "is over 1 MB"],
  };
  for (const [form, [content, message]] of Object.entries(refusals)) {
    it(`refuses ${form}`, () => expect(load(content)).to.be.rejectedWith(UserError, message));
  }

  describe("JSON Schema", () => {
    it("is current (if not, run `npx ts-node schema/generate.ts`)", () => {
      expect(published).to.deep.equal(marketJsonSchema());
    });

    it("accepts the examples and refuses mistakes", () => {
      const valid = new Ajv({ allowUnionTypes: true }).compile(published);
      for (const name of ["market.yaml", "merkle.yaml"]) {
        expect(valid(parse(readFileSync(join(EXAMPLES, name), "utf8"))), JSON.stringify(valid.errors)).to.equal(true);
      }
      expect(valid(parse(MINIMAL))).to.equal(true);
      for (const form of ["an unknown tier", "a misspelt key", "a missing key", "a fee with no unit", "two rules"]) {
        expect(valid(parse(refusals[form][0])), form).to.equal(false);
      }
    });
  });
});
