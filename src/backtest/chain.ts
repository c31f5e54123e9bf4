import { Interface } from "ethers";
import { UserError } from "../errors";
import { formatCount } from "../market/units";
import type { Bar } from "./history";
import { type Paging, PatientNode, type RpcNode, type Swap } from "./swaps";

const MAX_BARS = 3_000_000;
const GETTERS = new Interface([
  "function fee() view returns (uint24)",
  "function tickSpacing() view returns (int24)",
  "function token0() view returns (address)",
  "function token1() view returns (address)",
  "function decimals() view returns (uint8)",
  "function symbol() view returns (string)",
]);

/** What is known of a token. */
export interface TokenLabel {
  symbol?: string;
  decimals?: number;
}

export interface PoolFacts {
  fee: number;
  tickSpacing: number;
  tokens: [TokenLabel, TokenLabel];
}

export interface ChainRange extends Paging {
  fromBlock: number;
  /** By default, the latest. */
  toBlock?: number;
  /** In seconds; by default 60. */
  barLength?: number;
  onProgress?(blocksRead: number, blocks: number): void;
}

/** A pool's tier and tokens. */
export async function readPoolFacts(rpc: RpcNode, pool: string, paging: Paging = {}): Promise<PoolFacts> {
  const node = new PatientNode(rpc, paging);
  // A token need not have a symbol or decimals, and an address that is no pool answers with anything.
  const get = async (to: unknown, getter: string): Promise<unknown> => {
    try {
      const call = [{ to, data: GETTERS.encodeFunctionData(getter) }, "latest"];
      const answer = await node.ask<string>("eth_call", call, (message) => /revert|opcode/i.test(message));
      return GETTERS.decodeFunctionResult(getter, answer)[0];
    } catch (error) {
      if (error instanceof UserError) throw error;
    }
  };
  const facts: unknown[] = [];
  for (const getter of ["fee", "tickSpacing", "token0", "token1"]) facts.push(await get(pool, getter));
  if (facts.includes(undefined)) {
    throw new UserError(`${pool} is not a Uniswap v3 pool on this chain; check the address and the network`);
  }
  const [fee, tickSpacing, token0, token1] = facts;
  const labelOf = async (token: unknown): Promise<TokenLabel> => {
    const [symbol, decimals] = [await get(token, "symbol"), await get(token, "decimals")];
    return { symbol: symbol as string | undefined, decimals: decimals === undefined ? undefined : Number(decimals) };
  };
  return { fee: Number(fee), tickSpacing: Number(tickSpacing), tokens: [await labelOf(token0), await labelOf(token1)] };
}

/** Sums a pool's Swap events into bars, from the first swap of a range of blocks to the range's end, without gaps. */
export async function fetchBars(rpc: RpcNode, pool: string, range: ChainRange): Promise<Bar[]> {
  const node = new PatientNode(rpc, range);
  const latest = Number(await node.ask<string>("eth_blockNumber", []));
  const { fromBlock, toBlock = latest, barLength = 60, pageSize = 1 } = range;
  if (!(fromBlock >= 0 && fromBlock <= toBlock && toBlock <= latest)) {
    throw new UserError(`blocks ${fromBlock} to ${toBlock} are no range of this chain; stay within 0 to ${latest}`);
  }
  if (![barLength, pageSize].every((size) => Number.isInteger(size) && size >= 1)) {
    throw new UserError("a bar and a page cannot be empty; give at least one second and one block");
  }
  const startOf = (time: number): number => time - (time % barLength);
  const end = startOf(await node.timeOf(toBlock));

  const bars: Bar[] = [];
  for await (const { swaps, reached } of node.swaps(pool, fromBlock, toBlock)) {
    const starts = await barStarts(swaps, async (swap) => startOf(swap.timestamp ?? (await node.timeOf(swap.block))));
    const count = (end - (bars[0]?.timestamp ?? starts[0])) / barLength + 1;
    if (count > MAX_BARS) {
      const problem = `the range makes ${formatCount(count)} bars, and the limit is ${formatCount(MAX_BARS)}`;
      throw new UserError(`${problem}; use longer bars or fewer blocks`);
    }
    swaps.forEach((swap, i) => addSwap(bars, swap, starts[i], barLength));
    range.onProgress?.(reached - fromBlock + 1, toBlock - fromBlock + 1);
  }
  if (bars.length === 0) {
    throw new UserError(`pool ${pool} has no swaps in blocks ${fromBlock} to ${toBlock}; widen the range`);
  }
  addQuietBars(bars, end + barLength, barLength);
  return bars;
}

/** Each swap's bar. Swaps between two of one bar are of that bar too, which saves asking for their blocks. */
async function barStarts(swaps: Swap[], startOf: (swap: Swap) => Promise<number>): Promise<number[]> {
  const starts = new Array<number>(swaps.length);
  async function settle(first: number, last: number): Promise<void> {
    const [early, late] = [await startOf(swaps[first]), await startOf(swaps[last])];
    if (early === late || last - first <= 1) {
      starts.fill(early, first, last)[last] = late;
      return;
    }
    const middle = (first + last) >>> 1;
    await settle(first, middle);
    await settle(middle, last);
  }
  if (swaps.length > 0) await settle(0, swaps.length - 1);
  return starts;
}

function addSwap(bars: Bar[], { amount0, amount1, liquidity, tick }: Swap, start: number, length: number): void {
  if (bars.at(-1)?.timestamp !== start) {
    addQuietBars(bars, start, length);
    bars.push(quietBar(start, tick, liquidity));
  }
  const bar = bars[bars.length - 1];
  bar.netAmount0 += amount0;
  bar.netAmount1 += amount1;
  if (amount0 > 0n) bar.inAmount0 += amount0;
  if (amount1 > 0n) bar.inAmount1 += amount1;
  bar.closeTick = tick;
  bar.lowestTick = Math.min(bar.lowestTick, tick);
  bar.highestTick = Math.max(bar.highestTick, tick);
  bar.currentLiquidity = liquidity;
}

function addQuietBars(bars: Bar[], until: number, length: number): void {
  const last = bars.at(-1);
  if (!last) return;
  for (let start = last.timestamp + length; start < until; start += length) {
    bars.push(quietBar(start, last.closeTick, last.currentLiquidity));
  }
}

function quietBar(timestamp: number, tick: number, currentLiquidity: bigint): Bar {
  const ticks = { closeTick: tick, openTick: tick, lowestTick: tick, highestTick: tick };
  return { timestamp, netAmount0: 0n, netAmount1: 0n, ...ticks, inAmount0: 0n, inAmount1: 0n, currentLiquidity };
}
