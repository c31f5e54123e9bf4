// Backfill speed beside Ponder with handlers that only insert a row: npm run bench:indexer [-- SMALL LARGE]
import hre from "hardhat";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { toEventSelector } from "viem";
import { deployProtocol } from "../../deploy/run";
import * as abis from "../../indexer/abis";
import type { AddressBook } from "../../src/addressBook";
import { serveChain } from "../../tasks/devnet/chain";
import { APP_SOURCE } from "../../tasks/indexer/app";
import { startIndexer } from "../../tasks/indexer/launcher";
import { freePort } from "../../tasks/indexer/port";
import { openMarket, sendRound } from "./traffic";

const HOST = "127.0.0.1";
/** Ponder takes the last blocks one at a time, after the backfill. */
const FINALITY = 30;

interface Measure {
  events: number;
  seconds: number;
  /** Of the Ponder process, where the system says. Unlike the clock, it is little moved by other programs. */
  cpuSeconds: number;
}

function cpuSecondsOf(pid?: number): number {
  if (process.platform !== "linux") return NaN;
  const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ");
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

/** Our app with the baseline's tables and handlers, so that both have the same sources and settings. */
function baselineApp(folder: string): string {
  const source = join(folder, "baseline");
  cpSync(APP_SOURCE, source, { recursive: true, filter: (path) => path !== join(APP_SOURCE, "src") });
  cpSync(join(__dirname, "baseline"), source, { recursive: true });
  return source;
}

/** Times a backfill into an empty database, from when Ponder listens until it is ready. */
async function backfill(book: AddressBook, rpcUrl: string, dataFolder: string, source: string): Promise<Measure> {
  const port = await freePort(HOST, 0);
  const get = (path: string): Promise<Response> => fetch(`http://${HOST}:${port}${path}`);
  let start = { time: 0, cpu: 0 };
  const onListening = (): void => void (start = { time: performance.now(), cpu: cpuSecondsOf(indexer.pid()) });
  const indexer = startIndexer({ book, rpcUrl, dataFolder, port, source, temporary: true, onListening });
  try {
    await indexer.ready;
    const [seconds, cpuSeconds] = [(performance.now() - start.time) / 1000, cpuSecondsOf(indexer.pid()) - start.cpu];
    const counters = (await (await get("/metrics")).text()).matchAll(
      /^ponder_indexing_completed_events\{(?!.*Block:).*\} (\d+)$/gm,
    );
    return { events: [...counters].reduce((sum, [, count]) => sum + Number(count), 0), seconds, cpuSeconds };
  } finally {
    await indexer.stop();
  }
}

const topics = new Set<string>(Object.values(abis).flatMap((events) => events.map((event) => toEventSelector(event))));

/** About how many logs of the latest round are indexed. Nearly all transfers are of tokens that are not followed. */
async function eventsSince(block: number): Promise<number> {
  const transfer = toEventSelector(abis.LpVault[0]);
  const logs = await hre.ethers.provider.getLogs({ fromBlock: block + 1 });
  return logs.filter(({ topics: [topic] }) => topic !== transfer && topics.has(topic)).length;
}

function report(rows: { ours: Measure; baseline: Measure }[]): boolean {
  const rate = ({ events, seconds }: Measure): number => Math.round(events / seconds);
  const ratio = (a: number, b: number): number => Number((a / b).toFixed(2));
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}, PGlite`);
  console.table(
    rows.map(({ ours, baseline }) => ({
      events: ours.events,
      "ours, events/s": rate(ours),
      "insert only, events/s": rate(baseline),
      ratio: ratio(rate(ours), rate(baseline)),
      "ours, CPU s": ratio(ours.cpuSeconds, 1),
      "insert only, CPU s": ratio(baseline.cpuSeconds, 1),
      "ratio by CPU": ratio(baseline.cpuSeconds, ours.cpuSeconds),
    })),
  );
  const [{ ours: small }, { ours: large }] = rows;
  const [more, longer] = [ratio(large.events, small.events), ratio(large.seconds, small.seconds)];
  console.log(
    `${more} times the events took ${longer} times as long, and ${ratio(large.cpuSeconds, small.cpuSeconds)} times the CPU`,
  );
  const isMet = rows.every(({ ours, baseline }) => 2 * rate(ours) >= rate(baseline)) && longer <= 1.2 * more;
  console.log(`Half the insert-only rate, and at most 1.2 times the time for each event: ${isMet ? "met" : "MISSED"}`);
  return isMet;
}

async function main(sizes: number[]): Promise<void> {
  const { provider } = hre.ethers;
  const book = await deployProtocol(hre);
  const callsOf = await openMarket(book);
  const [chain, folder] = [await serveChain(hre, 0), mkdtempSync(join(tmpdir(), "estuary-bench-"))];
  try {
    const baselineSource = baselineApp(folder);
    const rows = [];
    let [events, round] = [0, 0];
    for (const size of sizes) {
      console.error(`Trading up to ${size} events`);
      while (events < size) {
        const block = await provider.getBlockNumber();
        const calls = callsOf(round++);
        await sendRound(calls);
        const logged = await eventsSince(block);
        if (logged < calls.length) throw new Error(`a transaction after block ${block} has reverted`);
        events += logged;
      }
      for (let block = 0; block < FINALITY; block++) await provider.send("evm_mine", []);
      console.error("Indexing them twice");
      const baseline = await backfill(book, chain.url, folder, baselineSource);
      const ours = await backfill(book, chain.url, folder, APP_SOURCE);
      if (ours.events !== baseline.events)
        throw new Error(`we saw ${ours.events} events, the baseline ${baseline.events}`);
      console.error(
        `${ours.events} events: ours ${ours.seconds.toFixed(1)} s, insert only ${baseline.seconds.toFixed(1)} s`,
      );
      rows.push({ ours, baseline });
    }
    if (!report(rows)) process.exitCode = 1;
  } finally {
    await chain.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

const [small = 5000, large = 10 * small] = process.argv.slice(2).map(Number);
void main([small, large]);
