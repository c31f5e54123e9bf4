import { createProvider } from "hardhat/internal/core/providers/construction";
import type { EthereumProvider, HardhatConfig, HardhatNetworkConfig } from "hardhat/types";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export interface Upstream {
  url: string;
  httpHeaders?: Record<string, string>;
}

let forkCaches: string | undefined;

/** A fork always caches on disk. Each gets an empty folder, since a local chain that restarts makes a cache stale. */
function newForkCache(): string {
  if (!forkCaches) {
    const folder = (forkCaches = mkdtempSync(join(tmpdir(), "estuary-forks-")));
    process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  }
  return mkdtempSync(join(forkCaches, "fork-"));
}

/** A chain in this process's memory, apart from the one that Hardhat runs on. It is gone when nothing refers to it. */
export function scratchChain(
  config: HardhatConfig,
  settings: Partial<HardhatNetworkConfig> = {},
): Promise<EthereumProvider> {
  const hardhat: HardhatNetworkConfig = {
    ...config.networks.hardhat,
    // A user's project may have set its own chain up in any other way.
    hardfork: "osaka",
    gas: Math.max(
      2 ** 24,
      config.networks.hardhat.allowUnlimitedContractSize ? Number(config.networks.hardhat.gas) : 0,
    ),
    blockGasLimit: Math.max(2 ** 24, config.networks.hardhat.blockGasLimit),
    mining: { auto: true, interval: 0, mempool: { order: "fifo" } },
    accounts: [],
    forking: undefined,
    loggingEnabled: false,
    throwOnTransactionFailures: true,
    throwOnCallFailures: true,
    ...settings,
  };
  const paths = { ...config.paths, ...(hardhat.forking && { cache: newForkCache() }) };
  return createProvider({ ...config, paths, networks: { ...config.networks, hardhat } }, "hardhat");
}

/** A fork of a chain at its latest block. It only ever reads from the node. */
export async function scratchFork(
  config: HardhatConfig,
  { url, httpHeaders = {} }: Upstream,
  chainId: number,
  blockNumber: number,
): Promise<EthereumProvider> {
  const fork = await scratchChain(config, {
    chainId,
    forking: { enabled: true, url, httpHeaders, blockNumber },
  });
  // On a chain whose history Hardhat does not know, calls work only in blocks of its own.
  await fork.send("evm_mine", []);
  return fork;
}
