import { expect } from "chai";
import { ethers } from "hardhat";
import { setTimeout as sleep } from "node:timers/promises";
import { entityNamed } from "../../../indexer/model";
import { chainState } from "./chainState";

export async function post(url, query, variables?) {
  return (await fetch(url, { method: "POST", body: JSON.stringify({ query, variables }) })).json();
}

/** The data of a query that must succeed. */
export async function ask(url, query, variables?) {
  const { data, errors } = await post(url, query, variables);
  expect(errors, query).to.equal(undefined);
  return data;
}

/** Waits for a condition, which may throw meanwhile, and gives its value. */
export async function until(condition) {
  const deadline = Date.now() + 600_000;
  for (let last; ; await sleep(250)) {
    try {
      if ((last = await condition())) return last;
    } catch (error) {
      last = error;
    }
    if (Date.now() > deadline) throw new Error(`never came true: ${condition}\nlast: ${last}`);
  }
}

/** Waits until the index is at the chain's latest block. */
export async function caughtUp(url) {
  const { hash } = await ethers.provider.getBlock("latest");
  await until(async () => (await post(url, "{ _meta { block { hash } } }")).data._meta.block.hash === hash);
}

const isRecord = (value) => typeof value === "object" && value !== null;

/** Asks for the fields that `sample` has. A relation that it gives as an id is asked for by id. */
function selection(entity, sample) {
  const fields = Object.entries(sample).map(([field, value]) => {
    const { type } = entity.columns[field];
    if (type.kind !== "reference") return field;
    return `${field} { ${isRecord(value) ? selection(entityNamed(type.entity), value) : "id"} }`;
  });
  return fields.join(" ");
}

/** Numbers as text, addresses in lower case, and `{ id }` as the id. */
function plain(value, depth = 0) {
  if (!isRecord(value)) return value === null ? null : `${value}`.replace(/0x[0-9a-f]+/gi, (hex) => hex.toLowerCase());
  if (depth > 0 && Object.keys(value).join() === "id") return plain(value.id);
  return Object.fromEntries(Object.entries(value).map(([field, inner]) => [field, plain(inner, depth + 1)]));
}

const byId = (rows) => Object.fromEntries(rows.map((row) => plain(row)).map((row) => [row.id, row]));

/** Compares every row of the entities that `chainState` reads, and gives the number of rows of each. */
export async function expectIndexToEqualChain(url, world) {
  const [state] = await Promise.all([chainState(world), caughtUp(url)]);
  const counts = {};
  for (const [name, rows] of Object.entries(state)) {
    const root = `${name[0].toLowerCase()}${name.slice(1)}${name.endsWith("s") ? "es" : "s"}`;
    const where = name === "SurplusBalance" ? "{ amount_gt: 0 }" : "{}";
    const fields = selection(entityNamed(name), rows[0] ?? { id: "" });
    const data = await ask(url, `{ rows: ${root}(first: 1000, where: ${where}) { ${fields} } }`);
    expect(byId(data.rows), name).to.deep.equal(byId(rows));
    counts[name] = rows.length;
  }
  return counts;
}
