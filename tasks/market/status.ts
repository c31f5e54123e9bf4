import { isDevelopmentChain } from "../../src/chain/network";
import { printable } from "../../src/files/errors";
import { ifPossible, marketStatus, type MarketStatus, sellableBy } from "../../src/market/status";
import { formatAmount, formatCount, formatEth, formatIds, formatPercent, plural } from "../../src/market/units";
import type { Session } from "../session";
import { addressOption, namedMarket } from "./options";
import { table } from "./table";

const IDS_SHOWN = 20;

function holdingRows({ holdings, nfts, averagePrice }: MarketStatus): string[][] {
  const label = ({ id, copies }: MarketStatus["holdings"][number]): string =>
    copies > 1n ? `${id}:${copies}` : `${id}`;
  const few = (labels: string[]): string =>
    labels.slice(0, IDS_SHOWN).join(", ") +
    (labels.length > IDS_SHOWN ? ` and ${formatCount(labels.length - IDS_SHOWN)} more` : "");
  const fresh = holdings.filter(({ premium }) => premium > 0n && averagePrice > 0n);
  const rows = [["Holds", nfts > 0n ? `${plural(nfts, "NFT")}: ${few(holdings.map(label))}` : "nothing"]];
  if (fresh.length === 0) return rows;
  const dearest = formatEth((fresh[fresh.length - 1].premium * averagePrice) / 10n ** 18n);
  return [
    ...rows,
    ["Premium", `up to ${dearest}, halving each hour, on new deposits: ${few(fresh.map(({ id }) => `${id}`))}`],
  ];
}

export function statusLines(status: MarketStatus): string[] {
  const { symbol, collection, rule, manager, fees, stopped, pool, dex, managedVault: managed, buy, sell } = status;
  const holding = ({ vTokens, eth }: { vTokens: bigint; eth: bigint }): string =>
    `${formatAmount(vTokens)} ${symbol} and ${formatEth(eth)}`;
  const quote = (wei?: bigint): string => (wei === undefined ? "not possible" : formatEth(wei));
  const range = managed?.range
    ? `, mostly from ${formatAmount(managed.range.low)} to ${formatEth(managed.range.high)}`
    : "";
  const rates = Object.entries(fees).map(([operation, rate]) => `${operation} ${formatPercent(rate, 18)}`);
  const rows = [
    ["One NFT", `buy ${quote(buy)}, sell ${quote(sell)}, fees included`],
    [
      "Pool",
      pool ? `${formatEth(pool.price)} at the ${formatPercent(pool.fee, 6)} tier, with ${holding(pool)}` : "none",
    ],
    dex && ["DEX", formatEth(dex.price)],
    managed && ["Managed", `${holding(managed)}${range}`],
    managed && ["Rebalance", managed.waiting ? `waits: ${managed.waiting}` : "is due"],
    ["Fees", rates.join(", ") + (status.averagePrice === 0n ? "; not charged until the reward tier has a pool" : "")],
    stopped.length > 0 ? ["Stopped", stopped.join(", ")] : undefined,
    ["Rule", rule ? `${printable(rule.module)}, ${rule.finalized ? "fixed" : "editable"}` : "every id"],
    ["Vault", `${status.vault}, ${manager ? `managed by ${manager}` : "finalized"}`],
    ["Collection", `${collection.address} (${collection.kind})`],
    ...holdingRows(status),
  ];
  return [`${printable(status.name)} (${symbol})`, ...table(rows.filter((row) => row !== undefined))];
}

export async function showStatus(options: { symbol?: string; owner?: string }, session: Session): Promise<void> {
  const { book, provider } = session;
  const first = async (): Promise<string | undefined> => (await provider.listAccounts())[0]?.address;
  const owner =
    addressOption("--owner", options.owner) ?? (isDevelopmentChain(book.chainId) ? await first() : undefined);
  const reports: (MarketStatus & { owner?: string; sellable?: bigint[] })[] = [];
  for (const symbol of options.symbol === undefined ? Object.keys(book.markets) : [options.symbol]) {
    const market = await namedMarket(session, { symbol });
    const sellable = owner === undefined ? undefined : await ifPossible(sellableBy(market, owner, IDS_SHOWN));
    reports.push({ ...(await marketStatus(market)), ...(sellable && { owner, sellable }) });
  }
  const lines = reports.flatMap(({ sellable = [], ...status }) => [
    ...statusLines(status),
    ...(sellable.length > 0
      ? [
          `${owner} could sell ${formatIds([...new Set(sellable)], IDS_SHOWN)}${sellable.length < IDS_SHOWN ? "" : ", …"}`,
        ]
      : []),
  ]);
  const none = [`There is no market on ${session.network} yet; launch one with market:launch.`];
  session.report(options.symbol === undefined ? reports : reports[0], lines.length > 0 ? lines : none);
}
