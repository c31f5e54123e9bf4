import { isAddress } from "ethers";
import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { existsSync } from "node:fs";
import { basename } from "node:path";
import { addressBookPath } from "../../src/addressBookFile";
import { fetchBars, historyCsv, historyOf, readHistory, readPoolFacts } from "../../src/backtest";
import type { HistoryFile, PoolFacts, RpcNode } from "../../src/backtest";
import { DATE_ORDERS } from "../../src/backtest/file/times";
import { isConnectionFailure } from "../../src/chain";
import { UserError } from "../../src/errors";
import { quoted } from "../../src/files/errors";
import { formatCount } from "../../src/market/units";
import { connect } from "../session";
import { COUNT, DURATION, flagName, Flags } from "./flags";
import { OutputFile, progress } from "./output";

const POOL_FLAGS = ["fromBlock", "toBlock", "bar", "page", "save"] as const;
export type SourceOptions = Partial<Record<"file" | "pool" | "dateOrder" | (typeof POOL_FLAGS)[number], string>>;

/** Where a history comes from. Loading is apart, so that a mistake in the settings shows before the slow part. */
export interface HistorySource {
  name: string;
  pool?: PoolFacts;
  load(): Promise<HistoryFile>;
}

export async function openSource(options: SourceOptions, hre: HardhatRuntimeEnvironment): Promise<HistorySource> {
  const { file, pool } = options;
  if (pool !== undefined && file === undefined) return poolSource(pool, options, hre);
  if (file !== undefined && pool === undefined) return fileSource(file, options);
  throw new UserError("name one history: either a CSV file, or --pool ADDRESS with --from-block");
}

function fileSource(path: string, options: SourceOptions): HistorySource {
  const stray = POOL_FLAGS.find((flag) => options[flag] !== undefined);
  if (stray) throw new UserError(`${flagName(stray)} goes with --pool, not with a file; leave it out`);
  const dateOrder = new Flags(options).one("dateOrder", {
    read: (text) => DATE_ORDERS.find((order) => order === text.toLowerCase()),
    wanted: "mdy, dmy or ymd",
  });
  const onProgress = progress((bars: number) => `Read ${formatCount(bars)} bars`);
  return { name: basename(path), load: () => readHistory(path, { dateOrder, onProgress }) };
}

async function poolSource(
  pool: string,
  options: SourceOptions,
  hre: HardhatRuntimeEnvironment,
): Promise<HistorySource> {
  if (!pool.startsWith("0x") || !isAddress(pool)) {
    throw new UserError(`--pool: ${quoted(pool)} is not an address; check its length and capitals`);
  }
  const flags = new Flags(options);
  const fromBlock = flags.one("fromBlock", COUNT);
  if (fromBlock === undefined) throw new UserError("--pool needs a range of blocks; add --from-block");
  const range = {
    fromBlock,
    toBlock: options.toBlock === "latest" ? undefined : flags.one("toBlock", COUNT),
    barLength: flags.one("bar", DURATION),
    pageSize: flags.one("page", COUNT),
    onProgress: progress((read: number, all: number) => `Read ${formatCount(read)} of ${formatCount(all)} blocks`),
  };
  const copy = options.save === undefined ? undefined : new OutputFile("--save", options.save, [".csv"]);
  const node = await nodeOf(hre);
  return {
    name: `pool ${pool}`,
    pool: await readPoolFacts(node, pool),
    async load() {
      const bars = await fetchBars(node, pool, range);
      await copy?.write(historyCsv(bars));
      if (bars.length < 2) throw new UserError("those blocks make only one bar; widen the range, or shorten --bar");
      return { history: historyOf(bars), notes: [] };
    },
  };
}

/** The devnet, or the network that is named. Any chain's pools will do, so that one needs no address book. */
async function nodeOf(hre: HardhatRuntimeEnvironment): Promise<RpcNode> {
  const { name, provider } = hre.network;
  if (name === "hardhat" || (name === "localhost" && existsSync(addressBookPath(hre.config.paths.root, name)))) {
    return (await connect(hre)).provider;
  }
  await provider.send("eth_chainId").catch((error: unknown) => {
    if (!isConnectionFailure(error)) return;
    throw new UserError(`the node of network ${name} does not answer; check its URL and that it is running`);
  });
  return provider;
}
