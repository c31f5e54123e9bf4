import { completeStrategy, invalidSettings, MAX_FEE, ONE_HUNDRED_PERCENT, type Strategy } from "../alpha/strategy";
import { UserError } from "../errors";

/** What a new deployment takes of a vault's earnings. */
export const DEFAULT_PROTOCOL_FEE = 30_000;
const MAX_TICK_SPACING = 16_383;
/** No pool can account for more of a token. */
const MAX_AMOUNT = 2 ** 128;

/** The pool and the vault to simulate. Fees are parts per million. */
export interface BacktestSettings extends Partial<Strategy> {
  /** The pool's fee tier. */
  fee: number;
  tickSpacing: number;
  /** By default, `DEFAULT_PROTOCOL_FEE`. */
  protocolFee?: number;
  /** By default, none. */
  managerFee?: number;
  /** The starting value, in token1's smallest unit. By default it is negligible beside the pool. */
  amount?: number;
}

export type CompleteSettings = Required<Omit<BacktestSettings, "amount">> & Pick<BacktestSettings, "amount">;

/** Fills in the defaults, and refuses what a pool or a vault would. `nameOf` words a setting's name in errors. */
export function completeSettings(
  settings: BacktestSettings,
  nameOf: (setting: string) => string = (setting) => setting,
): CompleteSettings {
  const { fee, tickSpacing, protocolFee = DEFAULT_PROTOCOL_FEE, managerFee = 0, amount } = settings;
  const limits = [
    ["fee", fee, 0, ONE_HUNDRED_PERCENT - 1, "parts per million"],
    ["tickSpacing", tickSpacing, 1, MAX_TICK_SPACING, "ticks"],
    ["protocolFee", protocolFee, 0, MAX_FEE, "parts per million"],
    ["managerFee", managerFee, 0, MAX_FEE, "parts per million"],
  ] as const;
  for (const [setting, value, least, most, unit] of limits) {
    if (Number.isInteger(value) && value >= least && value <= most) continue;
    throw new UserError(`${nameOf(setting)}: ${value} is not allowed; use ${least} to ${most} ${unit}`);
  }
  if (amount !== undefined && !(amount >= 1 && amount <= MAX_AMOUNT)) {
    throw new UserError(`${nameOf("amount")}: that is ${amount} of token1's smallest unit; use 1 to 2^128`);
  }
  const strategy = completeStrategy(settings, tickSpacing);
  const [issue] = invalidSettings(strategy, tickSpacing);
  if (issue) throw new UserError(`${nameOf(issue.setting)}: ${issue.message}`);
  return { ...strategy, fee, tickSpacing, protocolFee, managerFee, amount };
}
