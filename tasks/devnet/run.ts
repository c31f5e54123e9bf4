import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { rmSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import type { AddressBook } from "../../src/addressBook";
import { addressBookPath, readAddressBook, writeAddressBook } from "../../src/addressBookFile";
import { providerFor } from "../../src/chain/network";
import { UserError } from "../../src/errors";
import { loadMarketFile } from "../../src/market/file/load";
import type { MarketSpec } from "../../src/market/file/spec";
import { saveLeaves } from "../../src/market/store";
import { compile, printJson } from "../define";
import { withHostCommands } from "../package/host";
import { requireFreePort, serveChain, stopRequested } from "./chain";
import { demoDuration, startEarlier } from "./clock";
import type { Demo } from "./demo";
import { type Fork, openFork } from "./fork";
import type { ForkOptions } from "./forkOptions";

export interface DevnetOptions extends ForkOptions {
  port: number;
  market?: string;
  once: boolean;
  bare: boolean;
  json: boolean;
}

type Say = (line: string) => void;

/** Refuses what can be refused before the slow parts begin. Returns the market to launch, if there is one. */
async function readOptions(
  { port, market, bare }: DevnetOptions,
  hre: HardhatRuntimeEnvironment,
): Promise<MarketSpec | undefined> {
  if (hre.network.name !== "hardhat") throw new UserError("devnet runs a chain of its own; leave out --network");
  if (bare && market !== undefined) throw new UserError("--bare launches no market; leave out --bare or --market");
  const example = join(dirname(require.resolve("estuary/package.json")), "examples", "market.yaml");
  const spec = bare ? undefined : await loadMarketFile(market ?? relative(".", example));
  await requireFreePort(port);
  return spec;
}

/** Fills Hardhat's in-process chain. Nobody else can reach it yet, so nothing can come between its transactions. */
async function populate(
  hre: HardhatRuntimeEnvironment,
  spec: MarketSpec | undefined,
  say: Say,
  fork?: Fork,
): Promise<{ book: AddressBook; demo?: Demo }> {
  if (spec && !fork) startEarlier(hre, demoDuration(spec));
  await compile(hre);
  if (!fork) say("Deploying the protocol");
  const book = await (fork ? fork.start() : (await import("../../deploy/run")).deployProtocol(hre));
  if (!spec) return { book };
  const { demoLines, runDemo } = await import("./demo");
  const demo = await runDemo(providerFor(hre.network.provider, book.chainId), book, spec, say);
  demoLines(demo).forEach((line) => say(line));
  return { book: demo.book, demo };
}

/** Runs the services until the user stops the devnet. */
async function runServices(
  root: string,
  bookPath: string,
  book: AddressBook,
  stopped: Promise<void>,
  say: Say,
): Promise<void> {
  function onReady(name: string, url: string): void {
    // Other tasks add their markets to the file meanwhile.
    const present = readAddressBook(bookPath);
    writeAddressBook(bookPath, { ...present, services: { ...present.services, [name]: url } });
    say(`${name.padEnd(8)} ${url}`);
  }
  const options = { root, book, bookPath, rpcUrl: book.services.rpc, onReady };
  const services = (await import("./services")).startServices(options);
  await stopped;
  await services.stop();
}

export async function runDevnet(options: DevnetOptions, hre: HardhatRuntimeEnvironment): Promise<void> {
  const say: Say = (line) => (options.json ? console.error(line) : console.log(line));
  const spec = await readOptions(options, hre);
  const { root } = hre.config.paths;
  const fork = await openFork(options, hre, spec, say);
  const network = fork?.network ?? "localhost";
  const bookPath = addressBookPath(root, network);
  // A program that waits for the book must not take the last devnet's for it.
  if (!options.once) rmSync(bookPath, { force: true });

  const populated = populate(hre, spec, say, fork);
  const { book: deployed, demo } = await (fork?.guard(populated) ?? populated);
  const stopped = options.once ? undefined : stopRequested();
  const chain = await serveChain(hre, options.port);
  const book = { ...deployed, services: { rpc: chain.url } };
  if (spec) saveLeaves(bookPath, spec);
  if (!options.once) await (await import("../protocol/devnet")).recordDevnetLayouts(hre, book, bookPath);
  writeAddressBook(bookPath, book);
  say(`Chain ${chain.url}, address book ${bookPath}`);
  const onNetwork = network === "localhost" ? "" : ` --network ${network}`;
  if (onNetwork) say(`Commands reach this fork with${onNetwork}`);
  if (options.json)
    printJson({ rpc: chain.url, bookPath, trades: demo?.trades, events: demo?.events, status: demo?.status });
  if (!stopped) return chain.close();

  const tips = demo
    ? (await import("./demo")).suggestions(demo).map((tip) => withHostCommands(hre.config, tip) + onNetwork)
    : [];
  say(["Ctrl-C stops it." + (demo ? " In another terminal, try:" : ""), ...tips].join("\n"));
  await (options.bare ? stopped : runServices(root, bookPath, book, stopped, say));
  // Clients' open connections would keep the server, and so the process, alive.
  process.exit();
}
