import type { UseQueryResult } from "@tanstack/react-query";
import { isAddress, ZeroAddress } from "ethers";
import { z } from "zod/v4";
import { type AddressBook, contractAddress } from "../../src/addressBook";
import { attach } from "../../src/chain/attach";
import { UserError } from "../../src/errors";
import { type Market, openMarket } from "../../src/market/market";
import { isToken0, priceAt } from "../../src/market/price";
import { dexPrice } from "../../src/market/trade/venues";
import { NFTXVaultFactoryUpgradeableV3__factory, NFTXVaultUpgradeableV3__factory } from "../../typechain-types";
import { shortAddress } from "../format";
import { cache } from "./cache";
import { type Deployment, fetchBeside, useDeployment } from "./deployment";
import { useChain } from "./read";

/** A market, with what its contracts say of it now. */
export interface LiveMarket extends Market {
  /** Anyone can create a vault. The address book lists those that this deployment's operator launched. */
  listed: boolean;
  name: string;
  vTokenFirst: boolean;
  /** In wei for one NFT; 0 on a venue that has no pool. */
  poolPrice: bigint;
  dexPrice: bigint;
  /** Absent once the vault is finalized. */
  manager?: string;
  fees: { mint: bigint; redeem: bigint; swap: bigint };
}

export function listedSymbol({ markets }: AddressBook, vault: string): string | undefined {
  return Object.keys(markets).find((symbol) => markets[symbol].vault.toLowerCase() === vault.toLowerCase());
}

/** The ids under a Merkle market's root. They never change, and the SDK keeps its tree for as long as the array. */
function leavesOf(vault: string): Promise<bigint[]> {
  const read = async (): Promise<bigint[]> => {
    const json = await fetchBeside(`ids/${vault.toLowerCase()}.json`, "a Merkle proof needs the market's list of ids");
    return z.array(z.string().regex(/^\d+$/)).parse(json).map(BigInt);
  };
  return cache.fetchQuery({ queryKey: ["leaves", vault], queryFn: read, staleTime: 60_000 });
}

/** Opens a vault that is not in the address book, provided that the deployment's own factory made it. */
async function openUnlisted({ book, provider }: Deployment, address: string): Promise<Market> {
  const vault = attach(NFTXVaultUpgradeableV3__factory, address, provider);
  const factory = attach(NFTXVaultFactoryUpgradeableV3__factory, contractAddress(book, "NFTXVaultFactory"), provider);
  const vaultId = await vault.vaultId().catch(() => undefined);
  const genuine = vaultId === undefined ? undefined : await factory.vault(vaultId).catch(() => undefined);
  if (genuine?.toLowerCase() !== address.toLowerCase()) {
    throw new UserError(`${address} is not a vault of this deployment; choose one from the list of markets`);
  }
  const [ownSymbol, collection] = await Promise.all([vault.symbol(), vault.assetAddress()]);
  const markets = { vault: { vaultId: `${vaultId}`, collection, vault: genuine } };
  const market = await openMarket(provider, { ...book, markets }, "vault", () => leavesOf(address));
  return { ...market, symbol: ownSymbol.slice(0, 24) || shortAddress(address) };
}

export async function readMarket(deployment: Deployment, name: string): Promise<LiveMarket> {
  const { book, provider } = deployment;
  const symbol = isAddress(name) ? listedSymbol(book, name) : (name as string);
  const market: Market = await (symbol === undefined
    ? openUnlisted(deployment, name)
    : openMarket(provider, book, symbol, () => leavesOf(market.address)));
  const [vaultName, manager, [mint, redeem, swap], slot0, onDex] = await Promise.all([
    market.vault.name(),
    market.vault.manager(),
    market.vault.vaultFees(),
    market.pool?.contract.slot0(),
    dexPrice(market),
  ]);
  const vTokenFirst = isToken0(market.address, contractAddress(book, "WETH"));
  return {
    ...market,
    listed: symbol !== undefined,
    name: vaultName,
    vTokenFirst,
    poolPrice: priceAt(slot0?.sqrtPriceX96 ?? 0n, vTokenFirst),
    dexPrice: onDex,
    manager: manager === ZeroAddress ? undefined : manager,
    fees: { mint, redeem, swap },
  };
}

/** `name` is a symbol of the address book, or a vault's address. */
export function useMarket(name: string): UseQueryResult<LiveMarket> {
  const deployment = useDeployment();
  return useChain(["market", name], () => readMarket(deployment, name));
}

/** The pool's price, or the DEX's for a market that has no other. */
export function priceOf(market: LiveMarket): bigint {
  return market.poolPrice || market.dexPrice;
}
