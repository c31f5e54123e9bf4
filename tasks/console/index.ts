import { compile, defineTask } from "../define";
import type { ExportOptions } from "./export";

defineTask<ExportOptions>(
  "console:export",
  "Writes the console and the network's address book to a folder, for any static host",
  async (options, hre) => {
    await compile(hre);
    const { addressBookPath } = await import("../../src/addressBookFile");
    const network = hre.network.name === "hardhat" ? "localhost" : hre.network.name;
    const { exportConsole } = await import("./export");
    const services = await exportConsole(addressBookPath(hre.config.paths.root, network), options);
    console.log(`Wrote the console to ${options.folder}. Every visitor will see these URLs:`);
    for (const [name, url] of Object.entries(services)) console.log(`  ${name.padEnd(8)} ${url}`);
  },
)
  .addPositionalParam("folder", "A new folder, or an earlier export")
  .addOptionalParam("rpc", "The node that visitors use; by default, the address book's")
  .addOptionalParam("graphql", "The indexer's URL; by default, the address book's")
  .addOptionalParam("relayer", "A relayer's URL, for gasless orders; by default, the address book's");
