import type { ContractRunner } from "ethers";
import * as typed from "../typechain-types";
import { type AddressBook, contractAddress, type ContractName } from "./addressBook";
import { attach } from "./chain/attach";

const FACTORIES = {
  Governance: typed.TimelockController__factory,
  WETH: typed.DevWETH__factory,
  UniswapV3Factory: typed.UniswapV3FactoryUpgradeable__factory,
  NFTXVaultFactory: typed.NFTXVaultFactoryUpgradeableV3__factory,
  NFTXEligibilityManager: typed.NFTXEligibilityManager__factory,
  NFTXFeeDistributor: typed.NFTXFeeDistributorV3__factory,
  MarketRouter: typed.MarketRouter__factory,
  AlphaProVaultFactory: typed.AlphaProVaultFactory__factory,
  CrocSwapDex: typed.CrocSwapDex__factory,
  CrocPolicy: typed.CrocPolicy__factory,
  CrocQuery: typed.CrocQuery__factory,
  CrocImpact: typed.CrocImpact__factory,
} satisfies Partial<Record<ContractName, unknown>>;

/** An address book's contracts, but for Uniswap's periphery, whose ABIs are in `@uniswap/v3-periphery`. */
export type ProtocolContracts = { [Name in keyof typeof FACTORIES]: ReturnType<(typeof FACTORIES)[Name]["connect"]> };

/** The typed contracts of a whole deployment, connected to a provider or a signer. */
export function protocolContracts(book: AddressBook, runner: ContractRunner): ProtocolContracts {
  const connected = Object.entries(FACTORIES).map(([name, factory]) => [
    name,
    attach<unknown>(factory, contractAddress(book, name as ContractName), runner),
  ]);
  return Object.fromEntries(connected) as ProtocolContracts;
}
