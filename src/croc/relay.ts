import {
  getAddress,
  hexlify,
  randomBytes,
  Signature,
  type Signer,
  toBeHex,
  type TypedDataDomain,
  verifyTypedData,
  ZeroAddress,
} from "ethers";
import type { UserCall } from "./codec";
import {
  CommandError,
  decodeFields,
  encodeFields,
  type Input,
  type Optional,
  type Values,
  withDefaults,
} from "./fields";

const CONDITIONS = {
  deadline: "uint48",
  alive: "uint48",
  salt: "bytes32",
  nonce: "uint32",
  relayer: "address",
} as const;
const TIP = { token: "address", amount: "uint128", recv: "address" } as const;
const SIGNATURE = { v: "uint8", r: "bytes32", s: "bytes32" } as const;

/** Half the order of secp256k1. The DEX refuses a signature whose `s` is higher. */
const MAX_S = 0x7fffffffffffffffffffffffffffffff5d576e7357a4501ddfe92f46681b20a0n;

/** As a tip's `recv`: whoever calls the DEX. */
export const TIP_TO_SENDER = getAddress(toBeHex(256, 20));
/** As a tip's `recv`: whoever sends the transaction. */
export const TIP_TO_ORIGIN = getAddress(toBeHex(512, 20));

export const RELAY_TYPES = {
  CrocRelayerCall: [
    { name: "callpath", type: "uint8" },
    { name: "cmd", type: "bytes" },
    { name: "conds", type: "bytes" },
    { name: "tip", type: "bytes" },
  ],
};

/** A call runs from `alive` to `deadline`, once, at `nonce` under `salt`, through `relayer` unless that is zero. */
export type Conditions = Values<typeof CONDITIONS>;

/** What moves from the signer's surplus to that of `recv` once the command has run. */
export type Tip = Values<typeof TIP>;

/** The DEX for which a call is signed. */
export interface DexDomain {
  chainId: bigint | number;
  dex: string;
}

/** A signed command, which is also plain JSON. */
export interface RelayedCall {
  callpath: number;
  cmd: string;
  conds: string;
  tip: string;
  signature: string;
}

export interface RelayOptions extends DexDomain, Optional<Conditions, "alive" | "salt" | "nonce" | "relayer"> {
  tip?: Optional<Input<Tip>, "recv">;
}

export function relayDomain({ chainId, dex }: DexDomain): TypedDataDomain {
  return { name: "CrocSwap", version: "1.0", chainId, verifyingContract: dex };
}

/**
 * Signs a command for someone else to send. Without a `salt` it takes a random one, whose nonce is 0, so that calls
 * need no count and never wait for each other. Reusing a salt, with the next nonce, saves gas and orders the calls.
 */
export async function signRelayedCall(
  signer: Signer,
  [callpath, cmd]: UserCall,
  options: RelayOptions,
): Promise<RelayedCall> {
  if (callpath > 255) throw new CommandError(`callpath ${callpath} cannot be signed: the signed type holds a uint8`);
  const defaults = { alive: 0, salt: hexlify(randomBytes(32)), nonce: 0, relayer: ZeroAddress };
  const conds = encodeConditions(withDefaults(defaults, options));
  const tip = encodeTip(options.tip && withDefaults({ recv: TIP_TO_SENDER }, options.tip));
  const message = { callpath, cmd, conds, tip };
  const { v, r, s } = Signature.from(await signer.signTypedData(relayDomain(options), RELAY_TYPES, message));
  return { ...message, signature: encodeFields("signature", SIGNATURE, { v, r, s }) };
}

/** The arguments of `userCmdRelayer`. */
export function relayArgs(
  call: RelayedCall,
): [callpath: number, cmd: string, conds: string, relayerTip: string, signature: string] {
  return [call.callpath, call.cmd, call.conds, call.tip, call.signature];
}

/** Whom the DEX will take for the user. An altered call recovers a stranger, so compare it with whom you expect. */
export function recoverRelaySigner({ signature, ...message }: RelayedCall, domain: DexDomain): string {
  const { v, r, s } = decodeFields("signature", SIGNATURE, signature);
  if ((v !== 27 && v !== 28) || BigInt(s) > MAX_S) {
    throw new CommandError("the signature is not canonical: v must be 27 or 28, and s in the lower half of its range");
  }
  try {
    return verifyTypedData(relayDomain(domain), RELAY_TYPES, message, { v, r, s });
  } catch {
    throw new CommandError("the signature belongs to no account; sign the call again");
  }
}

export function encodeConditions(conditions: Conditions): string {
  return encodeFields("conds", CONDITIONS, conditions);
}

export function decodeConditions(conds: string): Conditions {
  return decodeFields("conds", CONDITIONS, conds);
}

export function encodeTip(tip?: Input<Tip>): string {
  return tip ? encodeFields("tip", TIP, tip) : "0x";
}

export function decodeTip(tip: string): Tip | undefined {
  return tip === "0x" ? undefined : decodeFields("tip", TIP, tip);
}
