import type { Signer } from "ethers";
import type { ReactNode } from "react";
import { UserError } from "../../src/errors";
import { formatEth } from "../../src/market/units";
import { type Dex, type DexAction, dexSender, requireFunds, sendAction, userCmdRequest } from "../../src/orders";
import { quoteRelay, relay } from "../../src/relayer";
import type { Line } from "../components/Figures";

/** The part of an offer that belongs to one account. */
export interface Signable {
  /** What the account is asked for besides: a bound, approvals, a tip. */
  lines?: Line[];
  /** Signs and sends, and resolves with the outcome in words. */
  send(signer: Signer): Promise<string>;
}

/** What an action would cost and bring. Anyone can see that; `prepare` then checks it against an account. */
export interface Offer {
  /** A choice to make before the figures, such as a venue. */
  choice?: ReactNode;
  lines: Line[];
  total?: Line;
  /** Throws the reason why `owner` cannot take the offer. It signs nothing. */
  prepare(owner: string): Promise<Signable>;
}

export type Prepared = Omit<Offer, "prepare"> & { signable?: Signable; obstacle?: UserError };

export async function prepareFor(owner: string | undefined, { prepare, ...offer }: Offer): Promise<Prepared> {
  try {
    return { ...offer, signable: owner === undefined ? undefined : await prepare(owner) };
  } catch (error) {
    if (error instanceof UserError) return { ...offer, obstacle: error };
    throw error;
  }
}

/** Tells of the approvals and proofs that a wallet will be asked for before the transaction itself. */
export function earlierSteps(count: number): Line[] {
  return count > 0 ? [["Transactions to sign", count + 1]] : [];
}

/** An action on the DEX: through the relayer at `relayer`, or else from the wallet. */
export async function onDex(
  dex: Dex,
  owner: string,
  action: DexAction,
  outcome: string,
  relayer?: string,
): Promise<Signable> {
  if (relayer) {
    const quote = await quoteRelay(relayer, dex, owner, action);
    return {
      lines: [["Relayer's tip, from your surplus", formatEth(quote.tip)]],
      send: (signer) => relay(signer, dex, quote).then(() => outcome),
    };
  }
  const { eth, approval } = await requireFunds(dex, owner, action);
  if (approval === 0n) {
    const request = { ...userCmdRequest(dex, action), from: owner, value: eth };
    await dexSender.explained(action.what, dex.provider.estimateGas(request));
  }
  return {
    lines: earlierSteps(approval > 0n ? 1 : 0),
    send: (signer) => sendAction(signer, dex, action).then(() => outcome),
  };
}
