import { extendConfig, types } from "hardhat/config";
import type { ConfigurableTaskDefinition } from "hardhat/types";
import { existsSync, readFileSync } from "node:fs";
import { addressBookPath } from "../../src/addressBookFile";

/** The network, and so the address book, of a fork whose chain has `localhost` for itself. */
export const FORK_NETWORK = "localhost-fork";

export interface ForkOptions {
  fork?: string;
  forkBlock?: number;
  forkBook?: string;
  forkWeth?: string;
  forkHolder?: string;
  forkPool?: string;
}

export function addForkOptions(task: ConfigurableTaskDefinition): ConfigurableTaskDefinition {
  return task
    .addOptionalParam("fork", "Start from another chain's state: its node's URL, or the name of a network")
    .addOptionalParam("forkBlock", "The block to fork, if not the latest", undefined, types.int)
    .addOptionalParam("forkBook", "The forked chain's address book, if it is not in deployments/")
    .addOptionalParam("forkWeth", "The forked chain's WETH, if Estuary does not know it")
    .addOptionalParam("forkHolder", "The account whose NFTs launch the market; by default, any wallets that have some")
    .addOptionalParam("forkPool", "A Uniswap v3 pool of the forked chain, to run a managed vault on");
}

function rpcIn(bookPath: string): unknown {
  try {
    return JSON.parse(readFileSync(bookPath, "utf8")).services.rpc;
  } catch {
    // The task that reads the book will say what is wrong with it.
    return undefined;
  }
}

extendConfig(({ networks, paths }) => {
  const bookPath = addressBookPath(paths.root, FORK_NETWORK);
  if (!existsSync(bookPath)) return;
  networks[FORK_NETWORK] ??= {
    ...networks.localhost,
    accounts: "remote",
    chainId: undefined,
    url: `${rpcIn(bookPath)}`,
  };
});
