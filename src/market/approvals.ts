import { IERC721__factory } from "../../typechain-types";
import { contractAddress } from "../addressBook";
import { attach } from "../chain/attach";
import { unlessReverted } from "../chain/read";
import type { Prepared } from "./collection";
import type { Market } from "./market";

/** The standing right of the router or a vault to take an owner's NFTs of one collection. */
export interface NftApproval {
  collection: string;
  operator: string;
  revocation: Prepared;
}

/** What `owner` has approved in order to sell into these markets. Punks and kitties have no such approval. */
export async function nftApprovals(markets: readonly Market[], owner: string): Promise<NftApproval[]> {
  const pairs = markets.flatMap(({ book, address, collection }) =>
    [contractAddress(book, "MarketRouter"), address].map((operator) => ({ collection, operator })),
  );
  const distinct = new Map(pairs.map((pair) => [pair.collection.address + pair.operator, pair]));
  const found = [...distinct.values()].map(async ({ collection: { address, provider }, operator }) => {
    // ERC-1155 has the same two functions.
    const token = attach(IERC721__factory, address, provider);
    if (!(await unlessReverted(token.isApprovedForAll(owner, operator)))) return [];
    const request = await token.setApprovalForAll.populateTransaction(operator, false);
    return [{ collection: address, operator, revocation: { what: `revoke ${operator}`, request } }];
  });
  return (await Promise.all(found)).flat();
}
