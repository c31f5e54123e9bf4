import { MaxUint256 } from "ethers";
import { submitAll } from "../../src/market/send";
import { planTrade, type Quote, sendTrade } from "../../src/market/trade/execute";
import { quoteBuy, quoteSell, quoteSwap, type Venue } from "../../src/market/trade/quote";
import { formatEth, formatPercent, plural } from "../../src/market/units";
import { planMint, planRedemption, redeem } from "../../src/orders";
import type { Line } from "../components/Figures";
import type { LiveMarket } from "../data/market";
import { earlierSteps, type Offer, type Signable } from "./offer";
import { Routes } from "./Routes";

export interface TradeSettings {
  slippage: number;
  /** Absent: the best. */
  venue?: Venue;
  onVenue(venue: Venue): void;
}

function vaultFeeLine(market: LiveMarket, operation: keyof LiveMarket["fees"], fee: bigint): Line {
  return [`Vault's ${operation} fee, ${formatPercent(market.fees[operation], 18)}`, formatEth(fee)];
}

async function signable(
  market: LiveMarket,
  owner: string,
  quote: Quote,
  slippage: number,
  did: string,
): Promise<Signable> {
  const plan = await planTrade(market, owner, quote, { slippage });
  const bound: Line = [
    quote.side === "sell" ? "At least, with slippage" : "At most, with slippage",
    formatEth(plan.bound),
  ];
  return {
    lines: [bound, ...earlierSteps(plan.preparations.length)],
    send: async (signer) => `${did} for ${formatEth((await sendTrade(market, signer, plan)).total)}.`,
  };
}

/** NFTs for ETH, or ETH for NFTs. */
export async function tradeOffer(
  market: LiveMarket,
  side: "buy" | "sell",
  ids: bigint[],
  settings: TradeSettings,
): Promise<Offer> {
  const buying = side === "buy";
  const quoted = await (buying ? quoteBuy(market, ids) : quoteSell(market, ids));
  const route = quoted.routes.find(({ venue }) => venue === settings.venue) ?? quoted.route;
  const quote = { ...quoted, route };
  const has = { pool: market.poolPrice > 0n, dex: market.dexPrice > 0n };
  const venues = (["pool", "dex", "split"] as const).filter((each) =>
    each === "split" ? has.pool && has.dex : has[each],
  );
  const nfts = plural(ids.length, "NFT");
  return {
    choice: <Routes quote={quote} venues={venues} onChoose={settings.onVenue} />,
    lines: [
      [`${nfts}, before fees`, formatEth(buying ? route.eth - route.venueFee : route.eth + route.venueFee)],
      ["Venue's fee", formatEth(route.venueFee)],
      vaultFeeLine(market, buying ? "redeem" : "mint", quote.fee),
      ...(buying ? [["Premium", formatEth(quote.premium)] as const] : []),
      ["Gas on top, about", formatEth(route.gas * quote.gasPrice)],
    ],
    total: [buying ? "You pay" : "You get", formatEth(route.total)],
    prepare: (owner) => signable(market, owner, quote, settings.slippage, `${buying ? "Bought" : "Sold"} ${nfts}`),
  };
}

export async function swapOffer(
  market: LiveMarket,
  given: bigint[],
  taken: bigint[],
  slippage: number,
): Promise<Offer> {
  const quote = await quoteSwap(market, given, taken);
  return {
    lines: [vaultFeeLine(market, "swap", quote.fee), ["Premium", formatEth(quote.premium)]],
    total: ["You pay", formatEth(quote.total)],
    prepare: (owner) => signable(market, owner, quote, slippage, `Swapped ${plural(given.length, "NFT")}`),
  };
}

/** The mint that comes before an action which spends vTokens; no step at all if `ids` is empty. */
export async function minting(
  market: LiveMarket,
  owner: string,
  ids: bigint[],
): Promise<Required<Signable> & { steps: number }> {
  const { fee, transactions } = ids.length > 0 ? await planMint(market, owner, ids) : { fee: 0n, transactions: [] };
  return {
    steps: transactions.length,
    lines: ids.length > 0 ? [vaultFeeLine(market, "mint", fee)] : [],
    send: (signer) => submitAll(signer, transactions).then(() => `Minted ${plural(ids.length, "vToken")}.`),
  };
}

/** NFTs for vTokens. */
export async function mintOffer(market: LiveMarket, ids: bigint[]): Promise<Offer> {
  return {
    lines: [],
    total: ["You get", plural(ids.length, "vToken")],
    async prepare(owner) {
      const { steps, lines, send } = await minting(market, owner, ids);
      return { lines: [...lines, ...earlierSteps(steps - 1)], send };
    },
  };
}

/** vTokens for NFTs. The premium that is shown is the most that is paid. */
export async function redeemOffer(market: LiveMarket, ids: bigint[]): Promise<Offer> {
  return {
    lines: [["You give", plural(ids.length, "vToken")]],
    async prepare(owner) {
      const plan = await planRedemption(market, owner, ids, { maxPremium: MaxUint256 });
      return {
        lines: [vaultFeeLine(market, "redeem", plan.fee), ["Premium", formatEth(plan.premium)]],
        send: (signer) => redeem(market, signer, plan).then(() => `Redeemed ${plural(ids.length, "NFT")}.`),
      };
    },
  };
}
