import type { HardhatRuntimeEnvironment } from "hardhat/types";
import type { AddressBook } from "../src/addressBook";
import { providerFor } from "../src/chain/network";
import { bookContracts } from "../src/ops/blueprint";
import { developmentParameters } from "../src/ops/defaults";
import { newBook } from "../src/ops/newBook";
import type { Parameters } from "../src/ops/parameters";
import { deployAtOnce } from "../src/ops/rehearsal";
import { protocolBlueprint } from "./protocol";

/**
 * Deploys the whole protocol on a Hardhat network that mines at once, and returns its address book. The first account
 * deploys and the second proposes, unless `overrides` say otherwise.
 */
export async function deployProtocol(
  hre: HardhatRuntimeEnvironment,
  overrides: Partial<Parameters> = {},
): Promise<AddressBook> {
  const { provider } = hre.network;
  const [deployer, proposer]: string[] = await provider.send("eth_accounts", []);
  const chainId = Number(await provider.send("eth_chainId", []));
  const blueprint = protocolBlueprint({ ...developmentParameters(chainId, [proposer]), ...overrides });
  const startBlock = Number(await provider.send("eth_blockNumber", [])) + 1;
  const { addresses } = await deployAtOnce(provider, deployer, blueprint);
  return newBook(providerFor(provider, chainId), bookContracts(blueprint, addresses), startBlock);
}
