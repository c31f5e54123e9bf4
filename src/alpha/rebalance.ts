import { type Provider, type Signer, type TransactionReceipt, type TransactionRequest, ZeroAddress } from "ethers";
import { AlphaProVault__factory } from "../../typechain-types";
import { providerOf } from "../chain";
import { attach } from "../chain/attach";
import { UserError } from "../errors";
import { formatDuration, formatTime } from "./format";
import { eventIn, revertOf, submit } from "./send";
import { MAX_TICK, type TickRange } from "./strategy";
import { readVault, type VaultState } from "./vault";

/** How many ticks the price may move between the look at it and the rebalance. */
export const DEFAULT_TICK_TOLERANCE = 25;

/** Why a vault cannot be rebalanced now. */
export interface Wait {
  code:
    | "no-price"
    | "not-permitted"
    | "period"
    | "tick-move"
    | "oracle"
    | "twap"
    | "price-bounds"
    | "own-bounds"
    | "empty"
    | "reverts";
  reason: string;
}

/** The caller's own limits on the price at which a rebalance may happen. */
export interface TickBounds {
  /** Ticks on either side of the price as last seen; by default `DEFAULT_TICK_TOLERANCE`. */
  tolerance?: number;
  minTick?: number;
  maxTick?: number;
}

/** What a simulation found: either a reason to wait, or that a rebalance within `ticks` succeeds. */
export interface RebalancePlan {
  vault: VaultState;
  ticks: TickRange;
  wait?: Wait;
}

export interface Rebalanced {
  hash: string;
  tick: number;
  base: TickRange;
  limit: TickRange;
}

/** Simulates a rebalance by `caller` in the next block. */
export async function planRebalance(
  provider: Provider,
  address: string,
  caller: string,
  bounds: TickBounds = {},
): Promise<RebalancePlan> {
  const vault = await readVault(provider, address);
  const { tolerance = DEFAULT_TICK_TOLERANCE, minTick = -MAX_TICK, maxTick = MAX_TICK } = bounds;
  const ticks = { lower: Math.max(vault.tick - tolerance, minTick), upper: Math.min(vault.tick + tolerance, maxTick) };
  return { vault, ticks, wait: obstacle(vault, caller) ?? (await simulate(provider, vault, caller, ticks, bounds)) };
}

/** Why `caller`, by default the manager, cannot rebalance a vault now; undefined if they can. */
export async function whyWaiting(provider: Provider, address: string, caller?: string): Promise<Wait | undefined> {
  const from = caller ?? (await readVault(provider, address)).manager;
  return (await planRebalance(provider, address, from)).wait;
}

/** Rebalances within `bounds`, after a simulation. Throws a `UserError` with the reason if the vault must wait. */
export async function rebalance(signer: Signer, address: string, bounds: TickBounds = {}): Promise<Rebalanced> {
  const { wait, ticks } = await planRebalance(providerOf(signer), address, await signer.getAddress(), bounds);
  if (wait) throw new UserError(`cannot rebalance: ${wait.reason}`);
  return rebalanceIn(await submit("rebalance", signer, await rebalanceRequest(address, ticks)), address);
}

export function rebalanceRequest(vault: string, ticks: TickRange): Promise<TransactionRequest> {
  return attach(AlphaProVault__factory, vault).rebalanceWithin.populateTransaction(ticks.lower, ticks.upper);
}

/** What a mined rebalance did. */
export function rebalanceIn(receipt: TransactionReceipt, vault: string): Rebalanced {
  const { baseLower, baseUpper, limitLower, limitUpper } = eventIn(receipt, vault, "Rebalance");
  return {
    hash: receipt.hash,
    tick: Number(eventIn(receipt, vault, "Snapshot").tick),
    base: { lower: Number(baseLower), upper: Number(baseUpper) },
    limit: { lower: Number(limitLower), upper: Number(limitUpper) },
  };
}

/** What stands in the way whatever the time and the price. */
function obstacle(vault: VaultState, caller: string): Wait | undefined {
  const { rebalanceDelegate, manager } = vault;
  const isCaller = (account: string): boolean => account.toLowerCase() === caller.toLowerCase();
  if (rebalanceDelegate !== ZeroAddress && !isCaller(rebalanceDelegate) && !isCaller(manager)) {
    return {
      code: "not-permitted",
      reason: `only the delegate ${rebalanceDelegate} and the manager ${manager} may rebalance, not ${caller}`,
    };
  }
  if (vault.sqrtPriceX96 === 0n) return { code: "no-price", reason: "the pool has no price yet" };
  if (vault.totalSupply === 0n) return { code: "empty", reason: "the vault is empty, so there is nothing to place" };
  return undefined;
}

async function simulate(
  provider: Provider,
  vault: VaultState,
  from: string,
  ticks: TickRange,
  { minTick, maxTick }: TickBounds,
): Promise<Wait | undefined> {
  const contract = attach(AlphaProVault__factory, vault.address, provider);
  // The latest block of a quiet chain can be long past.
  const next = { from, blockTag: "pending" };
  try {
    await contract.rebalanceWithin.staticCall(ticks.lower, ticks.upper, next);
    return undefined;
  } catch (error) {
    const revert = revertOf(error);
    if (!revert) throw error;
    const { strategy, tick, lastRebalance: last = { timestamp: 0, tick: 0 } } = vault;
    const window = formatDuration(strategy.twapDuration);
    switch (revert.name) {
      case "PE": {
        const due = formatTime(last.timestamp + strategy.period);
        return { code: "period", reason: `the period of ${formatDuration(strategy.period)} ends at ${due} UTC` };
      }
      case "TM":
        return {
          code: "tick-move",
          reason: `the price has moved ${Math.abs(tick - last.tick)} of the ${strategy.minTickMove} ticks that it must`,
        };
      case "OLD":
        return {
          code: "oracle",
          reason:
            `the pool's history is shorter than the TWAP's ${window}. A new pool only needs time; otherwise raise ` +
            `its ${vault.oracleLength} observations to one a block with increaseObservationCardinalityNext`,
        };
      case "TP": {
        if (strategy.maxTwapDeviation === 0) {
          return { code: "twap", reason: "the manager has stopped rebalancing, with a maxTwapDeviation of 0" };
        }
        const gap = Math.abs(tick - Number(await contract.getTwap(next)));
        return {
          code: "twap",
          reason: `the price is ${gap} ticks from its ${window} average, and must be under ${strategy.maxTwapDeviation}`,
        };
      }
      case "PB":
        return { code: "price-bounds", reason: `at tick ${tick} the ranges would pass the pool's extreme prices` };
      case "TickOutOfBounds":
        if (tick < (minTick ?? tick)) {
          return { code: "own-bounds", reason: `the price is at tick ${tick}, below your least of ${minTick}` };
        }
        if (tick > (maxTick ?? tick)) {
          return { code: "own-bounds", reason: `the price is at tick ${tick}, above your most of ${maxTick}` };
        }
        return { code: "own-bounds", reason: revert.explanation };
      default:
        return { code: "reverts", reason: `the rebalance would fail: ${revert.explanation}` };
    }
  }
}
