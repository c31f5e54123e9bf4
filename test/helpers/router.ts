import { expect } from "chai";
import { ethers } from "hardhat";
import { ANY, eth, sqrtPriceOf } from "./vaults";

/** MarketRouter's calls for one vault, as alice makes them, with open bounds unless a test sets one. */
export function routerCalls(world, vault, vaultId) {
  const { router, alice } = world;
  const common = {
    vaultId,
    amounts: [],
    poolFee: 3000,
    dexPoolIdx: 420,
    dexVTokens: 0,
    to: alice.address,
    deadline: ANY,
  };
  return {
    buy: (idsOut, value, params = {}) => router.buyNFTs({ ...common, idsOut, ...params }, { value }),
    sell: (ids, value, params = {}) => router.sellNFTs({ ...common, ids, minProceeds: 0, ...params }, { value }),
    swap: (idsIn, idsOut, value, params = {}) => router.swapNFTs({ ...common, idsIn, idsOut, ...params }, { value }),
    add: (ids, value, params = {}) =>
      router.addLiquidity(
        {
          ...common,
          ...{ ids, vTokens: 0, eth: value - eth(1), tickLower: -887220, tickUpper: 887220, minVTokens: 0, minEth: 0 },
          sqrtPriceX96: sqrtPriceOf(world, vault),
          ...params,
        },
        { value },
      ),
    remove: (positionId, liquidity, params = {}, value = 0n, signer = alice) =>
      router
        .connect(signer)
        .removeLiquidity(
          { ...common, positionId, liquidity, idsOut: [], minVTokens: 0, minEth: 0, maxVaultFee: ANY, ...params },
          { value },
        ),
  };
}

export async function expectRouterEmpty({ router, weth, nft }, vault) {
  const held = [weth, vault, nft].map((token) => token.balanceOf(router));
  expect(await Promise.all([ethers.provider.getBalance(router), ...held])).to.deep.equal([0, 0, 0, 0]);
}
