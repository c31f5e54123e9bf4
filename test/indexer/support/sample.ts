// The API over tables of known rows, with no chain and no Ponder.
import { PGlite } from "@electric-sql/pglite";
import { Pool } from "pg";
import { databaseBackend } from "../../../indexer/graph/backend";
import { graphApp } from "../../../indexer/graph/http";
import { allEntities, entityNamed, sqlName, sqlType } from "../../../indexer/model";
import { createDatabase } from "./database";

export const address = (number) => `0x${number.toString(16).padStart(40, "0")}`;
export const SYMBOLS = ["WETH", "weth2", "100%", "a_b", "axb", "back\\slash", "'; drop table token; --", null];
export const HUGE = 2n ** 255n;
export const SWAPS = 1200;

const swapId = (index) => `${`${index}`.padStart(12, "0")}-000000`;

const ROWS = {
  Token: SYMBOLS.map((symbol, index) => ({ id: address(0xa0 + index), symbol, decimals: symbol && 18 - index })),
  Pool: [3000, 500, 3000, 10_000].map((feeTier, index) => ({
    ...{ id: address(0xb0 + index), token0: address(0xa0 + index), token1: address(0xa1 + index), feeTier },
    ...{
      liquidity: [9n, 10n, HUGE, HUGE + 1n][index],
      token0Price: ["0.1", "2", "10", "0.000000000000000000001"][index],
    },
    changedAt: 10 * index,
  })),
  // The last pool has no swaps.
  Swap: Array.from({ length: SWAPS }, (_, index) => ({
    ...{
      id: swapId(index),
      block: index,
      timestamp: 1000 + index,
      amount0: index - 600,
      pool: address(0xb0 + (index % 3)),
    },
    ...{
      token0: address(0xa0 + (index % 3)),
      token1: address(0xa1 + (index % 3)),
      sender: `0x${index === 7 ? "abcdef" : "00"}`,
    },
  })),
  Position: ["2", "10", "1", "a-c", "aB", "ab"].map((id) => ({ id, pool: address(0xb0) })),
  ActivityEvent: [
    { id: swapId(1), type: "mint", nftIds: ["1", "2"] },
    { id: swapId(2), type: "redeem", nftIds: ["2", `${HUGE}`] },
    { id: swapId(3), type: "swap", nftIds: [] },
  ],
  Head: [{ id: "head", number: 1234, timestamp: 1_700_000_000, hash: "0x12", parentHash: "0x11" }],
};

function placeholder({ type, nullable }) {
  if (nullable) return null;
  return type.kind === "bigints" ? [] : ({ Bytes: "0x", Boolean: false }[type.name] ?? "0");
}

async function fill(client) {
  await client.query("create schema sample");
  await client.query(`create table sample._ponder_checkpoint as select '${"0".repeat(75)}' as safe_checkpoint`);
  for (const { name, columns } of allEntities) {
    const definitions = Object.entries(columns).map(([field, column]) => `"${sqlName(field)}" ${sqlType(column)}`);
    await client.query(`create table sample."${sqlName(name)}" (${definitions})`);
  }
  for (const [name, rows] of Object.entries(ROWS)) {
    const [table, columns] = [`sample."${sqlName(name)}"`, Object.entries(entityNamed(name).columns)];
    const records = rows.map((row) =>
      Object.fromEntries(columns.map(([field, column]) => [sqlName(field), row[field] ?? placeholder(column)])),
    );
    const json = JSON.stringify(records, (_, value) => (typeof value === "bigint" ? `${value}` : value));
    await client.query(`insert into ${table} select * from json_populate_recordset(null::${table}, $1::text::json)`, [
      json,
    ]);
  }
}

export async function sampleApi() {
  const database = await createDatabase();
  const client = database.url
    ? new Pool({ connectionString: database.url, lock_timeout: 500 }).on("error", () => {})
    : new PGlite();
  await fill(client);
  const [statements, faults] = [[], []];
  const backend = databaseBackend(client, "sample", (error) => faults.push(error));
  const counted = (run) => (text, params) => statements.push(text) && run(text, params);
  const app = graphApp({ ...backend, read: (work) => backend.read((run) => work(counted(run))) });
  return {
    app,
    client,
    faults,
    /** Gives the answer, its HTTP status and how many SQL statements it took. */
    async send(body) {
      statements.length = 0;
      const response = await app.request("/graphql", {
        method: "POST",
        body: typeof body === "string" ? body : JSON.stringify(body),
      });
      return { status: response.status, statements: statements.length, ...(await response.json()) };
    },
    async close() {
      await (database.url ? client.end() : client.close());
      await database.drop();
    },
  };
}
