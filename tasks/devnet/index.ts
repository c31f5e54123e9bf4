import { types } from "hardhat/config";
import { defineTask } from "../define";
import "./estimates";
import { addForkOptions } from "./forkOptions";
import type { DevnetOptions } from "./run";

const devnet = defineTask<DevnetOptions>(
  "devnet",
  "Starts a local chain with the protocol, launches a market and trades on it",
  async (options, hre) => (await import("./run")).runDevnet(options, hre),
)
  .addOptionalParam("port", "The chain's port; 0 takes any free one", 8545, types.int)
  .addOptionalParam("market", "A market file to launch in place of the example")
  .addFlag("json", "Print only JSON on standard output")
  .addFlag("once", "Exit after the trades, and start no services")
  .addFlag("bare", "The protocol alone: no market and no services");

addForkOptions(devnet);
