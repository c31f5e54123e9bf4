import { ZeroAddress } from "ethers";
import { MAX_TICK, type TickRange } from "../amm";
import { formatDuration } from "./format";

export { MAX_TICK, type TickRange };

/** Fees and weights are parts per million. */
export const ONE_HUNDRED_PERCENT = 1_000_000;
export const MAX_FEE = 200_000;

const MAX_UINT32 = 2 ** 32 - 1;
const MAX_INT24 = 2 ** 23 - 1;
const SAFE_TWAP_DURATION = 600;
const SAFE_TWAP_DEVIATION = 200;

/** When a vault rebalances, and where its tokens then go. */
export interface Strategy {
  /** How far the base range reaches on each side of the price, in ticks. */
  baseThreshold: number;
  /** The width of the limit range, in ticks. */
  limitThreshold: number;
  /** The full-range position, in parts per million of the largest that the holdings could fund. */
  fullRangeWeight: number;
  /** The least time between rebalances, in seconds. */
  period: number;
  /** The least move of the price between rebalances, in ticks. */
  minTickMove: number;
  /** The distance from the TWAP, in ticks, at which a rebalance is refused. */
  maxTwapDeviation: number;
  /** The TWAP's window, in seconds. */
  twapDuration: number;
}

/** Something wrong or risky about one setting. The message reads on from the setting's name. */
export interface SettingIssue {
  setting: keyof Strategy | "rebalanceDelegate";
  message: string;
}

/** A wide, twice-daily strategy with a TWAP check that is dear to fool, on the pool's grid of ticks. */
export function defaultStrategy(tickSpacing: number): Strategy {
  return {
    baseThreshold: nearestThreshold(3600, tickSpacing),
    limitThreshold: nearestThreshold(1200, tickSpacing),
    fullRangeWeight: 100_000,
    period: 12 * 3600,
    minTickMove: 0,
    maxTwapDeviation: 100,
    twapDuration: SAFE_TWAP_DURATION,
  };
}

/** `defaultStrategy`, with every setting that `chosen` defines in place of its default. */
export function completeStrategy(chosen: Partial<Strategy>, tickSpacing: number): Strategy {
  const strategy = defaultStrategy(tickSpacing);
  for (const setting of Object.keys(strategy) as (keyof Strategy)[]) {
    strategy[setting] = chosen[setting] ?? strategy[setting];
  }
  return strategy;
}

/** The settings that a vault on a pool with this spacing would refuse. */
export function invalidSettings(strategy: Strategy, tickSpacing: number): SettingIssue[] {
  const issues: SettingIssue[] = [];
  const within = (setting: keyof Strategy, least: number, most: number, unit: string): boolean => {
    const value = strategy[setting];
    if (Number.isInteger(value) && value >= least && value <= most) return true;
    issues.push({
      setting,
      message: `${value} is not allowed; use a whole number of ${unit} from ${least} to ${most}`,
    });
    return false;
  };
  for (const setting of ["baseThreshold", "limitThreshold"] as const) {
    const value = strategy[setting];
    if (within(setting, 1, MAX_TICK, "ticks") && value % tickSpacing !== 0) {
      const nearest = nearestThreshold(value, tickSpacing);
      issues.push({
        setting,
        message: `${value} is not a multiple of the pool's tick spacing, ${tickSpacing}; use ${nearest}`,
      });
    }
  }
  within("fullRangeWeight", 0, ONE_HUNDRED_PERCENT, "parts per million");
  within("period", 0, MAX_UINT32, "seconds");
  within("minTickMove", 0, MAX_INT24, "ticks");
  within("maxTwapDeviation", 0, MAX_INT24, "ticks");
  within("twapDuration", 1, MAX_UINT32, "seconds");
  return issues;
}

/**
 * The settings that a vault accepts but that expose it to someone who moves the price, rebalances and moves it back,
 * or that stop it from rebalancing at all. A missing delegate counts as none.
 */
export function unsafeSettings(
  settings: Pick<Strategy, "twapDuration" | "maxTwapDeviation"> & { rebalanceDelegate?: string },
): SettingIssue[] {
  const { twapDuration, maxTwapDeviation, rebalanceDelegate = ZeroAddress } = settings;
  const issues: SettingIssue[] = [];
  if (twapDuration < SAFE_TWAP_DURATION) {
    issues.push({
      setting: "twapDuration",
      message:
        `${formatDuration(twapDuration)} is so short that someone can hold a false price for the whole window and ` +
        `have the vault rebalance at it; use ${formatDuration(SAFE_TWAP_DURATION)} or more`,
    });
  }
  if (maxTwapDeviation > SAFE_TWAP_DEVIATION) {
    issues.push({
      setting: "maxTwapDeviation",
      message:
        `${maxTwapDeviation} ticks lets someone move the price, rebalance and move it back at the shareholders' ` +
        `cost; use ${SAFE_TWAP_DEVIATION} or less`,
    });
  }
  if (maxTwapDeviation === 0) {
    issues.push({ setting: "maxTwapDeviation", message: "0 stops all rebalancing; use 1 or more" });
  }
  if (rebalanceDelegate === ZeroAddress) {
    issues.push({
      setting: "rebalanceDelegate",
      message: "is not set, so anyone may rebalance at a moment of their choosing; name your keeper's account",
    });
  }
  return issues;
}

/** The valid threshold that is nearest to `ticks`. */
export function nearestThreshold(ticks: number, tickSpacing: number): number {
  const steps = Math.min(Math.round(ticks / tickSpacing), Math.floor(MAX_TICK / tickSpacing));
  return Math.max(steps, 1) * tickSpacing;
}
