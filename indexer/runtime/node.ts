// Calls to contracts that anyone may have written. Ponder's own client would ask a failing one again for a minute.
import { setTimeout as sleep } from "node:timers/promises";
import {
  BaseError,
  type Hex,
  HttpRequestError,
  RpcRequestError,
  TimeoutError,
  createPublicClient,
  http,
  numberToHex,
  size,
  toFunctionSelector,
} from "viem";
import { settings } from "../settings";

export const node = createPublicClient({ transport: http(settings.rpcUrl, { retryCount: 0 }), cacheTime: 0 });

/** Enough for any honest view, and little enough to bound an endless loop or a huge answer. */
const CALL_GAS = numberToHex(1_000_000);
const RATE_LIMIT_CODES = [429, -32005];

function isOutage(cause: unknown): boolean {
  if (cause instanceof RpcRequestError) return RATE_LIMIT_CODES.includes(cause.code);
  return cause instanceof HttpRequestError || cause instanceof TimeoutError;
}

/**
 * What a view without arguments returns, or `0x` if it fails. It waits out a node that is down, so that an outage is
 * never stored as the contract's answer. Without `block` it reads the latest state, which needs no archive node.
 */
export async function view(address: string, name: string, block?: bigint): Promise<Hex> {
  const call = { to: address as Hex, data: toFunctionSelector(`${name}()`), gas: CALL_GAS };
  for (let pause = 250; ; pause = Math.min(2 * pause, 5000)) {
    try {
      return await node.request({ method: "eth_call", params: [call, block ? numberToHex(block) : "latest"] });
    } catch (error) {
      if (!(error instanceof BaseError)) throw error;
      if (!error.walk(isOutage)) return "0x";
      await sleep(pause);
    }
  }
}

/** One 32-byte word of an answer, or null if it is too short. */
export function word(answer: Hex, index = 0): bigint | null {
  return size(answer) < 32 * (index + 1) ? null : BigInt(`0x${answer.slice(2 + 64 * index, 66 + 64 * index)}`);
}
