import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers, upgrades } from "hardhat";
import { ANY, createVault, encode, eth, eventsOf, marketFixture, nftxFixture } from "../helpers/vaults";

const PLENTY = { value: eth(100) };
const ZERO = ethers.ZeroAddress;

/** Mint, redeem and swap, in the order of their locks and switches. */
function operations(vault, caller) {
  const as = vault.connect(caller);
  return [
    () => as.mint.staticCall([], [], caller, caller, PLENTY),
    () => as.redeem.staticCall([], caller, 0, ANY, false, PLENTY),
    () => as.swap.staticCall([], [], [], caller, caller, ANY, false, PLENTY),
  ];
}

describe("The vault factory", () => {
  it("creates a vault that its creator manages and governance owns, with no delegate registry on the chain", async () => {
    const { factory, nft, bob, governance } = await loadFixture(nftxFixture);
    const predicted = await factory.computeVaultAddress(nft, "Apes", "APE");
    const created = await factory.connect(bob).createVault("Apes", "APE", nft, false, true);
    await expect(created).to.emit(factory, "NewVault").withArgs(0, predicted, nft, "Apes", "APE");
    const vault = await ethers.getContractAt("NFTXVaultUpgradeableV3", predicted);
    await expect(created).to.emit(vault, "VaultInit").withArgs(0, nft, false, true);

    expect([await vault.manager(), await vault.owner()]).to.deep.equal([bob.address, governance.address]);
    expect([await vault.name(), await vault.vaultFactory()]).to.deep.equal(["Apes", factory.target]);
    expect(await factory.allVaults()).to.deep.equal([predicted]);
    expect([await factory.vaultsForAsset(nft), await factory.vaultsForAsset(bob)]).to.deep.equal([[predicted], []]);
    expect(await upgrades.erc1967.getBeaconAddress(predicted)).to.equal(await factory.beacon());
    await expect(factory.vault(1)).to.be.revertedWithCustomError(factory, "UnknownVault").withArgs(1);
  });

  it("refuses an asset without code, and a vault that someone has already made", async () => {
    const { factory, nft, alice, bob } = await loadFixture(nftxFixture);
    const create = (signer, asset) => factory.connect(signer).createVault("Apes", "APE", asset, false, true);
    await expect(create(bob, ZERO)).to.be.revertedWithCustomError(factory, "ZeroAddress");
    await expect(create(bob, alice)).to.be.revertedWithCustomError(factory, "AssetIsNotAContract");
    const [{ vaultAddress }] = await eventsOf(create(bob, nft), factory, "NewVault");
    await expect(create(alice, nft))
      .to.be.revertedWithCustomError(factory, "VaultAlreadyExists")
      .withArgs(vaultAddress);
  });

  it("starts with fees of 10%, and creates nothing until it has a distributor", async () => {
    const { factory, nft } = await loadFixture(nftxFixture);
    const fresh = await upgrades.deployProxy(
      await ethers.getContractFactory("NFTXVaultFactoryUpgradeableV3"),
      [await factory.implementation(), 60, 7200, 3, 4],
      { initializer: "__NFTXVaultFactory_init" },
    );
    const getters = ["factoryMintFee", "factoryRedeemFee", "factorySwapFee"];
    getters.push("twapInterval", "premiumDuration", "premiumMax", "depositorPremiumShare");
    const settings = await Promise.all(getters.map((getter) => fresh[getter]()));
    expect(settings).to.deep.equal([eth(0.1), eth(0.1), eth(0.1), 60, 7200, 3, 4]);
    await expect(fresh.createVault("A", "A", nft, false, true)).to.be.revertedWithCustomError(
      fresh,
      "FeeDistributorNotSet",
    );
  });

  it("still creates vaults once its owner has renounced", async () => {
    const world = await loadFixture(nftxFixture);
    await world.factory.renounceOwnership();
    expect(await (await createVault(world)).vault.owner()).to.equal(ZERO);
  });

  it("holds each setting to its limit", async () => {
    const { factory, vaultId } = await loadFixture(marketFixture);
    const over = eth(0.5) + 1n;
    for (const [method, args, error] of [
      ["setFactoryFees", [over, 0, 0], "FeeExceedsLimit"],
      ["setFactoryFees", [0, over, 0], "FeeExceedsLimit"],
      ["setVaultFees", [vaultId, 0, 0, over], "FeeExceedsLimit"],
      ["setTwapInterval", [0], "ZeroTwapInterval"],
      ["setDepositorPremiumShare", [eth(1) + 1n], "DepositorPremiumShareExceedsLimit"],
      ["setFeeDistributor", [ZERO], "ZeroAddress"],
    ]) {
      await expect(factory[method](...args)).to.be.revertedWithCustomError(factory, error);
    }
  });

  it("lets only its owner change a setting, and logs the change", async () => {
    const { factory, bob } = await loadFixture(marketFixture);
    for (const [method, args, event] of [
      ["setFactoryFees", [1, 2, eth(0.5)], "UpdateFactoryFees"],
      ["setTwapInterval", [60], "NewTwapInterval"],
      ["setPremiumDuration", [60], "NewPremiumDuration"],
      ["setPremiumMax", [60], "NewPremiumMax"],
      ["setDepositorPremiumShare", [eth(1)], "NewDepositorPremiumShare"],
      ["setFeeExclusion", [bob, true], "FeeExclusion"],
      ["setIsGuardian", [bob, true], "SetIsGuardian"],
      ["unpause", [1], "SetPaused"],
      ["setEligibilityManager", [bob], "NewEligibilityManager"],
      ["setFeeDistributor", [bob], "NewFeeDistributor"],
      ["upgradeBeaconTo", [await factory.implementation()], "Upgraded"],
    ]) {
      await expect(factory.connect(bob)[method](...args)).to.be.revertedWithCustomError(
        factory,
        "OwnableUnauthorizedAccount",
      );
      await expect(factory[method](...args)).to.emit(factory, event);
    }
    await expect(factory.connect(bob).setVaultFees(0, 0, 0, 0)).to.be.revertedWithCustomError(
      factory,
      "CallerIsNotVault",
    );
    await expect(factory.connect(bob).disableVaultFees(0)).to.be.revertedWithCustomError(factory, "CallerIsNotVault");
  });

  it("lets its owner set one vault's fees, each up to one half, and leaves the others alone", async () => {
    const world = await loadFixture(marketFixture);
    const { factory } = world;
    const { vault, vaultId } = await createVault(world);
    const [most, defaults] = [Array(3).fill(eth(0.5)), await vault.vaultFees()];
    await expect(factory.setVaultFees(vaultId, ...most))
      .to.emit(factory, "UpdateVaultFees")
      .withArgs(vaultId, ...most);
    expect([await vault.vaultFees(), await world.vault.vaultFees()]).to.deep.equal([most, defaults]);
    await expect(factory.disableVaultFees(vaultId)).to.emit(factory, "DisableVaultFees").withArgs(vaultId);
    expect(await vault.vaultFees()).to.deep.equal(defaults);
  });

  it("pauses one operation at a time, for everyone but the owner", async () => {
    const { factory, vault, nft, alice, bob, governance } = await loadFixture(marketFixture);
    await expect(factory.pause(1)).to.be.revertedWithCustomError(factory, "NotGuardian");
    await factory.setIsGuardian(bob, true);
    const byLock = (caller) => [
      () => factory.connect(caller).createVault.staticCall("New", "NEW", nft, false, true),
      ...operations(vault, caller),
    ];
    for (const lock of [0, 1, 2, 3]) {
      await expect(factory.connect(bob).pause(lock)).to.emit(factory, "SetPaused").withArgs(lock, true);
      expect(await factory.isLocked(lock)).to.equal(true);
      for (const [index, operation] of byLock(alice).entries()) {
        if (index === lock) await expect(operation()).to.be.revertedWithCustomError(vault, "Paused");
        else await operation();
      }
      await byLock(governance)[lock]();
      await factory.unpause(lock);
    }
    await factory.setIsGuardian(bob, false);
    await expect(factory.connect(bob).pause(1)).to.be.revertedWithCustomError(factory, "NotGuardian");
  });

  it("moves every vault with one upgrade, and loses nothing", async () => {
    const { factory, vault, weth, alice, bob, nft } = await loadFixture(marketFixture);
    const state = () => Promise.all([vault.allHoldings(), vault.balanceOf(alice), vault.name(), vault.manager()]);
    const before = await state();
    await factory.upgradeBeaconTo(await ethers.deployContract("NFTXVaultUpgradeableV3", [weth, bob, ZERO]));
    expect(await vault.CRYPTO_PUNKS()).to.equal(bob);
    expect(await state()).to.deep.equal(before);
    await vault.redeem([5], bob, 0, ANY, false, PLENTY);
    expect(await nft.ownerOf(5)).to.equal(bob);

    const beacon = await ethers.getContractAt("Beacon", await factory.beacon());
    await expect(factory.upgradeBeaconTo(bob)).to.be.revertedWithCustomError(
      beacon,
      "ChildImplementationIsNotAContract",
    );
    await expect(beacon.upgradeTo(nft)).to.be.revertedWithCustomError(beacon, "NotFactory");
  });

  it("has implementations that are safe to upgrade, and that nobody can configure", async () => {
    const { factory, manager, vault, weth, nft } = await loadFixture(marketFixture);
    for (const [proxy, implementation, artifact, initializer, args, constructorArgs] of [
      [
        vault,
        factory.implementation(),
        "NFTXVaultUpgradeableV3",
        "__NFTXVault_init",
        ["", "", nft, false, true],
        [weth.target, ZERO, ZERO],
      ],
      [
        factory,
        upgrades.erc1967.getImplementationAddress(factory.target),
        "NFTXVaultFactoryUpgradeableV3",
        "__NFTXVaultFactory_init",
        [nft, 1, 1, 1, 1],
      ],
      [
        manager,
        upgrades.erc1967.getImplementationAddress(manager.target),
        "NFTXEligibilityManager",
        "__NFTXEligibilityManager_init",
        [],
      ],
    ]) {
      await upgrades.validateImplementation(await ethers.getContractFactory(artifact), { constructorArgs });
      for (const contract of [proxy, proxy.attach(await implementation)]) {
        await expect(contract[initializer](...args)).to.be.revertedWithCustomError(proxy, "InvalidInitialization");
      }
    }
  });
});

