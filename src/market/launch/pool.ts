import type { Signer } from "ethers";
import { IERC20__factory, MarketRouter__factory } from "../../../typechain-types";
import { contractAddress } from "../../addressBook";
import { fullRange, TICK_SPACINGS } from "../../amm/price";
import { attach } from "../../chain/attach";
import { chainTime } from "../../chain/read";
import type { Funding } from "../file/schema";
import { countOf, type MarketSpec, mistake } from "../file/spec";
import { isNear, isToken0, min, sqrtPriceOf } from "../price";
import { submit } from "../send";
import { formatAmount, formatEth, formatPercent, ONE } from "../units";
import { type Launch, type LaunchState, poolFactoryOf } from "./state";
import { made, type Step } from "./step";

/** How far, in millionths, a pool's price may be from the file's. */
export const PRICE_TOLERANCE = 10_000n;

export interface Amounts {
  vTokens: bigint;
  eth: bigint;
}

/** All that a file offers to a pool. */
export function offered(funding: Funding, price: bigint): Amounts {
  const count = BigInt(countOf(funding));
  return { vTokens: count * ONE, eth: funding.eth ?? count * price };
}

/** The part of an offer that a full-range position takes: equal worth of each. */
export function balanced({ vTokens, eth }: Amounts, price: bigint): Amounts {
  return { vTokens: min(vTokens, (eth * ONE) / price), eth: min(eth, (vTokens * price) / ONE) };
}

export function describeAmounts({ symbol, pool }: MarketSpec, { vTokens, eth }: Amounts): string {
  return `at ${formatEth(pool.price)} with ${formatAmount(vTokens)} ${symbol} and ${formatEth(eth)}`;
}

/** Lets `spender` take `amount` of the launcher's vTokens, if it may not already. */
export async function allowVTokens(signer: Signer, vault: string, spender: string, amount: bigint): Promise<void> {
  const token = attach(IERC20__factory, vault, signer);
  if ((await token.allowance(await signer.getAddress(), spender)) >= amount) return;
  await submit("approve the vTokens", signer, await token.approve.populateTransaction(spender, amount));
}

/** Refuses a pool that cannot be opened, or that stands at another price than the file's. It comes before any deposit. */
export const checkPool: Step = async (launch, { pool, funded, dexFunded }) => {
  const { spec } = launch;
  if (!pool && (await poolFactoryOf(launch).feeAmountTickSpacing(spec.pool.fee)) === 0n) {
    throw mistake(
      spec,
      "pool.fee",
      `${formatPercent(spec.pool.fee, 6)} is not enabled on this chain; use another tier`,
    );
  }
  const adds = (spec.liquidity && !funded) || (spec.dex && !dexFunded);
  if (!adds || !pool?.price) return undefined;
  if (!isNear(pool.price, spec.pool.price, PRICE_TOLERANCE)) {
    const wayOut = "use that price if it is fair, or else another pool.fee or another name";
    throw mistake(spec, "pool.price", `the pool ${pool.address} is already at ${formatEth(pool.price)}; ${wayOut}`);
  }
  // A managed vault would hold its deposit idle until a first rebalance, while anyone could move the empty pool.
  if (spec.strategy && !funded && pool.liquidity === 0n) {
    const wayOut = "launch without a strategy first, or use another pool.fee or another name";
    throw mistake(spec, "strategy", `someone has priced the pool ${pool.address} and left it empty; ${wayOut}`);
  }
  return undefined;
};

async function addFullRange(signer: Signer, launch: Launch, state: LaunchState, amounts: Amounts): Promise<void> {
  const { provider, book, spec, launcher } = launch;
  const vault = made(state.vault);
  const router = attach(MarketRouter__factory, contractAddress(book, "MarketRouter"), provider);
  await allowVTokens(signer, vault.address, await router.getAddress(), amounts.vTokens);
  const range = fullRange(TICK_SPACINGS[spec.pool.fee]);
  const least = (amount: bigint): bigint => amount - (amount * PRICE_TOLERANCE * 11n) / 10_000_000n;
  const position = {
    ...amounts,
    vaultId: vault.id,
    ids: [],
    amounts: [],
    poolFee: spec.pool.fee,
    tickLower: range.lower,
    tickUpper: range.upper,
    sqrtPriceX96: sqrtPriceOf(spec.pool.price, isToken0(vault.address, contractAddress(book, "WETH"))),
    minVTokens: least(amounts.vTokens),
    minEth: least(amounts.eth),
    to: launcher,
    deadline: (await chainTime(provider)) + 20 * 60,
  };
  await submit(
    "open the pool",
    signer,
    await router.addLiquidity.populateTransaction(position, { value: amounts.eth }),
  );
}

/** Creates, prices and funds the pool in one transaction, so that it is never empty at a price that anyone can move. */
export const openFullRange: Step = async (launch, state) => {
  const { spec } = launch;
  if (!spec.liquidity || spec.strategy || state.funded) return undefined;
  const amounts = balanced(offered(spec.liquidity, spec.pool.price), spec.pool.price);
  return {
    title: `open the ${formatPercent(spec.pool.fee, 6)} pool ${describeAmounts(spec, amounts)}, as a full-range position`,
    gas: 1_000_000n,
    eth: amounts.eth,
    run: (signer) => addFullRange(signer, launch, state, amounts),
  };
};
