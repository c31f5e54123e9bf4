import { AbiCoder } from "ethers";
import { contractAddress } from "../addressBook";
import { UserError } from "../errors";
import { quoted } from "../files/errors";
import { dexSettings } from "./audit/dex";
import { LOCKS } from "./audit/powers";
import type { Payload } from "./blueprint";
import type { Deployment } from "./inventory";
import { callTo, view } from "./node";
import { dexResolution } from "./upgrade/calls";

const HOSTS = { vaults: "NFTXVaultFactory", fees: "NFTXFeeDistributor", dex: "CrocPolicy" } as const;
const [COLD_PATH, SAFE_MODE_PATH] = [3, 9999];
const [HOT_PATH_COMMAND, SAFE_MODE_COMMAND] = [22, 23];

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
  const host = contractAddress(book, HOSTS[target]);
  if (target === "dex") return (await view(provider, host, "emergencyAuthority_() returns (address)")) === account;
  return view(provider, host, "isGuardian(address) returns (bool)", account);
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
  const [policy, dex] = [contractAddress(reader.book, "CrocPolicy"), contractAddress(reader.book, "CrocSwapDex")];
  if ((await dexSettings(reader)).safeMode) return [];
  return [{ what: "the DEX", ...callTo(policy, "emergencyHalt(address, string)", dex, reason) }];
}

/** The calls by which Governance restarts what is stopped. */
export async function unpauseCalls(reader: Reader, target: Target): Promise<Switch[]> {
  if (target !== "dex") return turnLocks(reader, target, false);
  contractAddress(reader.book, "CrocPolicy");
  const { safeMode, hotPathOpen } = await dexSettings(reader);
  const command = (what: string, callpath: number, code: number, on: boolean): Switch => {
    return {
      what,
      ...dexResolution(reader, callpath, AbiCoder.defaultAbiCoder().encode(["uint8", "bool"], [code, on])),
    };
  };
  return [
    ...(safeMode ? [command("the DEX", SAFE_MODE_PATH, SAFE_MODE_COMMAND, false)] : []),
    ...(hotPathOpen ? [] : [command("the DEX's swap()", COLD_PATH, HOT_PATH_COMMAND, true)]),
  ];
}
