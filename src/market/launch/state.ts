import { id as hashOf, type Log, type Provider, ZeroAddress, zeroPadValue } from "ethers";
import {
  AlphaProVault__factory,
  AlphaProVaultFactory__factory,
  DemoCollection__factory,
  type IUniswapV3FactoryUpgradeable,
  IUniswapV3FactoryUpgradeable__factory,
  IUniswapV3Pool__factory,
  type NFTXVaultFactoryUpgradeableV3,
  NFTXVaultFactoryUpgradeableV3__factory,
  type NFTXVaultUpgradeableV3,
  NFTXVaultUpgradeableV3__factory,
} from "../../../typechain-types";
import { type AddressBook, contractAddress, type MarketEntry } from "../../addressBook";
import { attach } from "../../chain/attach";
import { isDevelopmentChain } from "../../chain/network";
import { logsFrom } from "../../chain/read";
import { type Collection, standardOf } from "../collection";
import type { Strategy } from "../file/schema";
import { isDemo, type MarketSpec, mistake } from "../file/spec";
import { isToken0, priceAt } from "../price";
import { dexPrice, providesOnDex } from "../trade/venues";

/** Who launches what, and where. */
export interface Launch {
  provider: Provider;
  book: AddressBook;
  spec: MarketSpec;
  launcher: string;
}

export interface VaultState {
  address: string;
  id: bigint;
  contract: NFTXVaultUpgradeableV3;
  /** The block that created it. */
  since: number;
  manager: string;
  module?: string;
}

export interface PoolState {
  address: string;
  /** In wei for one NFT; 0 while the pool has no price. */
  price: bigint;
  liquidity: bigint;
  oracleLength: number;
}

/** How far a launch has come. All of it is read from the chain, so a launch can be taken up anywhere. */
export interface LaunchState {
  collection?: Collection;
  vault?: VaultState;
  pool?: PoolState;
  managedVault?: string;
  /** Whether the launcher has put `liquidity` in, even if it has been taken out since. */
  funded: boolean;
  dexPrice: bigint;
  dexFunded: boolean;
}

export function vaultFactoryOf({ book, provider }: Launch): NFTXVaultFactoryUpgradeableV3 {
  return attach(NFTXVaultFactoryUpgradeableV3__factory, contractAddress(book, "NFTXVaultFactory"), provider);
}

export function poolFactoryOf({ book, provider }: Launch): IUniswapV3FactoryUpgradeable {
  return attach(IUniswapV3FactoryUpgradeable__factory, contractAddress(book, "UniswapV3Factory"), provider);
}

/** What tells a launcher's demo collections apart. */
export function demoKey({ collection, name, symbol }: MarketSpec): string {
  return hashOf(JSON.stringify([collection, name, symbol]));
}

/** The address book's entry for the market's symbol. */
export function entryOf({ book, spec }: Launch): MarketEntry | undefined {
  return Object.hasOwn(book.markets, spec.symbol) ? book.markets[spec.symbol] : undefined;
}

/** The file's `strategy`, as the managed vault holds it. */
export function managedSettings({ spec, launcher }: Launch): Partial<Strategy> & { rebalanceDelegate: string } {
  const delegate = spec.strategy?.rebalanceDelegate ?? ZeroAddress;
  return { ...spec.strategy, rebalanceDelegate: delegate === "launcher" ? launcher : delegate };
}

export async function firstLog(
  logs: AsyncIterable<Log>,
  wanted: (log: Log) => boolean | Promise<boolean> = () => true,
): Promise<Log | undefined> {
  for await (const log of logs) if (await wanted(log)) return log;
}

async function sentBy(launcher: string, log: Log): Promise<boolean> {
  return (await log.getTransactionReceipt()).from === launcher;
}

async function findDemo({ provider, book, spec, launcher }: Launch): Promise<Collection | undefined> {
  if (!isDevelopmentChain(book.chainId)) {
    throw mistake(spec, "collection", `demo is for development chains, not chain ${book.chainId}; give an address`);
  }
  const topics = DemoCollection__factory.createInterface().encodeFilterTopics("DemoCreated", [launcher, demoKey(spec)]);
  const created = await firstLog(logsFrom(provider, { topics }, book.startBlock));
  return created && { address: created.address, kind: spec.collection === "demo" ? "ERC-721" : "ERC-1155", provider };
}

export async function findCollection(launch: Launch): Promise<Collection | undefined> {
  const { provider, spec } = launch;
  if (isDemo(spec)) return findDemo(launch);
  const address = spec.collection;
  if ((await provider.getCode(address)) === "0x") {
    throw mistake(
      spec,
      "collection",
      `there is no contract at ${address} on this chain; check the address and the network`,
    );
  }
  const code = attach(NFTXVaultUpgradeableV3__factory, await vaultFactoryOf(launch).implementation(), provider);
  const [punks, kitties, standard] = await Promise.all([
    code.CRYPTO_PUNKS(),
    code.CRYPTO_KITTIES(),
    standardOf(provider, address),
  ]);
  const kind = address === punks ? "CryptoPunks" : address === kitties ? "CryptoKitties" : standard;
  if (kind) return { address, kind, provider };
  throw mistake(spec, "collection", `${address} is neither an ERC-721 nor an ERC-1155; give the collection's address`);
}

