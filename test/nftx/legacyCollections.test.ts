import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { installKitties, installPunks } from "../helpers/legacyCollections";
import { ANY, createVault, eth, nftxFixture } from "../helpers/vaults";

async function legacyFixture() {
  const world = await loadFixture(nftxFixture);
  const [punks, kitties] = [await installPunks(world.alice), await installKitties(world.alice)];
  for (const id of [1, 2]) {
    await punks.mint(world.alice, id);
    await kitties.mint(world.alice, id, 0, 0);
  }
  const { vault: punkVault } = await createVault(world, { asset: punks });
  const { vault: kittyVault } = await createVault(world, { asset: kitties });
  return { ...world, punks, kitties, punkVault, kittyVault };
}

describe("A vault of CryptoPunks", () => {
  it("mints, swaps and redeems punks that are offered to it", async () => {
    const { punks, punkVault: vault, alice, bob } = await loadFixture(legacyFixture);
    await expect(vault.mint([1], [], alice, alice)).to.be.revertedWith("not for sale");
    for (const id of [1, 2]) await punks.offerPunkForSaleToAddress(id, 0, vault);
    await expect(vault.mint([1], [], alice, alice)).to.changeTokenBalance(vault, alice, eth(1));
    await vault.swap([2], [], [1], alice, bob, ANY, false);
    await vault.redeem([2], bob, 0, ANY, false);
    expect(await punks.balanceOf(bob)).to.equal(2);
  });

  it("lets nobody else mint a punk that is on offer", async () => {
    const { punks, punkVault: vault, bob } = await loadFixture(legacyFixture);
    await punks.offerPunkForSaleToAddress(1, 0, vault);
    await expect(vault.connect(bob).mint([1], [], bob, bob)).to.be.revertedWithCustomError(vault, "NotNFTOwner");
  });

  it("lets the owner, and no stranger, recover a punk that was sent to it", async () => {
    const { punks, punkVault: vault, bob, governance } = await loadFixture(legacyFixture);
    await punks.transferPunk(vault, 1);
    await expect(vault.connect(bob).mint([1], [], bob, bob)).to.be.revertedWithCustomError(vault, "NotNFTOwner");
    await vault.connect(governance).rescueTokens(1, punks, [1], []);
    expect(await punks.punkIndexToAddress(1)).to.equal(governance);
  });
});

describe("A vault of CryptoKitties", () => {
  it("mints and redeems a kitty that its owner has approved", async () => {
    const { kitties, kittyVault: vault, alice, bob } = await loadFixture(legacyFixture);
    await kitties.approve(vault, 1);
    await expect(vault.connect(bob).mint([1], [], bob, bob)).to.be.revertedWith("refused");
    await expect(vault.mint([1], [], alice, alice)).to.changeTokenBalance(vault, alice, eth(1));
    await vault.redeem([1], bob, 0, ANY, false);
    expect(await kitties.ownerOf(1)).to.equal(bob);
  });

  it("does not let a rescue of the collection as an ERC-20 send the kitty numbered as its balance", async () => {
    const { kitties, kittyVault: vault, alice, governance } = await loadFixture(legacyFixture);
    await kitties.approve(vault, 1);
    await vault.mint([1], [], alice, alice);
    await expect(vault.connect(governance).rescueTokens(0, kitties, [], [])).to.be.revertedWithCustomError(
      vault,
      "CantRescueAssetToken",
    );
  });
});
