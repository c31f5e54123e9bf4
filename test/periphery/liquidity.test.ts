import PositionManager from "@uniswap/v3-periphery/artifacts/contracts/NonfungiblePositionManager.sol/NonfungiblePositionManager.json";
import { loadFixture, setBalance, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import { expectRouterEmpty, routerCalls } from "../helpers/router";
import {
  ANY,
  createVault,
  eth,
  eventsOf,
  HOUR,
  inEth,
  nftxFixture,
  range,
  SIDES,
  sqrtPriceOf,
} from "../helpers/vaults";

/** The rounding of a full-range position's amounts, with the digits that the recorded price lacks. */
const ROUNDING = 10_000n;

for (const [side, vTokenFirst] of SIDES) {
  describe(`MarketRouter's liquidity, when the vToken sorts ${side} WETH`, () => {
    async function emptyFixture() {
      const world = await loadFixture(nftxFixture);
      const { vault, vaultId } = await createVault(world, { vTokenFirst });
      const positions = new ethers.Contract(
        world.book.contracts.NonfungiblePositionManager,
        PositionManager.abi,
        world.alice,
      );
      await world.nft.setApprovalForAll(world.router, true);
      await positions.setApprovalForAll(world.router, true);
      await vault.approve(world.router, ANY);
      return { ...world, vault, vaultId, positions, ...routerCalls(world, vault, vaultId) };
    }

    /** Alice owns position 1, of ten NFTs and their worth in ETH. */
    async function fundedFixture() {
      const world = await loadFixture(emptyFixture);
      await world.add(range(1, 10), eth(30));
      await time.increase(10 * HOUR);
      return { ...world, liquidity: (await world.positions.positions(1)).liquidity };
    }

    it("creates, prices and funds a pool in one transaction, and returns the ETH that it did not need", async () => {
      const world = await loadFixture(emptyFixture);
      const { add, vault, distributor, weth, positions, alice, bob } = world;
      const added = await add(range(1, 10), eth(30), { to: bob.address });
      const pool = await ethers.getContractAt("UniswapV3PoolUpgradeable", await distributor.rewardPool(vault));

      expect((await pool.slot0()).sqrtPriceX96).to.equal(sqrtPriceOf(world, vault));
      expect(await vault.balanceOf(pool)).to.be.closeTo(eth(10), ROUNDING);
      expect(await weth.balanceOf(pool)).to.be.closeTo(inEth(eth(10)), ROUNDING);
      await expect(added).to.changeEtherBalance(alice, -(await weth.balanceOf(pool)));
      expect(await positions.ownerOf(1)).to.equal(bob);
      expect(await vault.allowance(world.router, positions)).to.equal(0);
      await expectRouterEmpty(world, vault);
    });

    it("pays the mint fee, takes vTokens too, and returns the vTokens that it did not need", async () => {
      const world = await loadFixture(fundedFixture);
      const { add, vault, factory, vaultId, alice } = world;
      await vault.mint([11], [], alice, alice, { value: eth(1) });
      const before = await vault.balanceOf(alice);
      const fee = await factory.quoteMint(vaultId, 2);
      const params = { vTokens: eth(1), eth: inEth(eth(2)), sqrtPriceX96: 0 };

      await expect(add([12, 13], params.eth - 1n, params)).to.be.revertedWithCustomError(world.router, "NotEnoughEth");
      await expect(add([12, 13], params.eth + fee - 1n, params)).to.be.revertedWithCustomError(
        vault,
        "InsufficientETHSent",
      );
      await expect(add([12, 13], params.eth + fee, params))
        .to.emit(vault, "FeesDistributed")
        .withArgs(fee);
      expect(await vault.balanceOf(alice)).to.be.closeTo(before, ROUNDING);
      await expectRouterEmpty(world, vault);
    });

    it("holds to the caller's minimums", async () => {
      const { add, remove, liquidity } = await loadFixture(fundedFixture);
      for (const attempt of [
        () => add([11], eth(2), { minVTokens: eth(0.6) }),
        () => add([11], eth(9), { minEth: eth(2.1) }),
        () => remove(1, liquidity, { minVTokens: eth(10.1) }),
        () => remove(1, liquidity, { minEth: eth(20.1) }),
      ]) {
        await expect(attempt()).to.be.revertedWith("Price slippage check");
      }
    });

    it("comes back as chosen NFTs, vTokens and ETH, less the fee", async () => {
      const world = await loadFixture(fundedFixture);
      const { remove, liquidity, vault, factory, vaultId, nft, bob } = world;
      const [fee] = await factory.quoteRedeem(vaultId, [2, 3]);
      const params = { idsOut: [2, 3], to: bob.address, minVTokens: eth(9.9), minEth: eth(20) };
      await expect(remove(1, liquidity, { ...params, maxVaultFee: fee - 1n })).to.be.revertedWithCustomError(
        vault,
        "InsufficientETHSent",
      );

      const before = await ethers.provider.getBalance(bob);
      await remove(1, liquidity, { ...params, maxVaultFee: fee });
      expect(await nft.ownerOf(3)).to.equal(bob);
      expect(await vault.balanceOf(bob)).to.be.closeTo(eth(8), ROUNDING);
      expect((await ethers.provider.getBalance(bob)) - before).to.be.closeTo(inEth(eth(10)) - fee, ROUNDING);
      await expectRouterEmpty(world, vault);
    });

    it("takes a shortfall of vTokens, and the fee, from the caller", async () => {
      const world = await loadFixture(fundedFixture);
      const { remove, liquidity, vault, factory, vaultId, alice, bob } = world;
      await vault.mint([11], [], alice, alice, { value: eth(1) });
      const [fee] = await factory.quoteRedeem(vaultId, range(1, 10));
      const removed = await remove(1, liquidity, { idsOut: range(1, 10), to: bob.address }, eth(5));
      await expect(removed).to.changeEtherBalance(alice, -fee);
      expect(await vault.balanceOf(alice)).to.be.within(eth(1) - ROUNDING, eth(1) - 1n);
      await expectRouterEmpty(world, vault);
    });

    it("takes nothing from the caller when the position's vTokens pay for the NFTs exactly", async () => {
      const { add, remove, vault, positions, router, alice } = await loadFixture(fundedFixture);
      const [tickLower, tickUpper] = vTokenFirst ? [7200, 7260] : [-7260, -7200];
      await add([11, 12], eth(1), { tickLower, tickUpper });
      // A unit of liquidity in so narrow a range is worth far less than a wei, so just over half is one vToken.
      const half = (await positions.positions(2)).liquidity / 2n + 2n;
      const transfers = await eventsOf(remove(2, half, { idsOut: [1] }, eth(1)), vault, "Transfer");
      expect(transfers.filter(({ to }) => to === router.target).map(({ value }) => value)).to.deep.equal([eth(1)]);
      expect(transfers.map(({ from }) => from)).not.to.include(alice.address);
    });

    it("collects earnings alone when no liquidity is named", async () => {
      const { remove, vault, factory, vaultId, alice, bob } = await loadFixture(fundedFixture);
      const fee = await factory.quoteMint(vaultId, 1);
      await vault.mint([11], [], alice, alice, { value: fee });
      await expect(remove(1, 0, { to: bob.address })).to.changeEtherBalance(
        bob,
        (gain) => fee - gain <= 1n && gain <= fee,
      );
    });

    it("adds vTokens alone with all the ETH sent, and pays no fee from a donation", async () => {
      const { add, remove, router, vault, positions, alice, bob } = await loadFixture(fundedFixture);
      await vault.mint([11, 12], [], alice, alice, { value: eth(1) });
      await expect(add([], eth(1), { vTokens: eth(1), eth: eth(1), to: bob.address })).not.to.emit(vault, "Minted");
      expect(await positions.ownerOf(2)).to.equal(bob);

      await remove(1, 0);
      await setBalance(router.target, eth(100));
      await expect(remove(1, 0, { idsOut: [1] })).to.be.revertedWithCustomError(vault, "InsufficientETHSent");
    });

    it("does not take a position that pairs the vToken with another token for its market's", async () => {
      const world = await loadFixture(fundedFixture);
      const { remove, router, vault, positions, alice } = world;
      const { vault: other } = await createVault(world, { vTokenFirst: !vTokenFirst });
      const pair = vTokenFirst ? [vault, other] : [other, vault];
      await vault.mint([11], [], alice, alice, { value: eth(1) });
      await other.mint([12], [], alice, alice);
      for (const token of pair) await token.approve(positions, ANY);
      await positions.createAndInitializePoolIfNecessary(...pair, 3000, 2n ** 96n);
      await positions.mint([...pair, 3000, -60, 60, eth(1), eth(1), 0, 0, alice, ANY]);
      await expect(remove(2, 1)).to.be.revertedWithCustomError(router, "PositionOfAnotherMarket");
    });

    it("cannot be withdrawn by anyone but its owner, nor as another market's", async () => {
      const world = await loadFixture(fundedFixture);
      const { remove, liquidity, router, bob } = world;
      await expect(remove(1, liquidity, {}, 0n, bob)).to.be.revertedWithCustomError(router, "NotPositionOwner");
      const { vaultId } = await createVault(world);
      await expect(remove(1, liquidity, { vaultId })).to.be.revertedWithCustomError(router, "PositionOfAnotherMarket");
    });
  });
}
