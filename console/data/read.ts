import { keepPreviousData, useQuery, type UseQueryResult } from "@tanstack/react-query";
import { chainTime } from "../../src/chain";
import { createQuery, type QueryDocument, queryGraph, type Schema } from "../../src/query";
import { useDeployment } from "./deployment";

/** Fees and premiums change with time, even while no block comes. */
const CLOCK_MS = 15_000;

export const q = createQuery<Schema>();

/** The indexer: `ask` sends one query, and `url` is for `queryAll`. */
export interface Index {
  url: string;
  ask<Result>(query: QueryDocument<Result>): Promise<Result>;
}

export interface ReadOptions {
  enabled?: boolean;
  /** Goes on showing the last key's answer until the new one has come. */
  keepPrevious?: boolean;
  /** Drops an answer as soon as it leaves the screen, so that it never comes back out of date. */
  fleeting?: boolean;
}

function settings({ enabled = true, keepPrevious, fleeting }: ReadOptions) {
  return { enabled, placeholderData: keepPrevious ? keepPreviousData : undefined, gcTime: fleeting ? 0 : undefined };
}

export function indexAt(url: string): Index {
  return { url, ask: (query) => queryGraph({ url, query, maxAttempts: 1, signal: AbortSignal.timeout(30_000) }) };
}

/** Reads from the node, and again after each block. `key` must name everything that `read` depends on. */
export function useChain<T>(
  key: unknown[],
  read: (signal: AbortSignal) => Promise<T>,
  options: ReadOptions = {},
): UseQueryResult<T> {
  return useQuery({
    queryKey: ["chain", ...key],
    queryFn: ({ signal }) => read(signal),
    refetchInterval: CLOCK_MS,
    ...settings(options),
  });
}

/** Reads from the indexer, and again after each block that it has indexed. It waits while there is no indexer. */
export function useIndex<T>(
  key: unknown[],
  read: (index: Index) => Promise<T>,
  options: ReadOptions = {},
): UseQueryResult<T> {
  const url: string | undefined = useDeployment().book.services.graphql;
  return useQuery({
    queryKey: ["index", url, ...key],
    queryFn: () => read(indexAt(url as string)),
    ...settings(url === undefined ? { ...options, enabled: false } : options),
  });
}

/** The chain's time, which on a devnet can be days from the clock's. */
export function useNow(): number | undefined {
  const { provider } = useDeployment();
  return useChain(["time"], () => chainTime(provider)).data;
}
