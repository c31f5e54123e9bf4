import { getAddress, isAddress, type TransactionReceipt } from "ethers";
import { type Dex, type DexAction, requireFunds, sendAction } from "../../src/croc/chain";
import { UserError } from "../../src/errors";
import { formatEth } from "../../src/market/units";
import { quoteRelay, relay } from "../../src/relayer";
import type { Session } from "../session";

export interface DeliveryOptions {
  gasless: boolean;
  relayer?: string;
  surplus?: boolean;
}

/** An action that has been checked, and is ready to be sent directly or through a relayer. */
export interface Delivery {
  /** In wei; 0 without a relayer. */
  tip: bigint;
  /** Sends the action, or a changed one for the same tip. */
  send(action?: DexAction): Promise<TransactionReceipt>;
}

export function isGasless({ gasless, relayer }: DeliveryOptions): boolean {
  return gasless || relayer !== undefined;
}

export function settlement(options: DeliveryOptions): { surplus: boolean } {
  return { surplus: options.surplus || isGasless(options) };
}

export async function prepareDelivery(
  session: Session,
  options: DeliveryOptions,
  dex: Dex,
  planned: DexAction,
): Promise<Delivery> {
  const signer = await session.signer();
  if (!isGasless(options)) {
    await requireFunds(dex, signer.address, planned);
    return { tip: 0n, send: (action = planned) => sendAction(signer, dex, action) };
  }
  const url: string | undefined = options.relayer ?? session.book.services.relayer;
  if (url === undefined) {
    throw new UserError(
      `${session.bookPath} names no relayer; start one with the relayer task, and pass --relayer URL`,
    );
  }
  const quote = await quoteRelay(url, dex, signer.address, planned);
  return { tip: quote.tip, send: (action = planned) => relay(signer, dex, { ...quote, action }) };
}

export function describeTip(tip: bigint): string[] {
  return tip > 0n ? [`A relayer pays the gas, for a tip of ${formatEth(tip)} from your surplus.`] : [];
}

/** The account that a reading task shows. It need not be one that can sign. */
export async function accountShown(session: Session, from?: string): Promise<string> {
  return from !== undefined && isAddress(from) ? getAddress(from) : (await session.signer()).address;
}
