// Usage: npm run bench -- [--check | --update] [--only SYSTEM] [--profile TEXT]
import hre from "hardhat";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { deployProtocol } from "../../deploy/run";
import { meanRatio, ratioOf } from "../../test/conformance/scenario";
import { profile } from "./profile";
import { measureRouter } from "./router";
import { type Inspector, SYSTEMS } from "./systems";
import { formatTable } from "./table";

const SNAPSHOT = join(__dirname, "snapshot.json");
const ROUTER = "router";

/** Gas by "system: operation". */
type Figures = Record<string, number>;

/** Prints the profile of each operation whose name holds `text`. */
function profiler(system: string, text?: string): Inspector {
  return async (operation, hash) => {
    const name = `${system}: ${operation}`;
    if (text !== undefined && name.includes(text)) console.log(`${name}\n\n${formatTable(await profile(hash))}\n`);
  };
}

async function measure(only?: string, profiled?: string): Promise<Figures> {
  const book = await deployProtocol(hre);
  const figures: Figures = {};
  const table: (string | number)[][] = [["Operation", "Estuary", "Original", "Ratio"]];
  const add = (name: string, gas: number, original: number | "" = "", ratio = ""): void => {
    figures[name] = gas;
    table.push([name, gas, original, ratio]);
  };

  for (const system of SYSTEMS.filter(({ name }) => name === (only ?? name))) {
    const rows = await system.measure(book, profiler(system.name, profiled));
    for (const row of rows) {
      const mark = row.budget === undefined ? "" : " †";
      add(`${system.name}: ${row.name}`, row.gas, row.original, `${ratioOf(row).toFixed(3)}${mark}`);
    }
    table.push([`**${system.name}: mean against ${system.original}**`, "", "", `**${meanRatio(rows).toFixed(3)}**`]);
  }
  if (ROUTER === (only ?? ROUTER)) {
    const trades = await measureRouter(book, profiler(ROUTER, profiled));
    for (const [name, gas] of Object.entries(trades)) add(`${ROUTER}: ${name}`, gas);
  }
  console.log(`${formatTable(table)}\n\n† is left out of the geometric mean.`);
  return figures;
}

function compareWithSnapshot(figures: Figures): void {
  const committed: Figures = JSON.parse(readFileSync(SNAPSHOT, "utf8"));
  const changed = Object.keys({ ...committed, ...figures }).filter((name) => committed[name] !== figures[name]);
  if (changed.length === 0) return console.log("Every figure equals the snapshot.");
  const rows = changed.map((name) => [name, committed[name] ?? "none", figures[name] ?? "none"]);
  throw new Error(
    `gas has changed; if that is meant, commit the result of \`npm run bench -- --update\`\n\n` +
      formatTable([["Operation", "Snapshot", "Now"], ...rows]),
  );
}

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: {
      check: { type: "boolean" },
      update: { type: "boolean" },
      only: { type: "string" },
      profile: { type: "string" },
    },
  });
  const names = [...SYSTEMS.map(({ name }) => name), ROUTER];
  if (values.only !== undefined && !names.includes(values.only)) throw new Error(`--only takes ${names.join(", ")}`);
  if (values.only && (values.check || values.update)) throw new Error("the snapshot covers every system; drop --only");

  const figures = await measure(values.only, values.profile);
  if (values.update) writeFileSync(SNAPSHOT, `${JSON.stringify(figures, null, 2)}\n`);
  if (values.check) compareWithSnapshot(figures);
}

main().catch((error: Error) => {
  console.error(`Error: ${error.message}`);
  process.exitCode = 1;
});
