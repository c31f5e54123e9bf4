import { type Provider, ZeroAddress } from "ethers";
import {
  type IUniswapV3Pool,
  IUniswapV3Pool__factory,
  type MarketRouter,
  MarketRouter__factory,
  NFTXFeeDistributorV3__factory,
  type NFTXVaultFactoryUpgradeableV3,
  NFTXVaultFactoryUpgradeableV3__factory,
  type NFTXVaultUpgradeableV3,
  NFTXVaultUpgradeableV3__factory,
} from "../../typechain-types";
import { type AddressBook, contractAddress } from "../addressBook";
import { attach } from "../chain/attach";
import { unlessReverted } from "../chain/read";
import { UserError } from "../errors";
import { type Collection, COLLECTION_KINDS } from "./collection";
import { findMarket } from "./entry";

/** Supplies the ids under a Merkle market's root, ascending. It is called only when an id needs a proof. */
export type Leaves = () => readonly bigint[] | Promise<readonly bigint[]>;

/** A vault and the contracts around it, connected for reading. */
export interface Market {
  symbol: string;
  book: AddressBook;
  provider: Provider;
  vaultId: bigint;
  /** The vault's address, which is also the vToken's. */
  address: string;
  vault: NFTXVaultUpgradeableV3;
  factory: NFTXVaultFactoryUpgradeableV3;
  router: MarketRouter;
  collection: Collection;
  /** Absent until someone opens one. */
  pool?: { address: string; fee: number; contract: IUniswapV3Pool };
  managedVault?: string;
  leaves?: Leaves;
}

/** Connects to a market of the address book. Selling into a Merkle market needs `leaves`. */
export async function openMarket(
  provider: Provider,
  book: AddressBook,
  name: string,
  leaves?: Leaves,
): Promise<Market> {
  const { symbol, vault: address, managedVault, pool: listedPool } = findMarket(book, name);
  const vault = attach(NFTXVaultUpgradeableV3__factory, address, provider);
  const identity = await unlessReverted(Promise.all([vault.vaultId(), vault.assetAddress(), vault.assetKind()]));
  if (!identity) throw new UserError(`${symbol}'s vault ${address} is not on this chain; launch the market again`);
  const [vaultId, asset, kind] = identity;

  const distributor = attach(NFTXFeeDistributorV3__factory, contractAddress(book, "NFTXFeeDistributor"), provider);
  const poolAddress = listedPool ?? (await distributor.rewardPool(address));
  const contract = attach(IUniswapV3Pool__factory, poolAddress, provider);
  return {
    symbol,
    book,
    provider,
    vaultId,
    address,
    vault,
    factory: attach(NFTXVaultFactoryUpgradeableV3__factory, contractAddress(book, "NFTXVaultFactory"), provider),
    router: attach(MarketRouter__factory, contractAddress(book, "MarketRouter"), provider),
    collection: { address: asset, kind: COLLECTION_KINDS[Number(kind)], provider },
    pool:
      poolAddress === ZeroAddress ? undefined : { address: poolAddress, fee: Number(await contract.fee()), contract },
    managedVault,
    leaves,
  };
}
