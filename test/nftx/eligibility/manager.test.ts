import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import { createVault, encode, gate, nftxFixture } from "../../helpers/vaults";

const ONE_TO_NINE = encode(["uint256", "uint256"], [1, 9]);

describe("The eligibility manager", () => {
  it("lists every module in its published order", async () => {
    const { manager } = await loadFixture(nftxFixture);
    const names = ["List", "Range", "Merkle", "RangeExtended", "Unique", "Deny", "MintRequest", "Defer", "Gen0Kitty"];
    names.push("ENSMerkleEligibility", "Trait");
    expect(await manager.allModuleNames()).to.deep.equal(names);
    expect((await manager.allModules()).map((module) => module.name)).to.deep.equal(names);
  });

  it("logs whether a new module is finalized, and refuses one that is listed or has no code", async () => {
    const { manager, bob } = await loadFixture(nftxFixture);
    for (const [artifact, name, finalized] of [
      ["NFTXListEligibility", "List", true],
      ["NFTXUniqueEligibility", "Unique", false],
    ]) {
      const module = await ethers.deployContract(artifact);
      await expect(manager.addModule(module))
        .to.emit(manager, "ModuleAdded")
        .withArgs(module, ethers.ZeroAddress, name, finalized);
      await expect(manager.addModule(module)).to.be.revertedWithCustomError(manager, "ModuleAlreadyListed");
    }
    await expect(manager.addModule(bob)).to.be.revertedWithCustomError(manager, "NotAModule");
    await expect(manager.updateModule(0, ethers.ZeroAddress)).to.be.revertedWithCustomError(manager, "NotAModule");
  });

  it("refreshes the name and the asset of a module that it replaces", async () => {
    const { manager, nft } = await loadFixture(nftxFixture);
    const module = await ethers.deployContract("NFTXGen0KittyEligibility", [nft]);
    await expect(manager.updateModule(0, module)).to.emit(manager, "ModuleUpdated").withArgs(module, "Gen0Kitty", true);
    expect(await manager.modules(0)).to.deep.equal([module.target, nft.target, "Gen0Kitty"]);
    await expect(manager.modules(99)).to.be.revertedWithCustomError(manager, "UnknownModule");
  });

  it("replaces a module with one that is listed already, and knows no index past its list", async () => {
    const { manager } = await loadFixture(nftxFixture);
    const { implementation } = await manager.modules(1);
    await manager.updateModule(0, implementation);
    expect((await manager.modules(0)).name).to.equal("Range");
    const end = (await manager.allModules()).length;
    for (const attempt of [
      () => manager.updateModule(end, implementation),
      () => manager.deployEligibility(end, "0x"),
    ]) {
      await expect(attempt()).to.be.revertedWithCustomError(manager, "UnknownModule").withArgs(end);
    }
  });

  it("makes a minimal proxy for anyone, which is configured once", async () => {
    const { manager, bob } = await loadFixture(nftxFixture);
    const address = await manager.connect(bob).deployEligibility.staticCall(1, ONE_TO_NINE);
    await manager.connect(bob).deployEligibility(1, ONE_TO_NINE);
    const implementation = (await manager.modules(1)).implementation.slice(2).toLowerCase();
    expect(await ethers.provider.getCode(address)).to.equal(
      `0x363d3d373d3d3d363d73${implementation}5af43d82803e903d91602b57fd5bf3`,
    );
    const clone = await ethers.getContractAt("NFTXRangeEligibility", address);
    await expect(clone.__NFTXEligibility_init(0, 99)).to.be.revertedWithCustomError(clone, "AlreadyInitialized");
  });

  it("lists only implementations that nobody can configure", async () => {
    const { manager } = await loadFixture(nftxFixture);
    const harmlessForEveryModule = ethers.zeroPadBytes("0x", 5 * 32);
    for (const { implementation } of await manager.allModules()) {
      const module = await ethers.getContractAt("NFTXEligibility", implementation);
      expect(await module.isInitialized()).to.equal(false);
      await expect(module.__NFTXEligibility_init_bytes(harmlessForEveryModule)).to.be.revertedWithCustomError(
        module,
        "AlreadyInitialized",
      );
    }
  });

  it("refuses a clone that is configured again while it is being configured", async () => {
    const { manager } = await loadFixture(nftxFixture);
    const module = await ethers.deployContract("HookRecorder");
    await manager.addModule(module);
    const index = (await manager.allModules()).length - 1;
    await expect(manager.deployEligibility(index, "0x01")).to.be.revertedWithCustomError(module, "AlreadyInitialized");
  });
});

describe("Gating a vault", () => {
  it("closes it to other ids, once and for good", async () => {
    const world = await loadFixture(nftxFixture);
    const { vault } = await createVault(world);
    const address = await vault.deployEligibilityStorage.staticCall(1, ONE_TO_NINE);
    await expect(vault.deployEligibilityStorage(1, ONE_TO_NINE))
      .to.emit(vault, "EligibilityDeployed")
      .withArgs(1, address);
    await expect(vault.mint([10], [], world.alice, world.alice)).to.be.revertedWithCustomError(vault, "NotEligible");
    await expect(vault.deployEligibilityStorage(1, ONE_TO_NINE)).to.be.revertedWithCustomError(
      vault,
      "EligibilityAlreadySet",
    );
  });

  it("opens a vault that accepted nothing, and lets NFTs that are inside already leave", async () => {
    const world = await loadFixture(nftxFixture);
    const { alice } = world;
    const { vault: closed } = await createVault(world, { allowAll: false });
    await expect(closed.mint([1], [], alice, alice)).to.be.revertedWithCustomError(closed, "NotEligible");
    await closed.deployEligibilityStorage(1, ONE_TO_NINE);
    await expect(closed.mint([1], [], alice, alice)).to.emit(closed, "Minted");

    const { vault } = await createVault(world);
    await vault.mint([10], [], alice, alice);
    expect(await vault.allowAllItems()).to.equal(true);
    await vault.deployEligibilityStorage(1, ONE_TO_NINE);
    expect(await vault.allowAllItems()).to.equal(false);
    await expect(vault.swap([11], [], [10], alice, alice, 0, false)).to.be.revertedWithCustomError(
      vault,
      "NotEligible",
    );
    await expect(vault.redeem([10], alice, 0, 0, false)).to.emit(vault, "Redeemed");
  });

  it("refuses a module that was written for another collection", async () => {
    const world = await loadFixture(nftxFixture);
    const { vault } = await createVault(world);
    await expect(gate(world, vault, "Gen0Kitty", "NFTXEligibility", "0x")).to.be.revertedWithCustomError(
      vault,
      "ModuleIsForAnotherAsset",
    );
  });

  it("refuses a module that is bound to another vault, whose hook would block every exit", async () => {
    const world = await loadFixture(nftxFixture);
    const [{ vault }, other] = [await createVault(world), await createVault(world)];
    const config = encode(
      ["address", "address", "bool", "uint256[]"],
      [world.alice.address, other.vault.target, false, []],
    );
    await expect(gate(world, vault, "MintRequest", "NFTXEligibility", config))
      .to.be.revertedWithCustomError(vault, "ModuleIsForAnotherVault")
      .withArgs(other.vault);
  });
});
