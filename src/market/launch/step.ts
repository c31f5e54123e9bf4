import type { Signer } from "ethers";
import { mistake } from "../file/spec";
import type { Launch, LaunchState } from "./state";

/** What a step has left to do. */
export interface Work {
  /** In the imperative, starting in lower case. */
  title: string;
  /** An estimate. */
  gas: bigint;
  /** The most ETH that it takes, beside gas. */
  eth?: bigint;
  run(signer: Signer): Promise<unknown>;
}

/**
 * One part of a launch. It looks at the chain and returns its work, or nothing if that is done or not asked for; it
 * throws a `UserError` if the work would fail. A check asks every step before any has run, so a step may count on the
 * work of earlier ones only inside `run`.
 */
export type Step = (launch: Launch, state: LaunchState) => Promise<Work | undefined>;

/** Something that an earlier step has made. */
export function made<T>(thing: T | undefined): T {
  if (thing === undefined) throw new Error("the node does not show an earlier transaction yet; run the launch again");
  return thing;
}

/** Refuses to change the setting `key` of a vault that the launcher no longer manages. */
export function requireManager({ spec, launcher }: Launch, { vault }: LaunchState, key: string): void {
  if (!vault || vault.manager === launcher) return;
  const cause = BigInt(vault.manager) === 0n ? "is finalized" : `is now managed by ${vault.manager}`;
  throw mistake(spec, key, `differs from the vault, which ${cause}; restore the setting, or launch under another name`);
}
