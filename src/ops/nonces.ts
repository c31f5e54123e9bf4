import { type JsonRpcApiProvider, toQuantity } from "ethers";

/** As a node sends it. Ethers would refuse a block that holds a type of transaction that it does not know. */
export interface MinedTransaction {
  hash: string;
  from: string;
  to: string | null;
  nonce: string;
  input: string;
}

/** Below this many blocks, reading each is quicker than a search. */
const SHORT_RUN = 8;

/** Looks through the chain, from a block on, for the transaction that used one nonce of an account. */
export class NonceSearch {
  constructor(
    private readonly provider: JsonRpcApiProvider,
    private readonly account: string,
    private readonly nonce: number,
    private nextBlock: number,
  ) {}

  /** The transaction; "earlier" if the nonce was used before the search's first block; nothing if it is not yet seen. */
  async look(): Promise<MinedTransaction | "earlier" | undefined> {
    const head = await this.provider.getBlockNumber();
    const likely = await this.bisect(head);
    const guessed = likely === undefined ? undefined : await this.inBlock(likely);
    if (guessed) return guessed;

    for (; this.nextBlock <= head; this.nextBlock++) {
      const found = await this.inBlock(this.nextBlock);
      if (found !== undefined) return found ?? undefined;
    }
    return (await this.usedBy(head)) ? "earlier" : undefined;
  }

  /** Null if the node lacks the block. */
  private async inBlock(number: number): Promise<MinedTransaction | null | undefined> {
    type Block = { transactions: MinedTransaction[] } | null;
    const block: Block = await this.provider.send("eth_getBlockByNumber", [toQuantity(number), true]);
    const account = this.account.toLowerCase();
    return (
      block && block.transactions.find((tx) => tx.from.toLowerCase() === account && Number(tx.nonce) === this.nonce)
    );
  }

  /** Nothing if the node has no state of that block. */
  private usedBy(block: number): Promise<boolean | undefined> {
    return this.provider.getTransactionCount(this.account, block).then(
      (count) => count > this.nonce,
      () => undefined,
    );
  }

  /** A run can resume days later. Where the node has old state, this spares reading every block since. */
  private async bisect(head: number): Promise<number | undefined> {
    if (head - this.nextBlock <= SHORT_RUN) return undefined;
    let [low, high] = [this.nextBlock, head];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (await this.usedBy(middle)) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
