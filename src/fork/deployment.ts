// What a forked chain already has: Estuary's contracts, or at least its WETH.
import { Contract, type Provider } from "ethers";
import { type AddressBook, CONTRACT_NAMES } from "../addressBook";
import { unlessReverted } from "../chain/read";

const ETHEREUM_WETH = "0xC02aaA39b223FE8D0A0e5C4F27eAD9083C756Cc2";
/** The same on Optimism, Base, and every other chain of their kind. */
const OP_STACK_WETH = "0x4200000000000000000000000000000000000006";
const WETH_BY_CHAIN: Partial<Record<number, string>> = {
  1: ETHEREUM_WETH,
  42_161: "0x82aF49447D8a07e3bd95BD0d56f35241523fBab1",
  11_155_111: "0xfFf9976782d46CC05630D1f6eBAb18b2324d6B14",
};

async function haveCode(provider: Provider, addresses: readonly string[]): Promise<boolean> {
  return (await Promise.all(addresses.map((address) => provider.getCode(address)))).every((code) => code !== "0x");
}

/** The systems that a devnet needs and a book lacks. */
export function missingFrom({ contracts }: AddressBook): string[] {
  return CONTRACT_NAMES.filter((name) => !contracts[name]);
}

/** A book of the forked chain as it stood at the fork's block: nothing if its contracts were not there yet. */
export async function asOfFork(fork: Provider, book: AddressBook): Promise<AddressBook | undefined> {
  if (!(await haveCode(fork, Object.values(book.contracts)))) return undefined;
  const markets: AddressBook["markets"] = {};
  for (const [symbol, market] of Object.entries(book.markets)) {
    const parts = [market.vault, market.pool, market.managedVault].filter((address) => address !== undefined);
    if (await haveCode(fork, parts)) markets[symbol] = market;
  }
  return { ...book, chainId: Number((await fork.getNetwork()).chainId), markets, services: {} };
}

/** Whether a contract gives a token for each wei that is deposited. Nothing is sent. */
export async function wrapsEther(fork: Provider, address: string, from: string): Promise<boolean> {
  const token = new Contract(address, ["function deposit() payable", "function decimals() view returns (uint8)"], fork);
  if ((await unlessReverted(token.decimals())) !== 18n) return false;
  return (await unlessReverted(token.deposit.staticCall({ from, value: 1n }))) !== undefined;
}

/** The first of `named` that is WETH on the fork, or else the chain's well-known one. */
export async function findWeth(
  fork: Provider,
  chainId: number,
  named: readonly string[],
  from: string,
): Promise<string | undefined> {
  // A chain of any other id may itself be a fork of Ethereum.
  const wellKnown = WETH_BY_CHAIN[chainId] ? [WETH_BY_CHAIN[chainId]] : [OP_STACK_WETH, ETHEREUM_WETH];
  for (const address of [...named, ...wellKnown]) if (await wrapsEther(fork, address, from)) return address;
}
