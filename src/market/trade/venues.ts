import { type BlockTag, Contract } from "ethers";
import { contractAddress } from "../../addressBook";
import { MAX_SQRT_PRICE, MIN_SQRT_PRICE } from "../../amm/price";
import { unlessReverted } from "../../chain/read";
import { NATIVE, poolArgs, poolOf, quoteToBase, widestLimit } from "../../croc";
import { openDex } from "../../croc/chain/dex";
import type { Market } from "../market";
import { MILLION, ONE } from "../units";

export type Side = "buy" | "sell";

/** What one venue pays or asks for some vTokens, and the gas that trading there adds to a transaction. */
export interface Fill {
  eth: bigint;
  /** The venue's fee, which `eth` already allows for. */
  venueFee: bigint;
  gas: bigint;
}

/** Prices an amount of vTokens on one venue; nothing if the venue cannot take all of it. */
export type Quoter = (vTokens: bigint) => Promise<Fill | undefined>;

const WHOLE = BigInt(MILLION);
const SQRT_PRICE_LIMITS = [MIN_SQRT_PRICE + 1n, MAX_SQRT_PRICE - 1n];

// Measured through the router; test/market/routing.test.ts holds them to the gas that trades really use.
const POOL_GAS = 75_000n;
const POOL_TICK_GAS = 25_000n;
const DEX_GAS = 88_000n;

const QUOTE = "((address, address, uint256, uint24, uint160)) view returns (uint256, uint160, uint32, uint256)";
const QUOTER_ABI = [`function quoteExactInputSingle${QUOTE}`, `function quoteExactOutputSingle${QUOTE}`];

type Listed = Pick<Market, "book" | "provider" | "address">;

/** A vToken's pool with ETH on the DEX. */
export function dexPoolOf(vault: string): ReturnType<typeof poolOf> {
  return poolOf(NATIVE, vault);
}

/** The wei that one NFT costs on the DEX; 0 if the vToken has no pool there. */
export async function dexPrice({ book, provider, address }: Listed, blockTag?: BlockTag): Promise<bigint> {
  if (!book.contracts.CrocSwapDex) return 0n;
  return quoteToBase(
    ONE,
    await openDex(provider, book).query.queryPrice(...poolArgs(dexPoolOf(address)), { blockTag }),
  );
}

/** Whether `owner` has full-range liquidity in the vToken's pool on the DEX. */
export async function providesOnDex({ book, provider, address }: Listed, owner: string): Promise<boolean> {
  const { seeds } = await openDex(provider, book).query.queryAmbientPosition(owner, ...poolArgs(dexPoolOf(address)));
  return seeds > 0n;
}

/** Quotes the market's v3 pool with Uniswap's quoter, which runs the swap itself. */
export function poolQuoter({ book, provider, address, pool }: Market, side: Side, blockTag?: BlockTag): Quoter {
  const quoter = new Contract(contractAddress(book, "QuoterV2"), QUOTER_ABI, provider);
  const weth = contractAddress(book, "WETH");
  return async (vTokens) => {
    if (!pool) return undefined;
    const quote = await unlessReverted<bigint[]>(
      side === "buy"
        ? quoter.quoteExactOutputSingle([weth, address, vTokens, pool.fee, 0], { blockTag })
        : quoter.quoteExactInputSingle([address, weth, vTokens, pool.fee, 0], { blockTag }),
    );
    // A sale that runs out of liquidity stops at the extreme price, and the quoter does not say so.
    if (!quote || SQRT_PRICE_LIMITS.includes(quote[1])) return undefined;
    const fee = BigInt(pool.fee);
    const venueFee = (quote[0] * fee) / (WHOLE - (side === "buy" ? 0n : fee));
    return { eth: quote[0], venueFee, gas: POOL_GAS + quote[2] * POOL_TICK_GAS };
  };
}

/** Quotes the vToken's pool on the DEX, limit orders included; nothing if it has none. */
export async function dexQuoter(
  { book, provider, address }: Market,
  side: Side,
  blockTag?: BlockTag,
): Promise<Quoter | undefined> {
  if (!book.contracts.CrocSwapDex) return undefined;
  const { query, impact } = openDex(provider, book);
  const pool = poolArgs(dexPoolOf(address));
  const { schema_: exists, feeRate_: fee } = await query.queryPoolParams(...pool, { blockTag });
  if (!exists) return undefined;
  const isBuy = side === "buy";
  return async (vTokens) => {
    const flows = await unlessReverted(
      impact.calcImpact(...pool, isBuy, false, vTokens, 0, widestLimit(isBuy), { blockTag }),
    );
    if (flows?.quoteFlow !== (isBuy ? -vTokens : vTokens)) return undefined;
    const eth = isBuy ? flows.baseFlow : -flows.baseFlow;
    return eth > 0n ? { eth, venueFee: (eth * fee) / (WHOLE + (isBuy ? fee : -fee)), gas: DEX_GAS } : undefined;
  };
}
