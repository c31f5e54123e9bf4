import type { JsonRpcApiProvider } from "ethers";
import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { providerFor } from "../../src/chain/network";
import { clearDelegations } from "../../src/fork/accounts";

/** Makes Hardhat's in-process chain a fork of the node at `url`. Call it before anything uses that chain. */
export async function forkHardhatNetwork(
  { config, network }: HardhatRuntimeEnvironment,
  url: string,
  block: number,
): Promise<JsonRpcApiProvider> {
  const settings = config.networks.hardhat;
  settings.forking = { enabled: true, url, blockNumber: block, httpHeaders: {} };

  // Hardhat files what it has read under the node's host, port and chain id, which another chain may have next time.
  const { cache } = config.paths;
  const temporary = (config.paths.cache = mkdtempSync(join(tmpdir(), "estuary-fork-")));
  process.once("exit", () => rmSync(temporary, { recursive: true, force: true, maxRetries: 3 }));
  try {
    // On a chain whose hardforks Hardhat does not know, calls work only in blocks of its own.
    await network.provider.send("evm_mine", []);
  } finally {
    config.paths.cache = cache;
  }

  const { forkedNetwork } = await network.provider.send("hardhat_metadata", []);
  if (forkedNetwork?.forkBlockNumber !== block) throw new Error("Hardhat's chain was in use before it could be forked");
  const fork = providerFor(network.provider, settings.chainId);
  await clearDelegations(fork);
  return fork;
}
