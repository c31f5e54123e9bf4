import type { BlockTag } from "ethers";
import { readEach } from "../chain/read";
import { compareIds, tally } from "../eligibility/tokenId";
import { UserError } from "../errors";
import { copiesHeld, requireWellFormed } from "./collection";
import type { Market } from "./market";
import { formatIds, plural } from "./units";

/** A large vault is looked at no further than this many ids. */
const MOST_LISTED = 1000;

/** An id in the vault. */
export interface Holding {
  id: bigint;
  copies: bigint;
  /** In vTokens, on the next copy to leave: a new deposit costs more for some hours. */
  premium: bigint;
}

async function copiesInVault(market: Market, ids: readonly bigint[]): Promise<bigint[]> {
  // A vault refuses ERC-1155 copies that are sent to it directly, so its balance is what it has on its books.
  if (market.collection.kind === "ERC-1155") return copiesHeld(market.collection, market.address, ids);
  return readEach(ids, async (id) => ((await market.vault.holdingsContains(id)) ? 1n : 0n));
}

/** What the vault holds, cheapest first; of a vault with more than 1,000 ids, the first 1,000. */
export async function holdingsOf(market: Market, blockTag: BlockTag = "pending"): Promise<Holding[]> {
  const { vault, factory, vaultId } = market;
  const ids =
    (await vault.totalHoldings()) <= MOST_LISTED
      ? [...(await vault.allHoldings())]
      : await readEach([...Array(MOST_LISTED).keys()], (index) => vault.nftIdAt(index));
  const editions = market.collection.kind === "ERC-1155";
  const copies = editions ? await copiesInVault(market, ids) : [];
  const premiums = await readEach<bigint, readonly [bigint, ...unknown[]]>(ids, (id) =>
    editions
      ? factory.getVTokenPremium1155(vaultId, id, 1, { blockTag })
      : factory.getVTokenPremium721(vaultId, id, { blockTag }),
  );
  return ids
    .map((id, index) => ({ id, copies: copies[index] ?? 1n, premium: premiums[index][0] }))
    .sort((a, b) => compareIds(a.premium, b.premium) || compareIds(a.id, b.id));
}

/** `count` copies from the vault, from the ids with the lowest premium. */
export async function cheapestHoldings(market: Market, count: number): Promise<bigint[]> {
  const chosen: bigint[] = [];
  for (const { id, copies } of await holdingsOf(market)) {
    chosen.push(...Array<bigint>(Math.min(Number(copies), count - chosen.length)).fill(id));
  }
  if (chosen.length === count) return chosen;
  throw new UserError(`${market.symbol}'s vault has ${plural(chosen.length, "NFT")} to choose from; ask for fewer`);
}

/** Refuses NFTs that the vault cannot hand out. */
export async function requireInVault(market: Market, copies: readonly bigint[]): Promise<void> {
  requireWellFormed(market.collection, copies);
  const { ids, amounts } = tally(copies);
  const held = await copiesInVault(market, ids);
  const lacking = ids.filter((_, index) => held[index] < amounts[index]);
  if (lacking.length === 0) return;
  const what = market.collection.kind === "ERC-1155" ? "too few copies in" : "not in";
  throw new UserError(`${what} ${market.symbol}'s vault: ${formatIds(lacking)}; market:status lists what it holds`);
}
