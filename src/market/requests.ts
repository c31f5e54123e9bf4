import { getAddress } from "ethers";
import { type NFTXMintRequestEligibility, NFTXMintRequestEligibility__factory } from "../../typechain-types";
import { attach } from "../chain/attach";
import { logsFrom, readEach } from "../chain/read";
import { sortIds, tally } from "../eligibility/tokenId";
import { UserError } from "../errors";
import { approvals, describeNfts, type Prepared, requireWellFormed } from "./collection";
import { isTrustedGuardian } from "./curation";
import { gateOf, requireOwned } from "./gate";
import type { Market } from "./market";
import { formatEth, formatIds } from "./units";

/** NFTs in escrow, waiting for the curator. */
export interface MintRequest {
  holder: string;
  id: bigint;
  copies: bigint;
  /** Approved and not yet minted. */
  approved: boolean;
}

async function escrowOf(market: Market): Promise<NFTXMintRequestEligibility> {
  const gate = await gateOf(market);
  if (gate?.kind === "mintRequest") return attach(NFTXMintRequestEligibility__factory, gate.address, market.provider);
  throw new UserError(`${market.symbol} takes no mint requests, as its rule is not mintRequest; sell with nft:sell`);
}

/** The open requests, oldest first. */
export async function mintRequestsOf(market: Market): Promise<MintRequest[]> {
  const escrow = await escrowOf(market);
  const filter = { address: await escrow.getAddress(), topics: escrow.interface.encodeFilterTopics("Request", []) };
  const ever = new Map<string, { holder: string; id: bigint }>();
  for await (const log of logsFrom(market.provider, filter, market.book.startBlock)) {
    const { sender: holder, nftIds } = escrow.interface.decodeEventLog("Request", log.data, log.topics);
    for (const id of nftIds) ever.set(`${holder} ${id}`, { holder, id });
  }
  const requests = await readEach([...ever.values()], async ({ holder, id }) => {
    const { amount: copies, approved } = await escrow.mintRequests(holder, id);
    return { holder, id, copies, approved };
  });
  return requests.filter(({ copies }) => copies > 0n);
}

/** The transactions that put a holder's NFTs in escrow for the curator to judge. */
export async function prepareRequest(market: Market, holder: string, copies: readonly bigint[]): Promise<Prepared[]> {
  const escrow = await escrowOf(market);
  requireWellFormed(market.collection, copies);
  if (await escrow.finalized())
    throw new UserError(`${market.symbol}'s rule is frozen, so nobody would answer; keep the NFTs`);
  const { ids, amounts } = tally(copies);
  const open = await readEach(ids, (id) => escrow.mintRequests(holder, id));
  const asked = ids.filter((_, index) => open[index].amount > 0n);
  if (asked.length > 0) throw new UserError(`already requested: ${formatIds(asked)}; wait, or use request:withdraw`);
  await requireOwned(market, holder, copies);
  return [
    ...(await approvals(market.collection, holder, await escrow.getAddress(), ids)),
    {
      what: `put ${describeNfts(copies)} in escrow`,
      request: await escrow.requestMint.populateTransaction(ids, amounts),
    },
  ];
}

async function openRequests(market: Market, ids: readonly bigint[], holder?: string): Promise<MintRequest[]> {
  requireWellFormed(market.collection, sortIds(ids));
  const matching = (await mintRequestsOf(market)).filter(
    (request) => ids.includes(request.id) && (holder === undefined || request.holder === getAddress(holder)),
  );
  const unknown = sortIds(ids).filter((id) => !matching.some((request) => request.id === id));
  if (unknown.length === 0) return matching;
  throw new UserError(
    `no open request${holder ? ` of ${holder}` : ""} for ${formatIds(unknown)}; request:list shows those that are`,
  );
}

/** The transaction that admits requested ids and mints their vTokens to the holders. The curator pays the mint fee. */
export async function prepareApproval(
  market: Market,
  curator: string,
  ids: readonly bigint[],
  holder?: string,
): Promise<Prepared[]> {
  const escrow = await escrowOf(market);
  const owner = await escrow.owner();
  if (owner !== getAddress(curator) && !(await isTrustedGuardian(escrow, curator))) {
    throw new UserError(`${market.symbol}'s requests are answered by ${owner}, not ${curator}; sign with that account`);
  }
  const requests = await openRequests(market, ids, holder);
  const copies = requests.reduce((sum, request) => sum + request.copies, 0n);
  const fee = await market.factory.quoteMint(market.vaultId, copies, { blockTag: "pending" });
  const [nftIds, holders] = [requests.map(({ id }) => id), requests.map((request) => request.holder)];
  const request = await escrow.approveMintRequests.populateTransaction(nftIds, holders, true, {
    value: fee + fee / 100n,
  });
  return [
    {
      what: `admit ${formatIds(sortIds(nftIds))} and mint ${copies} ${market.symbol}, for a fee of ${formatEth(fee)}`,
      request,
    },
  ];
}

/** The transaction that takes a holder's NFTs back out of escrow. */
export async function prepareWithdrawal(market: Market, holder: string, ids: readonly bigint[]): Promise<Prepared[]> {
  const nftIds = (await openRequests(market, ids, holder)).map(({ id }) => id);
  const request = await (await escrowOf(market)).reclaimRequestedMint.populateTransaction(nftIds);
  return [{ what: `take ${formatIds(nftIds)} back from escrow`, request }];
}
