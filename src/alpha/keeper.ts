import type { Provider, Signer, TransactionRequest, TransactionResponse } from "ethers";
import { isConnectionFailure, providerOf } from "../chain";
import { UserError } from "../errors";
import { complaintOf, pause } from "./patience";
import { planRebalance, type Rebalanced, rebalanceIn, rebalanceRequest, type TickBounds, type Wait } from "./rebalance";
import { explained } from "./send";

const RECEIPT_POLL_MS = 1000;
/** A rebalance onto ticks that nobody else uses costs more than one onto ticks that are in use, by up to this. */
const SPARE_GAS = 400_000n;

export interface KeeperOptions extends TickBounds {
  /** Seconds between rounds; by default 60. */
  interval?: number;
  /** Seconds that a round waits for its transaction; by default 120. */
  patience?: number;
  /** The most to offer for gas, in wei. While the network asks more, the keeper waits. */
  maxFeePerGas?: bigint;
  /** Stops the keeper once the request under way is answered. */
  signal?: AbortSignal;
  /** Hears each outcome as it comes, and of each transaction as it is sent. */
  onEvent?(event: KeeperEvent): void;
}

/** What a round found or did for one vault. */
export type KeeperEvent = { vault: string } & (
  | { status: "waiting"; code: Wait["code"] | "gas-price" | "account-busy"; reason: string; idleFraction: number }
  | { status: "pending"; hash: string }
  | ({ status: "rebalanced" } & Rebalanced)
  | { status: "failed"; reason: string }
);

/** A rebalance that has been sent. Each repricing adds a hash, and only one of them can be mined. */
interface InFlight {
  vault: string;
  latest: TransactionResponse;
  hashes: string[];
}

type Fees = Pick<TransactionRequest, "gasPrice" | "maxFeePerGas" | "maxPriorityFeePerGas">;

/** Rebalances vaults whenever they allow it. It has one transaction under way at most, and no failure stops it. */
export class Keeper {
  private readonly provider: Provider;
  private inFlight?: InFlight;

  constructor(
    private readonly signer: Signer,
    private readonly vaults: readonly string[],
    private readonly options: KeeperOptions = {},
  ) {
    this.provider = providerOf(signer);
  }

  /** Does round after round until the signal aborts. */
  async run(): Promise<void> {
    const { interval = 60, signal } = this.options;
    while (!signal?.aborted) {
      await this.round();
      await pause(interval * 1000, signal);
    }
  }

  /** Looks at each vault once, and returns how it left each. */
  async round(): Promise<KeeperEvent[]> {
    const outcomes: KeeperEvent[] = [];
    for (const vault of this.vaults) {
      if (this.options.signal?.aborted) break;
      const outcome = await this.tend(vault).catch((error: unknown): KeeperEvent => {
        return { vault, status: "failed", reason: reasonOf(error) };
      });
      this.options.onEvent?.(outcome);
      outcomes.push(outcome);
    }
    return outcomes;
  }

  private async tend(vault: string): Promise<KeeperEvent> {
    if (this.inFlight?.vault === vault) return this.follow(this.inFlight, true);
    const account = await this.signer.getAddress();
    const { wait, ticks, vault: state } = await planRebalance(this.provider, vault, account, this.options);
    const waiting = { vault, status: "waiting", idleFraction: state.idleFraction } as const;
    if (wait) return { ...waiting, ...wait };

    const nonce = await this.provider.getTransactionCount(account, "latest");
    if (this.inFlight || (await this.provider.getTransactionCount(account, "pending")) > nonce) {
      return { ...waiting, code: "account-busy", reason: `an earlier transaction of ${account} has yet to be mined` };
    }
    const fees = await this.fees();
    if (!fees) return { ...waiting, code: "gas-price", reason: "gas costs more than your limit" };

    const request = await rebalanceRequest(vault, ticks);
    const gasLimit = (await explained("rebalance", this.signer.estimateGas(request))) + SPARE_GAS;
    const latest = await explained("rebalance", this.signer.sendTransaction({ ...request, ...fees, gasLimit, nonce }));
    this.inFlight = { vault, latest, hashes: [latest.hash] };
    this.options.onEvent?.({ vault, status: "pending", hash: latest.hash });
    return this.follow(this.inFlight, false);
  }

