import { Interface, toQuantity } from "ethers";
import { complaintOf, pause } from "../alpha/patience";
import { revertData } from "../chain";
import { UserError } from "../errors";

const SWAP = new Interface([
  "event Swap(address indexed sender, address indexed recipient, int256 amount0, int256 amount1, " +
    "uint160 sqrtPriceX96, uint128 liquidity, int24 tick)",
]);
const TOPIC = SWAP.getEvent("Swap")?.topicHash;

const RATE_LIMITED = /\b429\b|rate.?limit|request rate|too many requests|per second|throughput|compute units|quota/i;
const PAGE_TOO_LARGE =
  /range|too (large|wide|big|many)|more than|size|results|blocks|limit exceeded|timeout|timed out/i;
const MOST_ATTEMPTS = 8;
/** After this many pages in a row, a page that had to shrink tries to grow again. */
const PAGES_BEFORE_GROWING = 16;

/** Any of ethers' JSON-RPC providers. */
export interface RpcNode {
  send(method: string, params: unknown[]): Promise<unknown>;
}

export interface Swap {
  block: number;
  /** Present where the node puts it in its logs. */
  timestamp?: number;
  amount0: bigint;
  amount1: bigint;
  liquidity: bigint;
  tick: number;
}

export interface Paging {
  /** The most blocks to ask for at once; by default 2,000. Pages shrink until the node accepts them. */
  pageSize?: number;
  /** Milliseconds before the first retry; by default 500. Each further retry waits twice as long. */
  retryDelay?: number;
}

interface RpcLog {
  blockNumber: string;
  blockTimestamp?: string;
  logIndex: string;
  data: string;
  topics: string[];
  removed?: boolean;
}

/** Asks a node one thing at a time, and waits whenever it is told to slow down or gets no answer. */
export class PatientNode {
  private readonly times = new Map<number, number>();

  constructor(
    private readonly node: RpcNode,
    private readonly paging: Paging = {},
  ) {}

  /** A revert, and a failure for which `isFinal` holds, are thrown as they are. Other failures are retried. */
  async ask<T>(method: string, params: unknown[], isFinal?: (message: string) => boolean): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      try {
        return (await this.node.send(method, params)) as T;
      } catch (error) {
        const message = complaintOf(error);
        if (!RATE_LIMITED.test(message) && (revertData(error) !== undefined || isFinal?.(message))) throw error;
        if (attempt === MOST_ATTEMPTS) {
          throw new UserError(`the node refused ${method} ${attempt} times (${message}); try later, or another node`);
        }
        await pause((this.paging.retryDelay ?? 500) * 2 ** (attempt - 1));
      }
    }
  }

  async timeOf(block: number): Promise<number> {
    const known = this.times.get(block);
    if (known !== undefined) return known;
    const header = await this.ask<{ timestamp: string } | null>("eth_getBlockByNumber", [toQuantity(block), false]);
    if (!header) throw new UserError(`the node does not have block ${block}; use one that keeps the chain's history`);
    this.times.set(block, Number(header.timestamp));
    return Number(header.timestamp);
  }

  /** A pool's swaps in order, a page at a time, with the last block that each page covers. */
  async *swaps(pool: string, first: number, last: number): AsyncGenerator<{ swaps: Swap[]; reached: number }> {
    const { pageSize = 2000 } = this.paging;
    for (let [from, size, streak] = [first, pageSize, 0]; from <= last;) {
      const reached = Math.min(from + size - 1, last);
      const filter = { address: pool, topics: [TOPIC], fromBlock: toQuantity(from), toBlock: toQuantity(reached) };
      const canShrink = (message: string): boolean => reached > from && PAGE_TOO_LARGE.test(message);
      const logs = await this.ask<RpcLog[]>("eth_getLogs", [filter], canShrink).catch((error: unknown) => {
        if (error instanceof UserError || reached === from) throw error;
      });
      if (!logs) {
        [size, streak] = [Math.floor((reached - from + 1) / 2), 0];
        continue;
      }
      this.times.clear();
      yield { swaps: swapsIn(logs), reached };
      from = reached + 1;
      if (++streak % PAGES_BEFORE_GROWING === 0) size = Math.min(size * 2, pageSize);
    }
  }
}

function swapsIn(logs: RpcLog[]): Swap[] {
  return logs
    .filter((log) => !log.removed)
    .sort((a, b) => Number(a.blockNumber) - Number(b.blockNumber) || Number(a.logIndex) - Number(b.logIndex))
    .map((log) => {
      const { amount0, amount1, liquidity, tick } = SWAP.decodeEventLog("Swap", log.data, log.topics);
      const timestamp = Number(log.blockTimestamp) || undefined;
      return { block: Number(log.blockNumber), timestamp, amount0, amount1, liquidity, tick: Number(tick) };
    });
}
