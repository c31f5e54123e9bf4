import { types } from "hardhat/config";
import { defineSendingTask } from "../chainTask";
import type { RelayerTaskOptions } from "./run";

defineSendingTask<RelayerTaskOptions>(
  "relayer",
  "Sends signed DEX commands for accounts without gas, for a tip from their surplus",
  async (options, session) => (await import("./run")).runRelayer(options, session),
)
  .addOptionalParam("host", "The address to listen on", "127.0.0.1")
  .addOptionalParam("port", "The port to listen on; 0 takes any free one", 8547, types.int)
  .addOptionalParam("rate", "The most requests a minute from one network address", 300, types.int)
  .addOptionalParam("origins", "Web origins that may call it besides loopback ones, with commas between", "");
