import { dataLength, ZeroAddress } from "ethers";
import { type CommandOf, decodeLayout, encodeLayout, findKind, type Params, type UserCall } from "./codec";
import { Callpath, MAX_UINT128, Surplus } from "./constants";
import { decodeFields, type Input, type Optional, requireHex, withDefaults, WORD_BYTES } from "./fields";
import { USER_LAYOUTS } from "./layouts";
import { decodeLongForm, longForm, type LongFormOrder } from "./longForm";
import { widestLimit } from "./price";

type Kind = keyof typeof USER_LAYOUTS;

/** A user command's parameters, by the name of its builder. */
export type UserParams<K extends Kind> = Input<Params<(typeof USER_LAYOUTS)[K]>>;

/** Any user command, decoded. `kind` is the name of its builder. */
export type UserCommand = CommandOf<typeof USER_LAYOUTS> | ({ kind: "longForm" } & LongFormOrder);

export type SwapParams = Optional<UserParams<"swap">, "tip" | "limitPrice" | "minOut" | "reserveFlags">;

/** A command's effect on the user: a positive flow is paid to the pool, a negative one by it. */
export interface Flows {
  baseFlow: bigint;
  quoteFlow: bigint;
}

const FROM_WALLET = { reserveFlags: Surplus.None };
const FLAT = { ...FROM_WALLET, limitLower: 0n, limitHigher: MAX_UINT128, lpConduit: ZeroAddress };
const RANGE = { ...FLAT, unit: "liquidity" } as const;
const AMBIENT = { ...RANGE, lowerTick: 0, upperTick: 0 };
const SALTED_APPROVAL_BYTES = 4 * WORD_BYTES;

function builder<K extends Kind, Defaults extends Partial<UserParams<K>> = Record<never, never>>(
  kind: K,
  defaults?: Defaults,
): (params: Optional<UserParams<K>, keyof Defaults & keyof UserParams<K>>) => UserCall {
  const layout = USER_LAYOUTS[kind];
  return (params) => [layout.callpaths[0], encodeLayout(kind, layout, withDefaults(defaults ?? {}, params))];
}

/** A swap on callpath 1. A buy pays base. `minOut` is the least output, or the greatest input of a fixed output. */
export function swap(params: SwapParams): UserCall {
  return [Callpath.Swap, encodeLayout("swap", USER_LAYOUTS.swap, completeSwap(params))];
}

/** The same swap as the ten arguments of `CrocSwapDex.swap`. */
export function swapArgs(
  params: SwapParams,
): [string, string, bigint, boolean, boolean, bigint, number, bigint, bigint, number] {
  const values = decodeFields("swap", USER_LAYOUTS.swap.fields, swap(params)[1]);
  const { base, quote, poolIdx, isBuy, inBaseQty, qty, tip, limitPrice, minOut, reserveFlags } = values;
  return [base, quote, poolIdx, isBuy, inBaseQty, qty, tip, limitPrice, minOut, reserveFlags];
}

function completeSwap(params: SwapParams): UserParams<"swap"> {
  return withDefaults({ ...FROM_WALLET, tip: 0, limitPrice: widestLimit(params.isBuy), minOut: 0n }, params);
}

export const mintRange = builder("mintRange", RANGE);
export const burnRange = builder("burnRange", RANGE);
export const mintAmbient = builder("mintAmbient", AMBIENT);
/** Burns the whole position unless given a smaller `qty`. */
export const burnAmbient = builder("burnAmbient", { ...AMBIENT, qty: MAX_UINT128 });
/** Collects a range's rewards and leaves its liquidity. */
export const harvest = builder("harvest", { ...FLAT, qty: 0n });

export const initPool = builder("initPool");

/** Lets a router make `nCalls` calls on each of `callpaths`; 0 revokes. */
export const approveRouter = builder("approveRouter");
/** Lets a router make `nCalls` calls through the four-argument `userCmdRouter`; 0 revokes. */
export const approveRouterSalted = builder("approveRouterSalted", { salt: 0n });

export const depositSurplus = builder("depositSurplus");
/** A deposit that carries its own EIP-2612 permit. */
export const depositWithPermit = builder("depositWithPermit");
/** Pays surplus out to the wallet of `recv`. */
export const disburseSurplus = builder("disburseSurplus");
/** Moves surplus to the surplus of `recv`. */
export const transferSurplus = builder("transferSurplus");
export const moveSidePocket = builder("moveSidePocket");

/** Raises the user's nonce under a salt, which voids the calls signed with lower ones. */
export const setNonce = builder("setNonce");
/** The same, if an oracle agrees. */
export const setNonceIf = builder("setNonceIf", { args: "0x" });
/** Reverts unless an oracle agrees. */
export const checkOracle = builder("checkOracle", { args: "0x" });

/** `qty` is base for a bid and quote for an ask. */
export const mintKnockout = builder("mintKnockout", { ...FROM_WALLET, insideMid: false });
/** `qty` is the deposited token, or liquidity with `inLiqQty`. */
export const burnKnockout = builder("burnKnockout", { ...FROM_WALLET, inLiqQty: false, insideMid: false });
/** Claims the latest knockout, or an older one given the result of `claimProof`. */
export const claimKnockout = builder("claimKnockout", { ...FROM_WALLET, root: 0n, proof: [] });
/** Claims without a proof, and forfeits the rewards. */
export const recoverKnockout = builder("recoverKnockout", FROM_WALLET);

/** The inverse of `decodeUserCommand`. */
export function encodeUserCommand(command: UserCommand): UserCall {
  if (command.kind === "longForm") return longForm(command);
  const layout = USER_LAYOUTS[command.kind];
  return [layout.callpaths[0], encodeLayout(command.kind, layout, command)];
}

/** Reads any user command, or throws a `CommandError`. */
export function decodeUserCommand(callpath: number, cmd: string): UserCommand {
  requireHex("the command", cmd);
  if (callpath === Callpath.LongForm) return { kind: "longForm", ...decodeLongForm(cmd) };
  let kind = findKind(USER_LAYOUTS, callpath, cmd);
  // The two approvals share a code, and the DEX tells them apart by length.
  if (kind === "approveRouter" && dataLength(cmd) === SALTED_APPROVAL_BYTES) kind = "approveRouterSalted";
  return decodeLayout(kind, USER_LAYOUTS[kind], cmd) as UserCommand;
}

/** Reads what `userCmd` returns for a swap, a liquidity command or a knockout command. */
export function decodeFlows(result: string): Flows {
  return decodeFields("the result", { baseFlow: "int128", quoteFlow: "int128" }, result);
}
