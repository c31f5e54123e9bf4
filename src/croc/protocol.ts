import { type CommandOf, decodeLayout, encodeLayout, findKind, type Params, type ProtocolCall } from "./codec";
import { Callpath } from "./constants";
import { CommandError, type Input, requireHex } from "./fields";
import { PROTOCOL_LAYOUTS } from "./layouts";

type Kind = keyof typeof PROTOCOL_LAYOUTS;

/** A protocol command's parameters, by the name of its builder. */
export type ProtocolParams<K extends Kind> = Input<Params<(typeof PROTOCOL_LAYOUTS)[K]>>;

/** Any protocol command, decoded. `kind` is the name of its builder. */
export type ProtocolCommand = CommandOf<typeof PROTOCOL_LAYOUTS>;

/** Codes below this need `sudo`. */
const FIRST_ORDINARY_CODE = 100;

function build(kind: Kind, params: object): ProtocolCall {
  const layout = PROTOCOL_LAYOUTS[kind];
  return [layout.callpaths[0], encodeLayout(kind, layout, params), layout.code < FIRST_ORDINARY_CODE];
}

function builder<K extends Kind>(kind: K): (params: ProtocolParams<K>) => ProtocolCall {
  return (params) => build(kind, params);
}

export const transferAuthority = builder("transferAuthority");
/** The zero address removes the callpath's sidecar. */
export const installSidecar = builder("installSidecar");
export const setHotPath = builder("setHotPath");
/** To leave safe mode, wrap the call in `inSafeMode`. */
export const setSafeMode = builder("setSafeMode");
export const collectProtocolFees = builder("collectProtocolFees");
export const setTreasury = builder("setTreasury");
export const disableTemplate = builder("disableTemplate");
export const setTemplate = builder("setTemplate");
export const revisePool = builder("revisePool");
export const setInitialLiquidity = builder("setInitialLiquidity");
export const setOffGrid = builder("setOffGrid");
/** The protocol's share of swap fees, in 256ths, for pools created or resynced from now on. */
export const setTake = builder("setTake");
export const resyncTake = builder("resyncTake");
/** The protocol's share of relayers' tips, in 256ths. */
export const setRelayerTake = builder("setRelayerTake");

/** The same command on a callpath that stays open in safe mode. */
export function inSafeMode([callpath, cmd, sudo]: ProtocolCall): ProtocolCall {
  if (callpath === Callpath.Boot) return [callpath, cmd, sudo];
  const kind = findKind(PROTOCOL_LAYOUTS, callpath, cmd);
  const callpaths: readonly number[] = PROTOCOL_LAYOUTS[kind].callpaths;
  if (!callpaths.includes(Callpath.SafeMode)) throw new CommandError(`${kind} cannot run in safe mode; leave it first`);
  return [Callpath.SafeMode, cmd, sudo];
}

/** The inverse of `decodeProtocolCommand`. */
export function encodeProtocolCommand(command: ProtocolCommand): ProtocolCall {
  return build(command.kind, command);
}

/** Reads any protocol command, or throws a `CommandError`. */
export function decodeProtocolCommand(callpath: number, cmd: string): ProtocolCommand {
  requireHex("the command", cmd);
  const kind = findKind(PROTOCOL_LAYOUTS, callpath, cmd);
  return decodeLayout(kind, PROTOCOL_LAYOUTS[kind], cmd) as ProtocolCommand;
}
