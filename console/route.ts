import { useSyncExternalStore } from "react";

// Routes live in the URL's fragment, so any static host serves them.

export type Route = { view: "markets" | "account" | "unknown" } | { view: "market"; name: string };

export const MARKETS_LINK = "#/";
export const ACCOUNT_LINK = "#/account";

/** `name` is a symbol of the address book, or a vault's address. */
export function marketLink(name: string): string {
  return `#/market/${encodeURIComponent(name)}`;
}

function routeOf(hash: string): Route {
  if (hash === "" || hash === MARKETS_LINK) return { view: "markets" };
  if (hash === ACCOUNT_LINK) return { view: "account" };
  const name = /^#\/market\/(.+)$/.exec(hash)?.[1];
  try {
    return name ? { view: "market", name: decodeURIComponent(name) } : { view: "unknown" };
  } catch {
    return { view: "unknown" };
  }
}

function subscribe(changed: () => void): () => void {
  addEventListener("hashchange", changed);
  return () => removeEventListener("hashchange", changed);
}

export function useRoute(): Route {
  return routeOf(useSyncExternalStore(subscribe, () => location.hash));
}
