import { show } from "../inspect";
import { QueryError } from "../QueryError";
import type { QueryArgs } from "./types";
import { listUrls } from "./url";

const SHORTEST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 60_000;

/** How many milliseconds to wait before trying a URL again after this failure; `undefined` to give it up. */
export type RetryPolicy = (failure: unknown) => number | undefined;

/** Retries a 5xx reply after a second, or after its `Retry-After` if that is longer but within a minute. */
export const retryServerErrors: RetryPolicy = (failure) => {
  if (!(failure instanceof QueryError) || failure.status < 500 || failure.status > 599) return undefined;
  const asked = retryAfterMs(failure.response.headers.get("retry-after") ?? "");
  return asked > LONGEST_WAIT_MS ? undefined : Math.max(SHORTEST_WAIT_MS, asked);
};

function retryAfterMs(header: string): number {
  const ms = /^\s*\d+(\.\d+)?\s*$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(ms) ? 0 : ms;
}

/**
 * Resolves with the first success of `attempt`. A round tries the URLs in order with no pause; those that the policy
 * keeps go into the next round, after the longest wait that any of them needs. Rejects with the last failure.
 */
export async function tryInRounds<T>(
  { url, maxAttempts = 3, signal }: Pick<QueryArgs, "url" | "maxAttempts" | "signal">,
  attempt: (url: string) => Promise<T>,
  policy: RetryPolicy,
): Promise<T> {
  let urls = listUrls(url);
  if (maxAttempts !== Infinity && !(Number.isInteger(maxAttempts) && maxAttempts >= 1)) {
    throw new RangeError(`maxAttempts must be a positive integer, not ${show(maxAttempts)}; 1 turns retries off`);
  }

  for (let round = 1; ; round++) {
    const retries: { url: string; wait: number }[] = [];
    let lastFailure: unknown;
    for (const url of urls) {
      try {
        return await unlessAborted(signal, () => attempt(url));
      } catch (failure) {
        if (signal?.aborted) throw signal.reason;
        lastFailure = failure;
        const wait = policy(failure);
        if (wait !== undefined) retries.push({ url, wait });
      }
    }
    if (retries.length === 0 || round >= maxAttempts) throw lastFailure;
    await pause(Math.max(...retries.map((retry) => retry.wait)), signal);
    urls = retries.map((retry) => retry.url);
  }
}

async function pause(ms: number, signal: QueryArgs["signal"]): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    await unlessAborted(signal, () => new Promise<void>((resolve) => (timer = setTimeout(resolve, ms))));
  } finally {
    clearTimeout(timer);
  }
}

/** Rejects as soon as the signal fires, even if the work (a caller's own transport, say) pays it no heed. */
async function unlessAborted<T>(signal: QueryArgs["signal"], work: () => Promise<T>): Promise<T> {
  if (!signal) return work();
  if (signal.aborted) throw signal.reason;
  return new Promise<T>((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener("abort", abort, { once: true });
    work()
      .finally(() => signal.removeEventListener("abort", abort))
      .then(resolve, reject);
  });
}
