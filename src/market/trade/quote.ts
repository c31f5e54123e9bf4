import type { BlockTag } from "ethers";
import { compareIds } from "../../eligibility/tokenId";
import { UserError } from "../../errors";
import { requireWellFormed } from "../collection";
import { requireEligible } from "../gate";
import { requireInVault } from "../holdings";
import type { Market } from "../market";
import { explained } from "../send";
import { formatEth, ONE, plural } from "../units";
import { bestSplit, type Split } from "./split";
import { dexQuoter, poolQuoter, type Side } from "./venues";

export type Venue = "pool" | "dex" | "split";

/** One way to make a trade. Amounts are in wei. */
export interface Route {
  venue: Venue;
  /** How many of the vTokens trade on the DEX. The rest trade on the v3 pool. */
  dexVTokens: bigint;
  /** What the vTokens cost, or bring. */
  eth: bigint;
  /** The venues' fees, which `eth` already allows for. */
  venueFee: bigint;
  /** What the trader pays, or gets, with the vault's charges and without gas. */
  total: bigint;
  /** An estimate, for the whole transaction. */
  gas: bigint;
  /** `total` with the gas paid for. Routes are ranked by it. */
  withGas: bigint;
}

/** What the vault charges, in wei. Most of a premium goes to whoever deposited the NFT. */
export interface Charges {
  fee: bigint;
  premium: bigint;
}

export interface TradeQuote<Kind extends Side = Side> extends Charges {
  side: Kind;
  /** An entry for each copy. */
  ids: readonly bigint[];
  /** The routes that can fill the trade, best first. */
  routes: Route[];
  /** The route to take. */
  route: Route;
  gasPrice: bigint;
}

export interface SwapQuote extends Charges {
  side: "swap";
  idsIn: readonly bigint[];
  idsOut: readonly bigint[];
  total: bigint;
}

export interface QuoteOptions {
  /** Take this route, even if another is better. */
  venue?: Venue;
  /** By default, the node's present price. */
  gasPrice?: bigint;
  /** By default the next block, because fees and premiums change with time. */
  blockTag?: BlockTag;
}

// What the vault and the router use on any route: a fixed part and a part for each NFT.
const VAULT_GAS = { buy: [220_000n, 22_000n], sell: [210_000n, 45_000n] };

async function fillsOf(
  market: Market,
  side: Side,
  vTokens: bigint,
  blockTag?: BlockTag,
): Promise<[Venue, Split | undefined][]> {
  // Time does not change what a venue asks, and the next block is slower to ask than the latest.
  const at = blockTag === "pending" ? undefined : blockTag;
  const [pool, dex] = [poolQuoter(market, side, at), await dexQuoter(market, side, at)];
  if (!dex && !market.pool) {
    throw new UserError(`${market.symbol} has no pool; add liquidity to its market file and launch it again`);
  }
  const [onPool, onDex, split] = await Promise.all([
    pool(vTokens),
    dex?.(vTokens),
    dex && market.pool && bestSplit(side, vTokens, pool, dex),
  ]);
  return [
    ["pool", onPool && { ...onPool, dexVTokens: 0n }],
    ["dex", onDex && { ...onDex, dexVTokens: vTokens }],
    ["split", split],
  ];
}

