import * as croc from "../croc";
import type { DexAction } from "../croc/chain";
import { UserError } from "../errors";
import { ONE } from "../market/units";
import { type Limit, type Placement, placeOnGrid } from "./grid";
import { poolPrice, reserveFlags, type Settlement, type Venue } from "./venue";

export interface OrderPlan extends Limit, Placement {
  /** The DEX's price now, in wei for one NFT. */
  marketPrice: bigint;
  action: DexAction;
}

/** Works out a limit order in vTokens. Give its `action` to `sendAction`, or to a relayer. */
export async function planOrder(venue: Venue, order: Limit, { surplus = false }: Settlement = {}): Promise<OrderPlan> {
  const { dex, pool } = venue;
  const { symbol } = venue.market;
  const [price, params] = await Promise.all([poolPrice(venue), dex.query.queryPoolParams(...croc.poolArgs(pool))]);
  const rules = croc.decodeKnockoutBits(Number(params.knockoutBits_));
  if (rules.placement === "disabled") throw new UserError(`governance has disabled limit orders on ${symbol}`);

  const placement = placeOnGrid(order, price, rules.width);
  const isBid = order.side === "buy";
  const qty = isBid ? placement.eth : order.size;
  const action = {
    what: "place the order",
    call: croc.mintKnockout({ ...pool, ...placement, isBid, qty, reserveFlags: reserveFlags(surplus) }),
    usesSurplus: surplus,
    ...(isBid ? { ethIn: qty } : { tokenIn: { token: pool.quote, symbol, amount: qty } }),
  };
  return { ...order, ...placement, marketPrice: croc.quoteToBase(ONE, price), action };
}
