import { AbiCoder, keccak256, type Result, ZeroAddress } from "ethers";
import { type Deployment, haltSwitchOf } from "../inventory";
import { eventsOf, view } from "../node";
import type { Checklist, Subject } from "./checklist";
import { checkBound } from "./code";
import { subjectOf } from "./links";
import { checkGuardians } from "./powers";

const SETTINGS =
  "(address authority, bool hotPathOpen, bool safeMode, uint8, uint8, uint128, address treasury, uint64)";
const RULE = "(bytes32 flags, uint32 mandateTime, uint32 expiryOffset)";

export function dexSettings({ provider, book }: Pick<Deployment, "provider" | "book">): Promise<Result> {
  return view(provider, book.contracts.CrocQuery, `querySettings() returns (${SETTINGS})`);
}

/** A rule lets its conduit command the DEX with no delay, so one that is in force is a power outside Governance. */
async function auditRules(list: Checklist, { provider, book }: Deployment, policy: Subject): Promise<void> {
  const now = BigInt((await provider.getBlock("latest"))?.timestamp ?? 0);
  const keys = new Map<string, Result>();
  for (const event of ["CrocPolicySet", "CrocPolicyForce"]) {
    const signature = `${event}(address conduit, uint16 callpath, ${RULE})`;
    for (const { args } of await eventsOf(provider, policy.address, signature, book.startBlock)) {
      keys.set(
        keccak256(AbiCoder.defaultAbiCoder().encode(["address", "uint16"], [args.conduit, args.callpath])),
        args,
      );
    }
  }
  for (const [key, { conduit, callpath }] of keys) {
    const rule = await view<Result>(provider, policy.address, `rules_(bytes32) returns (${RULE})`, key);
    const inForce = BigInt(rule.flags) !== 0n && now < rule.mandateTime + rule.expiryOffset;
    list.check(policy.name, !inForce, `${list.describe(conduit)} may command the DEX on callpath ${callpath}`);
  }
}

/** That the DEX obeys its policy, and the policy Governance. */
export async function auditDex(list: Checklist, deployment: Deployment): Promise<void> {
  const policy = subjectOf(deployment, "CrocPolicy");
  if (!policy) return;
  const { book, parameters } = deployment;
  const { Governance } = book.contracts;
  await list.reading("CrocSwapDex", "its settings", async () => {
    const { authority, hotPathOpen, safeMode, treasury } = await dexSettings(deployment);
    list.same("CrocSwapDex", "the authority", authority, policy.address);
    if (treasury !== ZeroAddress) list.same("CrocSwapDex", "the treasury", treasury, parameters.treasury ?? Governance);
    if (safeMode) list.note("paused: the DEX is in safe mode");
    if (!hotPathOpen) list.note("paused: the DEX's swap() is closed");
  });
  await list.answers(policy, "opsAuthority_()", Governance);
  await list.answers(policy, "treasuryAuthority_()", Governance);
  const haltSwitch = await haltSwitchOf(deployment);
  if (haltSwitch) {
    const subject = { name: "the DEX's emergency authority", address: haltSwitch };
    await checkBound(list, deployment, subject, "CrocHaltSwitch", [policy.address]);
    await list.answers(subject, "owner()", Governance);
    await checkGuardians(list, deployment, subject);
  } else {
    const problem = "the guardians cannot halt the DEX, as no CrocHaltSwitch has the emergency role";
    list.check(policy.name, parameters.guardians.length === 0, problem);
  }
  await list.reading(policy.name, "its rules", () => auditRules(list, deployment, policy));
}
