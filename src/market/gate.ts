import { ZeroAddress } from "ethers";
import {
  INFTXEligibility__factory,
  NFTXENSMerkleEligibility__factory,
  NFTXMerkleEligibility__factory,
} from "../../typechain-types";
import { attach } from "../chain/attach";
import { chunksOf, readEach, unlessReverted } from "../chain/read";
import { MODULE_NAMES, type ModuleKind, treeOf } from "../eligibility/modules";
import { previewEligible } from "../eligibility/preview";
import type { Rule } from "../eligibility/rule";
import { indexOfId, sortIds } from "../eligibility/tokenId";
import { UserError } from "../errors";
import { approvals, type Prepared, requireWellFormed, shortfall } from "./collection";
import type { Market } from "./market";
import { formatIds, plural } from "./units";

const PROOFS_PER_TRANSACTION = 100;

/** What of a market decides which NFTs may enter. A launch has this much before it has a market. */
export type Gated = Pick<Market, "symbol" | "provider" | "vault" | "collection" | "leaves">;

/** A vault's eligibility module. `kind` is absent for a module that Estuary does not ship. */
export interface Gate {
  address: string;
  name: string;
  kind?: ModuleKind;
}

/** Nothing if the vault has no module. */
export async function gateOf({ vault, provider }: Gated): Promise<Gate | undefined> {
  const address = await vault.eligibilityStorage();
  if (address === ZeroAddress) return undefined;
  const name = await attach(INFTXEligibility__factory, address, provider).name();
  return {
    address,
    name,
    kind: (Object.keys(MODULE_NAMES) as ModuleKind[]).find((kind) => MODULE_NAMES[kind] === name),
  };
}

/** `unproven`: under the Merkle root, and eligible once somebody has sent its proof. */
export type Verdict = "eligible" | "unproven" | "refused";

async function leavesFor(market: Gated): Promise<readonly bigint[]> {
  if (market.leaves) return market.leaves();
  throw new UserError(`${market.symbol} takes an id only with a Merkle proof; open the market with its list of ids`);
}

/** Whether the vault takes each id. An id on which the rule reverts is refused. */
export async function verdictsOn(market: Gated, ids: readonly bigint[]): Promise<Verdict[]> {
  const valid = await readEach(ids, (id) => unlessReverted(market.vault.allValidNFTs([id], { blockTag: "pending" })));
  const kind = valid.every(Boolean) ? undefined : (await gateOf(market))?.kind;
  const leaves = kind === "merkle" || kind === "ens" ? await leavesFor(market) : [];
  const expired = kind === "ens" ? await expiredNames(market, ids) : [];
  return ids.map((id, index) =>
    valid[index] ? "eligible" : indexOfId(leaves, id) === -1 || expired.includes(id) ? "refused" : "unproven",
  );
}

/** The ENS names that a proof would not help. */
async function expiredNames(market: Gated, ids: readonly bigint[]): Promise<bigint[]> {
  const module = attach(NFTXENSMerkleEligibility__factory, await market.vault.eligibilityStorage(), market.provider);
  const rule: Rule = { kind: "ens", ids: sortIds(ids), minExpiration: Number(await module.minExpirationTime()) };
  const lasting = await previewEligible(market.provider, rule, market.collection.address, ids);
  return ids.filter((id) => !lasting.includes(id));
}

async function proofsOf(market: Gated, ids: readonly bigint[]): Promise<Prepared[]> {
  if (ids.length === 0) return [];
  const module = attach(NFTXMerkleEligibility__factory, await market.vault.eligibilityStorage(), market.provider);
  const tree = await treeOf(await leavesFor(market));
  if (tree.root !== (await module.merkleRoot())) {
    throw new UserError(`the list of ids is not the one that ${market.symbol} was launched with; use that list`);
  }
  return readEach(chunksOf(ids, PROOFS_PER_TRANSACTION), async (chunk) => ({
    what: `prove ${plural(chunk.length, "id")} eligible`,
    request: await module.processTokens.populateTransaction(
      chunk,
      chunk.map((id) => tree.proof(id) ?? []),
    ),
  }));
}

/** Refuses ids that the vault will not take. Returns the transactions that prove those which need it. */
export async function requireEligible(market: Gated, copies: readonly bigint[]): Promise<Prepared[]> {
  const ids = sortIds(copies);
  const verdicts = await verdictsOn(market, ids);
  const having = (verdict: Verdict): bigint[] => ids.filter((_, index) => verdicts[index] === verdict);
  if (having("refused").length === 0) return proofsOf(market, having("unproven"));
  const gate = await gateOf(market);
  const wayOut =
    gate?.kind === "mintRequest" ? "ask its curator with request:make" : "choose ids that its rule accepts";
  throw new UserError(`not eligible for ${market.symbol}: ${formatIds(having("refused"))}; ${wayOut}`);
}

export async function requireOwned({ collection }: Gated, owner: string, copies: readonly bigint[]): Promise<void> {
  const lacking = await shortfall(collection, owner, copies);
  if (lacking) throw new UserError(`${owner} owns ${lacking}; name NFTs that it owns, or sign with their owner`);
}

/**
 * Checks that `owner` has these NFTs and that the vault takes them. Returns what must be sent before `spender`, the
 * vault or the router, can move them in: proofs and approvals.
 */
export async function prepareDeposit(
  market: Gated,
  owner: string,
  copies: readonly bigint[],
  spender: string,
): Promise<Prepared[]> {
  requireWellFormed(market.collection, copies);
  const proofs = await requireEligible(market, copies);
  await requireOwned(market, owner, copies);
  return [...proofs, ...(await approvals(market.collection, owner, spender, copies))];
}
