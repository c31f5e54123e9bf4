import * as croc from "../croc";
import { type KnockoutKey, knockoutKeys } from "../croc/chain";
import { UserError } from "../errors";
import { rangePrice, type Side } from "./grid";
import type { OrderPlan } from "./place";
import type { Venue } from "./venue";

/** An order that has not been cancelled or claimed. Orders of one owner that wait at one price are one order. */
export interface Order {
  /** Counts the owner's orders on this market from 1, and never changes. */
  number: number;
  side: Side;
  /** A partly filled order is undone if the price comes back; a filled one is final. */
  status: "open" | "partly filled" | "filled";
  /** In vTokens. */
  size: bigint;
  /** In wei for one NFT. */
  price: bigint;
  /** What the order holds now, without the fees that it has earned. */
  holds: { eth: bigint; vTokens: bigint };
  position: KnockoutKey & { liquidity: bigint };
}

/** Reads an account's orders from the chain, oldest first. */
export async function listOrders({ dex, pool }: Venue, owner: string): Promise<Order[]> {
  const read = async (key: KnockoutKey, index: number): Promise<Order> => {
    const position = [key.pivotTime, key.isBid, key.lowerTick, key.upperTick] as const;
    const held = await dex.query.queryKnockoutTokens(owner, ...croc.poolArgs(pool), ...position);
    const acquired = key.isBid ? held.quoteQty : held.baseQty;
    return {
      number: index + 1,
      side: key.isBid ? "buy" : "sell",
      status: held.knockedOut ? "filled" : acquired > 0n ? "partly filled" : "open",
      size: croc.rangeAmounts(held.liq, key, croc.MIN_PRICE).quote,
      price: rangePrice(key),
      holds: { eth: held.baseQty, vTokens: held.quoteQty },
      position: { ...key, liquidity: held.liq },
    };
  };
  const orders = await Promise.all((await knockoutKeys(dex, pool, owner)).map(read));
  return orders.filter(({ position }) => position.liquidity > 0n);
}

/** The order that a plan became, once its action has run. */
export function orderOf(orders: readonly Order[], plan: OrderPlan): Order | undefined {
  return orders.findLast(({ side, position }) => side === plan.side && position.lowerTick === plan.lowerTick);
}

export function findOrder(orders: readonly Order[], number: number): Order {
  const found = orders.find((order) => order.number === number);
  if (found) return found;
  const others = orders.length > 0 ? `its orders are ${orders.map((order) => order.number).join(", ")}` : "it has none";
  throw new UserError(`the account has no order ${number} on this market; ${others}`);
}
