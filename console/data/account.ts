import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import { unlessReverted } from "../../src/chain";
import { attach } from "../../src/chain/attach";
import { findOwned } from "../../src/market/collection";
import { quoteExit, type Stake } from "../../src/market/provide";
import { sellableBy } from "../../src/market/status";
import { listOrders, openVenue, type Order } from "../../src/orders";
import { IERC20Metadata__factory, IERC721__factory } from "../../typechain-types";
import { hashOf } from "./cache";
import type { LiveMarket } from "./market";
import { useChain } from "./read";

/** A wallet is searched no further than this many NFTs of one collection. Any other can be named by its id. */
export const MOST_OWNED = 200;

export interface Balances {
  vTokens: bigint;
  /** Absent for an account with no shares of the managed vault. */
  stake?: Stake;
}

export function useBalances(market: LiveMarket, owner?: string): UseQueryResult<Balances> {
  const { address, vault, managedVault, provider } = market;
  const read = async (account: string): Promise<Balances> => {
    const [vTokens, shares] = await Promise.all([
      vault.balanceOf(account),
      managedVault ? attach(IERC20Metadata__factory, managedVault, provider).balanceOf(account) : 0n,
    ]);
    return { vTokens, stake: shares > 0n ? await quoteExit(market, account, shares) : undefined };
  };
  return useChain(["balances", address, owner], () => read(owner as string), { enabled: owner !== undefined });
}

/**
 * Searches a wallet's NFTs. That can take thousands of calls, so it is repeated only when the account has sent a
 * transaction or its count of NFTs has changed, and the page's other reads never wait for it.
 */
function useWalletSearch(
  market: LiveMarket,
  owner: string | undefined,
  key: unknown[],
  search: (owner: string) => Promise<bigint[]>,
): UseQueryResult<bigint[]> {
  const { address, kind, provider } = market.collection;
  const read = async (account: string): Promise<string> => {
    // An ERC-1155 keeps no count, so any block may have changed it.
    const count =
      kind === "ERC-1155" ? provider.getBlockNumber() : attach(IERC721__factory, address, provider).balanceOf(account);
    return (await Promise.all([provider.getTransactionCount(account), unlessReverted<number | bigint>(count)])).join();
  };
  const version = useChain(["nfts", address, owner], () => read(owner as string), {
    enabled: owner !== undefined,
  }).data;
  const subject = hashOf([owner, ...key]);
  return useQuery({
    queryKey: ["search", subject, version],
    queryFn: () => search(owner as string),
    enabled: version !== undefined,
    refetchOnWindowFocus: false,
    placeholderData: (previous, query) => (query?.queryKey[1] === subject ? previous : undefined),
  });
}

/** An account's NFTs of the market's collection, with an entry for each copy. */
export function useOwned(market: LiveMarket, owner: string): UseQueryResult<bigint[]> {
  const all = { count: MOST_OWNED, keep: async (ids: bigint[]) => ids };
  return useWalletSearch(market, owner, [market.collection.address], () => findOwned(market.collection, owner, all));
}

/** Up to `count` of those that the vault takes. */
export function useSellable(market: LiveMarket, owner: string | undefined, count: number): UseQueryResult<bigint[]> {
  return useWalletSearch(market, owner, [market.address, count], (account) => sellableBy(market, account, count));
}

export function useOrders(market: LiveMarket, owner?: string): UseQueryResult<Order[]> {
  const hasDex = market.dexPrice > 0n;
  const read = async (): Promise<Order[]> => (hasDex ? listOrders(await openVenue(market), owner as string) : []);
  return useChain(["orders", market.address, hasDex, owner], read, { enabled: owner !== undefined });
}