/** Prices a trade of `count` NFTs on every route, whichever NFTs they are. */
export async function routesFor(
  market: Market,
  side: Side,
  count: number,
  charged: bigint,
  options: QuoteOptions = {},
): Promise<Pick<TradeQuote, "routes" | "route" | "gasPrice">> {
  const gasPrice = options.gasPrice ?? (await market.provider.getFeeData()).gasPrice ?? 0n;
  const sign = side === "buy" ? 1n : -1n;
  const [fixedGas, gasEach] = VAULT_GAS[side];
  const routes = (await fillsOf(market, side, BigInt(count) * ONE, options.blockTag))
    .flatMap(([venue, fill]): Route[] => {
      if (!fill) return [];
      const [total, gas] = [fill.eth + sign * charged, fill.gas + fixedGas + gasEach * BigInt(count)];
      const { dexVTokens, eth, venueFee } = fill;
      return [{ venue, dexVTokens, eth, venueFee, total, gas, withGas: total + sign * gas * gasPrice }];
    })
    .sort((a, b) => compareIds(sign * a.withGas, sign * b.withGas));

  const route = routes.find(({ venue }) => venue === (options.venue ?? venue));
  if (route) return { routes, route, gasPrice };
  const [where, wayOut] =
    routes.length > 0 ? [` on the ${options.venue} route`, `take the ${routes[0].venue} route`] : ["", `${side} fewer`];
  throw new UserError(
    `${market.symbol} has too little liquidity${where} to ${side} ${plural(count, "NFT")}; ${wayOut}`,
  );
}

/** Refuses an operation that the vault's manager or a guardian has stopped. */
async function requireOpen({ vault, factory, symbol }: Market, operation: "mint" | "redeem" | "swap"): Promise<void> {
  const [enabled, lock] = (
    { mint: [vault.enableMint, 1], redeem: [vault.enableRedeem, 2], swap: [vault.enableSwap, 3] } as const
  )[operation];
  const [on, paused] = await Promise.all([enabled(), factory.isLocked(lock)]);
  if (paused) throw new UserError(`a guardian has paused every vault's ${operation}; wait until it is resumed`);
  if (!on) throw new UserError(`${symbol}'s manager has switched ${operation} off; wait until it is on`);
}

/** What these NFTs from the vault cost, to the wei if nothing else trades first. */
export async function quoteBuy(
  market: Market,
  ids: readonly bigint[],
  options: QuoteOptions = {},
): Promise<TradeQuote<"buy">> {
  await requireInVault(market, ids);
  await requireOpen(market, "redeem");
  const { blockTag = "pending" } = options;
  const { fee, premium } = await explained("quote", market.factory.quoteRedeem(market.vaultId, [...ids], { blockTag }));
  return { side: "buy", ids, fee, premium, ...(await routesFor(market, "buy", ids.length, fee + premium, options)) };
}

/** What these NFTs bring, to the wei if nothing else trades first. Anyone can ask, whoever owns them. */
export async function quoteSell(
  market: Market,
  ids: readonly bigint[],
  options: QuoteOptions = {},
): Promise<TradeQuote<"sell">> {
  requireWellFormed(market.collection, ids);
  await requireEligible(market, ids);
  await requireOpen(market, "mint");
  const { blockTag = "pending" } = options;
  const fee = await explained("quote", market.factory.quoteMint(market.vaultId, ids.length, { blockTag }));
  const routed = await routesFor(market, "sell", ids.length, fee, options);
  if (routed.route.total > 0n) return { side: "sell", ids, fee, premium: 0n, ...routed };
  throw new UserError(
    `the vault's fee of ${formatEth(fee)} is more than the sale's ${formatEth(routed.route.eth)}; sell fewer`,
  );
}

/** What it costs to give the vault `idsIn` and take `idsOut`. */
export async function quoteSwap(
  market: Market,
  idsIn: readonly bigint[],
  idsOut: readonly bigint[],
  { blockTag = "pending" }: Pick<QuoteOptions, "blockTag"> = {},
): Promise<SwapQuote> {
  requireWellFormed(market.collection, idsIn);
  if (idsIn.length !== idsOut.length) {
    throw new UserError(
      `a swap of ${plural(idsIn.length, "NFT")} for ${idsOut.length} is uneven; give as many as you take`,
    );
  }
  await requireEligible(market, idsIn);
  await requireInVault(market, idsOut);
  await requireOpen(market, "swap");
  const { fee, premium } = await explained(
    "quote",
    market.factory.quoteSwap(market.vaultId, [...idsOut], { blockTag }),
  );
  return { side: "swap", idsIn, idsOut, fee, premium, total: fee + premium };
}