describe("A vault's administration", () => {
  it("is the manager's alone until it finalizes, and then the owner's", async () => {
    const { vault, alice, bob, governance } = await loadFixture(marketFixture);
    const powers = [
      ["setVaultFeatures", true, true, true],
      ["setFees", 1, 2, 3],
      ["disableVaultFees"],
      ["setVaultMetadata", "New", "NEW"],
      ["setManager", bob],
      ["finalizeVault"],
      ["deployEligibilityStorage", 1, encode(["uint256", "uint256"], [1, 2])],
    ];
    const check = async (allowed, refused, error) => {
      for (const [method, ...args] of powers) {
        await vault.connect(allowed)[method].staticCall(...args);
        await expect(vault.connect(refused)[method](...args)).to.be.revertedWithCustomError(vault, error);
      }
    };
    await check(alice, governance, "NotManager");
    await expect(vault.finalizeVault()).to.emit(vault, "ManagerSet").withArgs(ZERO);
    await check(governance, alice, "NotOwner");
    await vault.connect(governance).setManager(bob);
    await check(bob, governance, "NotManager");
  });

  it("honours each of the three switches on its own", async () => {
    const { vault, alice } = await loadFixture(marketFixture);
    for (const [off, error] of ["MintingDisabled", "RedeemDisabled", "SwapDisabled"].entries()) {
      const switches = [0, 1, 2].map((index) => index !== off);
      await vault.setVaultFeatures(...switches);
      expect([await vault.enableMint(), await vault.enableRedeem(), await vault.enableSwap()]).to.deep.equal(switches);
      for (const [index, operation] of operations(vault, alice).entries()) {
        if (index === off) await expect(operation()).to.be.revertedWithCustomError(vault, error);
        else await operation();
      }
    }
  });

  it("caps the manager's fees at one half, and tells zero fees from none of its own", async () => {
    const { vault, factory } = await loadFixture(marketFixture);
    await expect(vault.setFees(0, eth(0.5) + 1n, 0)).to.be.revertedWithCustomError(factory, "FeeExceedsLimit");
    await vault.setFees(0, 0, 0);
    expect(await vault.vaultFees()).to.deep.equal([0, 0, 0]);
    await vault.disableVaultFees();
    expect(await vault.vaultFees()).to.deep.equal([eth(0.01), eth(0.03), eth(0.02)]);
  });

  it("renames the token", async () => {
    const { vault } = await loadFixture(marketFixture);
    await expect(vault.setVaultMetadata("New", "NEW")).to.emit(vault, "MetadataUpdated").withArgs("New", "NEW");
    expect([await vault.name(), await vault.symbol()]).to.deep.equal(["New", "NEW"]);
  });
});
