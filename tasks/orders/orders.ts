import type { TransactionReceipt } from "ethers";
import { parseTokenIds } from "../../src/eligibility/tokenId";
import { UserError } from "../../src/errors";
import { quoted } from "../../src/files/errors";
import { describeNfts } from "../../src/market/collection";
import { submitAll } from "../../src/market/send";
import { formatAmount, formatEth } from "../../src/market/units";
import * as orders from "../../src/orders";
import { namedMarket } from "../market/options";
import type { Session } from "../session";
import { accountShown, type DeliveryOptions, describeTip, isGasless, prepareDelivery, settlement } from "./delivery";
import { describeAmounts, describePlan, describeRedemption, orderTable } from "./report";

export interface PlaceOptions extends DeliveryOptions {
  symbol: string;
  order: string[];
  list?: string;
}

export interface ListOptions {
  symbol: string;
  from?: string;
}

export interface CloseOptions extends DeliveryOptions {
  symbol: string;
  orders: string[];
  ids?: string;
  maxPremium?: string;
}

export interface RedeemOptions {
  symbol: string;
  ids: string[];
  maxPremium?: string;
}

export async function venueOf(session: Session, options: { symbol: string; list?: string }): Promise<orders.Venue> {
  return orders.openVenue(await namedMarket(session, options));
}

export async function place(options: PlaceOptions, session: Session): Promise<void> {
  const [venue, signer] = await Promise.all([venueOf(session, options), session.signer()]);
  const { symbol } = venue.market;
  const { ids, ...limit } = orders.parseOrder(options.order.join(" "), symbol);
  const plan = await orders.planOrder(venue, limit, settlement(options));
  const { receipt, tip = 0n, vaultFee = 0n } = await (ids.length > 0 ? sellNfts : tradeVTokens)();

  const order = orders.orderOf(await orders.listOrders(venue, signer.address), plan);
  const { side, size, price, eth } = plan;
  const report = { order: order?.number, side, size, ids, limit: plan.limit, price, eth, vaultFee, tip };
  session.report({ ...report, hash: receipt.hash }, [
    `Placed order ${order?.number} in ${receipt.hash}. Follow it with: order:list ${symbol}`,
  ]);

  async function tradeVTokens(): Promise<Placed> {
    const { tip, send } = await prepareDelivery(session, options, venue.dex, plan.action);
    await session.confirm([...describePlan(plan, `${formatAmount(plan.size)} ${symbol}`), ...describeTip(tip)]);
    return { receipt: await send(), tip };
  }

  async function sellNfts(): Promise<Placed> {
    if (isGasless(options)) throw new UserError("depositing NFTs takes gas; drop --gasless, or sell vTokens instead");
    const mint = await orders.planMint(venue.market, signer.address, ids);
    const deposit = `The NFTs enter the vault now, for a fee of ${formatEth(mint.fee)}, and the order holds their vTokens.`;
    await session.confirm([...describePlan(plan, describeNfts(ids)), deposit]);
    await submitAll(signer, mint.transactions);
    const again = `order:place ${symbol} sell ${ids.length} vTokens at ${formatEth(plan.limit)}`;
    const sending = orders.sendAction(signer, venue.dex, plan.action);
    return { receipt: await partWay(sending, `The NFTs are now vTokens in your wallet; ${again}`), vaultFee: mint.fee };
  }
}

interface Placed {
  receipt: TransactionReceipt;
  tip?: bigint;
  vaultFee?: bigint;
}

export async function list(options: ListOptions, session: Session): Promise<void> {
  const [venue, owner] = await Promise.all([venueOf(session, options), accountShown(session, options.from)]);
  const { symbol } = venue.market;
  const found = await orders.listOrders(venue, owner);
  const lines = found.length > 0 ? orderTable(found, symbol) : [`${owner} has no orders on ${symbol}.`];
  session.report({ owner, orders: found }, lines);
}

export function cancel(options: CloseOptions, session: Session): Promise<void> {
  return close("Cancel", options, session);
}

export function claim(options: CloseOptions, session: Session): Promise<void> {
  return close("Claim", options, session);
}

