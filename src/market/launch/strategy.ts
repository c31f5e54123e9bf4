import { IERC20__factory, IWETH__factory } from "../../../typechain-types";
import { contractAddress } from "../../addressBook";
import * as alpha from "../../alpha";
import { MAX_TICK, TICK_SPACINGS } from "../../amm/price";
import { attach } from "../../chain/attach";
import { isDevelopmentChain } from "../../chain/network";
import { UserError } from "../../errors";
import { type MarketSpec, mistake } from "../file/spec";
import { isToken0, sqrtPriceOf } from "../price";
import { submit } from "../send";
import { formatPercent, plural } from "../units";
import { describeAmounts, offered } from "./pool";
import { type Launch, managedSettings, poolFactoryOf } from "./state";
import { made, type Step } from "./step";

const ETHEREUM_BLOCK_TIME = 12;
const BLOCKS_TIMED = 1000;
const GAS_PER_OBSERVATION = 22_300n;

/** Refuses ranges that would pass a pool's extreme prices, whichever way the tokens sort. */
function requireRangesFit(spec: MarketSpec): void {
  const { baseThreshold, limitThreshold } = made(spec.strategy);
  const tick = Math.abs(Math.log(Number(spec.pool.price) / 1e18) / Math.log(1.0001));
  const room = Math.floor(MAX_TICK - tick) - 3 * TICK_SPACINGS[spec.pool.fee];
  if (Math.max(baseThreshold, limitThreshold) <= room) return;
  const key = baseThreshold > limitThreshold ? "baseThreshold" : "limitThreshold";
  throw mistake(spec, `strategy.${key}`, `reaches past the pool's extreme prices; use less than ${room}`);
}

/** A managed vault needs its pool's address. With no price, the pool gives nobody anything to trade against. */
export const createManagedVault: Step = async (launch, { vault, pool, managedVault }) => {
  const { book, spec } = launch;
  if (!spec.strategy || managedVault) return undefined;
  requireRangesFit(spec);
  const { managerFee, rebalanceDelegate, ...strategy } = managedSettings(launch);
  return {
    title: `create ${pool ? "" : `the ${formatPercent(spec.pool.fee, 6)} pool, with no price yet, and `}the managed vault`,
    gas: 190_000n + (pool ? 0n : 240_000n),
    async run(signer) {
      const factory = poolFactoryOf(launch);
      const key = [made(vault).address, contractAddress(book, "WETH"), spec.pool.fee] as const;
      if (!pool) await submit("create the pool", signer, await factory.createPool.populateTransaction(...key));
      await alpha.createVault(signer, contractAddress(book, "AlphaProVaultFactory"), {
        pool: await factory.getPool(...key),
        name: `Managed ${spec.name}`,
        symbol: `m${spec.symbol}`,
        strategy,
        managerFee,
        rebalanceDelegate,
      });
    },
  };
};

/** One transaction prices the pool, makes the first deposit and places it, so no TWAP has to be waited for. */
export const fundManagedVault: Step = async (
  { provider, book, spec, launcher },
  { vault, pool, managedVault, funded },
) => {
  if (!spec.strategy || !spec.liquidity || funded) return undefined;
  const weth = contractAddress(book, "WETH");
  const { vTokens, eth } = offered(spec.liquidity, spec.pool.price);
  const wrapped = await attach(IERC20__factory, weth, provider).balanceOf(launcher);
  const value = eth > wrapped ? eth - wrapped : 0n;
  return {
    title: `${pool?.price ? "join" : "open"} the pool ${describeAmounts(spec, { vTokens, eth })}, through the managed vault`,
    gas: 1_050_000n,
    eth: value,
    async run(signer) {
      const wrap = await attach(IWETH__factory, weth, provider).deposit.populateTransaction({ value });
      if (value > 0n) await submit("wrap the ETH", signer, wrap);
      const vTokenFirst = isToken0(made(vault).address, weth);
      const amounts = vTokenFirst ? { amount0: vTokens, amount1: eth } : { amount0: eth, amount1: vTokens };
      if (pool?.price) return alpha.deposit(signer, made(managedVault), amounts);
      return alpha.openPool(signer, made(managedVault), {
        ...amounts,
        sqrtPriceX96: sqrtPriceOf(spec.pool.price, vTokenFirst),
      });
    },
  };
};

/** The seconds between blocks, rounded down. A development chain mines when asked to, and stands in for Ethereum. */
async function blockTime({ provider, book }: Launch): Promise<number> {
  if (isDevelopmentChain(book.chainId)) return ETHEREUM_BLOCK_TIME;
  const last = made((await provider.getBlock("latest")) ?? undefined);
  const first = made((await provider.getBlock(Math.max(1, last.number - BLOCKS_TIMED))) ?? undefined);
  return Math.floor((last.timestamp - first.timestamp) / Math.max(1, last.number - first.number));
}

export const lengthenOracle: Step = async (launch, { pool }) => {
  const { spec } = launch;
  if (!spec.strategy) return undefined;
  const seconds = await blockTime(launch);
  let length: number;
  try {
    length = alpha.oracleLengthFor(spec.strategy.twapDuration, seconds);
  } catch (error) {
    throw error instanceof UserError ? mistake(spec, "strategy.twapDuration", error.message) : error;
  }
  const present = pool?.oracleLength ?? Number(await poolFactoryOf(launch).rewardTierCardinality());
  if (present >= length) return undefined;
  return {
    title: `lengthen the pool's oracle to ${plural(length, "observation")}`,
    gas: 40_000n + BigInt(length - present) * GAS_PER_OBSERVATION,
    run: (signer) => alpha.lengthenOracle(signer, made(pool).address, length),
  };
};
