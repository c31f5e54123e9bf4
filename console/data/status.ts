import { useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { refresh } from "./cache";
import { useDeployment } from "./deployment";
import { indexAt, q } from "./read";

/** An index this many blocks behind the node is called behind at once. One that is nearer gets time to catch up. */
const MOST_LAG = 10;

export interface Status {
  node: "connecting" | "live" | "down";
  index: "connecting" | "live" | "starting" | "absent" | "behind" | "down";
  block?: number;
  indexedBlock?: number;
}

/** Whether `condition` has held for `ms` with no change of `progress`. */
function usePersisting(condition: boolean, progress: unknown, ms: number): boolean {
  const [persisting, setPersisting] = useState(false);
  useEffect(() => {
    const timer = condition ? setTimeout(() => setPersisting(true), ms) : undefined;
    return () => {
      clearTimeout(timer);
      setPersisting(false);
    };
  }, [condition, progress, ms]);
  return persisting;
}

/** Follows the node and the indexer, and has the page read again whenever either has a new block. */
export function useStatus(): Status {
  const { book, provider, isDevnet } = useDeployment();
  const url: string | undefined = book.services.graphql;
  const refetchInterval = isDevnet ? 1000 : 4000;

  const node = useQuery({
    queryKey: ["head", book.services.rpc],
    queryFn: async () => {
      const block = await provider.getBlock("latest");
      return { number: block?.number, hash: block?.hash };
    },
    refetchInterval,
  });
  const index = useQuery({
    queryKey: ["head", url],
    queryFn: async () => {
      const { _meta } = await indexAt(url).ask(q._meta.select((s) => [s.block((b) => [b.number, b.hash])]));
      return { number: _meta?.block.number ?? 0, hash: _meta?.block.hash };
    },
    enabled: url !== undefined,
    refetchInterval,
  });

  // Hashes, not numbers: a reorganization or a new devnet can have the same number.
  useEffect(() => void refresh("chain"), [node.data, node.isSuccess, book]);
  useEffect(() => void refresh("index"), [index.data, index.isSuccess]);

  const [block, indexedBlock] = [node.data?.number, index.data?.number];
  const differs = node.isSuccess && index.isSuccess && node.data.hash !== index.data.hash;
  const stalled = usePersisting(differs, index.data, isDevnet ? 10_000 : 60_000);

  function indexState(): Status["index"] {
    if (url === undefined) return isDevnet ? "starting" : "absent";
    // A query that has never succeeded goes back to pending at each attempt.
    if (index.errorUpdatedAt > index.dataUpdatedAt) return "down";
    if (indexedBlock === undefined) return "connecting";
    return stalled || (block ?? 0) - indexedBlock > MOST_LAG ? "behind" : "live";
  }
  const nodeState = node.errorUpdatedAt > node.dataUpdatedAt ? "down" : node.data ? "live" : "connecting";
  return { node: nodeState, index: indexState(), block, indexedBlock };
}
