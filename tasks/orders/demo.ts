import type { Signer } from "ethers";
import { poolArgs, priceAtTick } from "../../src/croc";
import type { Market } from "../../src/market/market";
import { submitAll } from "../../src/market/send";
import { formatAmount, formatEth, ONE } from "../../src/market/units";
import * as orders from "../../src/orders";

export interface DemoCast {
  bidder: Signer;
  seller: Signer;
  /** Eligible NFTs of the seller's. Two are enough unless the DEX's pool holds over a hundred. */
  ids: readonly bigint[];
}

/** Places a bid just under the DEX's price, sells through it and claims it. Returns a line for each step. */
export async function demoLimitOrder(market: Market, { bidder, seller, ids }: DemoCast): Promise<string[]> {
  const venue = await orders.openVenue(market);
  const { dex, pool } = venue;
  const limit = ((await orders.marketPrice(venue)) * 99n) / 100n;
  const plan = await orders.planOrder(venue, { side: "buy", size: ONE, limit });
  await orders.sendAction(bidder, dex, plan.action);
  const lines = [`A limit order bids ${formatEth(plan.price)} for 1 NFT on the DEX`];

  const [supply, beyond] = [BigInt(ids.length) * ONE, priceAtTick(plan.lowerTick - 1)];
  const { quoteFlow: size } = await dex.impact.calcImpact(...poolArgs(pool), false, false, supply, 0, beyond);
  await submitAll(seller, (await orders.planMint(market, await seller.getAddress(), ids)).transactions);
  const sale = await orders.planSwap(venue, "sell", size);
  await orders.sendAction(seller, dex, sale.action);
  const order = orders.orderOf(await orders.listOrders(venue, await bidder.getAddress()), plan);
  lines.push(`A sale of ${formatAmount(size)} ${market.symbol} for ${formatEth(sale.eth)} leaves it ${order?.status}`);
  if (order?.status !== "filled") return lines;

  const receipt = await orders.sendAction(bidder, dex, await orders.planClaim(venue, order));
  const { baseFlow, quoteFlow } = orders.loggedFlows(dex, receipt);
  const paid = formatEth(plan.eth + baseFlow);
  return [
    ...lines,
    `The bidder claims ${formatAmount(-quoteFlow)} ${market.symbol}, having paid ${paid} after earned fees`,
  ];
}
