import type { Signer } from "ethers";
import { NFTXMintRequestEligibility__factory } from "../../../typechain-types";
import { attach } from "../../chain/attach";
import { chunksOf } from "../../chain/read";
import { previewEligible } from "../../eligibility/preview";
import { firstIds, leavesOf } from "../../eligibility/rule";
import { repeatsIn, sortIds, tally, without } from "../../eligibility/tokenId";
import { UserError } from "../../errors";
import { type Collection, describeNfts, findOwned, shortfall } from "../collection";
import { countOf, isDemo, mistake } from "../file/spec";
import { type Gated, prepareDeposit, verdictsOn } from "../gate";
import { submit, submitAll } from "../send";
import { formatEth, formatIds, ONE, plural } from "../units";
import { demoStock } from "./demo";
import { type Launch, type LaunchState, vaultFactoryOf } from "./state";
import { made, type Step } from "./step";

const NFTS_PER_TRANSACTION = 100;
/** How many ids are tried, one by one, in a collection that does not tell what an account owns. */
const MOST_GUESSES = 20_000;

function gated({ spec, provider }: Launch, { vault, collection }: LaunchState): Gated {
  const leaves = (): readonly bigint[] => leavesOf(spec.rule) ?? [];
  return { symbol: spec.symbol, provider, vault: made(vault).contract, collection: made(collection), leaves };
}

/** Those of `ids` that the vault takes: by its module once it has one, which a curator may have edited. */
async function eligibleAmong(launch: Launch, state: LaunchState, ids: readonly bigint[]): Promise<bigint[]> {
  const { provider, spec } = launch;
  const admitsAny = spec.rule.kind === "mintRequest" && spec.rule.curator === undefined;
  if (!state.vault?.module || admitsAny)
    return previewEligible(provider, spec.rule, made(state.collection).address, ids);
  const verdicts = await verdictsOn(gated(launch, state), ids);
  return ids.filter((_, index) => verdicts[index] !== "refused");
}

async function requireUsable(launch: Launch, state: LaunchState, key: string, listed: bigint[]): Promise<void> {
  const { spec, launcher } = launch;
  const collection = made(state.collection);
  const refuse = (problem: string): Error => mistake(spec, key, problem);
  if (collection.kind !== "ERC-1155" && repeatsIn(listed).length > 0) throw refuse("repeats an id; list each once");
  const lacking = isDemo(spec) ? undefined : await shortfall(collection, launcher, listed);
  if (lacking) throw refuse(`the launcher ${launcher} owns ${lacking}; list NFTs that it owns`);
  const refused = without(sortIds(listed), await eligibleAmong(launch, state, sortIds(listed)));
  if (refused.length > 0) throw refuse(`not eligible: ${formatIds(refused)}; list ids that the rule accepts`);
}

/** The launcher's eligible NFTs, at least `count` of them if it has so many. */
async function stockOf(launch: Launch, state: LaunchState, count: number): Promise<bigint[]> {
  const { spec, launcher, book } = launch;
  // Until a demo has a vault, none of its NFTs has gone anywhere, and some may be yet to mint.
  if (isDemo(spec) && !state.vault?.module && !(await state.vault?.contract.allowAllItems())) return demoStock(launch);
  return findOwned(made<Collection>(state.collection), launcher, {
    count,
    keep: (ids) => eligibleAmong(launch, state, ids),
    guesses: () => firstIds(spec.rule, MOST_GUESSES),
    fromBlock: isDemo(spec) ? book.startBlock : 0,
  });
}

/**
 * The NFTs that have yet to become vTokens. They go in a fixed order, listed ids first, so the vTokens in the
 * launcher's wallet tell how many have gone.
 */
