import { ZeroAddress } from "ethers";
import { IERC20__factory, INFTXEligibility__factory } from "../../typechain-types";
import { contractAddress } from "../addressBook";
import { whyWaiting } from "../alpha/rebalance";
import type { TickRange } from "../alpha/strategy";
import { readVault } from "../alpha/vault";
import { attach } from "../chain/attach";
import { UserError } from "../errors";
import { type Collection, findOwned } from "./collection";
import { gateOf, verdictsOn } from "./gate";
import { type Holding, holdingsOf } from "./holdings";
import type { Market } from "./market";
import { isToken0, priceAt } from "./price";
import { quoteBuy, routesFor } from "./trade/quote";
import { dexPrice } from "./trade/venues";
import { ONE } from "./units";

/** A range of prices, in wei for one NFT. */
export interface PriceRange {
  low: bigint;
  high: bigint;
}

/** Prices are in wei for one NFT, and fee rates are scaled by 1e18. */
export interface MarketStatus {
  symbol: string;
  name: string;
  vaultId: bigint;
  vault: string;
  collection: Pick<Collection, "address" | "kind">;
  /** Absent if every id is accepted. */
  rule?: { module: string; address: string; finalized: boolean };
  /** Absent once the vault is finalized. */
  manager?: string;
  fees: { mint: bigint; redeem: bigint; swap: bigint };
  /** Which of mint, redeem and swap are switched off or paused. */
  stopped: string[];
  /** The copies in the vault. */
  nfts: bigint;
  holdings: Holding[];
  /** The time-weighted price that fees are charged at; 0 while they are not. */
  averagePrice: bigint;
  pool?: { address: string; fee: number; price: bigint; vTokens: bigint; eth: bigint };
  dex?: { price: bigint };
  managedVault?: { address: string; vTokens: bigint; eth: bigint; range?: PriceRange; waiting?: string };
  /** All that the cheapest NFT costs, and that one NFT brings; absent if there is no such trade. */
  buy?: bigint;
  sell?: bigint;
}

/** The prices between two ticks of the market's pool. */
export function priceRange({ address, book }: Market, { lower, upper }: TickRange): PriceRange {
  const ticks = isToken0(address, contractAddress(book, "WETH")) ? [lower, upper] : [-upper, -lower];
  const [low, high] = ticks.map((tick) => BigInt(Math.round(1.0001 ** tick * 1e18)));
  return { low, high };
}

async function poolStatus({ pool, address, book, provider, vault }: Market): Promise<MarketStatus["pool"]> {
  if (!pool) return undefined;
  const weth = contractAddress(book, "WETH");
  const [{ sqrtPriceX96 }, vTokens, eth] = await Promise.all([
    pool.contract.slot0(),
    vault.balanceOf(pool.address),
    attach(IERC20__factory, weth, provider).balanceOf(pool.address),
  ]);
  return { address: pool.address, fee: pool.fee, price: priceAt(sqrtPriceX96, isToken0(address, weth)), vTokens, eth };
}

async function managedStatus(market: Market): Promise<MarketStatus["managedVault"]> {
  const { managedVault: address, provider, book } = market;
  if (!address) return undefined;
  const { total0, total1, lastRebalance, manager } = await readVault(provider, address);
  const [vTokens, eth] = isToken0(market.address, contractAddress(book, "WETH")) ? [total0, total1] : [total1, total0];
  const waiting = (await whyWaiting(provider, address, manager))?.reason;
  return { address, vTokens, eth, range: lastRebalance && priceRange(market, lastRebalance.base), waiting };
}

/** The answer, or nothing where a user would be told why there is none. */
export function ifPossible<T>(attempt: Promise<T>): Promise<T | undefined> {
  return attempt.catch((error: unknown) => (error instanceof UserError ? undefined : Promise.reject(error)));
}

async function pricesOfOne(market: Market, [cheapest]: Holding[]): Promise<Pick<MarketStatus, "buy" | "sell">> {
  const fee = await market.factory.quoteMint(market.vaultId, 1, { blockTag: "pending" });
  const [buy, sell] = await Promise.all([
    cheapest && ifPossible(quoteBuy(market, [cheapest.id])),
    ifPossible(routesFor(market, "sell", 1, fee)),
  ]);
  return { buy: buy?.route.total, sell: sell && sell.route.total > 0n ? sell.route.total : undefined };
}

export async function marketStatus(market: Market): Promise<MarketStatus> {
  const { symbol, vaultId, address, vault, factory, collection, provider } = market;
  const switches = { mint: vault.enableMint, redeem: vault.enableRedeem, swap: vault.enableSwap };
  const [name, manager, [mint, redeem, swap], supply, averagePrice, gate, holdings, pool, onDex, managedVault, open] =
    await Promise.all([
      vault.name(),
      vault.manager(),
      vault.vaultFees(),
      vault.totalSupply(),
      vault.vTokenToETH(ONE, { blockTag: "pending" }),
      gateOf(market),
      holdingsOf(market),
      poolStatus(market),
      dexPrice(market),
      managedStatus(market),
      Promise.all(
        Object.values(switches).map(
          async (enabled, index) => (await enabled()) && !(await factory.isLocked(index + 1)),
        ),
      ),
    ]);
  const finalized = gate && (await attach(INFTXEligibility__factory, gate.address, provider).finalized());
  return {
    symbol,
    name,
    vaultId,
    vault: address,
    collection: { address: collection.address, kind: collection.kind },
    rule: gate && { module: gate.name, address: gate.address, finalized: finalized === true },
    manager: manager === ZeroAddress ? undefined : manager,
    fees: { mint, redeem, swap },
    stopped: Object.keys(switches).filter((_, index) => !open[index]),
    nfts: supply / ONE,
    holdings,
    averagePrice,
    pool,
    dex: onDex > 0n ? { price: onDex } : undefined,
    managedVault,
    ...(await pricesOfOne(market, holdings)),
  };
}

/** Up to `count` NFTs of `owner`'s that the vault takes, with an entry for each copy. */
export function sellableBy(market: Market, owner: string, count: number): Promise<bigint[]> {
  async function keep(ids: bigint[]): Promise<bigint[]> {
    const verdicts = await verdictsOn(market, ids);
    return ids.filter((_, index) => verdicts[index] !== "refused");
  }
  return findOwned(market.collection, owner, { count, keep });
}
