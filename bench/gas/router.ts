import { takeSnapshot, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { type ContractTransactionResponse, MaxUint256, parseEther } from "ethers";
import { ethers } from "hardhat";
import { type AddressBook, contractAddress } from "../../src/addressBook";
import { Nft__factory } from "../../typechain-types";
import type { Inspector } from "./systems";

const START = 2_000_000_000;
const DAY = 86_400;
const POOL_FEE = 3000;
const FULL_RANGE = { tickLower: -887_220, tickUpper: 887_220 };
const ONE_ETH_EACH = 1n << 96n;

/** Buys and sells through MarketRouter on a market of 100 NFTs that has traded before, with the default fees. */
export async function measureRouter(book: AddressBook, inspect?: Inspector): Promise<Record<string, number>> {
  const snapshot = await takeSnapshot();
  await time.increaseTo(START);
  const [, , trader] = await ethers.getSigners();
  const router = await ethers.getContractAt("MarketRouter", contractAddress(book, "MarketRouter"), trader);
  const factory = await ethers.getContractAt("INFTXVaultFactoryV3", contractAddress(book, "NFTXVaultFactory"), trader);
  const collection = await new Nft__factory(trader).deploy();
  await collection.mint(trader, 1, 120);
  await collection.setApprovalForAll(router, true);
  const vaultId = await factory.numVaults();
  await factory.createVault("Floor", "FLOOR", collection, false, true);

  const ids = (first: number, count: number): number[] => Array.from({ length: count }, (_, i) => first + i);
  const terms = { vaultId, poolFee: POOL_FEE, dexPoolIdx: 0, dexVTokens: 0, to: trader, deadline: MaxUint256 };
  const funds = { ids: ids(1, 100), amounts: [], vTokens: 0, eth: parseEther("100"), minVTokens: 0, minEth: 0 };
  await router.addLiquidity({ ...terms, ...funds, ...FULL_RANGE, sqrtPriceX96: ONE_ETH_EACH }, { value: funds.eth });

  const value = parseEther("20");
  const buy = (idsOut: number[]) => router.buyNFTs({ ...terms, idsOut }, { value });
  const sell = (idsIn: number[]) => router.sellNFTs({ ...terms, ids: idsIn, amounts: [], minProceeds: 0 }, { value });
  const gas: Record<string, number> = {};
  let now = START;
  // A day between trades lets every premium run out.
  async function trade(send: () => Promise<ContractTransactionResponse>, name?: string): Promise<void> {
    await time.setNextBlockTimestamp((now += DAY));
    const { hash } = await send();
    if (!name) return;
    gas[name] = Number((await ethers.provider.getTransactionReceipt(hash))?.gasUsed);
    await inspect?.(name, hash);
  }
  await trade(() => buy([1]));
  await trade(() => sell([101]));
  await trade(() => buy([2]), "buy 1 NFT");
  await trade(() => sell([102]), "sell 1 NFT");
  await trade(() => buy(ids(10, 10)), "buy 10 NFTs");
  await trade(() => sell(ids(103, 10)), "sell 10 NFTs");
  await snapshot.restore();
  return gas;
}
