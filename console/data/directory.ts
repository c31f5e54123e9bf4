import { useDeployment } from "./deployment";
import { listedSymbol } from "./market";
import { q, useIndex } from "./read";

/** The address book's markets, then the others, each by the name that `useMarket` takes. */
function useWithListed(vaults: readonly string[] = []): string[] {
  const { book } = useDeployment();
  return [...Object.keys(book.markets), ...new Set(vaults.filter((vault) => !listedSymbol(book, vault)))];
}

/** Every market, the fullest first among those that are not listed. */
export function useAllMarkets(): string[] {
  const fullest = q.vaults
    .first(1000)
    .orderBy("totalHoldings")
    .orderDirection("desc")
    .select((s) => [s.id]);
  const { data } = useIndex(["vaults"], ({ ask }) => ask(fullest));
  return useWithListed(data?.vaults.map(({ id }) => id));
}

/** The listed markets, and any other that an account has used lately. */
export function useMarketsOf(account: string): string[] {
  const used = q.activityEvents
    .first(500)
    .orderDirection("desc")
    .where((w) => [w.account(account)])
    .select((s) => [s.vault((v) => [v.id])]);
  const { data } = useIndex(["used", account], ({ ask }) => ask(used));
  return useWithListed(data?.activityEvents.map(({ vault }) => vault.id).sort());
}
