import { loadFixture, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import fc from "fast-check";
import { ethers } from "hardhat";
import { ANY, call, createVault, eth, eventsOf, gate, nftxFixture } from "../helpers/vaults";

async function vaultsFixture() {
  const world = await loadFixture(nftxFixture);
  const { vault } = await createVault(world);
  const { vault: editions } = await createVault(world, { asset: world.multi, is1155: true });
  await vault.mint([1, 2, 3], [], world.alice, world.alice);
  return { ...world, vault, editions, wallet: await ethers.deployContract("ScriptedWallet") };
}

describe("A vault's custody", () => {
  describe("of ERC-721s", () => {
    it("mints one vToken for each NFT and records the depositor", async () => {
      const { vault, nft, bob, carol } = await loadFixture(vaultsFixture);
      const minted = await vault.mint([4, 5], [], carol, bob);
      await expect(minted).to.changeTokenBalance(vault, bob, eth(2));
      await expect(minted).to.emit(vault, "Minted").withArgs([4, 5], [], bob, carol);
      expect(await nft.ownerOf(5)).to.equal(vault);
      expect(await vault.tokenDepositInfo(5)).to.deep.equal([await time.latest(), carol.address]);
    });

    it("mints nothing for an empty list", async () => {
      const { vault, alice } = await loadFixture(vaultsFixture);
      await expect(vault.mint([], [], alice, alice)).to.changeTokenBalance(vault, alice, 0);
    });

    it("neither counts nor logs the amounts that a caller passes", async () => {
      const { vault, alice } = await loadFixture(vaultsFixture);
      const minted = await vault.mint([4], [1000], alice, alice);
      await expect(minted).to.changeTokenBalance(vault, alice, eth(1));
      await expect(minted).to.emit(vault, "Minted").withArgs([4], [], alice, alice);
      await expect(vault.swap([5], [0, 9], [4], alice, alice, ANY, false))
        .to.emit(vault, "Swapped")
        .withArgs([5], [], [4], alice, alice);
    });

    it("burns a vToken for each NFT that it sends", async () => {
      const { vault, nft, alice, bob } = await loadFixture(vaultsFixture);
      const redeemed = await vault.redeem([1, 3], bob, 0, ANY, false);
      await expect(redeemed).to.changeTokenBalance(vault, alice, -eth(2));
      await expect(redeemed).to.emit(vault, "Redeemed").withArgs([1, 3], bob);
      expect([await nft.ownerOf(1), await nft.ownerOf(3)]).to.deep.equal([bob.address, bob.address]);
      expect(await vault.totalSupply()).to.equal(eth(1));
    });

    it("refuses an id twice, in or out", async () => {
      const { vault, alice } = await loadFixture(vaultsFixture);
      await expect(vault.mint([4, 4], [], alice, alice)).to.be.revertedWithCustomError(vault, "NFTAlreadyOwned");
      await expect(vault.redeem([1, 1], alice, 0, ANY, false)).to.be.revertedWithCustomError(
        vault,
        "HoldingsUpdationFailed",
      );
    });

    it("keeps its list in order through any deposits and exits of small and large ids", async () => {
      const ids = [0n, 100n, 2n ** 32n - 2n, 2n ** 32n - 1n, 2n ** 32n, 2n ** 200n, ANY - 1n];
      for (let id = 101n; id < 108n; id++) ids.push(id);
      const toggles = fc.array(fc.constantFrom(...ids), { minLength: 25, maxLength: 40 });
      const property = fc.asyncProperty(toggles, async (sequence) => {
        const { vault, nft, alice } = await loadFixture(vaultsFixture);
        for (const id of new Set(sequence)) await nft.mint(alice, id, 1);
        const model = [1n, 2n, 3n];
        for (const id of sequence) {
          const index = model.indexOf(id);
          if (index < 0) {
            await vault.mint([id], [], alice, alice);
            model.push(id);
          } else {
            await vault.redeem([id], alice, 0, ANY, false);
            model[index] = model.at(-1);
            model.pop();
          }
          expect(await vault.allHoldings()).to.deep.equal(model);
          expect(await vault.holdingsContains(id)).to.equal(index < 0);
        }
        expect(await vault.nftIdAt(model.length - 1)).to.equal(model.at(-1));
        await expect(vault.nftIdAt(model.length)).to.be.revertedWithCustomError(vault, "IdNotFound");
        expect(await vault.totalHoldings()).to.equal(model.length);
        expect(await vault.totalSupply()).to.equal(eth(model.length));
      });
      await fc.assert(property, { seed: 721, numRuns: 4 });
    });

    it("moves its last id into the gap that any other leaves, on either side of 32 bits", async () => {
      const { vault, nft, alice } = await loadFixture(vaultsFixture);
      const [below, edge, above] = [2n ** 32n - 2n, 2n ** 32n - 1n, 2n ** 32n];
      for (const id of [below, edge, above]) await nft.mint(alice, id, 1);
      await vault.mint([below, edge, above], [], alice, alice);
      expect(await vault.allHoldings()).to.deep.equal([1, 2, 3, below, edge, above]);
      for (const [id, left] of [
        [1, [above, 2, 3, below, edge]],
        [below, [above, 2, 3, edge]],
        [edge, [above, 2, 3]],
      ]) {
        await vault.redeem([id], alice, 0, ANY, false);
        expect(await vault.allHoldings()).to.deep.equal(left);
      }
    });

    it("mints nothing when the collection's transfer moves nothing", async () => {
      const world = await loadFixture(vaultsFixture);
      const { vault } = await createVault(world, { asset: await ethers.deployContract("IdleCollection") });
      await expect(vault.mint([1], [], world.alice, world.alice))
        .to.be.revertedWithCustomError(vault, "NFTNotReceived")
        .withArgs(1);
    });
  });

  describe("of ERC-1155s", () => {
    it("hands out the oldest deposit first, and lists an id while a copy remains", async () => {
      const { editions, multi, alice, bob } = await loadFixture(vaultsFixture);
      await expect(editions.mint([7, 8, 7], [2, 1, 1], bob, alice))
        .to.emit(editions, "Minted")
        .withArgs([7, 8, 7], [2, 1, 1], alice, bob);
      const depositedAt = await time.latest();
      expect(await editions.totalSupply()).to.equal(eth(4));
      expect(await editions.depositInfo1155Length(7)).to.equal(2);

      await editions.redeem([7, 7], bob, 0, ANY, false);
      expect(await editions.pointerIndex1155(7)).to.equal(1);
      expect(await editions.depositInfo1155(7, 0)).to.deep.equal([0, bob.address, depositedAt]);
      expect(await editions.allHoldings()).to.deep.equal([7, 8]);

      await editions.redeem([7], bob, 0, ANY, false);
      expect(await editions.allHoldings()).to.deep.equal([8]);
      expect(await multi.balanceOf(bob, 7)).to.equal(3);
      await expect(editions.redeem([7], bob, 0, ANY, false)).to.be.revertedWithCustomError(editions, "IdNotFound");
      await expect(editions.depositInfo1155(7, 2)).to.be.revertedWithCustomError(editions, "IdNotFound");
    });

    it("refuses a zero amount, a missing amount and a swap of unequal counts", async () => {
      const { editions, alice } = await loadFixture(vaultsFixture);
      await expect(editions.mint([7], [0], alice, alice)).to.be.revertedWithCustomError(
        editions,
        "TransferAmountIsZero",
      );
      await expect(editions.mint([7], [], alice, alice)).to.be.revertedWithCustomError(editions, "TokenLengthMismatch");
      await expect(editions.swap([7], [2], [8], alice, alice, ANY, false)).to.be.revertedWithCustomError(
        editions,
        "TokenLengthMismatch",
      );
    });

    it("lists an id again after its last copy has left, and refuses a deposit too large to record", async () => {
      const { editions, multi, alice } = await loadFixture(vaultsFixture);
      await editions.mint([7], [1], alice, alice);
      await editions.swap([7], [1], [7], alice, alice, ANY, false);
      expect([await editions.allHoldings(), await editions.pointerIndex1155(7)]).to.deep.equal([[7], 1]);

      await multi.mint(alice, 9, 2n ** 48n);
      await expect(editions.mint([9], [2n ** 48n], alice, alice)).to.be.revertedWithCustomError(
        editions,
        "SafeCastOverflowedUintDowncast",
      );
      expect(await editions.mint.staticCall([9], [2n ** 48n - 1n], alice, alice)).to.equal(eth(2n ** 48n - 1n));
    });

    it("never hands out the copy that a swap brings in", async () => {
      const { editions, alice } = await loadFixture(vaultsFixture);
      await expect(editions.swap([7], [1], [7], alice, alice, ANY, false)).to.be.revertedWithCustomError(
        editions,
        "IdNotFound",
      );
    });
  });

  describe("of NFTs sent to it directly", () => {
    it("refuses a safe transfer of its asset", async () => {
      const { vault, editions, nft, multi, alice } = await loadFixture(vaultsFixture);
      for (const send of [
        () => nft["safeTransferFrom(address,address,uint256)"](alice, vault, 4),
        () => multi.safeTransferFrom(alice, editions, 7, 1, "0x"),
        () => multi.safeBatchTransferFrom(alice, editions, [7], [1], "0x"),
      ]) {
        await expect(send()).to.be.revertedWithCustomError(vault, "DepositOnlyThroughMintOrSwap");
      }
    });

    it("lets no stranger mint a stray NFT, and lets the owner return it", async () => {
      const { vault, nft, alice, bob, governance } = await loadFixture(vaultsFixture);
      await nft.transferFrom(alice, vault, 4);
      await expect(vault.connect(bob).mint([4], [], bob, bob)).to.be.revertedWithCustomError(
        nft,
        "ERC721IncorrectOwner",
      );
      await vault.connect(governance).rescueTokens(1, nft, [4], []);
      expect(await nft.ownerOf(4)).to.equal(governance);
    });

    it("lets the owner, and nobody else, pass on other tokens", async () => {
      const { vault, editions, nft, multi, weth, alice, governance } = await loadFixture(vaultsFixture);
      await weth.transfer(vault, 5);
      await multi.safeTransferFrom(alice, vault, 7, 3, "0x");
      await nft["safeTransferFrom(address,address,uint256)"](alice, editions, 4);
      await expect(vault.rescueTokens(0, weth, [], [])).to.be.revertedWithCustomError(
        vault,
        "OwnableUnauthorizedAccount",
      );

      await expect(vault.connect(governance).rescueTokens(0, weth, [], [])).to.changeTokenBalance(weth, governance, 5);
      await vault.connect(governance).rescueTokens(2, multi, [7], [3]);
      await editions.connect(governance).rescueTokens(1, nft, [4], []);
      expect(await multi.balanceOf(governance, 7)).to.equal(3);
      expect(await nft.ownerOf(4)).to.equal(governance);
    });

    it("gives no role a way to take the NFTs behind vTokens", async () => {
      const { vault, editions, nft, multi, alice, governance } = await loadFixture(vaultsFixture);
      await editions.mint([7], [1], alice, alice);
      for (const kind of [0, 1, 2]) {
        for (const [holder, asset, id] of [
          [vault, nft, 1],
          [editions, multi, 7],
        ]) {
          await expect(holder.connect(governance).rescueTokens(kind, asset, [id], [1])).to.be.revertedWithCustomError(
            vault,
            "CantRescueAssetToken",
          );
        }
      }
      const shutdown = new ethers.Contract(vault.target, ["function shutdown(address, uint256[])"], governance);
      await expect(shutdown.shutdown(governance, [1, 2, 3])).to.be.revertedWithoutReason();
    });
  });

  describe("against callers", () => {
    it("refuses a depositor or a recipient that would lose the asset", async () => {
      const { vault, alice } = await loadFixture(vaultsFixture);
      for (const nobody of [ethers.ZeroAddress, vault]) {
        await expect(vault.mint([4], [], nobody, alice)).to.be.revertedWithCustomError(vault, "InvalidDepositor");
        await expect(vault.swap([4], [], [1], nobody, alice, ANY, false)).to.be.revertedWithCustomError(
          vault,
          "InvalidDepositor",
        );
        await expect(vault.mint([4], [], alice, nobody)).to.be.revertedWithCustomError(vault, "InvalidRecipient");
        await expect(vault.redeem([1], nobody, 0, ANY, false)).to.be.revertedWithCustomError(vault, "InvalidRecipient");
      }
    });

    it("lets no receiver back into an operation", async () => {
      const { vault, wallet } = await loadFixture(vaultsFixture);
      for (const again of [
        call(vault, "mint", [[], [], wallet, wallet]),
        call(vault, "redeem", [[], wallet, 0, ANY, false]),
        call(vault, "swap", [[], [], [], wallet, wallet, ANY, false]),
      ]) {
        await wallet.onNextCallback([again]);
        await expect(vault.redeem([1], wallet, 0, ANY, false)).to.be.revertedWithCustomError(
          vault,
          "ReentrancyGuardReentrantCall",
        );
      }
    });

    it("reverts when its refund is refused, and takes no plain ETH", async () => {
      const { vault, wallet, alice } = await loadFixture(vaultsFixture);
      await wallet.setRefusesEth(true);
      await expect(
        wallet.run([call(vault, "mint", [[], [], wallet, wallet], 1n)], { value: 1 }),
      ).to.be.revertedWithCustomError(vault, "UnableToSendETH");
      await expect(alice.sendTransaction({ to: vault, value: 1 })).to.be.reverted;
    });
  });

  it("calls all four hooks around every intake and exit", async () => {
    const world = await loadFixture(vaultsFixture);
    const { vault, nft, alice, manager } = world;
    await manager.addModule(await ethers.deployContract("HookRecorder"));
    const module = await gate(world, vault, "HookRecorder", "HookRecorder", "0x");
    const story = async (transaction) =>
      (await (await transaction).wait()).logs.flatMap((log) => {
        if (log.address === nft.target) return [`move ${nft.interface.parseLog(log).args.tokenId}`];
        if (log.address !== module.target) return [];
        const { name, tokenIds } = module.interface.parseLog(log).args;
        return [`${name} ${tokenIds}`];
      });

    expect(await story(vault.mint([4], [], alice, alice))).to.deep.equal(["beforeMint 4", "move 4", "afterMint 4"]);
    expect(await story(vault.swap([5], [], [1], alice, alice, ANY, false))).to.deep.equal([
      ...["beforeRedeem 1", "move 1", "afterRedeem 1"],
      ...["beforeMint 5", "move 5", "afterMint 5"],
    ]);
    const redeemed = await vault.redeem([2], alice, 0, ANY, false);
    expect(await story(redeemed)).to.deep.equal(["beforeRedeem 2", "move 2", "afterRedeem 2"]);
    expect((await eventsOf(redeemed, module, "Hook"))[0].caller).to.equal(vault);
  });

  it("is an ERC-20 with relative allowances that answers for the ERC-1155 receiver interface", async () => {
    const { vault, alice, bob } = await loadFixture(vaultsFixture);
    await vault.increaseAllowance(bob, 10);
    await vault.decreaseAllowance(bob, 3);
    expect(await vault.allowance(alice, bob)).to.equal(7);
    await expect(vault.decreaseAllowance(bob, 8)).to.be.revertedWithCustomError(vault, "ERC20InsufficientAllowance");
    await vault.decreaseAllowance(bob, 7);
    expect(await vault.allowance(alice, bob)).to.equal(0);
    await vault.approve(bob, ANY);
    await vault.connect(bob).transferFrom(alice, bob, 1);
    expect(await vault.allowance(alice, bob)).to.equal(ANY);
    const supported = await Promise.all(
      ["0x4e2312e0", "0x01ffc9a7", "0xffffffff"].map((id) => vault.supportsInterface(id)),
    );
    expect(supported).to.deep.equal([true, true, false]);
    expect(await vault.version()).to.equal("v3.0.0");
  });
});
