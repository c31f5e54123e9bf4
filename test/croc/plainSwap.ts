import * as croc from "../../src/croc";

// A swap that crosses no range's tick, in unbounded integers and with every rounding spelt out. The contracts reach the
// same numbers by shifts and unchecked arithmetic.

const Q48 = 2n ** 48n;
const Q64 = 2n ** 64n;
const MARGIN = 4n;
const MAX_DEFLATOR = Q64 - 1n;

export interface Curve {
  price: bigint;
  seeds: bigint;
  concLiq: bigint;
  deflator: bigint;
  concGrowth: bigint;
}

export interface Order {
  isBuy: boolean;
  inBaseQty: boolean;
  qty: bigint;
  limitPrice: bigint;
  feeRate: bigint;
  take: bigint;
}

const divideUp = (a: bigint, b: bigint) => (a + b - 1n) / b;
const least = (a: bigint, b: bigint) => (a < b ? a : b);
const lessMargin = (amount: bigint) => amount - least(amount, MARGIN);
const liquidityOf = ({ seeds, deflator, concLiq }: Curve) => (seeds * (Q48 + deflator)) / Q48 + concLiq;

function between(liq: bigint, a: bigint, b: bigint, inBase: boolean): bigint {
  const distance = a < b ? b - a : a - b;
  return inBase ? (liq * distance) / Q64 : (liq * Q64 * distance) / (a * b);
}

/** The price after a fee-free trade, rounded against the trader; undefined if the curve holds too little. */
function priceAfter(liq: bigint, price: bigint, qty: bigint, { isBuy, inBaseQty }: Order): bigint | undefined {
  if (inBaseQty) return isBuy ? price + (qty * Q64) / liq : price - divideUp(qty * Q64, liq);
  const reserve = liq * Q64 + (isBuy ? -qty : qty) * price;
  return reserve > 0n ? divideUp(liq * Q64 * price, reserve) : undefined;
}

function trade(curve: Curve, order: Order, qty: bigint, target: bigint) {
  const liq = liquidityOf(curve);
  let [end, used] = [priceAfter(liq, curve.price, qty, order), qty];
  if (end === undefined || (order.isBuy ? end > target : end < target)) {
    const amount = between(liq, curve.price, target, order.inBaseQty);
    [end, used] = [target, order.isBuy === order.inBaseQty ? least(qty, amount + MARGIN) : lessMargin(amount)];
  }
  return { end, used, floating: between(liq, curve.price, end, !order.inBaseQty) };
}

function grow(curve: Curve, g: bigint): Curve {
  const deflator = least(((Q48 + curve.deflator) * (Q48 + g)) / Q48 - Q48, MAX_DEFLATOR);
  const perUnit = (g * Q48) / (Q48 + deflator);
  const made = (curve.concLiq * perUnit) / Q48;
  return {
    ...curve,
    deflator,
    seeds: curve.seeds + made,
    concGrowth: curve.concGrowth + (perUnit * made) / (made + 1n),
  };
}

function compound(curve: Curve, fee: bigint, inBase: boolean, seen: Set<string>): Curve {
  const [liq, { price }] = [liquidityOf(curve), curve];
  const usable = fee - 2n * ((inBase ? liq / Q64 : (liq * Q64) / price ** 2n) + 1n);
  const x = inBase ? (usable * Q64 * Q64) / (liq * price) : (usable * price) / liq;
  if (usable <= 0n || x > Q64) {
    seen.add(usable <= 0n ? "a fee too small to compound" : "a fee too large to compound");
    return curve;
  }
  // x/2 - x^2/8, from Q64 to Q48.
  const g = ((4n * x * Q64 - x * x) * Q48) / (8n * Q64 * Q64);
  const shifted = { ...curve, price: inBase ? divideUp(price * (Q48 + g), Q48) : (price * Q48) / (Q48 + g) };
  const paidFor = liq * (Q48 + g);
  if (liquidityOf(grow(shifted, g)) * Q48 <= paidFor) return grow(shifted, g);

  const factor = paidFor / (liq + 1n);
  seen.add(factor > Q48 ? "growth cut back" : "growth withheld");
  return factor > Q48 ? grow(shifted, factor - Q48) : shifted;
}

/** @param seen Collects the rare cases that the swap meets */
export function plainSwap(start: Curve, order: Order, seen = new Set<string>()) {
  const { isBuy, inBaseQty, limitPrice } = order;
  const edge = croc.priceAtTick(256 * (Math.floor(croc.tickAtPrice(start.price) / 256) + (isBuy ? 1 : 0)));
  const targets = (isBuy ? edge < limitPrice : edge > limitPrice) ? [edge, limitPrice] : [limitPrice];

  let [curve, remaining, floating, protocolFee] = [start, order.qty, 0n, 0n];
  for (const target of targets) {
    if (remaining === 0n || curve.price === target) continue;
    const fee = (trade(curve, order, remaining, target).floating * order.feeRate) / 10n ** 6n;
    const taken = (fee * order.take) / 256n;
    curve = compound(curve, fee - taken, !inBaseQty, seen);
    const leg = trade(curve, order, remaining, target);
    curve = { ...curve, price: leg.end };
    remaining -= leg.used;
    floating += isBuy === inBaseQty ? lessMargin(leg.floating - fee) : leg.floating + fee + MARGIN;
    protocolFee += taken;
  }
  const [base, quote] = inBaseQty ? [order.qty - remaining, floating] : [floating, order.qty - remaining];
  return { curve, protocolFee, flows: isBuy ? [base, -quote] : [-base, quote] };
}