/** Anyone can take a vault's address first, and then hand it over rigged. Only its first manager tells who made it. */
async function findVault(launch: Launch, collection: string): Promise<VaultState | undefined> {
  const { provider, book, spec, launcher } = launch;
  const address = await vaultFactoryOf(launch).computeVaultAddress(collection, spec.name, spec.symbol);
  if ((await provider.getCode(address)) === "0x") return undefined;

  const contract = attach(NFTXVaultUpgradeableV3__factory, address, provider);
  const topics = contract.interface.encodeFilterTopics("ManagerSet", []);
  const [created, id, manager, module] = await Promise.all([
    firstLog(logsFrom(provider, { address, topics }, book.startBlock)),
    contract.vaultId(),
    contract.manager(),
    contract.eligibilityStorage(),
  ]);
  if (created?.data !== zeroPadValue(launcher, 32)) {
    const taken = `another account has created the vault of this collection, name and symbol, at ${address}`;
    throw mistake(spec, "name", `${taken}; change the name, or sign with that account`);
  }
  return {
    address,
    id,
    contract,
    since: created.blockNumber,
    manager,
    module: module === ZeroAddress ? undefined : module,
  };
}

async function findPool(launch: Launch, vault: string): Promise<PoolState | undefined> {
  const { provider, book, spec } = launch;
  const weth = contractAddress(book, "WETH");
  const address = await poolFactoryOf(launch).getPool(vault, weth, spec.pool.fee);
  if (address === ZeroAddress) return undefined;
  const pool = attach(IUniswapV3Pool__factory, address, provider);
  const [slot0, liquidity] = await Promise.all([pool.slot0(), pool.liquidity()]);
  const price = priceAt(slot0.sqrtPriceX96, isToken0(vault, weth));
  return { address, price, liquidity, oracleLength: Number(slot0.observationCardinalityNext) };
}

async function findManagedVault(
  launch: Launch,
  pool: PoolState,
  since: number,
): Promise<Pick<LaunchState, "managedVault" | "funded">> {
  const { provider, book, launcher } = launch;
  const events = AlphaProVaultFactory__factory.createInterface();
  const created = {
    address: contractAddress(book, "AlphaProVaultFactory"),
    topics: events.encodeFilterTopics("VaultConfigured", []),
  };
  for await (const log of logsFrom(provider, created, since)) {
    const { vault: address, params } = events.decodeEventLog("VaultConfigured", log.data, log.topics);
    // Anyone can name the launcher as the manager of a vault with settings of their own.
    if (params.pool !== pool.address || !(await sentBy(launcher, log))) continue;
    const vault = attach(AlphaProVault__factory, address, provider);
    const topics = vault.interface.encodeFilterTopics("Deposit", [launcher]);
    const funded = (await firstLog(logsFrom(provider, { address, topics }, log.blockNumber))) !== undefined;
    if (funded) return { managedVault: address, funded };
    // The file may have changed since; and a stranger's deposit keeps a vault from opening the pool.
    const asked = Object.entries(managedSettings(launch)).every(
      ([key, value]) => String(params[key]) === String(value),
    );
    if (asked && (await vault.totalSupply()) === 0n) return { managedVault: address, funded };
  }
  return { funded: false };
}

async function hasMinted({ provider, launcher }: Launch, pool: PoolState, since: number): Promise<boolean> {
  const topics = IUniswapV3Pool__factory.createInterface().encodeFilterTopics("Mint", []);
  const mints = logsFrom(provider, { address: pool.address, topics }, since);
  return (await firstLog(mints, (log) => sentBy(launcher, log))) !== undefined;
}

/** Reads how far a launch has come. Throws if the market's names are taken, or its collection is none. */
export async function readLaunchState(launch: Launch): Promise<LaunchState> {
  const { provider, book, spec, launcher } = launch;
  const collection = await findCollection(launch);
  const vault = collection && (await findVault(launch, collection.address));
  const entry = entryOf(launch);
  if (entry && entry.vault !== vault?.address) {
    throw mistake(
      spec,
      "symbol",
      `${spec.symbol} names another market in the address book, at ${entry.vault}; choose another`,
    );
  }
  const state: LaunchState = { collection, vault, funded: false, dexPrice: 0n, dexFunded: false };
  if (!vault) return state;

  if (spec.dex) {
    const listed = { book, provider, address: vault.address };
    state.dexPrice = await dexPrice(listed);
    state.dexFunded =
      entry?.dexPoolIdx !== undefined || (state.dexPrice > 0n && (await providesOnDex(listed, launcher)));
  }
  const pool = await findPool(launch, vault.address);
  if (!pool) return state;
  if (spec.strategy) return { ...state, pool, ...(await findManagedVault(launch, pool, vault.since)) };
  return { ...state, pool, funded: await hasMinted(launch, pool, vault.since) };
}
