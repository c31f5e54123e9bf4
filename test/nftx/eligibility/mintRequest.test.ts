import { loadFixture, setBalance } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import { ANY, createVault, encode, eth, gate, marketFixture } from "../../helpers/vaults";

const PLENTY = { value: eth(100) };

/** Gates a vault with a module that carol curates, and which alice has approved. */
async function curate(world, vault, asset) {
  const config = encode(["address", "address", "bool", "uint256[]"], [world.carol.address, vault.target, true, [40]]);
  const module = await gate(world, vault, "MintRequest", "NFTXMintRequestEligibility", config);
  await asset.setApprovalForAll(module, true);
  return { module, curator: module.connect(world.carol) };
}

/** Alice has asked for ids 31 and 32. */
async function requestsFixture() {
  const world = await loadFixture(marketFixture);
  const { module, curator } = await curate(world, world.vault, world.nft);
  await module.requestMint([31, 32], [1, 1]);
  return { ...world, module, curator };
}

describe("The MintRequest module", () => {
  it("escrows an NFT, and mints it to its holder when the curator approves and pays the fee", async () => {
    const { module, curator, vault, vaultId, factory, nft, alice, carol } = await loadFixture(requestsFixture);
    expect(await nft.ownerOf(31)).to.equal(module);
    expect(await module.checkEligible([31, 40])).to.deep.equal([false, true]);
    await setBalance(module.target, 5);

    const fee = await factory.quoteMint(vaultId, 1);
    const approved = await curator.approveMintRequests([31, 32], [alice, alice], true, PLENTY);
    await expect(approved).to.changeTokenBalance(vault, alice, eth(2));
    await expect(approved).to.changeEtherBalances([carol, module], [-2n * fee, 0]);
    await expect(approved).to.emit(module, "Approve").withArgs([31, 32]);
    expect((await vault.tokenDepositInfo(31)).depositor).to.equal(alice);
    await expect(module.reclaimRequestedMint([31])).to.be.revertedWithCustomError(module, "NoOpenRequest");
  });

  it("lets anyone mint a request that is approved, and no other", async () => {
    const { module, curator, vault, alice, bob, carol } = await loadFixture(requestsFixture);
    await expect(curator.approveMintRequests([31], [alice], false, PLENTY)).to.changeEtherBalance(carol, 0);
    const claim = (id) => module.connect(bob).claimUnminted([id], [alice], PLENTY);
    await expect(claim(32)).to.be.revertedWithCustomError(module, "RequestNotApproved");
    await expect(claim(31)).to.changeTokenBalances(vault, [alice, bob], [eth(1), 0]);
    await expect(claim(31)).to.be.revertedWithCustomError(module, "NoOpenRequest");
  });

  it("lets the holder withdraw until the NFT is minted, even while paused", async () => {
    const { module, curator, nft, alice, bob, carol } = await loadFixture(requestsFixture);
    await curator.approveMintRequests([31], [alice], false);
    await curator.setIsGuardian(carol, true);
    await curator.pause(0);
    await expect(module.connect(bob).reclaimRequestedMint([31])).to.be.revertedWithCustomError(module, "NoOpenRequest");
    await module.reclaimRequestedMint([31, 32]);
    expect([await nft.ownerOf(31), await nft.ownerOf(32)]).to.deep.equal([alice.address, alice.address]);
    await expect(module.requestMint([31], [1])).to.be.revertedWithCustomError(module, "Paused");

    await curator.unpause(0);
    await module.requestMint([31], [1]);
    expect(await module.mintRequests(alice, 31)).to.deep.equal([1, false]);
  });

  it("refuses requests and transfers that would strand something", async () => {
    const { module, curator, nft, alice } = await loadFixture(requestsFixture);
    for (const [attempt, error] of [
      [() => module.requestMint([33], [0]), "InvalidAmount"],
      [() => module.requestMint([33], [2]), "InvalidAmount"],
      [() => module.requestMint([33], []), "LengthMismatch"],
      [() => module.requestMint([31], [1]), "RequestAlreadyOpen"],
      [() => curator.approveMintRequests([33], [alice], false), "NoOpenRequest"],
      [() => curator.approveMintRequests([31], [], false), "LengthMismatch"],
      [() => module.claimUnminted([31], []), "LengthMismatch"],
      [() => nft["safeTransferFrom(address,address,uint256)"](alice, module, 33), "UnexpectedTransfer"],
      [() => alice.sendTransaction({ to: module, value: 1 }), "UnexpectedTransfer"],
    ]) {
      await expect(attempt()).to.be.revertedWithCustomError(module, error);
    }
  });

  it("lets guardians curate only while the owner allows it and the module is not paused", async () => {
    const { module, curator, alice, bob } = await loadFixture(requestsFixture);
    const guardian = module.connect(bob);
    const both = () => [
      guardian.approveMintRequests.staticCall([31], [alice], false),
      guardian.setUniqueEligibilities.staticCall([50], true),
    ];
    const refused = (error) =>
      Promise.all(both().map((one) => expect(one).to.be.revertedWithCustomError(module, error)));
    await curator.setIsGuardian(bob, true);
    await refused("NotCurator");
    await expect(guardian.setEligibilityPreferences(true)).to.be.revertedWithCustomError(
      module,
      "OwnableUnauthorizedAccount",
    );
    await expect(curator.setEligibilityPreferences(true)).to.emit(module, "AllowTrustedApprovalsSet").withArgs(true);
    await Promise.all(both());
    await guardian.pause(0);
    await refused("Paused");
  });

  for (const renounce of ["finalizeEligibility", "renounceOwnership"]) {
    it(`leaves no guardian in charge after ${renounce}`, async () => {
      const { module, curator, bob } = await loadFixture(requestsFixture);
      await curator.setIsGuardian(bob, true);
      await curator.setEligibilityPreferences(true);
      await expect(module.connect(bob)[renounce]()).to.be.revertedWithCustomError(module, "OwnableUnauthorizedAccount");
      await curator[renounce]();
      expect(await module.finalized()).to.equal(true);
      await expect(module.connect(bob).setUniqueEligibilities([50], true)).to.be.revertedWithCustomError(
        module,
        "NotCurator",
      );
    });
  }

  it("is not finalized while an approved request could still add an id to its set", async () => {
    const { module, curator, alice } = await loadFixture(requestsFixture);
    await module.requestMint([33, 34], [1, 1]);
    await curator.approveMintRequests([31, 32, 31], [alice, alice, alice], false);
    await curator.finalizeEligibility();
    for (const close of [
      () => module.reclaimRequestedMint([33]),
      () => module.reclaimRequestedMint([32]),
      () => module.claimUnminted([31], [alice], PLENTY),
    ]) {
      expect(await module.finalized()).to.equal(false);
      await close();
    }
    expect(await module.finalized()).to.equal(true);
    expect(await module.checkEligible([31, 32, 33, 34])).to.deep.equal([true, false, false, false]);
  });

  it("pays no fee from ETH that is not its caller's, and lets no stranger curate beside the guardians", async () => {
    const { module, curator, vault, alice } = await loadFixture(requestsFixture);
    await setBalance(module.target, eth(100));
    await expect(curator.approveMintRequests([31], [alice], true)).to.be.revertedWithCustomError(
      vault,
      "InsufficientETHSent",
    );
    await curator.setEligibilityPreferences(true);
    await expect(module.setUniqueEligibilities([50], true)).to.be.revertedWithCustomError(module, "NotCurator");
    await curator.setUniqueEligibilities([40], false);
    expect([await module.checkIsEligible(40), await module.finalized()]).to.deep.equal([false, false]);
  });

  it("shuts out an id that has left", async () => {
    const { module, curator, vault, alice } = await loadFixture(requestsFixture);
    await curator.approveMintRequests([31], [alice], true, PLENTY);
    await vault.redeem([31], alice, 0, ANY, false, PLENTY);
    expect(await module.checkIsEligible(31)).to.equal(false);
  });

  it("keeps each holder's ERC-1155 copies apart", async () => {
    const world = await loadFixture(marketFixture);
    const { multi, alice, bob } = world;
    const { vault } = await createVault(world, { asset: multi, is1155: true });
    const { module, curator } = await curate(world, vault, multi);
    await multi.mint(bob, 7, 2);
    await multi.connect(bob).setApprovalForAll(module, true);
    await module.requestMint([7], [5]);
    await module.connect(bob).requestMint([7], [2]);

    await expect(curator.approveMintRequests([7], [alice], true)).to.changeTokenBalance(vault, alice, eth(5));
    await module.connect(bob).reclaimRequestedMint([7]);
    expect(await multi.balanceOfBatch([bob, module, vault], [7, 7, 7])).to.deep.equal([2, 0, 5]);
    expect(await ethers.provider.getBalance(module)).to.equal(0);
  });
});
