import type { UseQueryResult } from "@tanstack/react-query";
import { unlessReverted } from "../../src/chain";
import type { LiveMarket } from "./market";
import { q, useChain, useIndex } from "./read";

/** The oldest deposits have the lowest premiums, and the newest the highest. */
export type Sort = "id" | "oldest" | "newest";

export interface Held {
  id: string;
  tokenId: string;
  amount: string;
  dateAdded: string;
}

export interface PageRequest {
  sort: Sort;
  size: number;
  /** The last row of the page before. Unlike `skip`, this reaches the end of a vault of any size. */
  after?: Held;
  /** Only this id. */
  tokenId?: bigint;
}

export function useHoldings(market: LiveMarket, page: PageRequest): UseQueryResult<{ rows: Held[]; more: boolean }> {
  const { sort, size, after, tokenId } = page;
  const beyond = sort === "newest" ? "lt" : "gt";
  const query = q.holdings
    .first(size + 1)
    .orderBy(sort === "id" ? "tokenId" : "dateAdded")
    .orderDirection(sort === "newest" ? "desc" : "asc")
    .where((w) => [
      w.vault(market.address),
      w.tokenId(tokenId),
      after &&
        (sort === "id"
          ? w.tokenId.gt(after.tokenId)
          : w.or(w.dateAdded[beyond](after.dateAdded), [w.dateAdded(after.dateAdded), w.id[beyond](after.id)])),
    ])
    .select((s) => [s.id, s.tokenId, s.amount, s.dateAdded]);
  return useIndex(
    ["holdings", market.address, page],
    async ({ ask }) => {
      const { holdings } = await ask(query);
      return { rows: holdings.slice(0, size), more: holdings.length > size };
    },
    { keepPrevious: true },
  );
}

/** The premium on each of these NFTs of the vault's, in wei, by id. */
export function usePremiums(market: LiveMarket, ids: readonly bigint[]): Map<bigint, bigint> | undefined {
  const premiumOn = async (id: bigint): Promise<[bigint, bigint]> => {
    // The index can still list an NFT that has just left.
    const quote = await unlessReverted(market.factory.quoteRedeem(market.vaultId, [id], { blockTag: "pending" }));
    return [id, quote?.premium ?? 0n];
  };
  const read = async (): Promise<Map<bigint, bigint>> => new Map(await Promise.all(ids.map(premiumOn)));
  return useChain(["premiums", market.address, ids], read, { enabled: ids.length > 0, keepPrevious: true }).data;
}
