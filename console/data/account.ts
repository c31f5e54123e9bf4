import type { UseQueryResult } from "@tanstack/react-query";
import { findOwned } from "../../src/market/collection";
import { quoteExit, type Stake } from "../../src/market/provide";
import { sellableBy } from "../../src/market/status";
import { listOrders, openVenue, type Order } from "../../src/orders";
import { IERC20Metadata__factory } from "../../typechain-types";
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
      managedVault ? IERC20Metadata__factory.connect(managedVault, provider).balanceOf(account) : 0n,
    ]);
    return { vTokens, stake: shares > 0n ? await quoteExit(market, account, shares) : undefined };
  };
  return useChain(["balances", address, owner], () => read(owner as string), { enabled: owner !== undefined });
}

/** An account's NFTs of the market's collection, with an entry for each copy. */
export function useOwned(market: LiveMarket, owner: string): UseQueryResult<bigint[]> {
  const search = { count: MOST_OWNED, keep: async (ids: bigint[]) => ids };
  return useChain(["owned", market.address, owner], () => findOwned(market.collection, owner, search));
}

/** Up to `count` of those that the vault takes. */
export function useSellable(market: LiveMarket, owner: string | undefined, count: number): UseQueryResult<bigint[]> {
  const read = (): Promise<bigint[]> => sellableBy(market, owner as string, count);
  return useChain(["sellable", market.address, owner, count], read, { enabled: owner !== undefined });
}

export function useOrders(market: LiveMarket, owner?: string): UseQueryResult<Order[]> {
  const hasDex = market.dexPrice > 0n;
  const read = async (): Promise<Order[]> => (hasDex ? listOrders(await openVenue(market), owner as string) : []);
  return useChain(["orders", market.address, hasDex, owner], read, { enabled: owner !== undefined });
}
