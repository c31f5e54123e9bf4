import { createProvider } from "hardhat/internal/core/providers/construction";
import type { EthereumProvider, HardhatConfig, HardhatNetworkConfig } from "hardhat/types";

export interface Upstream {
  url: string;
  httpHeaders?: Record<string, string>;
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
  // With no paths, a fork keeps no cache on disk, which a restarted local chain would make stale.
  const bare = { ...config, paths: undefined, networks: { ...config.networks, hardhat } };
  return createProvider(bare as unknown as HardhatConfig, "hardhat");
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
