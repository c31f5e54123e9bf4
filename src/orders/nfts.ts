import type { Signer, TransactionReceipt } from "ethers";
import { sendAction } from "../croc/chain";
import { tally } from "../eligibility/tokenId";
import { UserError } from "../errors";
import { describeNfts, type Prepared } from "../market/collection";
import { prepareDeposit } from "../market/gate";
import { requireInVault } from "../market/holdings";
import type { Market } from "../market/market";
import { explained, submit } from "../market/send";
import { formatAmount, formatEth, ONE } from "../market/units";
import { planSwap } from "./swap";
import { openVenue } from "./venue";

// The DEX trades vTokens. These are the steps between them and NFTs: before an ask, and after a claim.

/** The DEX keeps a few wei of a cancelled ask, so its owner gets back 1.999… vTokens for 2. Up to this much is dust. */
const DUST = 10n ** 9n;
/** Dust costs a few wei, of which 1% is nothing. */
const DUST_SLIPPAGE = 0.5;

export interface MintPlan {
  /** The vault's fee, in wei. */
  fee: bigint;
  /** Proofs, approvals and last the mint, for `submitAll`. */
  transactions: Prepared[];
}

export interface RedemptionPlan {
  ids: readonly bigint[];
  /** In wei. */
  fee: bigint;
  /** In wei: the surcharge on NFTs that entered the vault lately. */
  premium: bigint;
  /** The same in vTokens. The redemption reverts if it has grown. */
  vTokenPremium: bigint;
}

export interface RedemptionOptions {
  /** vTokens that will reach the wallet first. */
  incoming?: bigint;
  /** The most wei of premium to accept. By default none, so that an NFT costs what its order promised. */
  maxPremium?: bigint;
}

/** The vault's charges follow a moving average of the price. What is not spent comes back. */
const withRoom = (charge: bigint): bigint => charge + charge / 50n;

/** Checks that `owner` can turn these NFTs into vTokens. */
export async function planMint(market: Market, owner: string, copies: readonly bigint[]): Promise<MintPlan> {
  const what = `deposit ${describeNfts(copies)}`;
  const preparations = await prepareDeposit(market, owner, copies, market.address);
  const fee = await explained(what, market.factory.quoteMint(market.vaultId, copies.length, { blockTag: "pending" }));
  const { ids, amounts } = tally(copies);
  const request = await market.vault.mint.populateTransaction(ids, amounts, owner, owner, { value: withRoom(fee) });
  return { fee, transactions: [...preparations, { what, request }] };
}

/** Checks that `owner` can turn vTokens into these NFTs. */
export async function planRedemption(
  market: Market,
  owner: string,
  ids: readonly bigint[],
  { incoming = 0n, maxPremium = 0n }: RedemptionOptions = {},
): Promise<RedemptionPlan> {
  const { factory, vault, vaultId, symbol } = market;
  const what = `redeem ${describeNfts(ids)}`;
  await requireInVault(market, ids);
  const vTokens = (await vault.balanceOf(owner)) + incoming;
  if (vTokens + DUST < BigInt(ids.length) * ONE) {
    const has = `${owner} ${incoming > 0n ? "would have" : "has"} ${formatAmount(vTokens)} ${symbol} in its wallet`;
    throw new UserError(`cannot ${what}: each takes one vToken, and ${has}; name fewer`);
  }
  const quoting = factory.quoteRedeem(vaultId, [...ids], { blockTag: "pending" });
  const { fee, premium, vTokenPremium } = await explained(what, quoting);
  if (premium > maxPremium) {
    throw new UserError(
      `cannot ${what}: the vault adds a premium of ${formatEth(premium)} for NFTs that entered it lately; ` +
        "choose others (market:status lists them), wait for it to fall, or accept it with --max-premium",
    );
  }
  return { ids, fee, premium, vTokenPremium };
}

/** Redeems the NFTs for the signer, first buying any dust that its vTokens lack. */
export async function redeem(market: Market, signer: Signer, plan: RedemptionPlan): Promise<TransactionReceipt> {
  const { ids, fee, premium, vTokenPremium } = plan;
  const owner = await signer.getAddress();
  const lacking = BigInt(ids.length) * ONE - (await market.vault.balanceOf(owner));
  if (lacking > 0n && lacking <= DUST) {
    const venue = await openVenue(market);
    await sendAction(signer, venue.dex, (await planSwap(venue, "buy", lacking, { slippage: DUST_SLIPPAGE })).action);
  }
  const value = withRoom(fee + premium);
  const request = await market.vault.redeem.populateTransaction([...ids], owner, 0, vTokenPremium, false, { value });
  return submit(`redeem ${describeNfts(ids)}`, signer, request);
}
