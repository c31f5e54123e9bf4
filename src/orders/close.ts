import * as croc from "../croc";
import { type DexAction, fetchClaimProof } from "../croc/chain";
import { UserError } from "../errors";
import type { Order } from "./list";
import { reserveFlags, type Settlement, type Venue } from "./venue";

/** Takes back what an unfilled order holds, with the fees that it has earned. */
export function planCancel({ pool }: Venue, order: Order, { surplus = false }: Settlement = {}): DexAction {
  if (order.status === "filled") throw new UserError(`order ${order.number} has filled; collect it with order:claim`);
  const whole = { qty: order.position.liquidity, inLiqQty: true, insideMid: true };
  const call = croc.burnKnockout({ ...pool, ...order.position, ...whole, reserveFlags: reserveFlags(surplus) });
  return closing(`cancel order ${order.number}`, call, order, surplus);
}

/** Collects what a filled order bought, with the fees that it earned. */
export async function planClaim(venue: Venue, order: Order, { surplus = false }: Settlement = {}): Promise<DexAction> {
  if (order.status !== "filled") {
    throw new UserError(`order ${order.number} is ${order.status}; wait for it to fill, or use order:cancel`);
  }
  const proof = await fetchClaimProof(venue.dex, venue.pool, order.position);
  const call = croc.claimKnockout({ ...venue.pool, ...order.position, ...proof, reserveFlags: reserveFlags(surplus) });
  return closing(`claim order ${order.number}`, call, order, surplus);
}

function closing(what: string, call: croc.UserCall, order: Order, surplus: boolean): DexAction {
  return { what, call, usesSurplus: surplus, leastEthOut: surplus ? order.holds.eth : 0n };
}
