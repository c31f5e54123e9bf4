import { QueryClient } from "@tanstack/react-query";

/** Where an answer comes from, which decides when it is out of date. */
export type Source = "chain" | "index";

export function hashOf(key: readonly unknown[]): string {
  return JSON.stringify(key, (_, part: unknown) => (typeof part === "bigint" ? `${part}` : part));
}

export const cache = new QueryClient({
  defaultOptions: {
    queries: {
      // The next block or poll is the retry, and a devnet is reachable on a machine that is offline.
      retry: false,
      networkMode: "always",
      queryKeyHashFn: hashOf,
    },
    mutations: { networkMode: "always" },
  },
});

/** Drops a read that is under way, and keeps its last answer. */
export function abandon(source: Source, key: unknown[]): Promise<void> {
  return cache.cancelQueries({ queryKey: [source, ...key], exact: true });
}

const rounds = { chain: { running: false, wanted: false }, index: { running: false, wanted: false } };

/** Reads again all that is on screen from a source. Blocks that come faster than the answers share one round. */
export async function refresh(source: Source): Promise<void> {
  const round = rounds[source];
  round.wanted = true;
  if (round.running) return;
  round.running = true;
  while (round.wanted) {
    // A read that is already under way may be from before the block, so it is awaited and then repeated.
    round.wanted = cache.isFetching({ queryKey: [source], type: "active" }) > 0;
    await cache.invalidateQueries({ queryKey: [source] }, { cancelRefetch: false });
  }
  round.running = false;
}
