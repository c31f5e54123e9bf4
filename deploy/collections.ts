import { ZeroAddress } from "ethers";
import { isDevelopmentChain } from "../src/chain/network";
import type { Parameters } from "../src/ops/parameters";

/** The collections that need rules of their own, at their addresses on Ethereum. Parameters override them. */
export const ETHEREUM = {
  cryptoPunks: "0xb47e3cd837dDF8e4c57F05d70Ab865de6e193BBB",
  cryptoKitties: "0x06012c8cf97BEaD5deAe237070F9587f8E7A266d",
  ensRegistrar: "0x57f1887a8BF19b14fC0dF6Fd9B2acc9Af147eA85",
} as const;

/** A development chain may be a fork of Ethereum. On any other chain, those addresses are somebody else's. */
export function collectionsFor(parameters: Parameters): Record<string, string> {
  const isEthereum = parameters.chainId === 1 || isDevelopmentChain(parameters.chainId);
  const names = Object.keys(ETHEREUM) as (keyof typeof ETHEREUM)[];
  return Object.fromEntries(
    names.map((name) => [name, parameters[name] ?? (isEthereum ? ETHEREUM[name] : ZeroAddress)]),
  );
}
