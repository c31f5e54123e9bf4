import type { Provider, Signer, TransactionRequest } from "ethers";
import { currentFees, type GasFees } from "../pricing";

/** How many blocks the oldest transaction may hold up the others. */
export const PATIENCE_BLOCKS = 10;

/**
 * One account's transactions, in order. It keeps nothing on disk: the node's count of pending transactions gives the
 * next nonce, so a new process carries on where the last one stopped. Calls must not overlap.
 */
export class Outbox {
  /** The fees of this process's transactions that are not yet mined, by nonce. */
  private readonly unmined = new Map<number, GasFees>();
  private oldest = { nonce: -1, sinceBlock: 0 };

  constructor(
    private readonly signer: Signer,
    private readonly provider: Provider,
    private readonly log: (line: string) => void,
  ) {}

  get isEmpty(): boolean {
    return this.unmined.size === 0;
  }

  /** Forgets the transactions that have been mined, and returns the first nonce that has not. */
  async firstUnmined(): Promise<number> {
    const mined = await this.signer.getNonce("latest");
    for (const nonce of this.unmined.keys()) if (nonce < mined) this.unmined.delete(nonce);
    return mined;
  }

  /** Broadcasts a transaction. A refusal by the node uses up no nonce. */
  async send(request: TransactionRequest & GasFees): Promise<{ hash: string; nonce: number }> {
    // A node behind a load balancer may not have seen our last transaction yet.
    const afterOurs = [...this.unmined.keys()].map((nonce) => nonce + 1);
    const nonce = Math.max(await this.signer.getNonce("pending"), ...afterOurs);
    return { hash: await this.broadcast(nonce, request), nonce };
  }

  /** Replaces a transaction that was dropped, or priced out, by an empty one, so that those behind it can be mined. */
  async unblock(): Promise<void> {
    const nonce = await this.firstUnmined();
    if (this.isEmpty) return;
    const block = await this.provider.getBlockNumber();
    if (this.oldest.nonce !== nonce) this.oldest = { nonce, sinceBlock: block };
    if (block - this.oldest.sinceBlock < PATIENCE_BLOCKS) return;

    this.oldest.sinceBlock = block;
    const fees = outbid(this.unmined.get(nonce), await currentFees(this.provider));
    const hash = await this.broadcast(nonce, { to: await this.signer.getAddress(), ...fees });
    this.log(`Nonce ${nonce} was not mined in ${PATIENCE_BLOCKS} blocks; replaced it with the empty ${hash}`);
  }

  private async broadcast(nonce: number, request: TransactionRequest & GasFees): Promise<string> {
    const { hash } = await this.signer.sendTransaction({ ...request, nonce });
    this.unmined.set(nonce, { maxFeePerGas: request.maxFeePerGas, maxPriorityFeePerGas: request.maxPriorityFeePerGas });
    return hash;
  }
}

/** Nodes take a replacement only if both its fees are a tenth higher. An earlier process's fees are not known. */
function outbid(earlier: GasFees | undefined, current: GasFees): GasFees {
  const raise = (name: keyof GasFees): bigint => {
    const raised = earlier ? (earlier[name] * 9n) / 8n + 1n : current[name] * 2n;
    return raised > current[name] ? raised : current[name];
  };
  return { maxFeePerGas: raise("maxFeePerGas"), maxPriorityFeePerGas: raise("maxPriorityFeePerGas") };
}
