import { getAddress, type JsonRpcApiProvider, toQuantity, type TransactionResponse } from "ethers";
import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { isConnectionFailure, TRANSACTION_GAS_CAP } from "../chain";
import { UserError } from "../errors";
import type { Payload } from "./blueprint";
import type { Journal, JournalEntry } from "./journal";
import { nodeMessage } from "./node";
import { NonceSearch } from "./nonces";

/** How long to wait, in milliseconds. */
export interface Patience {
  /** Between two questions to the node, at most. */
  poll: number;
  /** Before sending again a transaction that the node does not have. */
  resend: number;
  /** Before raising the fee of one that is not being mined. */
  raise: number;
  /** Before ending the run, to be resumed later. */
  giveUp: number;
}

export const PATIENCE: Patience = { poll: 1000, resend: 10_000, raise: 180_000, giveUp: 1_200_000 };

/** A transaction that must be mined exactly once. */
export interface Errand extends Payload {
  id: string;
  from: string;
  /** The name of the contract that it creates. */
  contract?: string;
  /** What it used in a rehearsal. A node that lags estimates a call to a new contract as a call to nothing. */
  gas?: bigint;
}

export type Mined = NonNullable<JournalEntry["mined"]>;

const MOST_FAILURES = 4;
const NONCE_USED = /nonce (is )?too low|nonce has already been used|OldNonce/i;
const NONCE_PENDING =
  /already known|known transaction|already imported|AlreadyKnown|replacement .*(underpriced|too low)/i;

export function digestOf({ to, data }: Payload): string {
  return `0x${createHash("sha256")
    .update(`${to ?? ""}/${data}`.toLowerCase())
    .digest("hex")}`;
}

const larger = (a: bigint, b: bigint): bigint => (a > b ? a : b);

/**
 * Sends transactions so that none is mined twice, wherever the process dies. The journal ties each to a nonce before it
 * is sent, and a nonce is mined once, so sending again is always safe. A transaction gets another nonce only when
 * something else is seen to have used the first.
 */
export class Courier {
  constructor(
    private readonly provider: JsonRpcApiProvider,
    private readonly journal: Journal,
    private readonly say: (line: string) => void,
    private readonly patience: Patience = PATIENCE,
  ) {}

  async deliver(errand: Errand): Promise<Mined> {
    const { transactions } = this.journal;
    for (let leastNonce = 0; ;) {
      const isNew = !Object.hasOwn(transactions, errand.id);
      const entry = isNew ? await this.reserve(errand, leastNonce) : transactions[errand.id];
      if (entry.digest !== digestOf(errand)) {
        const remedy = `restore the build and the parameters, or move ${this.journal.path} away to start afresh`;
        throw new UserError(`${errand.id} is not the transaction that an earlier run began; ${remedy}`);
      }
      const outcome = await this.watch(errand, entry, isNew);
      if (outcome !== "displaced" && outcome.succeeded) {
        const changed = entry.mined?.hash !== outcome.mined.hash || entry.mined.block !== outcome.mined.block;
        entry.mined = outcome.mined;
        if (changed) this.journal.save();
        return outcome.mined;
      }
      this.forget(errand.id);
      if (outcome !== "displaced") {
        throw new UserError(`${errand.id} reverted in ${outcome.mined.hash}; find out why, then run the command again`);
      }
      this.say(`Nonce ${entry.nonce} went to another transaction; taking the next`);
      leastNonce = entry.nonce + 1;
    }
  }

  /** Drops an errand from the journal, so that its id can serve again. */
  forget(id: string): void {
    delete this.journal.transactions[id];
    this.journal.save();
  }

  /** Waits until the chain is `height` blocks long. */
  async reach(height: number): Promise<void> {
    for (let seen = -1, moved = Date.now(); seen < height;) {
      const head = await this.provider.getBlockNumber();
      if (head > seen) [seen, moved] = [head, Date.now()];
      if (Date.now() - moved > this.patience.giveUp) {
        throw new UserError(`the node has stopped at block ${seen}; run the command again when it moves on`);
      }
      if (seen < height) await sleep(this.patience.poll);
    }
  }

  private async reserve(errand: Errand, leastNonce: number): Promise<JournalEntry> {
    const from = getAddress(errand.from);
    const since = await this.provider.getBlockNumber();
    const spent = Object.values(this.journal.transactions).filter((entry) => entry.from === from && entry.mined);
    const counted = await this.provider.getTransactionCount(from, "pending");
    const nonce = Math.max(leastNonce, counted, ...spent.map((entry) => entry.nonce + 1));
    const entry = { from, nonce, since, digest: digestOf(errand), contract: errand.contract, hashes: [] };
    this.journal.transactions[errand.id] = entry;
    this.journal.save();
    return entry;
  }

