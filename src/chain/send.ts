import { isError } from "ethers";
import type { InterfaceAbi, Signer, TransactionReceipt, TransactionRequest, TransactionResponse } from "ethers";
import { UserError } from "../errors";
import { printable } from "../files/errors";
import { type Explanations, nodeMessage, revertReader, type RevertReader } from "./revert";

/** The most gas that one transaction may have (EIP-7825). */
export const TRANSACTION_GAS_CAP = 16_777_216n;

/** Calls and transactions whose failures come as a `UserError`: "cannot `what`: the cause; the way out". */
export interface Sender {
  revertOf: RevertReader;
  /** Awaits a call or an estimate. */
  explained<T>(what: string, call: Promise<T>): Promise<T>;
  /** Waits for a transaction to be sent and mined. */
  send(what: string, transaction: Promise<TransactionResponse>): Promise<TransactionReceipt>;
  /** Simulates a request, then sends it with gas to spare, since other people's trades can make it dearer. */
  submit(what: string, signer: Signer, request: TransactionRequest): Promise<TransactionReceipt>;
}

function refusal(error: unknown): string | undefined {
  if (isError(error, "ACTION_REJECTED")) return "the wallet declined to sign";
  if (isError(error, "TRANSACTION_REPLACED")) return `another transaction, ${error.hash}, took its place`;
  if (isError(error, "CALL_EXCEPTION") && error.receipt) {
    return `transaction ${error.receipt.hash} reverted, as the chain changed while it waited; try again`;
  }
  const message = nodeMessage(error);
  if (isError(error, "INSUFFICIENT_FUNDS") || /insufficient funds|enough funds/i.test(message)) {
    return "the account has too little ETH for it and its gas; fund the account";
  }
  if (/out of gas|gas required exceeds|exceeds .*gas (cap|limit)/i.test(message)) {
    return "it needs more gas than one transaction may have; do less at a time";
  }
  if (isError(error, "NONCE_EXPIRED") || isError(error, "REPLACEMENT_UNDERPRICED")) {
    return "another program is sending from the same account; let it finish and try again";
  }
  if (isError(error, "UNKNOWN_ERROR")) return `the node answered: ${printable(message.slice(0, 300))}`;
}

/** A `Sender` that knows the errors of `abis`, and has words for those in `explanations`. */
export function sender(abis: readonly InterfaceAbi[], explanations: Explanations = {}): Sender {
  const revertOf = revertReader(abis, explanations);

  async function explained<T>(what: string, call: Promise<T>): Promise<T> {
    try {
      return await call;
    } catch (error) {
      if (error instanceof UserError) throw error;
      const revert = revertOf(error);
      const why = revert?.name ? revert.explanation : (refusal(error) ?? revert?.explanation);
      throw why === undefined ? error : new UserError(`cannot ${what}: ${why}`, { cause: error });
    }
  }

  async function mined(transaction: Promise<TransactionResponse>): Promise<TransactionReceipt> {
    try {
      return (await (await transaction).wait()) as TransactionReceipt;
    } catch (error) {
      // A wallet's "speed up" sends the same call again at a higher price.
      if (isError(error, "TRANSACTION_REPLACED") && !error.cancelled && error.receipt.status === 1)
        return error.receipt;
      throw error;
    }
  }

  const send: Sender["send"] = (what, transaction) => explained(what, mined(transaction));

  const submit: Sender["submit"] = async (what, signer, request) => {
    const estimate = await explained(what, signer.estimateGas(request));
    const padded = estimate + estimate / 4n + 50_000n;
    const gasLimit = estimate <= TRANSACTION_GAS_CAP && padded > TRANSACTION_GAS_CAP ? TRANSACTION_GAS_CAP : padded;
    return send(what, signer.sendTransaction({ ...request, gasLimit }));
  };

  return { revertOf, explained, send, submit };
}
