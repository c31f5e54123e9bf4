import { zeroAddress } from "viem";
import type { Row } from "../model/fields";
import { Token } from "../model/shared";
import { view, word } from "./node";
import type { Store } from "./store";
import { labelFrom } from "./text";

export async function labelsOf(address: string): Promise<{ name: string | null; symbol: string | null }> {
  const [name, symbol] = await Promise.all([view(address, "name"), view(address, "symbol")]);
  return { name: labelFrom(name), symbol: labelFrom(symbol) };
}

/** A token's row. The contract is asked for its details when it is first seen. */
export async function tokenAt(store: Store, id: string): Promise<Row<typeof Token.columns>> {
  const known = await store.find(Token, id);
  if (known) return known;
  if (id === zeroAddress) return store.insert(Token, { id, name: "Ether", symbol: "ETH", decimals: 18 });
  const [labels, decimals] = await Promise.all([labelsOf(id), view(id, "decimals").then(word)]);
  return store.insert(Token, {
    id,
    ...labels,
    decimals: decimals !== null && decimals < 256 ? Number(decimals) : null,
  });
}
