import { describeNfts } from "../../src/market/collection";
import { formatAmount, formatEth } from "../../src/market/units";
import type { Order, OrderPlan, RedemptionPlan } from "../../src/orders";
import { table } from "../market/table";

export function describeAmounts({ eth, vTokens }: Order["holds"], symbol: string): string {
  const parts = [vTokens > 0n && `${formatAmount(vTokens)} ${symbol}`, eth > 0n && formatEth(eth)].filter(Boolean);
  return parts.join(" and ") || "nothing";
}

export function describePlan({ side, price, limit, eth, marketPrice }: OrderPlan, goods: string): string[] {
  const grid = `the nearest price to your ${formatEth(limit)} that the pool's grid allows`;
  const market = `The DEX's price is ${formatEth(marketPrice)}.`;
  return side === "buy"
    ? [
        `Buy ${goods} at ${formatEth(price)} each, ${grid}.`,
        `${market} The order holds ${formatEth(eth)} until it fills; claiming NFTs then adds the vault's fee.`,
      ]
    : [
        `Sell ${goods} at ${formatEth(price)} each, ${grid}.`,
        `${market} The order brings ${formatEth(eth)} when it fills.`,
      ];
}

export function describeRedemption({ ids, fee, premium }: RedemptionPlan): string {
  const extra = premium > 0n ? ` and a premium of ${formatEth(premium)}` : "";
  return `Redeem ${describeNfts(ids)}, for one vToken each and the vault's fee of ${formatEth(fee)}${extra}.`;
}

export function orderTable(orders: readonly Order[], symbol: string): string[] {
  const rows = orders.map(({ number, side, size, price, status, holds }) => [
    `${number}`,
    `${side} ${formatAmount(size)}`,
    formatEth(price),
    status,
    describeAmounts(holds, symbol),
  ]);
  const hint = orders.some(({ status }) => status === "filled")
    ? [`Collect what has filled with: order:claim ${symbol}`]
    : [];
  return [...table([["Order", "Side", "Price", "Status", "Holds"], ...rows]), ...hint];
}
