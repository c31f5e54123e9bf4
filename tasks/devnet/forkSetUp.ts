import { formatUnits, type JsonRpcApiProvider } from "ethers";
import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { cpSync, existsSync } from "node:fs";
import { deployProtocol } from "../../deploy/run";
import type { AddressBook } from "../../src/addressBook";
import { attach } from "../../src/chain/attach";
import { unlessReverted } from "../../src/chain/read";
import { UserError } from "../../src/errors";
import { printable } from "../../src/files/errors";
import { borrowNfts } from "../../src/fork/borrow";
import { asOfFork, findWeth, missingFrom, wrapsEther } from "../../src/fork/deployment";
import { readUniswapPool, runOnUniswap, type UniswapPool } from "../../src/fork/uniswap";
import type { ForkPoint } from "../../src/fork/upstream";
import type { MarketSpec } from "../../src/market/file/spec";
import { leavesPath } from "../../src/market/store";
import { plural } from "../../src/market/units";
import { IERC20Metadata__factory } from "../../typechain-types";
import type { FoundBook } from "./forkBooks";
import type { ForkOptions } from "./forkOptions";

export interface ForkSetting {
  hre: HardhatRuntimeEnvironment;
  provider: JsonRpcApiProvider;
  point: ForkPoint;
  options: ForkOptions;
  candidates: FoundBook[];
  /** Where the fork's own address book will be. */
  bookPath: string;
  say(line: string): void;
}

/** The forked chain's own deployment, if it had a whole one at the fork's block. */
async function adopt({
  provider,
  point,
  options,
  candidates,
  bookPath,
  say,
}: ForkSetting): Promise<AddressBook | undefined> {
  for (const { path, book } of candidates) {
    const [missing, present] = [missingFrom(book), await asOfFork(provider, book)];
    if (!present || missing.length > 0) {
      const why = present
        ? `lacks ${missing.join(", ")}`
        : `names contracts that are not there at block ${point.block}`;
      if (options.forkBook) throw new UserError(`--fork-book: ${path} ${why}; leave it out to deploy afresh`);
      say(`Passing over ${path}, which ${why}`);
      continue;
    }
    if (options.forkWeth && options.forkWeth.toLowerCase() !== book.contracts.WETH.toLowerCase()) {
      throw new UserError(`--fork-weth: the deployment in ${path} uses ${book.contracts.WETH}; leave the option out`);
    }
    for (const symbol of Object.keys(present.markets).filter((each) => existsSync(leavesPath(path, each)))) {
      cpSync(leavesPath(path, symbol), leavesPath(bookPath, symbol));
    }
    say(`Using the forked chain's contracts, from ${path}`);
    return present;
  }
}

async function deploy({ hre, provider, point, options, candidates, say }: ForkSetting): Promise<AddressBook> {
  const { address: from } = await provider.getSigner();
  if (options.forkWeth && !(await wrapsEther(provider, options.forkWeth, from))) {
    throw new UserError(`--fork-weth: ${options.forkWeth} is no WETH at block ${point.block}; check the address`);
  }
  const named = [options.forkWeth, ...candidates.map(({ book }) => book.contracts.WETH)];
  const weth = await findWeth(
    provider,
    point.chainId,
    named.filter((each) => each !== undefined),
    from,
  );
  say(
    weth
      ? `Deploying the protocol, on the forked chain's WETH at ${weth}`
      : `Deploying the protocol with a WETH of its own; --fork-book or --fork-weth would name chain ${point.chainId}'s`,
  );
  return deployProtocol(hre, { weth });
}

async function amountOf(provider: JsonRpcApiProvider, address: string, amount: bigint): Promise<string> {
  const token = attach(IERC20Metadata__factory, address, provider);
  const [symbol, decimals] = await Promise.all([unlessReverted(token.symbol()), unlessReverted(token.decimals())]);
  const rounded = Number(formatUnits(amount, decimals ?? 0)).toLocaleString("en-US", { maximumSignificantDigits: 6 });
  return `${rounded} ${printable(symbol || address)}`;
}

async function showUniswap({ provider, say }: ForkSetting, book: AddressBook, pool: UniswapPool): Promise<object> {
  say(`Running a managed vault on Uniswap's pool ${pool.address}`);
  const { factory, vault, deposited, earned, rebalance } = await runOnUniswap(provider, book, pool);
  const both = async (amounts: bigint[]): Promise<string> =>
    (await Promise.all(pool.tokens.map((token, at) => amountOf(provider, token, amounts[at])))).join(" and ");
  say(`  put ${await both(deposited)} in the vault ${vault}`);
  say(`  a trade each way earned it ${await both(earned)}`);
  say(`  rebalanced at tick ${rebalance.tick}, to a base range of ${rebalance.base.lower} to ${rebalance.base.upper}`);
  return { pool: pool.address, factory, managedVault: vault };
}

/** Gives a new fork the protocol, and its first account the NFTs that a market needs. Returns its address book. */
export async function setUpFork(setting: ForkSetting, spec?: MarketSpec): Promise<AddressBook> {
  const { provider, point, options, say } = setting;
  const pool = options.forkPool ? await readUniswapPool(provider, options.forkPool) : undefined;
  const book = (await adopt(setting)) ?? (await deploy(setting));
  const uniswap = pool && (await showUniswap(setting, book, pool));
  const { address: launcher } = await provider.getSigner();
  const lots = spec ? await borrowNfts(provider, book, spec, { launcher, holder: options.forkHolder }) : [];
  if (lots.length > 0) {
    const [count, holders] = [
      lots.reduce((sum, { copies }) => sum + copies, 0),
      new Set(lots.map((lot) => lot.holder)),
    ];
    say(`Moved ${plural(count, "NFT")} to the first account, by impersonating ${plural(holders.size, "holder")}`);
  }
  return { ...book, fork: { chainId: point.chainId, block: point.block, uniswap } };
}
