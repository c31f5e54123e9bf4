import { Contract, ZeroHash } from "ethers";
import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { ADDRESS_BOOK_VERSION, type AddressBook, CONTRACT_NAMES } from "../src/addressBook";
import protocol from "./protocol";

/** Deploys the whole protocol on Hardhat's current network and returns its address book. */
export async function deployProtocol(hre: HardhatRuntimeEnvironment): Promise<AddressBook> {
  const { provider } = hre.ethers;
  const startBlock = (await provider.getBlockNumber()) + 1;
  const deployed: Partial<Record<string, { target: unknown }>> = await hre.ignition.deploy(protocol);
  const contracts = Object.fromEntries(
    CONTRACT_NAMES.flatMap((name) => (deployed[name] ? [[name, String(deployed[name].target)]] : [])),
  );
  const abi = ["function poolInitCodeHash() view returns (bytes32)"];
  return {
    version: ADDRESS_BOOK_VERSION,
    chainId: Number((await provider.getNetwork()).chainId),
    startBlock,
    poolInitCodeHash: contracts.UniswapV3Factory
      ? await new Contract(contracts.UniswapV3Factory, abi, provider).poolInitCodeHash()
      : ZeroHash,
    contracts,
    markets: {},
    services: {},
  };
}
