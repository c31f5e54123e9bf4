import type { JsonRpcApiProvider, Signer } from "ethers";
import type { AddressBook } from "../../src/addressBook";
import { rebalance } from "../../src/alpha/rebalance";
import { chainTime } from "../../src/chain/read";
import { leavesOf } from "../../src/eligibility/rule";
import { UserError } from "../../src/errors";
import type { MarketSpec } from "../../src/market/file/spec";
import { cheapestHoldings } from "../../src/market/holdings";
import { checkMarket, launchMarket } from "../../src/market/launch";
import { type Market, openMarket } from "../../src/market/market";
import { min } from "../../src/market/price";
import { marketStatus, type MarketStatus, priceRange, sellableBy } from "../../src/market/status";
import { type Quote, type Trade, trade } from "../../src/market/trade/execute";
import { quoteBuy, quoteSell, quoteSwap } from "../../src/market/trade/quote";
import { formatAmount, formatCount, formatEth, formatIds, ONE, plural } from "../../src/market/units";
import { marketPrice, openVenue, planOrder, sendAction } from "../../src/orders";
import { warningLines } from "../market/launch";
import { statusLines } from "../market/status";
import { table } from "../market/table";
import { routeName } from "../market/trade";
import { demoLimitOrder } from "../orders/demo";
import { advanceTo, demoDuration, HOUR } from "./clock";

/** A day's trades, each with its count of NFTs. They begin once the launch's deposits have lost their premium. */
const DAY = [
  ["buy", 1],
  ["sell", 1],
  ["swap", 1],
  ["buy", 2],
  ["sell", 1],
  ["buy", 1],
  ["sell", 2],
  ["buy", 1],
] as const;
const FIRST_TRADE = 11 * HOUR;
const BETWEEN_TRADES = 1.75 * HOUR;

export interface DemoTrade extends Trade {
  quote: Quote;
}

export interface Demo {
  /** With the market's entry. */
  book: AddressBook;
  trades: DemoTrade[];
  /** What else happened, and what could not. */
  events: string[];
  status: MarketStatus;
  /** NFTs that the launcher could sell next. */
  sellable: bigint[];
}

interface Stage extends Pick<Demo, "trades" | "events"> {
  market: Market;
  launcher: Signer;
  buyer: Signer;
}

async function launchersNfts({ market, launcher }: Stage, count: number): Promise<bigint[]> {
  const ids = await sellableBy(market, await launcher.getAddress(), count);
  if (ids.length === count) return ids;
  throw new UserError(`the launcher has ${plural(ids.length, "eligible NFT")} left`);
}

async function makeTrade(stage: Stage, side: Quote["side"], count: number): Promise<void> {
  const { market } = stage;
  const quotes = {
    buy: async () => quoteBuy(market, await cheapestHoldings(market, count)),
    sell: async () => quoteSell(market, await launchersNfts(stage, count)),
    swap: async () => quoteSwap(market, await launchersNfts(stage, count), await cheapestHoldings(market, count)),
  };
  const quote = await quotes[side]();
  stage.trades.push({ quote, ...(await trade(market, side === "buy" ? stage.buyer : stage.launcher, quote)) });
}

async function showRebalance({ market, launcher, events }: Stage, managedVault: string): Promise<void> {
  const { low, high } = priceRange(market, (await rebalance(launcher, managedVault)).base);
  events.push(`Rebalanced the managed vault: its base range is now ${formatAmount(low)} to ${formatEth(high)}`);
}

async function showLimitOrder(stage: Stage): Promise<void> {
  const cast = { bidder: stage.buyer, seller: stage.launcher, ids: await launchersNfts(stage, 2) };
  stage.events.push(...(await demoLimitOrder(stage.market, cast)));
}

