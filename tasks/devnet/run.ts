import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { addressBookPath, writeAddressBook } from "../../src/addressBookFile";
import { compile } from "../define";
import { requireFreePort, serveChain, stopRequested } from "./chain";

export interface DevnetOptions {
  port: number;
  once: boolean;
  bare: boolean;
}

export async function runDevnet(options: DevnetOptions, hre: HardhatRuntimeEnvironment): Promise<void> {
  await requireFreePort(options.port);
  await compile(hre);
  const book = await (await import("../../deploy/run")).deployProtocol(hre);
  const chain = await serveChain(hre, options.port);
  const path = addressBookPath(hre.config.paths.root, "localhost");
  writeAddressBook(path, { ...book, services: { rpc: chain.url } });
  console.log(`Chain ${chain.url}, address book ${path}`);
  if (options.once) return chain.close();
  await stopRequested();
  process.exit();
}
