import { defineTask } from "../define";
import type { BacktestOptions } from "./runBacktest";

defineTask<BacktestOptions>(
  "vault:backtest",
  "Tries a managed vault's strategy on a pool's history. Give a setting a list, such as 600,1200, to rank its values",
  async (options, hre) => (await import("./runBacktest")).runBacktest(options, hre),
)
  .addOptionalPositionalParam("file", "The pool's history, as CSV")
  .addOptionalParam("fee", "The pool's fee tier, such as 0.05%")
  .addOptionalParam("tickSpacing", "The pool's tick spacing, if its tier is not a standard one")
  .addOptionalParam("market", "A market file to take the tier and the strategy from; flags override it")
  .addOptionalParam("baseThreshold", "Ticks on each side of the price (default: 3600)")
  .addOptionalParam("limitThreshold", "The width of the one-sided order, in ticks (default: 1200)")
  .addOptionalParam("fullRangeWeight", "The share in a full-range position (default: 10%)")
  .addOptionalParam("period", "The least time between rebalances (default: 12h)")
  .addOptionalParam("minTickMove", "The least move between rebalances, in ticks (default: 0)")
  .addOptionalParam("twapDuration", "The window of the average price that guards a rebalance (default: 10m)")
  .addOptionalParam("maxTwapDeviation", "No rebalance at this many ticks from that average, or more (default: 100)")
  .addOptionalParam("protocolFee", "The protocol's cut of earnings (default: 3%)")
  .addOptionalParam("managerFee", "The manager's cut of earnings (default: 0%)")
  .addOptionalParam("amount", "The starting value, in whole token1 (default: negligible beside the pool)")
  .addOptionalParam("decimals", "The two tokens' decimals, such as 6,18, for --amount and the report's prices")
  .addOptionalParam("symbols", "The two tokens' symbols, such as USDC,WETH, for the report")
  .addOptionalParam("dateOrder", "How to read a date such as 01/02/03: mdy, dmy or ymd (default: from the file)")
  .addOptionalParam("report", "Write a page of charts and tables to this HTML file")
  .addOptionalParam("pool", "Build the history from this pool's swaps, in place of a file")
  .addOptionalParam("fromBlock", "With --pool: the first block")
  .addOptionalParam("toBlock", "With --pool: the last block (default: the latest)")
  .addOptionalParam("bar", "With --pool: the length of a bar (default: 1m)")
  .addOptionalParam("page", "With --pool: the most blocks to ask the node for at once (default: 2000)")
  .addOptionalParam("save", "With --pool: write the history to this CSV file")
  .addFlag("json", "Print only JSON on standard output");