async function nftsToDeposit(launch: Launch, state: LaunchState): Promise<bigint[]> {
  const { spec, launcher } = launch;
  const open = (["liquidity", "dex"] as const).filter(
    (key) => spec[key] && !(key === "dex" ? state.dexFunded : state.funded),
  );
  const vTokens = (await state.vault?.contract.balanceOf(launcher)) ?? 0n;
  // Creating the DEX's pool has taken a trace of them.
  const gone = Number((vTokens + (state.funded && state.dexPrice > 0n ? ONE / 1000n : 0n)) / ONE);
  const missing = open.reduce((sum, key) => sum + countOf(spec[key]), 0) - gone;
  if (missing <= 0) return [];

  const listed: bigint[] = [];
  for (const key of open) {
    const { nfts } = made(spec[key]);
    if (typeof nfts === "number") continue;
    listed.push(...nfts);
    if (state.collection) await requireUsable(launch, state, `${key}.nfts`, listed.slice(gone));
  }
  const chosen = listed.slice(gone);
  if (chosen.length === missing) return chosen;
  const all = [...chosen, ...without(await stockOf(launch, state, missing), chosen)].slice(0, missing);
  if (all.length === missing) return all;
  const key = open.findLast((each) => typeof spec[each]?.nfts === "number");
  const problem = `needs ${plural(missing, "eligible NFT")} in all, and ${all.length} of the launcher's (${launcher}) were found`;
  throw mistake(spec, `${key}.nfts`, `${problem}; lower it, list the ids, or sign with their owner`);
}

/** A launcher who answers the mint requests needs make none. */
async function admit(signer: Signer, market: Gated, ids: bigint[]): Promise<void> {
  const module = attach(NFTXMintRequestEligibility__factory, await market.vault.eligibilityStorage(), market.provider);
  if (await module.checkAllEligible(ids)) return;
  await submit("admit the launcher's NFTs", signer, await module.setUniqueEligibilities.populateTransaction(ids, true));
}

/** Minting is free until the vault's reward pool has a price, and someone else can give it a hostile one. */
async function mintFee(launch: Launch, { vault }: LaunchState, copies: number): Promise<bigint> {
  if (!vault) return 0n;
  const quote = vaultFactoryOf(launch).quoteMint(vault.id, copies, { blockTag: "pending" });
  const [fee, [rate]] = await Promise.all([quote, vault.contract.vaultFees()]);
  if (fee <= (2n * rate * BigInt(copies) * launch.spec.pool.price) / ONE) return fee + fee / 100n;
  const cause = `the vault's pool makes the mint fee ${formatEth(fee)}, over twice what this price would`;
  throw mistake(launch.spec, "pool.price", `${cause}; use the pool's price, or launch under another name`);
}

export const depositNfts: Step = async (launch, state) => {
  const { spec, launcher } = launch;
  const copies = await nftsToDeposit(launch, state);
  if (copies.length === 0) return undefined;
  if (await vaultFactoryOf(launch).isLocked(1))
    throw new UserError("a guardian has paused minting; wait until it is resumed");
  const gasEach =
    60_000n + (leavesOf(spec.rule) ? 35_000n : 0n) + (state.collection?.kind.startsWith("Crypto") ? 100_000n : 0n);
  return {
    title: `put ${describeNfts(copies)} in the vault`,
    gas: 150_000n + BigInt(tally(copies).ids.length) * gasEach,
    eth: await mintFee(launch, state, copies.length),
    async run(signer) {
      const market = gated(launch, state);
      const { address, contract } = made(state.vault);
      for (const chunk of chunksOf(copies, NFTS_PER_TRANSACTION)) {
        const { ids, amounts } = tally(chunk);
        if (spec.rule.kind === "mintRequest") await admit(signer, market, ids);
        await submitAll(signer, await prepareDeposit(market, launcher, chunk, address));
        const value = await mintFee(launch, state, chunk.length);
        const mint = await contract.mint.populateTransaction(ids, amounts, launcher, launcher, { value });
        await submit(`put ${describeNfts(chunk)} in the vault`, signer, mint);
      }
    },
  };
};
