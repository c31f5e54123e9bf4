import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { resolve } from "node:path";
import { readAddressBook, writeAddressBook } from "../../src/addressBookFile";
import { isDevelopmentChain } from "../../src/chain";
import { stopRequested } from "../devnet/chain";
import type { Session } from "../session";
import { defaultDataFolder } from "./folders";
import { startIndexer } from "./launcher";

export interface IndexerTaskOptions {
  port: number;
  host: string;
  database?: string;
  data?: string;
  readOnly: boolean;
  reset: boolean;
}

/** Lets other tools find the API of a local chain that has none. Gives a function that takes the entry out again. */
function advertise(bookPath: string, url: string): () => void {
  const rewrite = (from: string | undefined, to: string | undefined): void => {
    const book = readAddressBook(bookPath);
    const { graphql, ...others } = book.services;
    if (graphql === from) writeAddressBook(bookPath, { ...book, services: to ? { ...others, graphql: to } : others });
  };
  rewrite(undefined, url);
  return () => {
    try {
      rewrite(url, undefined);
    } catch {
      // The book went with its chain.
    }
  };
}

export async function runIndexer(
  options: IndexerTaskOptions,
  session: Session,
  hre: HardhatRuntimeEnvironment,
): Promise<void> {
  const { book, bookPath, network } = session;
  const indexer = startIndexer({
    ...options,
    book,
    rpcUrl: (network === "localhost" && book.services.rpc) || (hre.network.config as { url: string }).url,
    database: options.database ?? (process.env.ESTUARY_DATABASE_URL || undefined),
    dataFolder: options.data ? resolve(options.data) : defaultDataFolder(hre.config.paths.root),
    log: session.say,
  });
  void stopRequested().then(indexer.stop);

  let withdraw: (() => void) | undefined;
  try {
    const url = await indexer.ready;
    if (url && isDevelopmentChain(book.chainId) && !options.readOnly) withdraw = advertise(bookPath, url);
    if (url) session.report({ graphql: url }, [`GraphQL ${url}`]);
    await indexer.ended;
  } finally {
    await indexer.stop();
    withdraw?.();
  }
}
