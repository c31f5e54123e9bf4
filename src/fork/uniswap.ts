// A managed vault on one of Uniswap's own pools, as a forked chain has them.
import router from "@uniswap/v3-periphery/artifacts/contracts/SwapRouter.sol/SwapRouter.json";
import { AbiCoder, Contract, ContractFactory, getCreate2Address, keccak256, MaxUint256 } from "ethers";
import type { JsonRpcApiProvider, JsonRpcSigner } from "ethers";
import {
  AlphaProVault__factory,
  AlphaProVaultFactory__factory,
  IERC20Metadata__factory,
  IUniswapV3Pool__factory,
} from "../../typechain-types";
import { type AddressBook, contractAddress } from "../addressBook";
import { createVault, deposit, lengthenOracle, oracleLengthFor, readVault, rebalance, type Rebalanced } from "../alpha";
import { send } from "../alpha/send";
import { UNISWAP_INIT_CODE_HASH } from "../amm/pool";
import { attach } from "../chain/attach";
import { chainTime, unlessReverted } from "../chain/read";
import { UserError } from "../errors";
import { deal } from "./deal";

/** The vault gets, and each trade moves, one part in this many of what the pool holds. */
const PARTS = 100n;

export interface UniswapPool {
  address: string;
  factory: string;
  tokens: [string, string];
  fee: bigint;
}

/** What a vault did on a pool. Amounts are by token, in its smallest unit. */
export interface UniswapRun {
  pool: UniswapPool;
  factory: string;
  vault: string;
  deposited: bigint[];
  earned: bigint[];
  rebalance: Rebalanced;
}

/** Refuses anything but a pool that runs Uniswap's own code, which its address proves. */
export async function readUniswapPool(fork: JsonRpcApiProvider, address: string): Promise<UniswapPool> {
  const pool = attach(IUniswapV3Pool__factory, address, fork);
  const terms = await unlessReverted(Promise.all([pool.factory(), pool.token0(), pool.token1(), pool.fee()]));
  if (terms) {
    const [factory, token0, token1, fee] = terms;
    const salt = keccak256(AbiCoder.defaultAbiCoder().encode(["address", "address", "uint24"], [token0, token1, fee]));
    const expected = getCreate2Address(factory, salt, UNISWAP_INIT_CODE_HASH);
    if (expected.toLowerCase() === address.toLowerCase()) {
      return { address: expected, factory, tokens: [token0, token1], fee };
    }
  }
  throw new UserError(`${address} is not a Uniswap v3 pool on the forked chain; check the address and the block`);
}

/** A factory makes vaults for the pools of one AMM, so Uniswap's need another, on the same terms as Estuary's. */
async function deployFactory(signer: JsonRpcSigner, book: AddressBook, pool: UniswapPool): Promise<string> {
  const ours = attach(AlphaProVaultFactory__factory, contractAddress(book, "AlphaProVaultFactory"), signer);
  const terms = await Promise.all([ours.template(), ours.governance(), ours.protocolFee()]);
  return (await new AlphaProVaultFactory__factory(signer).deploy(...terms, pool.factory)).getAddress();
}

/** Sells some of the first token through Uniswap's router, and buys it back with the proceeds. */
async function tradeBothWays(trader: JsonRpcSigner, book: AddressBook, pool: UniswapPool, size: bigint): Promise<void> {
  const creation = new ContractFactory(router.abi, router.bytecode, trader);
  const { target } = await creation.deploy(pool.factory, contractAddress(book, "WETH"));
  const { exactInputSingle } = new Contract(target, router.abi, trader);
  const [first, second] = pool.tokens;
  await deal(trader.provider, first, trader.address, size);
  // The account is a public one, and may have some already.
  await deal(trader.provider, second, trader.address, 1n);
  for (const [tokenIn, tokenOut] of [pool.tokens, [second, first]]) {
    const token = attach(IERC20Metadata__factory, tokenIn, trader);
    const held = await token.balanceOf(trader);
    await send("approve Uniswap's router", token.approve(target, held));
    const trade = [tokenIn, tokenOut, pool.fee, trader.address, MaxUint256, held, 0, 0];
    await send("trade on the pool", exactInputSingle(trade));
  }
}

/**
 * On a fork, has the first account create a vault with the default strategy on `pool`, and fund it with tokens made
 * for the purpose. The vault is placed, traded against, and rebalanced a period later.
 */
export async function runOnUniswap(
  fork: JsonRpcApiProvider,
  book: AddressBook,
  pool: UniswapPool,
): Promise<UniswapRun> {
  const [manager, , trader] = await fork.listAccounts();
  const held = pool.tokens.map((token) => attach(IERC20Metadata__factory, token, fork).balanceOf(pool.address));
  const [amount0, amount1] = (await Promise.all(held)).map((amount) => amount / PARTS);
  if (amount0 === 0n || amount1 === 0n) {
    throw new UserError(`the pool at ${pool.address} lacks one of its tokens; choose a pool that has liquidity`);
  }
  const factory = await deployFactory(manager, book, pool);
  const vault = await createVault(manager, factory, { pool: pool.address, name: "Managed Uniswap", symbol: "MUNI" });
  const { period, twapDuration } = (await readVault(fork, vault)).strategy;
  await lengthenOracle(manager, pool.address, oracleLengthFor(twapDuration));
  await deal(fork, pool.tokens[0], manager.address, amount0);
  await deal(fork, pool.tokens[1], manager.address, amount1);
  await deposit(manager, vault, { amount0, amount1 });

  async function rebalanceAfter(seconds: number): Promise<Rebalanced> {
    await fork.send("evm_mine", [(await chainTime(fork)) + seconds]);
    return rebalance(manager, vault);
  }
  await rebalanceAfter(twapDuration);
  await tradeBothWays(trader, book, pool, amount0);
  const last = await rebalanceAfter(Math.max(period, twapDuration));
  return {
    pool,
    factory,
    vault,
    deposited: [amount0, amount1],
    earned: await feesIn(fork, vault, last),
    rebalance: last,
  };
}

async function feesIn(fork: JsonRpcApiProvider, vault: string, { hash }: Rebalanced): Promise<bigint[]> {
  const block = (await fork.getTransactionReceipt(hash))?.blockNumber;
  const contract = attach(AlphaProVault__factory, vault, fork);
  const events = await contract.queryFilter(contract.filters.CollectFees(), block, block);
  return (["feesToVault0", "feesToVault1"] as const).map((fee) =>
    events.reduce((sum, { args }) => sum + args[fee], 0n),
  );
}
