import { type Provider, ZeroHash } from "ethers";
import { ADDRESS_BOOK_VERSION, type AddressBook } from "../addressBook";
import { view } from "./node";

/** The address book of contracts that have just been deployed. Without the AMM, the init code hash is zero. */
export async function newBook(
  provider: Provider,
  contracts: Record<string, string>,
  startBlock: number,
): Promise<AddressBook> {
  const factory: string | undefined = contracts.UniswapV3Factory;
  return {
    version: ADDRESS_BOOK_VERSION,
    chainId: Number((await provider.getNetwork()).chainId),
    startBlock,
    poolInitCodeHash: factory ? await view(provider, factory, "poolInitCodeHash() returns (bytes32)") : ZeroHash,
    contracts,
    markets: {},
    services: {},
  };
}
