import type { JsonRpcApiProvider } from "ethers";
import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { chainTime } from "../../src/chain/read";
import type { MarketSpec } from "../../src/market/file/spec";

export const HOUR = 3600;
const TRADING_DAY = 26 * HOUR;
const LONGEST_DEMO = 60 * 24 * HOUR;

/** The chain time that a demo takes: a day of trading, and as much more as a rebalance must wait. */
export function demoDuration({ strategy }: MarketSpec): number {
  const untilRebalance = strategy ? Math.max(strategy.period + HOUR, TRADING_DAY + strategy.twapDuration) : Infinity;
  return untilRebalance <= LONGEST_DEMO ? untilRebalance : TRADING_DAY;
}

/**
 * Starts the chain in the past, so that the demo ends at the real time and wallets' deadlines hold afterwards. Call it
 * before anything uses the chain. A fork has to go on from its last block.
 */
export function startEarlier(hre: HardhatRuntimeEnvironment, seconds: number): void {
  const settings = hre.config.networks.hardhat;
  if (!settings.forking?.enabled) settings.initialDate = new Date(Date.now() - (seconds + HOUR) * 1000).toISOString();
}

/** Mines a block at `time`, unless that has passed. */
export async function advanceTo(provider: JsonRpcApiProvider, time: number): Promise<void> {
  if (time > (await chainTime(provider))) await provider.send("evm_mine", [time]);
}
