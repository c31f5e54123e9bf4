import { expect } from "chai";
import fc from "fast-check";
import {
  buildClientSchema,
  buildSchema,
  getIntrospectionQuery,
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isListType,
  printSchema,
} from "graphql";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { LIMITS } from "../../indexer/graph/limits";
import { schema } from "../../indexer/graph/schema";
import { until } from "./support/client";
import { SERVER } from "./support/database";
import { HUGE, SWAPS, SYMBOLS, address, sampleApi } from "./support/sample";

describe(`The Graph's dialect on ${SERVER ? "PostgreSQL" : "PGlite"}`, () => {
  let api;
  before(async () => (api = await sampleApi()));
  after(() => api?.close());

  async function data(query, variables?) {
    const answer = await api.send({ query, variables });
    expect(answer.errors, query).to.equal(undefined);
    return answer.data;
  }
  /** One field of each row of a list. */
  const column = async (list, field) => (await data(`{ rows: ${list} { ${field} } }`)).rows.map((row) => row[field]);
  const symbols = (where) => column(`tokens(where: { ${where} })`, "symbol");
  const pools = async (args) => (await column(`pools(${args})`, "id")).map((id) => Number(id) - 0xb0);

  async function refusal(query, variables?) {
    const answer = await api.send({ query, variables });
    expect(answer).to.include({ status: 200 }).and.not.have.property("data");
    return answer.errors[0].message;
  }

  describe("roots and paging", () => {
    it("finds one row by its id in any case, and null for none", async () => {
      const query = `{ a: pool(id: "${address(0xb1).toUpperCase()}") { feeTier token0 { symbol } vault { id } } b: pool(id: "x") { id } }`;
      expect(await data(query)).to.deep.equal({
        a: { feeTier: 500, token0: { symbol: "weth2" }, vault: null },
        b: null,
      });
    });

    it("names plurals as The Graph does", () => {
      expect(schema.getQueryType().getFields()).to.include.keys("poolDayDatas", "factories", "flashes", "dexPools");
    });

    it("gives 100 rows unless asked, at each level, and pages each parent's list apart", async () => {
      expect(await column("swaps", "id")).to.have.length(100);
      const found = await data(
        "{ pools { all: swaps { id } some: swaps(first: 2, skip: 1, orderBy: amount0, orderDirection: desc) { block } } }",
      );
      expect(found.pools.map(({ all }) => all.length)).to.deep.equal([100, 100, 100, 0]);
      expect(found.pools.map(({ some }) => some.map(({ block }) => block).join())).to.deep.equal([
        "1194,1191",
        "1195,1192",
        "1196,1193",
        "",
      ]);
    });

    it("reads everything by id_gt", async () => {
      const first = await column("swaps(first: 1000)", "id");
      const rest = await column(`swaps(first: 1000, where: { id_gt: "${first.at(-1)}" })`, "id");
      expect(new Set([...first, ...rest]).size).to.equal(SWAPS);
    });

    it("refuses a first or skip out of range, and never clamps it", async () => {
      expect(await refusal("{ swaps(first: 1001) { id } }")).to.equal(
        "The `first` argument must be between 0 and 1000, but is 1001",
      );
      expect(await refusal("{ swaps(first: 0) { id } }")).to.include("but is 0");
      expect(await refusal("query($n: Int) { pools { swaps(skip: $n) { id } } }", { n: 5001 })).to.include("`skip`");
    });
  });

  describe("order", () => {
    it("is by id, bytewise, unless asked", async () => {
      expect(await column("positions", "id")).to.deep.equal(["1", "10", "2", "a-c", "aB", "ab"]);
    });

    it("is numeric for numbers, with ties broken by id in the same direction", async () => {
      expect(await pools("orderBy: token0Price")).to.deep.equal([3, 0, 1, 2]);
      expect(await pools('orderBy: "feeTier", orderDirection: "desc"')).to.deep.equal([3, 2, 0, 1]);
    });

    it("can follow a field of a related row", async () => {
      expect(await pools("orderBy: token0__decimals")).to.deep.equal([3, 2, 1, 0]);
    });
  });

  describe("filters", () => {
    const cases = {
      "feeTier: 3000": [0, 2],
      "feeTier_not: 3000": [1, 3],
      "feeTier_gt: 500, feeTier_lte: 3000": [0, 2],
      "feeTier_in: []": [],
      "feeTier_not_in: []": [0, 1, 2, 3],
      "feeTier_not_in: [500, 3000]": [3],
      [`liquidity_gt: ${HUGE}`]: [3],
      [`liquidity_in: ["9", "${HUGE}"]`]: [0, 2],
      'token0Price_lt: "1e-20"': [3],
      "vault: null": [0, 1, 2, 3],
      "vault_not: null": [],
      [`token1_in: ["${address(0xa2).toUpperCase()}"]`]: [1],
      'token0_: { symbol_starts_with_nocase: "WE" }': [0, 1],
      "swaps_: { block: 4 }": [1],
      'swaps_: { token0_: { symbol: "100%" } }': [2],
      "or: [{ feeTier: 500 }, { and: [{ feeTier: 3000 }, { liquidity: 9 }] }]": [0, 1],
      "_change_block: { number_gte: 20 }": [2, 3],
    };
    for (const [where, expected] of Object.entries(cases)) {
      it(`selects by ${where.slice(0, 80)}`, async () =>
        expect(await pools(`where: { ${where} }`)).to.deep.equal(expected));
    }

    it("matches text by its start, end or middle, in one case or any", async () => {
      expect(await symbols('symbol_contains: "ET"')).to.deep.equal(["WETH"]);
      expect(await symbols('symbol_contains_nocase: "ET"')).to.deep.equal(["WETH", "weth2"]);
      expect(await symbols('symbol_ends_with: "b", symbol_not_starts_with: "ax"')).to.deep.equal(["a_b"]);
    });

    it("keeps a filter's text as text", async () => {
      expect(await symbols('symbol_contains: "%"')).to.deep.equal(["100%"]);
      expect(await symbols('symbol_starts_with: "a_"')).to.deep.equal(["a_b"]);
      expect(await symbols('symbol_contains: "\\\\"')).to.deep.equal(["back\\slash"]);
      expect(await symbols(`symbol: "${SYMBOLS[6]}"`)).to.deep.equal([SYMBOLS[6]]);
      expect(await symbols("")).to.deep.equal(SYMBOLS);
    });

    it("matches bytes on whole bytes, enums, and lists", async () => {
      expect(await column('swaps(where: { sender_contains: "0xCDEF" })', "block")).to.deep.equal(["7"]);
      expect(await column('swaps(where: { sender_contains: "0xbcde" })', "block")).to.deep.equal([]);
      const types = (where) => column(`activityEvents(where: { ${where} })`, "type");
      expect(await types('type_in: [mint, "swap"]')).to.deep.equal(["mint", "swap"]);
      expect(await types(`nftIds_contains: [${HUGE}, 2]`)).to.deep.equal(["redeem"]);
      expect(await types("nftIds_not_contains: [1]")).to.deep.equal(["redeem", "swap"]);
    });

    it("does not narrow a nested list by the filter on its parent", async () => {
      expect((await data("{ pools(where: { swaps_: { block: 4 } }) { swaps { id } } }")).pools[0].swaps).to.have.length(
        100,
      );
    });

    it("keeps every digit of a bare integer among the variables", async () => {
      const query = JSON.stringify("query($n: BigInt) { pools(where: { liquidity: $n }) { liquidity } }");
      const answer = await api.send(`{ "query": ${query}, "variables": { "n": ${HUGE + 1n} } }`);
      expect(answer.data.pools).to.deep.equal([{ liquidity: `${HUGE + 1n}` }]);
    });

    it("names what is wrong with one that it cannot apply", async () => {
      expect(await refusal("{ pools(where: { feeTier: 1, or: [] }) { id } }")).to.include(
        "Cannot mix column filters with 'or'",
      );
      expect(await refusal("{ pools(where: { feeTier_gt: null }) { id } }")).to.include("`feeTier_gt` cannot be null");
      expect(await refusal('{ pools(where: { liquidity: "1.5" }) { id } }')).to.include('"1.5" is not a BigInt');
      expect(await refusal('{ tokens(where: { symbol: "\\u0000" }) { id } }')).to.include("NUL");
    });

    it("gives rows or a clean error for any filter and order, on any entity", async () => {
      const junk = fc.constantFrom(
        null,
        "",
        "\0",
        "%_\\",
        "'",
        "\ud800",
        "{a,b}",
        "NaN",
        "1e999",
        "-0",
        "0x",
        `${HUGE}`,
        1e308,
      );
      const leaves = {
        Int: fc.integer(),
        Boolean: fc.boolean(),
        BigInt: fc.bigInt().map(String),
        BigDecimal: fc.double().map(String),
        Bytes: fc.uint8Array().map((bytes) => `0x${Buffer.from(bytes).toString("hex")}`),
      };
      const valueOf = (wrapped, depth) => {
        const type = getNullableType(wrapped);
        if (isListType(type)) return fc.array(valueOf(type.ofType, depth), { maxLength: 3 });
        if (isEnumType(type)) return fc.constantFrom(...type.getValues().map(({ name }) => name));
        if (!isInputObjectType(type)) {
          return fc.oneof(
            { weight: 5, arbitrary: leaves[type.name] ?? fc.string({ unit: "binary" }) },
            { weight: 1, arbitrary: junk },
          );
        }
        const fields = Object.values(type.getFields());
        const nested = fields.filter((field) => isInputObjectType(getNamedType(field.type)));
        const entry = fc
          .oneof(...[fields, fields, nested].filter(({ length }) => length).map((some) => fc.constantFrom(...some)))
          .chain((field) => valueOf(field.type, depth - 1).map((value) => [field.name, value]));
        return fc
          .array(entry, { minLength: Math.min(depth, 1), maxLength: Math.min(depth, 2) })
          .map(Object.fromEntries);
      };
      const lists = Object.values(schema.getQueryType().getFields()).filter(({ args }) =>
        args.some(({ name }) => name === "where"),
      );
      const requests = fc.constantFrom(...lists).chain(({ name, args }) => {
        const [where, orderBy] = ["where", "orderBy"].map((wanted) => args.find((arg) => arg.name === wanted).type);
        const query = `query($where: ${where}, $orderBy: ${orderBy}) { ${name}(first: 3, where: $where, orderBy: $orderBy) { id } }`;
        return fc.record({
          query: fc.constant(query),
          variables: fc.record({ where: valueOf(where, 3), orderBy: valueOf(orderBy, 0) }),
        });
      });

      const outcomes = { rows: 0, errors: 0 };
      const property = fc.asyncProperty(requests, async (request) => {
        const { status, data, errors } = await api.send(request);
        expect([status, api.faults]).to.deep.equal([200, []]);
        if (errors)
          expect(errors[0].message).to.match(/^(Variable "\$where"|`\w+` (cannot be null|holds a NUL)|Cannot mix)/);
        else expect(Object.values(data)[0]).to.be.an("array");
        outcomes[errors ? "errors" : "rows"]++;
      });
      await fc.assert(property, { seed: 5, numRuns: 600 });
      expect(outcomes.rows).to.be.above(300);
      expect(outcomes.errors).to.be.above(30);
    });
  });

  describe("_meta, blocks and introspection", () => {
    it("says which block the index is at", async () => {
      expect(
        (await data("{ _meta { block { number hash timestamp parentHash } deployment hasIndexingErrors } }"))._meta,
      ).to.deep.equal({
        block: { number: 1234, hash: "0x12", timestamp: 1_700_000_000, parentHash: "0x11" },
        deployment: "sample",
        hasIndexingErrors: false,
      });
    });

    it("answers for a block that it has reached, and in The Graph's words for one that it has not", async () => {
      expect(await pools("block: { number_gte: 1234 }, subgraphError: allow")).to.have.length(4);
      expect(await refusal("{ pools(block: { number_gte: 1235 }) { id } }")).to.include(
        "has only indexed up to block number 1234 and data for block number 1235 is therefore not yet available",
      );
    });

    it("refuses to read the past", async () => {
      for (const block of ["number: 5", 'hash: "0x12"']) {
        expect(await refusal(`{ pools(block: { ${block} }) { id } }`)).to.include("keeps only the latest state");
      }
    });

    it("describes itself as schema.graphql does (npx ts-node scripts/print-schema.ts rewrites it)", async () => {
      const published = buildSchema(readFileSync(join(__dirname, "../../indexer/schema.graphql"), "utf8"));
      expect(printSchema(buildClientSchema(await data(getIntrospectionQuery())))).to.equal(printSchema(published));
    });
  });

  describe("cost", () => {
    it("reads a page of swaps with their pool and tokens in 3 statements, whatever its length", async () => {
      for (const first of [1, 1000]) {
        const query = `{ swaps(first: ${first}) { token0 { symbol } token1 { symbol } pool { token0 { symbol } token1 { symbol } vault { id } } } }`;
        const { data, statements } = await api.send({ query });
        expect(data.swaps).to.have.length(first);
        // The pools' tokens are those of the swaps, which are read by then.
        expect(statements).to.equal(3);
      }
    });

    it("reads a nested list of every parent in one statement", async () => {
      expect(await api.send({ query: "{ pools { swaps { id } } }" })).to.include({ statements: 2 });
    });

    const times = (count, text) => Array.from({ length: count }, (_, index) => text(index)).join(" ");
    const deep = (levels) =>
      `{ swaps(first: 1) { ${times(levels - 2, (level) => (level % 2 ? "swaps(first: 1) {" : "pool {"))} id ${"}".repeat(levels)}`;
    const aliased = (count) => `{ ${times(count, (index) => `a${index}: pool(id: "x") { id }`)} }`;

    it("answers a query at the limits of depth and aliases", async () => {
      await data(deep(LIMITS.depth));
      await data(aliased(LIMITS.aliases));
    });

    const excesses = {
      "10 levels deep": deep(LIMITS.depth + 1),
      "50 aliases": aliased(LIMITS.aliases + 1),
      "150,000 rows": "{ pools(first: 1000) { swaps(first: 150) { id } } }",
      "1,000,000 values":
        "{ pools(first: 1000) { swaps { id block timestamp amount0 amount1 tick sender recipient origin logIndex } } }",
      "500 fields": `{ ...f0 } ${times(40, (index) => `fragment f${index} on Query { ...f${index + 1} ...f${index + 1} }`)}`,
      "200 filter conditions": `{ pools(where: { or: [${times(201, (index) => `{ feeTier: ${index} }`)}] }) { id } }`,
      "32 deep": `{ pools(where: ${"{ and: [".repeat(5000)}`,
      "20,000 tokens": `{ pools(where: { feeTier_in: [${times(20_000, () => "1")}] }) { id } }`,
    };
    for (const [limit, query] of Object.entries(excesses)) {
      it(`refuses a query past ${limit} before it reads the database`, async () => {
        const { errors, statements } = await api.send({ query });
        expect([errors[0].message.includes(`more than ${limit}`), statements], errors[0].message).to.deep.equal([
          true,
          0,
        ]);
      });
    }

    it("refuses a body past its size", async () => {
      expect(await api.send({ query: `${" ".repeat(LIMITS.bodyBytes)}{ pools { id } }` })).to.include({
        status: 413,
        statements: 0,
      });
    });
  });

  describe("transport", () => {
    it("answers 400 to a body that is no GraphQL request, and 405 to a GET", async () => {
      for (const body of ["", "{", "null", "[]", '{"query":1}', '{"query":"{a}","variables":[]}']) {
        expect(await api.send(body), body).to.include({ status: 400 });
      }
      expect((await api.app.request("/graphql")).status).to.equal(405);
    });

    it("is read-only, and picks the operation that is named", async () => {
      expect(await refusal("mutation { pools { id } }")).to.match(/read-only|not configured/);
      const query = "query A { pools { id } } query B { _meta { deployment } }";
      expect((await api.send({ query, operationName: "B" })).data).to.have.keys("_meta");
      expect(await refusal(query)).to.include("`operationName`");
    });

    if (SERVER) {
      it("waits out the locks that a reorg takes", async () => {
        const writer = await api.client.connect();
        await writer.query("begin; lock table sample.pool");
        const waiters = new Set();
        const found = column("pools", "id");
        await until(async () => {
          const { rows } = await writer.query("select virtualtransaction from pg_locks where not granted");
          return rows.length > 0 && waiters.add(rows[0].virtualtransaction).size > 1;
        });
        await writer.query("rollback").finally(() => writer.release());
        expect(await found).to.have.length(4);
      });
    }

    it("keeps a database's failure from the client, and recovers", async () => {
      await api.client.query("alter table sample.tick rename to hidden");
      const { status, errors } = await api.send({ query: "{ ticks { id } pools { id } }" });
      await api.client.query("alter table sample.hidden rename to tick");
      expect([status, api.faults.splice(0).length]).to.deep.equal([503, 1]);
      expect(errors[0].message).not.to.include("sample");
      expect(await column("ticks", "id")).to.deep.equal([]);
    });
  });
});
