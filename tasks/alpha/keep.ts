import { defineSendingTask } from "../chainTask";
import type { KeepOptions } from "./runKeeper";

defineSendingTask<KeepOptions>(
  "vault:keep",
  "Watches managed vaults, and rebalances each when its rule allows",
  async (options, session) => (await import("./runKeeper")).runKeeper(options, session),
)
  .addOptionalVariadicPositionalParam("vaults", "Markets' symbols or vaults' addresses; by default, every market's", [])
  .addFlag("once", "Look at each vault once and exit, as for cron")
  .addOptionalParam("interval", "The time between looks (default: 1m)")
  .addOptionalParam("tolerance", "Ticks that the price may move before a rebalance is mined (default: 25)")
  .addOptionalParam("minTick", "Never rebalance below this tick")
  .addOptionalParam("maxTick", "Never rebalance above this tick")
  .addOptionalParam("maxFee", "The most to pay for a unit of gas, such as 30gwei")
  .addOptionalParam("patience", "How long to wait for a transaction before going on (default: 2m)");
