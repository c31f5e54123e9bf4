import { formatTime } from "../alpha/format";
import { ONE_HUNDRED_PERCENT, type TickRange } from "../alpha/strategy";
import { UserError } from "../errors";
import { barLength, type History } from "./history";
import { type Placement, rangeOf, SimulatedKeeper } from "./keeper";
import { type Pair, Portfolio, rootPrice, worth } from "./model";
import { type BacktestSettings, type CompleteSettings, completeSettings } from "./settings";
import { Trading } from "./trading";
import { Oracle } from "./twap";

/** Compounded any further, a value could leave the range of a number. */
const ABSURD_GAIN = 1e100;

/** Valued in token1, as multiples of the starting value. `value` includes `fees`. */
export interface Outcome {
  value: number;
  fees: number;
}

/** The vault, beside holding the tokens and beside a full-range position whose fees are not reinvested. */
export interface Outcomes {
  hold: Outcome;
  fullRange: Outcome;
  strategy: Outcome;
}

export interface BacktestResult extends Outcomes {
  settings: CompleteSettings;
  bars: number;
  /** The first placing of the tokens counts as one. */
  rebalances: number;
  /** The fraction of the time that the price spent in the base range, and in the limit range. */
  timeInRange: { base: number; limit: number };
  /** The vault's growth relative to holding in the first half of the time, and in the second. Above 0 is better. */
  halves: [number, number];
  /** The furthest that the vault's value was below holding's, as a fraction of holding's. */
  worstShortfall: number;
  /** The largest fraction of the active liquidity that was the vault's; 0 for a negligible amount. */
  largestPoolShare: number;
}

/** How things stood at a bar's close. */
export interface Moment extends Outcomes {
  index: number;
  time: number;
  ranges?: { base: TickRange; limit: TickRange };
}

export interface Observer {
  onBar?(moment: Moment): void;
  /** Not called for repeats in a stretch without bars, which leave the ranges as they were. */
  onRebalance?(placement: Placement): void;
}

/** Replays a history through the vault's rule. All three portfolios start half and half at the first bar's close. */
export function backtest(history: History, chosen: BacktestSettings, observer: Observer = {}): BacktestResult {
  const settings = completeSettings(chosen);
  const { timestamp, closeTick } = history;
  const [bars, length] = [timestamp.length, barLength(history)];
  if (bars < 2) throw new UserError("a backtest needs two bars or more; give it a longer history");
  if (!(length > 0)) throw new UserError("the history's bars are out of order; sort them, oldest first");

  const capital = settings.amount ?? 1;
  const held: Pair = { amount0: capital / 2 / rootPrice(closeTick[0]) ** 2, amount1: capital / 2 };
  const [fullRange, vault] = [new Portfolio({ ...held }), new Portfolio({ ...held })];
  fullRange.placeFullRange(closeTick[0], settings.tickSpacing);
  const keeper = new SimulatedKeeper(vault, settings, new Oracle(history, length), length, observer.onRebalance);
  const trading = new Trading(history, settings);
  const afterCuts = 1 - (settings.protocolFee + settings.managerFee) / ONE_HUNDRED_PERCENT;

  const outcomesAt = (root: number): Outcomes => {
    const outcomeOf = (portfolio: Portfolio): Outcome => ({
      value: worth(portfolio.holdings(root), root) / capital,
      fees: worth(portfolio.fees, root) / capital,
    });
    const hold = { value: worth(held, root) / capital, fees: 0 };
    return { hold, fullRange: outcomeOf(fullRange), strategy: outcomeOf(vault) };
  };
  const duration = timestamp[bars - 1] - timestamp[0];
  let [ratio, halfway, worstRatio, largestPoolShare] = [1, 1, 1, 0];

  for (let index = 0; index < bars; index++) {
    const [time, tick] = [timestamp[index] + length, closeTick[index]];
    trading.moveTo(index);
    if (index > 0) {
      trading.pay(fullRange, 1);
      largestPoolShare = Math.max(largestPoolShare, trading.pay(vault, afterCuts));
      keeper.spend(length, trading.lowest, trading.highest);
    }
    keeper.watch(tick, time, index + 1 < bars ? timestamp[index + 1] : time);

    const root = rootPrice(tick);
    ratio = worth(vault.holdings(root), root) / worth(held, root);
    if (!(ratio < ABSURD_GAIN)) {
      throw new UserError(
        `by the bar of ${formatTime(timestamp[index])} the fees are out of all proportion to the pool's liquidity; ` +
          "check the history's amounts, or give the vault's real size with --amount",
      );
    }
    worstRatio = Math.min(worstRatio, ratio);
    if (timestamp[index] - timestamp[0] <= duration / 2) halfway = ratio;
    observer.onBar?.({
      index,
      time,
      ...outcomesAt(root),
      ranges: keeper.last && { base: rangeOf(keeper.last.base), limit: rangeOf(keeper.last.limit) },
    });
  }

  return {
    settings,
    bars,
    rebalances: keeper.rebalances,
    ...outcomesAt(rootPrice(closeTick[bars - 1])),
    timeInRange: { base: keeper.secondsIn.base / duration, limit: keeper.secondsIn.limit / duration },
    halves: [halfway - 1, ratio / halfway - 1],
    worstShortfall: 1 - worstRatio,
    largestPoolShare,
  };
}
