import PositionManager from "@uniswap/v3-periphery/artifacts/contracts/NonfungiblePositionManager.sol/NonfungiblePositionManager.json";
import { loadFixture, setBalance } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import { expectRouterEmpty, routerCalls } from "../helpers/router";
import { ANY, call, createVault, encode, eth, marketFixture, openMarket } from "../helpers/vaults";
import { answer, failingScripts, gasBurner, REENTERED, SOLADY } from "./vaultsCast";

/** Alice has approved everything to the router, and owns position 1. `bad` is a market of the wallet's "NFTs". */
async function twoMarketsFixture() {
  const world = await loadFixture(marketFixture);
  const { book, router, nft, alice } = world;
  const positions = new ethers.Contract(book.contracts.NonfungiblePositionManager, PositionManager.abi, alice);
  for (const collection of [nft, positions]) await collection.setApprovalForAll(router, true);
  await world.vault.approve(router, ANY);
  const good = routerCalls(world, world.vault, world.vaultId);
  await good.add([41, 42, 43], eth(10));

  const wallet = await ethers.deployContract("ScriptedWallet");
  await answer(wallet, "isApprovedForAll(address,address)", "bool", true);
  const { vault, vaultId } = await createVault(world, { asset: wallet, is1155: true });
  await vault.mint([1], [30], alice, alice);
  await vault.approve(router, ANY);
  await openMarket(world, vault);
  const bad = { vault, ...routerCalls(world, vault, vaultId) };
  await bad.add([2], eth(10), { amounts: [3] });
  return { ...world, positions, wallet, good, bad };
}

/** A script's entry for one of the router's operations, on the honest vault and with nothing in it. */
function emptyOperation({ router, vaultId, wallet }, method) {
  const blank = ({ name, type }) => ({ vaultId, to: wallet.target, deadline: ANY })[name] ?? (/]$/.test(type) ? [] : 0);
  return call(router, method, [router.interface.getFunction(method).inputs[0].components.map(blank)]);
}

describe("MarketRouter among hostile parties", () => {
  const ONE_COPY = { amounts: [1] };
  for (const [method, operation] of Object.entries({
    buyNFTs: (market) => market.buy([1], eth(50)),
    sellNFTs: (market) => market.sell([3], eth(1), ONE_COPY),
    swapNFTs: (market) => market.swap([3], [1], eth(1), ONE_COPY),
    addLiquidity: (market) => market.add([3], eth(9), ONE_COPY),
    removeLiquidity: (market) => market.remove(2, eth(2), { idsOut: [1] }),
  })) {
    it(`${method} reverts whole when the collection re-enters, reverts or burns gas`, async () => {
      const world = await loadFixture(twoMarketsFixture);
      const { router, wallet, bad } = world;
      await wallet.onNextCallback([emptyOperation(world, method)]);
      await expect(operation(bad)).to.be.revertedWithCustomError(router, REENTERED);
      for (const script of await failingScripts(world.nft)) {
        await wallet.onNextCallback(script);
        await expect(operation(bad)).to.be.reverted;
      }
      await wallet.onNextCallback([]);
      await operation(bad);
      await expectRouterEmpty(world, bad.vault);
    });
  }

  it("lets a collection neither pose as a pool nor leave an NFT while the caller's ETH is inside", async () => {
    const { router, wallet, bad, nft, alice } = await loadFixture(twoMarketsFixture);
    await nft.transferFrom(alice, wallet, 31);
    const trade = encode(["address", "uint24", "uint256"], [bad.vault.target, 3000, ANY]);
    for (const attempt of [
      call(router, "uniswapV3SwapCallback", [eth(1), eth(1), trade]),
      call(nft, "safeTransferFrom(address,address,uint256)", [wallet, router, 31]),
    ]) {
      await wallet.onNextCallback([attempt]);
      await expect(bad.sell([3], eth(5), ONE_COPY)).to.be.revertedWithCustomError(router, "UnexpectedCaller");
    }
  });

  it("hands the caller the ETH that a collection sends in during a sale", async () => {
    const world = await loadFixture(twoMarketsFixture);
    const { router, wallet, bad, alice } = world;
    await setBalance(wallet.target, eth(7));
    await wallet.onNextCallback([{ to: router.target, value: eth(7), data: "0x" }]);
    await expect(bad.sell([3], eth(1), ONE_COPY)).to.changeEtherBalance(alice, (gain) => gain > eth(8));
    await expectRouterEmpty(world, bad.vault);
  });

  it("reverts whole for a recipient or a payer that refuses ETH or burns gas", async () => {
    const world = await loadFixture(twoMarketsFixture);
    const { router, vaultId, good, wallet, bob } = world;
    await wallet.setRefusesEth(true);
    const purchase = call(router, "buyNFTs", [[vaultId, [1], 3000, 0, 0, bob.address, ANY]], eth(50));
    const attempts = [() => wallet.run([purchase], { value: eth(50) })];
    for (const to of [wallet.target, await gasBurner()]) {
      attempts.push(
        () => good.sell([31], eth(1), { to }),
        () => good.remove(1, eth(1), { to }),
      );
    }
    for (const attempt of attempts) await expect(attempt()).to.be.revertedWithCustomError(SOLADY, "ETHTransferFailed");
  });

  it("spends no approval of an ERC-20 or a position through a vault that names it as its collection", async () => {
    const world = await loadFixture(twoMarketsFixture);
    const { router, positions, bob } = world;
    const ofVTokens = await createVault(world, { asset: world.vault });
    await expect(routerCalls(world, ofVTokens.vault, ofVTokens.vaultId).add([5], eth(2))).to.be.reverted;

    const { vault, vaultId } = await createVault(world, { asset: positions });
    const stranger = routerCalls({ ...world, router: router.connect(bob), alice: bob }, vault, vaultId);
    await expect(stranger.add([1], eth(2))).to.be.revertedWith("ERC721: transfer of token that is not own");
  });
});
