import { parseTokenIds } from "../../src/eligibility/tokenId";
import { UserError } from "../../src/errors";
import { quoted } from "../../src/files/errors";
import { describeNfts } from "../../src/market/collection";
import { cheapestHoldings } from "../../src/market/holdings";
import type { Market } from "../../src/market/market";
import { planTrade, type Quote, sendTrade, type TradeOptions } from "../../src/market/trade/execute";
import { quoteBuy, quoteSell, quoteSwap, type Route, type TradeQuote, type Venue } from "../../src/market/trade/quote";
import {
  formatAmount,
  formatCount,
  formatEth,
  formatIds,
  MILLION,
  ONE,
  parseEth,
  parsePercent,
} from "../../src/market/units";
import type { Session } from "../session";
import { namedMarket } from "./options";
import { table } from "./table";

interface BoundOptions {
  symbol: string;
  slippage: string;
  limit?: string;
  quote: boolean;
  list?: string;
}

export interface SellOptions extends BoundOptions {
  ids: string[];
  venue?: string;
}

export interface BuyOptions extends SellOptions {
  any?: number;
}

export interface SwapOptions extends BoundOptions {
  give: string;
  take: string;
}

const VENUES: readonly Venue[] = ["pool", "dex", "split"];

function boundsOf({ slippage, limit }: BoundOptions): TradeOptions {
  const millionths = Number(parsePercent(slippage, 6));
  if (!(millionths < MILLION))
    throw new UserError(`--slippage: ${quoted(slippage)} is not a percentage below 100; write it as in 0.5%`);
  const wei = limit === undefined ? undefined : parseEth(limit);
  if (limit !== undefined && wei === undefined) {
    throw new UserError(`--limit: ${quoted(limit)} is not an amount; write it with its unit, as in "1.5 ETH"`);
  }
  return { slippage: millionths / MILLION, limit: wei };
}

function venueOf({ venue }: SellOptions): Venue | undefined {
  const known = VENUES.find((each) => each === venue?.toLowerCase());
  if (venue === undefined || known) return known;
  throw new UserError(`--venue: ${quoted(venue)} is not a route; use pool, dex or split`);
}

/** As in "pool", or "split, 40% on the DEX". */
export function routeName({ venue, dexVTokens }: Route, nfts: number): string {
  if (venue !== "split") return venue === "dex" ? "DEX" : venue;
  return `split, ${Number((dexVTokens * 1000n) / (BigInt(nfts) * ONE)) / 10}% on the DEX`;
}

function routeLines({ routes, route: taken, ids, side }: TradeQuote): string[] {
  const rows = routes.map((route) => [
    `${route === taken ? "*" : " "} ${routeName(route, ids.length)}`,
    ...[route.eth, route.total].map(formatAmount),
    formatCount(route.gas),
    formatAmount(route.withGas),
  ]);
  return table([["  route, in ETH", "vTokens", side === "buy" ? "you pay" : "you get", "gas", "with gas"], ...rows], 1);
}

function quoteLines({ symbol }: Market, quote: Quote): string[] {
  const premium = ` A premium of ${formatEth(quote.premium)} is due on new deposits; it halves each hour, and most of it goes to the depositor.`;
  const charges = `The vault's fee is ${formatEth(quote.fee)}.${quote.premium > 0n ? premium : ""}`;
  if (quote.side === "swap")
    return [`Swap ${describeNfts(quote.idsIn)} for ${formatIds(quote.idsOut)} in ${symbol}`, charges];
  const heading = quote.side === "buy" ? `Buy ${describeNfts(quote.ids)} from` : `Sell ${describeNfts(quote.ids)} to`;
  return [`${heading} ${symbol}`, ...routeLines(quote), charges];
}

async function act(session: Session, options: BoundOptions, ask: (market: Market) => Promise<Quote>): Promise<void> {
  const bounds = boundsOf(options);
  const market = await namedMarket(session, options);
  const quote = await ask(market);
  if (options.quote) return session.report({ symbol: market.symbol, quote }, quoteLines(market, quote));

  const signer = await session.signer();
  const plan = await planTrade(market, signer.address, quote, bounds);
  await session.confirm([
    ...quoteLines(market, quote),
    `${signer.address} ${quote.side === "sell" ? "gets at least" : "pays at most"} ${formatEth(plan.bound)}.`,
    ...plan.preparations.map(({ what }) => `First: ${what}.`),
  ]);
  const made = await sendTrade(market, signer, plan);
  const verb = { buy: "Bought", sell: "Sold", swap: "Swapped" }[quote.side];
  session.report({ symbol: market.symbol, quote, ...made }, [
    `${verb} for ${formatEth(made.total)} and ${formatCount(made.gasUsed)} gas, in ${made.hash}`,
  ]);
}

export function buy(options: BuyOptions, session: Session): Promise<void> {
  const { any } = options;
  const [ids, venue] = [parseTokenIds(options.ids), venueOf(options)];
  if ((any === undefined) === (ids.length === 0) || (any ?? 1) < 1) {
    throw new UserError("say what to buy: either ids, or a count of 1 or more with --any");
  }
  return act(session, options, async (market) =>
    quoteBuy(market, any ? await cheapestHoldings(market, any) : ids, { venue }),
  );
}

export function sell(options: SellOptions, session: Session): Promise<void> {
  const [ids, venue] = [parseTokenIds(options.ids), venueOf(options)];
  return act(session, options, (market) => quoteSell(market, ids, { venue }));
}

export function swap(options: SwapOptions, session: Session): Promise<void> {
  const [give, take] = [parseTokenIds([options.give]), parseTokenIds([options.take])];
  return act(session, options, (market) => quoteSwap(market, give, take));
}
