import { AbiCoder, getAddress, getCreate2Address, isAddress, keccak256, solidityPackedKeccak256 } from "ethers";
import type { AddressBook } from "../addressBook";
import { UserError } from "../errors";
import type { TickRange } from "./price";

/** Of Uniswap's own pools. Estuary's is in the address book. */
export const UNISWAP_INIT_CODE_HASH = "0xe34f199b19b2b4f47f68442619d555527d244f78a3297ea89325f843f87b8b54";

/** Two tokens in a pool's order: token0, then token1. */
export function sortTokens(tokenA: string, tokenB: string): [string, string] {
  const [a, b] = [checked(tokenA), checked(tokenB)];
  if (a === b) throw new UserError(`both tokens are ${a}; a pool needs two different ones`);
  return BigInt(a) < BigInt(b) ? [a, b] : [b, a];
}

/** Where the pool of two tokens, in either order, is or will be. It exists once there is code at the address. */
export function poolAddress(
  book: Pick<AddressBook, "contracts" | "poolInitCodeHash">,
  tokenA: string,
  tokenB: string,
  fee: number,
): string {
  const factory = book.contracts.UniswapV3Factory;
  if (!factory) throw new UserError("the address book has no UniswapV3Factory; deploy the protocol first");
  if (!Number.isInteger(fee) || fee < 0 || fee >= 1_000_000) {
    throw new UserError(`${fee} is not a pool's fee; give it in millionths, such as 3000 for 0.3%`);
  }
  const key = AbiCoder.defaultAbiCoder().encode(["address", "address", "uint24"], [...sortTokens(tokenA, tokenB), fee]);
  return getCreate2Address(factory, keccak256(key), book.poolInitCodeHash);
}

/** The argument of a pool's `positions`. */
export function positionKey(owner: string, { lower, upper }: TickRange): string {
  return solidityPackedKeccak256(["address", "int24", "int24"], [checked(owner), lower, upper]);
}

function checked(address: string): string {
  if (isAddress(address)) return getAddress(address);
  throw new UserError(`${JSON.stringify(address)} is not an address; check its 40 hex digits and their case`);
}
