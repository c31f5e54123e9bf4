import { createQuery, type Numeric } from "../../../src/query";

/** A schema in the shape that GraphQL Code Generator writes, with the cases that the indexer's own lacks. */
export interface Shop {
  __typename?: "Query";
  item?: Item | null;
  items: Item[];
  owners?: Owner[] | null;
  events: (Mint | Burn)[];
}

export interface Item {
  __typename?: "Item";
  id: string;
  name: string;
  length: number;
  price: Numeric;
  listed: boolean;
  note?: string | null;
  tags: string[];
  kind: "art" | "land";
  owner?: Owner | null;
  events: (Mint | Burn)[];
}

export interface Owner {
  __typename?: "Owner";
  id: string;
  name: string;
  items: Item[];
}

export interface Mint {
  __typename?: "Mint";
  id: string;
  nftIds: Numeric[];
}

export interface Burn {
  __typename?: "Burn";
  id: string;
  reason: string;
}

export const q = createQuery<Shop>();

/** Lets a test pass what the types refuse, as a JavaScript caller can. */
export function untyped(value: unknown): never {
  return value as never;
}
