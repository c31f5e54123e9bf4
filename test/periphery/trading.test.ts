import QuoterV2 from "@uniswap/v3-periphery/artifacts/contracts/lens/QuoterV2.sol/QuoterV2.json";
import { loadFixture, setBalance, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import { installKitties, installPunks } from "../helpers/legacyCollections";
import { expectRouterEmpty, routerCalls } from "../helpers/router";
import {
  ANY,
  call,
  createVault,
  encode,
  eth,
  eventsOf,
  marketFixtureFor,
  nftxFixture,
  openMarket,
  PRICE,
  range,
  SIDES,
} from "../helpers/vaults";

function tradingFixtureFor(vTokenFirst) {
  const market = marketFixtureFor(vTokenFirst);
  return async function tradingFixture() {
    const world = await loadFixture(market);
    await world.nft.setApprovalForAll(world.router, true);
    return { ...world, ...routerCalls(world, world.vault, world.vaultId) };
  };
}

/** What Uniswap's own quoter says of the pool's part of a trade. */
async function poolQuote({ book, weth, vault, alice }, side, vTokens) {
  const quoter = new ethers.Contract(book.contracts.QuoterV2, QuoterV2.abi, alice);
  const [amount] = await (side === "buy"
    ? quoter.quoteExactOutputSingle.staticCall([weth.target, vault.target, vTokens, 3000, 0])
    : quoter.quoteExactInputSingle.staticCall([vault.target, weth.target, vTokens, 3000, 0]));
  return amount;
}

describe("MarketRouter's trades", () => {
  for (const [side, vTokenFirst] of SIDES) {
    describe(`when the vToken sorts ${side} WETH`, () => {
      const fixture = tradingFixtureFor(vTokenFirst);

      it("buy NFTs for the pool's price and the vault's fee, and not for a wei less", async () => {
        const world = await loadFixture(fixture);
        const { buy, router, factory, vault, vaultId, nft, alice, bob } = world;
        const onPool = await poolQuote(world, "buy", eth(2));
        const [fee] = await factory.quoteRedeem(vaultId, [4, 9]);
        await expect(buy([4, 9], onPool - 1n)).to.be.revertedWithCustomError(router, "NotEnoughEth");
        await expect(buy([4, 9], onPool + fee - 1n)).to.be.revertedWithCustomError(vault, "InsufficientETHSent");

        const bought = await buy([4, 9], eth(50), { to: bob.address });
        await expect(bought).to.changeEtherBalances([alice, bob], [-onPool - fee, 0]);
        await expect(bought)
          .to.emit(router, "Bought")
          .withArgs(vaultId, alice, 2, onPool + fee, fee);
        expect(await nft.ownerOf(9)).to.equal(bob);
        await expectRouterEmpty(world, vault);
      });

      it("sell NFTs for the pool's price less the vault's fee, and name the seller as depositor", async () => {
        const world = await loadFixture(fixture);
        const { sell, router, factory, vault, vaultId, alice } = world;
        const fee = await factory.quoteMint(vaultId, 2);
        const proceeds = (await poolQuote(world, "sell", eth(2))) - fee;
        await expect(sell([31, 32], fee, { minProceeds: proceeds + 1n }))
          .to.be.revertedWithCustomError(router, "ProceedsTooLow")
          .withArgs(proceeds, proceeds + 1n);

        const sold = await sell([31, 32], eth(1), { minProceeds: proceeds });
        await expect(sold).to.changeEtherBalance(alice, proceeds);
        await expect(sold).to.emit(router, "Sold").withArgs(vaultId, alice, 2, proceeds, fee);
        expect((await vault.tokenDepositInfo(31)).depositor).to.equal(alice);
        await expectRouterEmpty(world, vault);
      });

      it("refuse what the pool cannot fill", async () => {
        const world = await loadFixture(fixture);
        const { buy, sell, router, nft, alice } = world;
        await expect(buy(range(1, 20), eth(5000))).to.be.revertedWithCustomError(router, "NotEnoughLiquidity");
        await nft.mint(alice, 61, 60);
        await expect(sell(range(31, 120), eth(5))).to.be.revertedWithCustomError(router, "NotEnoughLiquidity");
      });
    });
  }

  const fixture = tradingFixtureFor(true);

  it("pay a sale to its recipient, and the change to the payer", async () => {
    const world = await loadFixture(fixture);
    const { sell, factory, vaultId, alice, bob } = world;
    const [fee, sale] = [await factory.quoteMint(vaultId, 1), await poolQuote(world, "sell", eth(1))];
    await expect(sell([31], eth(1), { to: bob.address })).to.changeEtherBalances([alice, bob], [-fee, sale]);
  });

  it("swap NFTs for the vault's fee, even if the router has been excluded from fees", async () => {
    const world = await loadFixture(fixture);
    const { swap, router, factory, vault, vaultId, nft, alice } = world;
    await factory.setFeeExclusion(router, true);
    const [fee] = await factory.quoteSwap(vaultId, [1]);
    await expect(swap([31], [1], eth(1))).to.changeEtherBalance(alice, -fee);
    expect([await nft.ownerOf(1), await nft.ownerOf(31)]).to.deep.equal([alice.address, vault.target]);
    await expectRouterEmpty(world, vault);
  });

  it("refuse a passed deadline, no NFTs, no pool and a recipient that would lose the asset", async () => {
    const { buy, sell, swap, add, remove, router } = await loadFixture(fixture);
    const late = { deadline: await time.latest() };
    for (const [attempt, error] of [
      [() => buy([1], eth(9), late), "DeadlinePassed"],
      [() => sell([31], eth(1), late), "DeadlinePassed"],
      [() => swap([31], [1], eth(1), late), "DeadlinePassed"],
      [() => add([31], eth(9), late), "DeadlinePassed"],
      [() => remove(1, 1, late), "DeadlinePassed"],
      [() => buy([], 0), "NothingToTrade"],
      [() => sell([], 0), "NothingToTrade"],
      [() => swap([], [], 0), "NothingToTrade"],
      [() => buy([1], eth(9), { poolFee: 500 }), "NoPool"],
      [() => sell([31], eth(1), { to: ethers.ZeroAddress }), "InvalidRecipient"],
      [() => buy([1], eth(9), { to: router.target }), "InvalidRecipient"],
    ]) {
      await expect(attempt()).to.be.revertedWithCustomError(router, error);
    }
  });

  it("go through at the deadline and for the exact cost, which no donation or exclusion lowers", async () => {
    const world = await loadFixture(fixture);
    const { buy, router, factory, vault, vaultId, alice } = world;
    await setBalance(router.target, eth(100));
    await factory.setFeeExclusion(router, true);
    const [[fee], onPool] = [await factory.quoteRedeem(vaultId, [1]), await poolQuote(world, "buy", eth(1))];
    await expect(buy([1], onPool)).to.be.revertedWithCustomError(vault, "InsufficientETHSent");
    const deadline = (await time.latest()) + 100;
    await time.setNextBlockTimestamp(deadline);
    await expect(buy([1], onPool + fee, { deadline })).to.changeEtherBalance(alice, -onPool - fee);
  });

  it("refuse a pool that has no liquidity at all", async () => {
    const { buy, sell, router, pool, carol } = await loadFixture(fixture);
    await pool.connect(carol).burn(-24000, 24000, eth(30));
    for (const attempt of [() => buy([1], eth(9)), () => sell([31], eth(1))]) {
      await expect(attempt()).to.be.revertedWithCustomError(router, "NotEnoughLiquidity").withArgs(eth(1), 0);
    }
  });

  it("refuse a sale that would bring less than its fee", async () => {
    const { sell, router, vault, callee, pool } = await loadFixture(fixture);
    await vault.setFees(eth(0.5), 0, 0);
    await callee.swap(pool, true, eth(14), 4295128740n);
    await expect(sell([31], eth(2))).to.be.revertedWithCustomError(router, "FeeExceedsSale");
  });

  it("refuse a pool whose liquidity would take ETH and give no vToken", async () => {
    const { buy, router, pool, carol } = await loadFixture(fixture);
    await pool.connect(carol).burn(-24000, 24000, eth(30) - 1n);
    await expect(buy([1], eth(9)))
      .to.be.revertedWithCustomError(router, "NotEnoughLiquidity")
      .withArgs(eth(1), 0);
  });

  it("allow a sale that brings exactly its fee", async () => {
    const world = await loadFixture(fixture);
    const { sell, router, vault, vaultId, pool, alice, carol } = world;
    await pool.connect(carol).burn(-24000, 24000, eth(29));
    const sale = await poolQuote(world, "sell", eth(1));
    await vault.setFees((sale * eth(1)) / PRICE + 1n, 0, 0);
    await expect(sell([31], eth(1)))
      .to.emit(router, "Sold")
      .withArgs(vaultId, alice, 1, 0, sale);
  });

  it("cannot use one person's approval for another's call", async () => {
    const world = await loadFixture(fixture);
    const { vault, vaultId, nft, bob } = world;
    const { sell, swap } = routerCalls({ ...world, router: world.router.connect(bob), alice: bob }, vault, vaultId);
    await expect(sell([31], eth(1))).to.be.revertedWithCustomError(nft, "ERC721IncorrectOwner");
    await expect(swap([31], [1], eth(1))).to.be.revertedWithCustomError(nft, "ERC721IncorrectOwner");
  });

  it("are not changed by donations, and do not hand them out", async () => {
    const world = await loadFixture(fixture);
    const { buy, sell, router, vault, weth, alice } = world;
    await setBalance(router.target, 1);
    await vault.transfer(router, 1);
    await weth.transfer(router, 1);
    const bought = await buy([1], eth(50));
    const [{ cost }] = await eventsOf(bought, router, "Bought");
    await expect(bought).to.changeEtherBalance(alice, -cost);
    await sell([31], eth(1));
    const left = [ethers.provider.getBalance(router), vault.balanceOf(router), weth.balanceOf(router)];
    expect(await Promise.all(left)).to.deep.equal([1, 1, 1]);
  });

  it("take no ETH, NFT or callback from outside an operation, and no second operation inside one", async () => {
    const { buy, router, vault, nft, multi, alice } = await loadFixture(fixture);
    const forged = encode(["address", "uint24", "uint256"], [vault.target, 3000, ANY]);
    for (const attempt of [
      () => alice.sendTransaction({ to: router, value: 1 }),
      () => nft["safeTransferFrom(address,address,uint256)"](alice, router, 31),
      () => multi.safeTransferFrom(alice, router, 7, 1, "0x"),
      () => multi.safeBatchTransferFrom(alice, router, [7, 8], [1, 1], "0x"),
      () => router.uniswapV3SwapCallback(1, 0, forged),
    ]) {
      await expect(attempt()).to.be.revertedWithCustomError(router, "UnexpectedCaller");
    }
    const wallet = await ethers.deployContract("ScriptedWallet");
    for (const name of ["buyNFTs", "sellNFTs", "swapNFTs", "addLiquidity", "removeLiquidity"]) {
      const blank = ethers.AbiCoder.defaultAbiCoder().getDefaultValue(router.interface.getFunction(name).inputs);
      await wallet.onNextCallback([call(router, name, [...blank])]);
      await expect(buy([1], eth(50), { to: wallet.target }), name).to.be.revertedWithCustomError(
        router,
        "ReentrancyGuardReentrantCall",
      );
    }
  });

  it("refuse a collection that reports a transfer and moves nothing", async () => {
    const world = await loadFixture(nftxFixture);
    const { vault, vaultId } = await createVault(world, { asset: await ethers.deployContract("IdleCollection") });
    await expect(routerCalls(world, vault, vaultId).sell([1], 0))
      .to.be.revertedWithCustomError(vault, "NFTNotReceived")
      .withArgs(1);
  });

  it("announce the ERC-1155 receiver's interface and ERC-165's, and no other", async () => {
    const { router } = await loadFixture(nftxFixture);
    const answers = ["0x4e2312e0", "0x01ffc9a7", "0xffffffff"].map((id) => router.supportsInterface(id));
    expect(await Promise.all(answers)).to.deep.equal([true, true, false]);
  });

  it("work for ERC-1155 copies", async () => {
    const world = await loadFixture(nftxFixture);
    const { multi, router, alice } = world;
    const { vault, vaultId } = await createVault(world, { asset: multi, is1155: true });
    await vault.mint([8], [30], alice, alice);
    await openMarket(world, vault);
    await multi.setApprovalForAll(router, true);
    const { buy, sell, swap } = routerCalls(world, vault, vaultId);

    await sell([7], eth(1), { amounts: [3] });
    await buy([8, 8], eth(50));
    await swap([7], [8, 8], eth(1), { amounts: [2] });
    expect(await multi.balanceOfBatch([vault, vault, router, router], [7, 8, 7, 8])).to.deep.equal([5, 26, 0, 0]);
    await expectRouterEmpty(world, vault);
  });

  for (const [name, install, mint, offer, ownerOf] of [
    ["punks", installPunks, [], (punks, id, to) => punks.offerPunkForSaleToAddress(id, 0, to), "punkIndexToAddress"],
    ["kitties", installKitties, [0, 0], (kitties, id, to) => kitties.approve(to, id), "ownerOf"],
  ]) {
    it(`work for ${name}, and only for their owner`, async () => {
      const world = await loadFixture(nftxFixture);
      const { router, alice, bob } = world;
      const asset = await install(alice);
      const { vault, vaultId } = await createVault(world, { asset });
      for (const id of range(1, 5)) {
        await asset.mint(alice, id, ...mint);
        await offer(asset, id, router);
      }
      const { add, buy, sell } = routerCalls(world, vault, vaultId);
      await add([1, 2, 3, 4], eth(10));
      const stranger = routerCalls({ ...world, router: router.connect(bob) }, vault, vaultId);
      await expect(stranger.sell([5], eth(1))).to.be.reverted;
      await sell([5], eth(1));
      await buy([1], eth(50), { to: bob.address });
      expect([await asset[ownerOf](5), await asset[ownerOf](1)]).to.deep.equal([vault.target, bob.address]);
    });
  }
});