  /** Waits for the transaction under way, for as long as patience lasts. */
  private async follow(sent: InFlight, overdue: boolean): Promise<KeeperEvent> {
    const { patience = 120, signal } = this.options;
    const deadline = Date.now() + patience * 1000;
    let outcome = await this.fateOf(sent);
    if (!outcome && overdue && (await this.provider.getTransaction(sent.latest.hash))) await this.reprice(sent);
    while (!outcome && !signal?.aborted && Date.now() < deadline) {
      await pause(Math.min(RECEIPT_POLL_MS, deadline - Date.now()), signal);
      outcome = await this.fateOf(sent);
    }
    const { vault, latest } = sent;
    if (!outcome && !signal?.aborted && !(await this.provider.getTransaction(latest.hash))) {
      // The next attempt takes the same nonce, so if this one turns up again only one of the two is mined.
      outcome = { vault, status: "failed", reason: `the node dropped transaction ${latest.hash}` };
    }
    if (outcome) this.inFlight = undefined;
    return outcome ?? { vault, status: "pending", hash: latest.hash };
  }

  /** Nothing while the transaction may yet be mined. */
  private async fateOf({ vault, latest, hashes }: InFlight): Promise<KeeperEvent | undefined> {
    // The nonce is read first: read last, it could count a transaction that was mined after the search for receipts.
    const nonceIsUsed = (await this.provider.getTransactionCount(latest.from, "latest")) > latest.nonce;
    for (const hash of hashes) {
      const receipt = await this.provider.getTransactionReceipt(hash);
      if (receipt?.status === 1) return { vault, status: "rebalanced", ...rebalanceIn(receipt, vault) };
      if (receipt) {
        return {
          vault,
          status: "failed",
          reason: `transaction ${hash} reverted, as the chain changed while it waited`,
        };
      }
    }
    if (nonceIsUsed) return { vault, status: "failed", reason: `another transaction took the place of ${latest.hash}` };
  }

  /** Sends the same call again if the network now asks more than was offered. Its tick bounds still hold. */
  private async reprice(sent: InFlight): Promise<void> {
    const { to, data, nonce, gasLimit } = sent.latest;
    const fees = await this.fees(sent.latest);
    if (!fees) return;
    const request = { to, data, nonce, gasLimit, ...fees };
    sent.latest = await explained("raise the gas price", this.signer.sendTransaction(request));
    sent.hashes.push(sent.latest.hash);
  }

  /** What to offer for gas, outbidding `earlier` if given. Nothing if that is over the limit, or not called for. */
  private async fees(earlier?: TransactionResponse): Promise<Fees | undefined> {
    const { gasPrice, maxFeePerGas, maxPriorityFeePerGas } = await this.provider.getFeeData();
    const asked = { cap: maxFeePerGas ?? gasPrice ?? 0n, tip: maxPriorityFeePerGas ?? 0n };
    const offered = { cap: earlier?.maxFeePerGas ?? earlier?.gasPrice ?? 0n, tip: earlier?.maxPriorityFeePerGas ?? 0n };
    if (earlier && asked.cap <= offered.cap && asked.tip <= offered.tip) return undefined;

    // A node takes a replacement only if both prices rise, by a tenth or more.
    const outbid = (price: bigint): bigint => (earlier ? price + price / 8n + 1n : 0n);
    const cap = least(most(asked.cap, outbid(offered.cap)), this.options.maxFeePerGas);
    if (cap < most(gasPrice ?? 0n, outbid(offered.cap))) return undefined;
    if (maxFeePerGas === null) return { gasPrice: cap };
    return { maxFeePerGas: cap, maxPriorityFeePerGas: least(most(asked.tip, outbid(offered.tip)), cap) };
  }
}

const most = (a: bigint, b: bigint): bigint => (a > b ? a : b);
const least = (a: bigint, b: bigint = a): bigint => (a < b ? a : b);

function reasonOf(error: unknown): string {
  if (error instanceof UserError) return error.message;
  return isConnectionFailure(error) ? "the node does not answer" : `the node answered: ${complaintOf(error)}`;
}
