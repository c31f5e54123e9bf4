import { contractAddress } from "../addressBook";
import { inSafeMode, setHotPath, setSafeMode } from "../croc/protocol";
import { UserError } from "../errors";
import { quoted } from "../files/errors";
import { dexSettings } from "./audit/dex";
import { LOCKS } from "./audit/powers";
import type { Payload } from "./blueprint";
import { type Deployment, haltSwitchOf } from "./inventory";
import { callTo, view } from "./node";
import { dexResolution } from "./upgrade/calls";

const HOSTS = { vaults: "NFTXVaultFactory", fees: "NFTXFeeDistributor", dex: "CrocPolicy" } as const;

export type Target = keyof typeof HOSTS;
type Reader = Pick<Deployment, "provider" | "book">;

/** A call that stops or restarts one thing. */
export interface Switch extends Required<Payload> {
  what: string;
}

/** `all` is whatever the deployment has. */
export function parseTargets({ book }: Pick<Reader, "book">, words: readonly string[]): Target[] {
  const all = Object.keys(HOSTS) as Target[];
  const unknown = words.find((word) => word !== "all" && !all.includes(word as Target));
  if (unknown !== undefined) throw new UserError(`${quoted(unknown)} cannot be paused; name vaults, fees, dex or all`);
  return all.filter((target) => words.includes(target) || (words.includes("all") && book.contracts[HOSTS[target]]));
}

/** Whether an account may pause a target with no delay. */
export async function mayPause({ provider, book }: Reader, target: Target, account: string): Promise<boolean> {
  const host = target === "dex" ? await haltSwitchOf({ provider, book }) : contractAddress(book, HOSTS[target]);
  return host !== undefined && view(provider, host, "isGuardian(address) returns (bool)", account);
}

async function turnLocks({ provider, book }: Reader, target: "vaults" | "fees", close: boolean): Promise<Switch[]> {
  const host = contractAddress(book, HOSTS[target]);
  const switches: Switch[] = [];
  for (const [lock, what] of LOCKS[HOSTS[target]].entries()) {
    if ((await view<boolean>(provider, host, "isPaused(uint256) returns (bool)", lock)) === close) continue;
    switches.push({ what, ...callTo(host, close ? "pause(uint256)" : "unpause(uint256)", lock) });
  }
  return switches;
}

/** The calls that stop what still runs. */
export async function pauseCalls(reader: Reader, target: Target, reason: string): Promise<Switch[]> {
  if (target !== "dex") return turnLocks(reader, target, true);
  contractAddress(reader.book, HOSTS.dex);
  if ((await dexSettings(reader)).safeMode) return [];
  const haltSwitch = await haltSwitchOf(reader);
  if (!haltSwitch)
    throw new UserError("the DEX was deployed with no guardians, so only Governance can halt it; leave dex out");
  return [{ what: "the DEX", ...callTo(haltSwitch, "halt(string)", reason) }];
}

/** The calls by which Governance restarts what is stopped. */
export async function unpauseCalls(reader: Reader, target: Target): Promise<Switch[]> {
  if (target !== "dex") return turnLocks(reader, target, false);
  contractAddress(reader.book, "CrocPolicy");
  const { safeMode, hotPathOpen } = await dexSettings(reader);
  return [
    ...(safeMode ? [{ what: "the DEX", ...dexResolution(reader, inSafeMode(setSafeMode({ on: false }))) }] : []),
    ...(hotPathOpen ? [] : [{ what: "the DEX's swap()", ...dexResolution(reader, setHotPath({ open: true })) }]),
  ];
}