async function close(verb: "Cancel" | "Claim", options: CloseOptions, session: Session): Promise<void> {
  const [venue, signer] = await Promise.all([venueOf(session, options), session.signer()]);
  const { market, dex } = venue;
  const chosen = choose(await orders.listOrders(venue, signer.address), options.orders);
  const ids = options.ids === undefined ? undefined : parseTokenIds([options.ids]);
  const into = settlement(options);
  if (ids && into.surplus) {
    throw new UserError(
      "--ids takes gas, and vTokens in the wallet; drop it, and later use dex:withdraw and nft:redeem",
    );
  }

  const planClose = verb === "Cancel" ? orders.planCancel : orders.planClaim;
  const deliveries = await Promise.all(
    chosen.map(async (order) => prepareDelivery(session, options, dex, await planClose(venue, order, into))),
  );
  const tip = deliveries.reduce((sum, each) => sum + each.tip, 0n);
  const incoming = chosen.reduce((sum, order) => sum + order.holds.vTokens, 0n);
  const maxPremium = premiumAllowed(options);
  const redemption = ids && (await orders.planRedemption(market, signer.address, ids, { incoming, maxPremium }));
  await session.confirm([
    ...chosen.map(({ number, holds }) => `${verb} order ${number}: ${describeAmounts(holds, market.symbol)}.`),
    ...(redemption ? [describeRedemption(redemption)] : []),
    ...describeTip(tip),
  ]);

  const received = { eth: 0n, vTokens: 0n };
  const hashes: string[] = [];
  for (const { send } of deliveries) {
    const receipt = await partWay(send(), hashes.length > 0 ? "The orders before it are closed; see order:list" : "");
    const { baseFlow, quoteFlow } = orders.loggedFlows(dex, receipt);
    received.eth -= baseFlow;
    received.vTokens -= quoteFlow;
    hashes.push(receipt.hash);
  }
  if (redemption) {
    const kept = `The vTokens are in your wallet; nft:redeem ${market.symbol} turns them into NFTs`;
    hashes.push((await partWay(orders.redeem(market, signer, redemption), kept)).hash);
  }

  const { fee: vaultFee = 0n, premium = 0n } = redemption ?? {};
  const numbers = chosen.map(({ number }) => number);
  session.report({ orders: numbers, ...received, ids: ids ?? [], vaultFee, premium, tip, hashes }, [
    `Received ${describeAmounts(received, market.symbol)} in your ${into.surplus ? "surplus" : "wallet"}, earned fees included.`,
    ...(ids ? [`Redeemed ${describeNfts(ids)}.`] : []),
  ]);
}

export async function redeemNfts(options: RedeemOptions, session: Session): Promise<void> {
  const [market, signer] = await Promise.all([namedMarket(session, options), session.signer()]);
  const ids = parseTokenIds(options.ids);
  const plan = await orders.planRedemption(market, signer.address, ids, { maxPremium: premiumAllowed(options) });
  await session.confirm([describeRedemption(plan)]);
  const { hash } = await orders.redeem(market, signer, plan);
  session.report({ ids, vaultFee: plan.fee, premium: plan.premium, hash }, [
    `Redeemed ${describeNfts(ids)} in ${hash}.`,
  ]);
}

/** The orders named, or with no names all that have filled. */
function choose(all: readonly orders.Order[], words: readonly string[]): orders.Order[] {
  const numbers = words
    .flatMap((word) => word.split(","))
    .map((word) => {
      if (/^#?\d{1,9}$/.test(word)) return Number(word.replace("#", ""));
      throw new UserError(`${quoted(word)} is not an order's number; order:list shows them`);
    });
  if (numbers.length > 0) return [...new Set(numbers)].map((number) => orders.findOrder(all, number));
  const filled = all.filter(({ status }) => status === "filled");
  if (filled.length === 0) throw new UserError("the account has no filled order on this market; see order:list");
  return filled;
}

function premiumAllowed({ maxPremium }: { maxPremium?: string }): bigint {
  return maxPremium === undefined ? 0n : orders.parsePrice("--max-premium", maxPremium);
}

/** Adds to the error of a later step where the earlier ones have left the user. */
async function partWay<T>(step: Promise<T>, state: string): Promise<T> {
  try {
    return await step;
  } catch (error) {
    throw error instanceof UserError && state ? new UserError(`${error.message}. ${state}`, { cause: error }) : error;
  }
}
