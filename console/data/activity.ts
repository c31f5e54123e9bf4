import type { UseQueryResult } from "@tanstack/react-query";
import { ZeroAddress } from "ethers";
import { pricesOfTicks } from "../../src/market/depth";
import { stakeOf } from "../../src/market/provide";
import { figure, formatVTokens, shortId, toNumber } from "../format";
import type { LiveMarket } from "./market";
import { type Index, q, useIndex } from "./read";
import { poolIds } from "./totals";

const ROWS = 10;
const IDS_SHOWN = 3;

export interface Activity {
  /** In time order, across every kind of event. */
  id: string;
  timestamp: string;
  label: string;
  tone: "buy" | "sell" | "order" | "plain";
  detail: string;
  /** What changed hands. */
  eth?: number;
  account?: string;
  vault?: { id: string };
}

const VAULT_LABELS = { mint: "Mint", redeem: "Redeem", swap: "Swap" };
const ORDER_LABELS = { mint: "placed", burn: "cancelled", claim: "claimed", recover: "claimed", harvest: "harvested" };

/** Without `amounts`, an id is repeated for each copy. */
function idList(listed: readonly string[], amounts?: readonly string[]): string {
  const copies = new Map<string, bigint>();
  listed.forEach((id, index) => copies.set(id, (copies.get(id) ?? 0n) + BigInt(amounts?.[index] ?? 1)));
  const shown = [...copies].slice(0, IDS_SHOWN).map(([id, count]) => shortId(id) + (count > 1n ? `×${count}` : ""));
  return shown.join(" ") + (copies.size > IDS_SHOWN ? ` +${copies.size - IDS_SHOWN}` : "");
}

/** NFTs that entered or left one vault, or any. A trade through the router stands in for its mint or redeem. */
async function nftActivity({ ask }: Index, vault?: string): Promise<Activity[]> {
  const { activityEvents, marketTrades } = await ask(
    q.combine([
      q.activityEvents
        .first(ROWS)
        .orderDirection("desc")
        .where((w) => [w.vault(vault)])
        .select((s) => [
          [s.id, s.timestamp, s.type, s.nftIds, s.amounts, s.specificIds, s.origin],
          s.vault((v) => [v.id]),
        ]),
      q.marketTrades
        .first(ROWS)
        .orderDirection("desc")
        .where((w) => [w.vault(vault)])
        .select((s) => [s.type, s.amount, s.activity((a) => [a.id]), s.account((a) => [a.id])]),
    ]),
  );
  return activityEvents.map(({ type, nftIds, amounts, specificIds, origin, ...event }): Activity => {
    const detail = idList(nftIds, amounts) + (type === "swap" ? ` for ${idList(specificIds)}` : "");
    const trade = marketTrades.find(({ activity }) => activity.id === event.id);
    if (!trade) return { ...event, detail, label: VAULT_LABELS[type], tone: "plain", account: origin };
    const label = trade.type === "buy" ? "Buy" : "Sell";
    return { ...event, detail, label, tone: trade.type, eth: toNumber(trade.amount), account: trade.account.id };
  });
}

async function orderActivity({ ask }: Index, market: LiveMarket): Promise<Activity[]> {
  const { dexPool } = poolIds(market);
  const { liquidityChanges, knockoutCrosses } = await ask(
    q.combine([
      q.liquidityChanges
        .first(ROWS)
        .orderDirection("desc")
        .where((w) => [w.pool(dexPool), w.positionType("knockout"), w.liq.gt(0)])
        .select((s) => [s.id, s.timestamp, s.changeType, s.isBid, s.bidTick, s.askTick, s.user, s.baseFlow]),
      q.knockoutCrosses
        .first(ROWS)
        .orderDirection("desc")
        .where((w) => [w.pool(dexPool)])
        .select((s) => [s.id, s.timestamp, s.isBid, s.tick]),
    ]),
  );
  const priceBetween = (lower: number, upper: number): string => {
    const { low, high } = pricesOfTicks(lower, upper, true);
    return `${figure(Math.sqrt(low * high))} ETH`;
  };
  return [
    ...liquidityChanges.map(({ id, timestamp, changeType, isBid, bidTick, askTick, user, baseFlow }): Activity => {
      const detail = `${ORDER_LABELS[changeType]} at ${priceBetween(bidTick, askTick)}`;
      const eth = Math.abs(toNumber(baseFlow)) || undefined;
      return { id, timestamp, label: isBid ? "Bid" : "Ask", tone: "order", detail, eth, account: user };
    }),
    ...knockoutCrosses.map(({ id, timestamp, isBid, tick }): Activity => {
      const detail = `filled as the price passed ${priceBetween(tick, tick)}`;
      return { id, timestamp, label: isBid ? "Bids" : "Asks", tone: "order", detail };
    }),
  ];
}

async function managedActivity({ ask }: Index, market: LiveMarket): Promise<Activity[]> {
  const vault = market.managedVault ?? ZeroAddress;
  const { lpVaultDeposits, lpVaultWithdrawals, lpVaultSnapshots } = await ask(
    q.combine([
      q.lpVaultDeposits
        .first(ROWS)
        .orderDirection("desc")
        .where((w) => [w.vault(vault)])
        .select((s) => [s.id, s.timestamp, s.to, s.amount0, s.amount1]),
      q.lpVaultWithdrawals
        .first(ROWS)
        .orderDirection("desc")
        .where((w) => [w.vault(vault)])
        .select((s) => [s.id, s.timestamp, s.to, s.amount0, s.amount1]),
      q.lpVaultSnapshots
        .first(ROWS)
        .orderDirection("desc")
        .where((w) => [w.vault(vault)])
        .select((s) => [s.id, s.timestamp]),
    ]),
  );
  const movement = (label: string, { to, amount0, amount1, ...event }: (typeof lpVaultDeposits)[number]): Activity => {
    const { vTokens, eth } = stakeOf(market, { shares: 0n, amount0: BigInt(amount0), amount1: BigInt(amount1) });
    const detail = `${formatVTokens(vTokens)}, with ETH`;
    return { ...event, label, tone: "plain", detail, eth: toNumber(eth), account: to };
  };
  return [
    ...lpVaultDeposits.map((row) => movement("Deposit", row)),
    ...lpVaultWithdrawals.map((row) => movement("Withdraw", row)),
    ...lpVaultSnapshots.map((row): Activity => ({
      ...row,
      label: "Rebalance",
      tone: "plain",
      detail: "managed vault",
    })),
  ];
}

/** The latest events of a market, or the latest trades of all markets. */
export function useActivity(market?: LiveMarket): UseQueryResult<Activity[]> {
  return useIndex(["activity", market?.address, market?.managedVault], async (index) => {
    const kinds = await Promise.all([
      nftActivity(index, market?.address),
      market ? orderActivity(index, market) : [],
      market ? managedActivity(index, market) : [],
    ]);
    return kinds
      .flat()
      .sort((a, b) => (a.id < b.id ? 1 : -1))
      .slice(0, ROWS);
  });
}