/** Leaves an order on each side of the price, for whoever explores the market next. */
async function leaveOrders({ market, buyer, events }: Stage): Promise<void> {
  const venue = await openVenue(market);
  const price = await marketPrice(venue);
  const held = await market.vault.balanceOf(await buyer.getAddress());
  const orders = [
    { side: "buy", size: ONE, limit: (price * 90n) / 100n },
    { side: "sell", size: min(held, ONE), limit: (price * 110n) / 100n },
  ] as const;
  for (const order of orders.filter(({ size }) => size > 0n)) {
    const plan = await planOrder(venue, order);
    await sendAction(buyer, venue.dex, plan.action);
    events.push(`An order to ${order.side} ${formatAmount(order.size)} at ${formatEth(plan.price)} stays open`);
  }
}

/** Any market file can be tried, and not every market allows every part of the demo. */
async function attempt({ events }: Stage, what: string, part: () => Promise<void>): Promise<void> {
  try {
    await part();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const skipped = `Skipped ${what}: `;
    if (!events.some((event) => event.startsWith(skipped))) events.push(skipped + error.message);
  }
}

/** Launches a market from the chain's first account, and plays a day of its life. */
export async function runDemo(
  provider: JsonRpcApiProvider,
  bare: AddressBook,
  spec: MarketSpec,
  say: (line: string) => void,
): Promise<Demo> {
  // The second account is governance's proposer.
  const [launcher, , buyer] = await provider.listAccounts();
  const plan = await checkMarket(provider, bare, spec, launcher.address);
  if (plan.problems.length === 0) say(`Launching ${spec.name} (${spec.symbol})`);
  const entry = await launchMarket(launcher, bare, spec, { plan, onStep: (title) => say(`  ${title}`) });
  warningLines(plan).forEach((line) => say(line));

  const book = { ...bare, markets: { ...bare.markets, [spec.symbol]: entry } };
  const market = await openMarket(provider, book, spec.symbol, () => leavesOf(spec.rule) ?? []);
  const stage: Stage = { market, launcher, buyer, trades: [], events: [] };
  const launched = await chainTime(provider);
  say("Trading for a day of the chain's time");
  for (const [index, [side, count]] of DAY.entries()) {
    await advanceTo(provider, launched + FIRST_TRADE + index * BETWEEN_TRADES);
    await attempt(stage, `a ${side}`, () => makeTrade(stage, side, count));
    if (spec.dex && index === 0) await attempt(stage, "the limit order", () => showLimitOrder(stage));
  }

  await advanceTo(provider, Math.max(launched + demoDuration(spec), Math.floor(Date.now() / 1000)));
  const { managedVault } = market;
  if (managedVault) await attempt(stage, "the rebalance", () => showRebalance(stage, managedVault));
  if (spec.dex) await attempt(stage, "the open orders", () => leaveOrders(stage));
  const { trades, events } = stage;
  return {
    book,
    trades,
    events,
    status: await marketStatus(market),
    sellable: await sellableBy(market, launcher.address, 1),
  };
}

function tradeRow({ quote, total, vaultFee, gasUsed }: DemoTrade): string[] {
  const [ids, route] =
    quote.side === "swap"
      ? [`${formatIds(quote.idsIn)} for ${formatIds(quote.idsOut)}`, "vault"]
      : [formatIds(quote.ids), routeName(quote.route, quote.ids.length)];
  return [quote.side, ids, route, formatAmount(total), formatAmount(vaultFee), formatCount(gasUsed)];
}

export function demoLines({ trades, events, status }: Demo): string[] {
  const heading = ["trade", "ids", "route", "ETH", "vault fee", "gas"];
  const rows = trades.length > 0 ? table([heading, ...trades.map(tradeRow)], 3) : [];
  return [...rows, ...events, "", ...statusLines(status), ""];
}

/** Commands that work on the market as the demo left it. */
export function suggestions({ status, sellable }: Demo): string[] {
  const symbol = status.symbol.includes("$") ? `'${status.symbol}'` : status.symbol;
  const commands = [`market:status ${symbol}`];
  if (status.buy) commands.push(`nft:buy ${symbol} ${status.holdings[0].id}`);
  if (status.sell && sellable.length > 0) commands.push(`nft:sell ${symbol} ${sellable[0]}`);
  return commands.map((command) => `  npx hardhat ${command}`);
}
