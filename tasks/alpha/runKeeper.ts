import { getAddress, isAddress } from "ethers";
import type { AddressBook } from "../../src/addressBook";
import { Keeper, type KeeperEvent, type KeeperOptions, readVault, unsafeSettings } from "../../src/alpha";
import { formatDuration, formatPercent, formatTime } from "../../src/alpha/format";
import { UserError } from "../../src/errors";
import { printable, quoted } from "../../src/files/errors";
import { findMarket } from "../../src/market/entry";
import type { ChainOptions } from "../chainTask";
import { printJson } from "../define";
import type { Session } from "../session";
import { COUNT, DURATION, Flags, TICK, WEI } from "./flags";

type Flag = "interval" | "tolerance" | "minTick" | "maxTick" | "maxFee" | "patience";
export type KeepOptions = { vaults: string[]; once: boolean } & Partial<Record<Flag, string>>;

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];
const LONGEST_INTERVAL = 7 * 86_400;
/** A vault that waits for the same reason is mentioned again after this many seconds. */
const REMINDER = 3600;
/** Waiting alone does not mend these, so a run from cron reports them as failures. */
const NEEDS_A_PERSON = ["not-permitted", "reverts", "account-busy"];

export async function runKeeper(options: KeepOptions & ChainOptions, session: Session): Promise<void> {
  const settings = keeperSettings(new Flags<Flag>(options));
  const names = chooseVaults(session.book, options.vaults);
  const signer = await session.signer();
  for (const [vault, name] of names) {
    const { strategy, rebalanceDelegate } = await readVault(session.provider, vault);
    for (const { setting, message } of unsafeSettings({ ...strategy, rebalanceDelegate })) {
      console.error(`Warning: ${name}: ${setting} ${message}`);
    }
  }
  const when = options.once ? "once, if due" : `when due, looking every ${formatDuration(settings.interval)}`;
  await session.confirm([`Rebalancing ${[...names.values()].join(", ")} from ${signer.address} ${when}`]);

  const stop = new AbortController();
  const abort = (): void => stop.abort();
  const onEvent = logger(names, options, session);
  const keeper = new Keeper(signer, [...names.keys()], { ...settings, signal: stop.signal, onEvent });
  STOP_SIGNALS.forEach((signal) => process.on(signal, abort));
  try {
    if (!options.once) return await keeper.run().then(() => session.say("Stopped"));
    const outcomes = await keeper.round();
    if (options.json) printJson({ vaults: outcomes });
    if (!outcomes.every(wentWell)) process.exitCode = 1;
  } finally {
    STOP_SIGNALS.forEach((signal) => process.off(signal, abort));
  }
}

function keeperSettings(flags: Flags<Flag>): KeeperOptions & { interval: number } {
  const interval = flags.one("interval", DURATION) ?? 60;
  if (interval < 1 || interval > LONGEST_INTERVAL) {
    throw new UserError(`--interval: ${formatDuration(interval)} is not allowed; use 1s to 7d`);
  }
  const [minTick, maxTick] = [flags.one("minTick", TICK), flags.one("maxTick", TICK)];
  if (Number(minTick) > Number(maxTick)) {
    throw new UserError(`--min-tick: ${minTick} is above --max-tick, ${maxTick}; give the lower tick first`);
  }
  const [tolerance, patience] = [flags.one("tolerance", COUNT), flags.one("patience", DURATION)];
  return { interval, minTick, maxTick, tolerance, patience, maxFeePerGas: flags.one("maxFee", WEI) };
}

/** Each vault's address, with the name to call it by. */
function chooseVaults(book: AddressBook, wanted: readonly string[]): Map<string, string> {
  const all = Object.keys(book.markets).filter((symbol) => book.markets[symbol].managedVault);
  const chosen = (wanted.length > 0 ? wanted : all).map((name): [string, string] => {
    if (/^0x[0-9a-f]{20,}$/i.test(name)) {
      if (!isAddress(name)) throw new UserError(`${quoted(name)} is not an address; check its length and capitals`);
      return [getAddress(name), getAddress(name)];
    }
    const { symbol, managedVault } = findMarket(book, name);
    if (managedVault) return [getAddress(managedVault), printable(symbol)];
    throw new UserError(`market ${quoted(symbol)} has no managed vault; name one that was launched with a strategy`);
  });
  if (chosen.length === 0) throw new UserError("no market has a managed vault; give a vault's address");
  return new Map(chosen);
}

function wentWell(outcome: KeeperEvent): boolean {
  return outcome.status === "rebalanced" || (outcome.status === "waiting" && !NEEDS_A_PERSON.includes(outcome.code));
}

/** Prints a line for each event, or a line of JSON, and passes over those that say nothing new. */
function logger(names: Map<string, string>, options: KeepOptions & ChainOptions, session: Session) {
  const said = new Map<string, { gist: string; time: number }>();
  return (event: KeeperEvent): void => {
    const time = Date.now() / 1000;
    const gist = event.status === "waiting" ? event.code : describe(event);
    const earlier = said.get(event.vault);
    if (earlier?.gist === gist && time - earlier.time < REMINDER) return;
    said.set(event.vault, { gist, time });
    if (options.json && !options.once) console.log(JSON.stringify({ time: Math.floor(time), ...event }));
    else session.say(`${formatTime(time)} ${names.get(event.vault)} ${describe(event)}`);
  };
}

function describe(event: KeeperEvent): string {
  switch (event.status) {
    case "waiting":
      return `waiting: ${event.reason} (${formatPercent(event.idleFraction)} of the vault is idle)`;
    case "pending":
      return `sent ${event.hash}, not mined yet`;
    case "rebalanced": {
      const [base, limit] = [event.base, event.limit].map(({ lower, upper }) => `${lower} to ${upper}`);
      return `rebalanced at tick ${event.tick}: base ${base}, limit ${limit}`;
    }
    case "failed":
      return `failed: ${event.reason}; the next look tries again`;
  }
}
