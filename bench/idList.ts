// How `eligibility:list` scales from 100,000 ids to 1,000,000: npm run bench:ids
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { merkleTree, readIdList } from "../src/eligibility";

const SIZES = [100_000, 1_000_000];
const MOST_RATIO = 12;
const MOST_MEGABYTES = 1500;

/** Ids in no order: short ones, and 78-digit ones as ENS has. */
const shortId = (index: number): number => (index * 7_919) % 10_000_019;
const longId = (index: number): bigint => BigInt(`0x${createHash("sha256").update(`${index}`).digest("hex")}`);

const FORMS: Record<string, (indexes: number[]) => string> = {
  "one id a line": (indexes) => indexes.map(shortId).join("\n"),
  "CSV, three columns": (indexes) =>
    `name;token_id;rank\r\n${indexes.map((index) => `"Ape ${index}";${shortId(index)};${index}`).join("\r\n")}`,
  "JSON, 78-digit ids": (indexes) => JSON.stringify(indexes.map((index) => `${longId(index)}`)),
};

interface Measurement {
  count: number;
  seconds: number;
  megabytes: number;
}

/** Reads, hashes and formats a list. Processor time leaves out start-up and whatever else the machine is doing. */
async function measure(path: string): Promise<Measurement> {
  const start = process.cpuUsage();
  const { ids } = await readIdList(path);
  JSON.stringify({ merkleRoot: (await merkleTree(ids)).root, ids: ids.map(String) });
  const { user, system } = process.cpuUsage(start);
  return { count: ids.length, seconds: (user + system) / 1e6, megabytes: process.resourceUsage().maxRSS / 1024 };
}

function compare(): void {
  const folder = mkdtempSync(join(tmpdir(), "estuary-"));
  try {
    for (const [form, text] of Object.entries(FORMS)) {
      const [small, large] = SIZES.map((size): Measurement => {
        writeFileSync(join(folder, "ids"), text([...Array(size).keys()]));
        const command = ["--require", "ts-node/register", __filename, join(folder, "ids")];
        const measured: Measurement = JSON.parse(execFileSync(process.execPath, command, { encoding: "utf8" }));
        if (measured.count !== size) throw new Error(`${form}: read ${measured.count} of ${size} ids`);
        return measured;
      });
      const ratio = large.seconds / small.seconds;
      const seconds = `${small.seconds.toFixed(1)} s, then ${large.seconds.toFixed(1)} s`;
      console.log(`${form.padEnd(20)} ${seconds}: ${ratio.toFixed(1)} times, in ${Math.round(large.megabytes)} MB`);
      if (ratio > MOST_RATIO || large.megabytes > MOST_MEGABYTES) process.exitCode = 1;
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const [, , file] = process.argv;
if (file === undefined) compare();
else void measure(file).then((measured) => console.log(JSON.stringify(measured)));
