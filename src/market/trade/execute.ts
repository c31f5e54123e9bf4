import type { Signer, TransactionReceipt, TransactionRequest } from "ethers";
import { chainTime } from "../../chain/read";
import { tally } from "../../eligibility/tokenId";
import { UserError } from "../../errors";
import { describeNfts, type Prepared } from "../collection";
import { prepareDeposit } from "../gate";
import type { Market } from "../market";
import { submit, submitAll } from "../send";
import { formatEth, MILLION } from "../units";
import type { SwapQuote, TradeQuote } from "./quote";
import { dexPoolOf } from "./venues";

export type Quote = TradeQuote<"buy"> | TradeQuote<"sell"> | SwapQuote;

export const DEFAULT_SLIPPAGE = 0.01;
const VALID_FOR = 20 * 60;

export interface TradeOptions {
  /** How much worse than the quote the trade may turn out, as a fraction. */
  slippage?: number;
  /** In wei: the most to pay, or the least to get, whatever the slippage allows. */
  limit?: bigint;
}

/** A trade that has been checked against the trader's wallet, and not yet sent. */
export interface TradePlan {
  quote: Quote;
  /** In wei: the most that the trader can pay, or the least that they can get. */
  bound: bigint;
  /** The ETH that goes with the trade. What is not spent comes back. */
  value: bigint;
  /** Proofs and approvals, which are sent first. */
  preparations: Prepared[];
}

export interface Trade {
  hash: string;
  /** In wei: what was paid, or what came in, with the vault's charges and without gas. */
  total: bigint;
  /** The vault's fee and premium. */
  vaultFee: bigint;
  gasUsed: bigint;
  /** In wei, for the trade and its preparations. */
  gasCost: bigint;
}

/** Checks that `trader` can make a quoted trade, and sets its bounds. It sends nothing. */
export async function planTrade(
  market: Market,
  trader: string,
  quote: Quote,
  options: TradeOptions = {},
): Promise<TradePlan> {
  const { slippage = DEFAULT_SLIPPAGE, limit } = options;
  if (!(slippage >= 0 && slippage < 1)) {
    throw new UserError(`a slippage of ${slippage} is not allowed; use a fraction from 0 to below 1, such as 0.01`);
  }
  const margin = (wei: bigint): bigint => (wei * BigInt(Math.round(slippage * MILLION))) / BigInt(MILLION);
  const selling = quote.side === "sell";
  const total = quote.side === "swap" ? quote.total : quote.route.total;
  const isBeyondLimit = (wei: bigint): boolean => limit !== undefined && (selling ? wei < limit : wei > limit);
  if (isBeyondLimit(total)) {
    const verdict = `${selling ? "brings" : "costs"} ${formatEth(total)}, ${selling ? "below" : "above"} your limit`;
    throw new UserError(`the ${quote.side} ${verdict}; change the limit, or wait for a better price`);
  }
  const loosest = selling ? total - margin(total) : total + margin(total);
  const bound = limit !== undefined && isBeyondLimit(loosest) ? limit : loosest;
  // The mint fee falls due before the sale has brought anything.
  const value = selling ? quote.fee + margin(quote.fee) : bound;

  const incoming = quote.side === "swap" ? quote.idsIn : selling ? quote.ids : undefined;
  const preparations = incoming ? await prepareDeposit(market, trader, incoming, await market.router.getAddress()) : [];
  const needed = value + (quote.side === "swap" ? 0n : quote.route.gas * quote.gasPrice);
  const balance = await market.provider.getBalance(trader);
  if (balance < needed) {
    throw new UserError(
      `${trader} has ${formatEth(balance)} and the ${quote.side} needs ${formatEth(needed)} in hand; fund the account`,
    );
  }
  return { quote, bound, value, preparations };
}

async function routerCall(market: Market, to: string, { quote, bound, value }: TradePlan): Promise<TransactionRequest> {
  const { router, vaultId } = market;
  const common = { vaultId, to, deadline: (await chainTime(market.provider)) + VALID_FOR };
  if (quote.side === "swap") {
    const { ids: idsIn, amounts } = tally(quote.idsIn);
    return router.swapNFTs.populateTransaction({ ...common, idsIn, amounts, idsOut: [...quote.idsOut] }, { value });
  }
  const venues = {
    poolFee: market.pool?.fee ?? 0,
    dexPoolIdx: dexPoolOf(market.address).poolIdx,
    dexVTokens: quote.route.dexVTokens,
  };
  return quote.side === "buy"
    ? router.buyNFTs.populateTransaction({ ...common, ...venues, idsOut: [...quote.ids] }, { value })
    : router.sellNFTs.populateTransaction({ ...common, ...venues, ...tally(quote.ids), minProceeds: bound }, { value });
}

function amountsIn(
  { router, vault, address }: Market,
  { logs }: TransactionReceipt,
): Pick<Trade, "total" | "vaultFee"> {
  const from = (emitter: unknown): typeof logs =>
    logs.filter((log) => log.address.toLowerCase() === String(emitter).toLowerCase());
  for (const event of from(router.target).map((log) => router.interface.parseLog(log))) {
    if (event?.name === "Bought") return { total: event.args.cost, vaultFee: event.args.vaultFee };
    if (event?.name === "Sold") return { total: event.args.proceeds, vaultFee: event.args.vaultFee };
  }
  // A swap pays the vault alone, which logs where each part went.
  const charges = from(address).map((log) => vault.interface.parseLog(log)?.args);
  const total = charges.reduce((sum: bigint, args) => sum + (args?.wethFees ?? args?.wethPremium ?? 0n), 0n);
  return { total, vaultFee: total };
}

/** Sends a planned trade's preparations, then the trade itself in one transaction. */
export async function sendTrade(market: Market, signer: Signer, plan: TradePlan): Promise<Trade> {
  const { quote } = plan;
  const earlier = await submitAll(signer, plan.preparations);
  const what = `${quote.side} ${describeNfts(quote.side === "swap" ? quote.idsIn : quote.ids)}`;
  const receipt = await submit(what, signer, await routerCall(market, await signer.getAddress(), plan));
  const gasCost = earlier.reduce((sum, { fee }) => sum + fee, receipt.fee);
  return { hash: receipt.hash, ...amountsIn(market, receipt), gasUsed: receipt.gasUsed, gasCost };
}

/** Makes a quoted purchase, sale or swap, within 1% of the quote unless `options` say otherwise. */
export async function trade(market: Market, signer: Signer, quote: Quote, options: TradeOptions = {}): Promise<Trade> {
  return sendTrade(market, signer, await planTrade(market, await signer.getAddress(), quote, options));
}