  /** Sees an entry's nonce through to a block. `isNew` means that no earlier run can have sent it. */
  private async watch(
    errand: Errand,
    entry: JournalEntry,
    isNew: boolean,
  ): Promise<{ mined: Mined; succeeded: boolean } | "displaced"> {
    const { provider, patience } = this;
    const search = new NonceSearch(provider, entry.from, entry.nonce, entry.since);
    const started = Date.now();
    let [sentAt, attempts, failures] = [0, 0, 0];
    let nonceUsed = false;
    let neverLeft = false;

    const send = async (replacing?: TransactionResponse): Promise<void> => {
      const isFirst = isNew && attempts++ === 0;
      try {
        await this.broadcast(errand, entry, replacing);
      } catch (error) {
        const message = nodeMessage(error);
        if (NONCE_USED.test(message)) [nonceUsed, neverLeft] = [true, isFirst];
        else if (!NONCE_PENDING.test(message)) throw error;
      }
      sentAt = Date.now();
    };

    for (let pause = patience.poll / 64; Date.now() - started < patience.giveUp; pause *= 1.5) {
      try {
        if (isNew && attempts === 0) await send();
        const receipt = await this.receiptOf(entry);
        if (receipt) return receipt;

        if (nonceUsed || (await provider.getTransactionCount(entry.from, "latest")) > entry.nonce) {
          const user = await search.look();
          if (user === "earlier") return "displaced";
          if (user) {
            if (digestOf({ to: user.to ?? undefined, data: user.input }) !== entry.digest) return "displaced";
            if (!entry.hashes.includes(user.hash)) entry.hashes.push(user.hash);
          } else if (neverLeft && Date.now() - sentAt > patience.resend) return "displaced";
        } else if (Date.now() - sentAt > patience.resend) {
          const waiting = await this.pendingOf(entry);
          if (waiting) {
            if (Date.now() - Math.max(sentAt, started) > patience.raise) await send(waiting);
            // A pending transaction that the journal does not know may be its owner's, so it is never replaced.
          } else if ((await provider.getTransactionCount(entry.from, "pending")) <= entry.nonce) await send();
        }
        failures = 0;
      } catch (error) {
        if (error instanceof UserError) throw error;
        if (++failures === MOST_FAILURES) throw this.failure(errand, error);
        pause = patience.poll;
        await sleep(failures * patience.poll);
      }
      await sleep(Math.min(pause, patience.poll));
    }
    throw new UserError(
      `${errand.id}: nonce ${entry.nonce} of ${entry.from} is still not mined; run the command again to go on ` +
        "waiting, or first speed up or cancel that nonce in a wallet",
    );
  }

  private async receiptOf({ hashes }: JournalEntry): Promise<{ mined: Mined; succeeded: boolean } | undefined> {
    for (const hash of hashes) {
      const receipt = await this.provider.getTransactionReceipt(hash);
      if (!receipt) continue;
      const mined = { hash, block: receipt.blockNumber, address: receipt.contractAddress ?? undefined };
      return { mined, succeeded: receipt.status === 1 };
    }
  }

  private async pendingOf({ hashes }: JournalEntry): Promise<TransactionResponse | undefined> {
    for (const hash of hashes.toReversed()) {
      const transaction = await this.provider.getTransaction(hash);
      if (transaction) return transaction;
    }
  }

  private async broadcast(errand: Errand, entry: JournalEntry, replacing?: TransactionResponse): Promise<void> {
    const request = { from: entry.from, to: errand.to, data: errand.data };
    const needed = replacing?.gasLimit ?? larger(await this.provider.estimateGas(request), errand.gas ?? 0n);
    const padded = replacing ? needed : needed + needed / 5n;
    const gas = needed <= TRANSACTION_GAS_CAP && padded > TRANSACTION_GAS_CAP ? TRANSACTION_GAS_CAP : padded;

    const market = await this.provider.getFeeData();
    // Nodes take a replacement that pays a tenth more.
    const fee = (key: "gasPrice" | "maxFeePerGas" | "maxPriorityFeePerGas"): string =>
      toQuantity(larger(market[key] ?? 0n, replacing ? ((replacing[key] ?? 0n) * 9n) / 8n + 1n : 0n));
    const fees =
      market.maxFeePerGas === null
        ? { gasPrice: fee("gasPrice") }
        : { maxFeePerGas: fee("maxFeePerGas"), maxPriorityFeePerGas: fee("maxPriorityFeePerGas") };

    if (entry.hashes.length > 0) this.say(replacing ? "Not mined yet; raising its fee" : "Dropped; sending it again");
    const signed = { ...request, ...fees, nonce: toQuantity(entry.nonce), gas: toQuantity(gas) };
    const hash: string = await this.provider.send("eth_sendTransaction", [signed]);
    if (!entry.hashes.includes(hash)) entry.hashes.push(hash);
    this.journal.save();
  }

  private failure({ id, from }: Errand, error: unknown): UserError {
    const message = nodeMessage(error);
    let problem = `the node answered: ${message}; mend that`;
    if (isConnectionFailure(error)) problem = "the node stopped answering; check it";
    if (/insufficient funds|enough funds/i.test(message)) problem = `${from} has too little ETH; fund it`;
    return new UserError(`${id}: ${problem}, then run the command again to resume`, { cause: error });
  }
}
