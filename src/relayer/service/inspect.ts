import { getAddress, ZeroAddress } from "ethers";
import { INFTXVaultFactoryV3__factory, INFTXVaultV3__factory } from "../../../typechain-types";
import { attach } from "../../chain/attach";
import { chainTime, unlessReverted } from "../../chain/read";
import * as croc from "../../croc";
import type { Dex } from "../../croc/chain";
import { Refusal, type RelayRequest } from "../api";

/** A call must stay valid this long, so that it cannot expire between its simulation and its block. */
export const MIN_SECONDS_LEFT = 60;

export interface Inspector {
  dex: Dex;
  /** The relayer's own account. */
  relayer: string;
  vaultFactory: string;
}

/** Checks all that can be checked without running the call. Returns its tip in wei, or throws a `Refusal`. */
export async function inspect(inspector: Inspector, request: RelayRequest): Promise<bigint> {
  const { dex, relayer } = inspector;
  const { command, conditions, tip } = decode(request);
  requireSignature(dex, request);
  if (conditions.relayer !== ZeroAddress && conditions.relayer !== relayer) {
    throw new Refusal("unsupported", `the call is reserved for ${conditions.relayer}; this relayer is ${relayer}`);
  }
  if (!tip || tip.token !== croc.NATIVE || tip.amount === croc.MAX_UINT128) {
    throw new Refusal("underpaid", "the tip must be a stated amount of ETH");
  }
  if (![relayer, croc.TIP_TO_SENDER, croc.TIP_TO_ORIGIN].includes(tip.recv)) {
    throw new Refusal("underpaid", `the tip goes to ${tip.recv}; it must go to this relayer, ${relayer}`);
  }
  const token = tokenOf(command, getAddress(request.signer));
  if (token !== croc.NATIVE && !(await isVToken(inspector, token))) {
    throw new Refusal("unsupported", `${token} is not a vToken of this deployment; send the command yourself`);
  }
  if (conditions.deadline < (await chainTime(dex.provider)) + MIN_SECONDS_LEFT) {
    throw new Refusal("expired", `the deadline has passed or is under ${MIN_SECONDS_LEFT} s away; sign it again`);
  }
  return tip.amount;
}

function decode(request: RelayRequest): { command: croc.UserCommand; conditions: croc.Conditions; tip?: croc.Tip } {
  try {
    return {
      command: croc.decodeUserCommand(request.callpath, request.cmd),
      conditions: croc.decodeConditions(request.conds),
      tip: croc.decodeTip(request.tip),
    };
  } catch (error) {
    throw error instanceof croc.CommandError ? new Refusal("malformed", error.message) : error;
  }
}

function requireSignature(dex: Dex, { signer, ...call }: RelayRequest): void {
  let recovered: string;
  try {
    recovered = croc.recoverRelaySigner(call, { chainId: dex.chainId, dex: dex.address });
  } catch (error) {
    throw error instanceof croc.CommandError ? new Refusal("bad-signature", error.message) : error;
  }
  if (recovered !== getAddress(signer)) {
    throw new Refusal("bad-signature", `${signer} did not sign this call for this DEX and chain`);
  }
}

/**
 * The token that a command moves besides ETH. Code that a stranger wrote (a token, an oracle, a conduit, a recipient)
 * can pass a simulation and then revert at the relayer's expense, so commands that could run any are refused.
 */
function tokenOf(command: croc.UserCommand, signer: string): string {
  switch (command.kind) {
    case "swap":
    case "mintKnockout":
    case "burnKnockout":
    case "claimKnockout":
    case "recoverKnockout":
      if (command.base === croc.NATIVE && command.poolIdx === croc.DEFAULT_POOL_INDEX) return command.quote;
      throw new Refusal("unsupported", `only ETH pools with index ${croc.DEFAULT_POOL_INDEX} are relayed`);
    case "disburseSurplus":
      if (command.recv === signer) return command.token;
      throw new Refusal("unsupported", "a withdrawal is relayed only to the signer's own wallet");
    case "depositSurplus":
    case "transferSurplus":
      return command.token;
    case "setNonce":
      return croc.NATIVE;
    default:
      throw new Refusal("unsupported", `${command.kind} is not relayed; send the command yourself`);
  }
}

/** Asks the chain and not the address book, so that a market launched since the relayer started is served too. */
async function isVToken({ dex, vaultFactory }: Inspector, token: string): Promise<boolean> {
  const vault = attach(INFTXVaultV3__factory, token, dex.provider);
  const factory = attach(INFTXVaultFactoryV3__factory, vaultFactory, dex.provider);
  const listed = vault.vaultId({ gasLimit: 100_000 }).then((vaultId) => factory.vault(vaultId));
  return (await unlessReverted(listed)) === token;
}
