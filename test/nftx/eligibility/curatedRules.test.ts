import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import { ANY, createVault, encode, gate, nftxFixture } from "../../helpers/vaults";

const NOT_OWNER = "OwnableUnauthorizedAccount";

for (const name of ["Unique", "Deny"]) {
  describe(`The ${name} module`, () => {
    const listedIsEligible = name === "Unique";
    /** An id that is eligible at the start, when the list is [1, 2]. */
    const eligibleId = listedIsEligible ? 1 : 3;

    async function setUp({ finalize = false, negate = false, owner } = {}) {
      const world = await loadFixture(nftxFixture);
      const { vault } = await createVault(world);
      const config = encode(
        ["address", "address", "bool", "bool", "uint256[]"],
        [owner ?? world.alice.address, vault.target, finalize, negate, [1, 2]],
      );
      return { ...world, vault, module: await gate(world, vault, name, `NFTX${name}Eligibility`, config) };
    }

    it("follows its owner's edits, and nobody else's", async () => {
      const { module, bob } = await setUp();
      await module.setUniqueEligibilities([300], true);
      await expect(module.setUniqueEligibilities([2], false))
        .to.emit(module, "UniqueEligibilitiesSet")
        .withArgs([2], false);
      const listed = [true, false, false, true];
      expect(await module.checkEligible([1, 2, 3, 300])).to.deep.equal(listed.map((is) => is === listedIsEligible));
      await expect(module.connect(bob).setUniqueEligibilities([3], true)).to.be.revertedWithCustomError(
        module,
        NOT_OWNER,
      );
      await expect(module.connect(bob).setEligibilityPreferences(true)).to.be.revertedWithCustomError(
        module,
        NOT_OWNER,
      );
      expect(await module.finalized()).to.equal(false);
    });

    it("reads `finalize` before `negateOnRedeem`, and is then beyond anyone's reach", async () => {
      const { module } = await setUp({ finalize: true });
      expect([await module.finalized(), await module.negateEligOnRedeem()]).to.deep.equal([true, false]);
      await expect(module.setUniqueEligibilities([3], true)).to.be.revertedWithCustomError(module, NOT_OWNER);
    });

    it("shuts out an id that has left only while it is told to", async () => {
      const { module, vault, alice } = await setUp();
      const roundTrip = async () => {
        await vault.mint([eligibleId], [], alice, alice);
        await vault.redeem([eligibleId], alice, 0, ANY, false);
        return module.checkIsEligible(eligibleId);
      };
      expect(await roundTrip()).to.equal(true);
      await expect(module.setEligibilityPreferences(true)).to.emit(module, "negateEligilityOnRedeemSet").withArgs(true);
      expect(await roundTrip()).to.equal(false);
    });

    it("takes its hook from its vault only", async () => {
      const { module } = await setUp({ negate: true });
      await expect(module.afterRedeemHook([eligibleId])).to.be.revertedWithCustomError(module, "NotVault");
    });

    it("needs an owner and a vault", async () => {
      const { module, manager, alice } = await setUp();
      const unbound = encode(
        ["address", "address", "bool", "bool", "uint256[]"],
        [alice.address, ethers.ZeroAddress, false, false, []],
      );
      const index = (await manager.allModuleNames()).indexOf(name);
      await expect(manager.deployEligibility(index, unbound)).to.be.revertedWithCustomError(module, "ZeroAddress");
      await expect(setUp({ owner: ethers.ZeroAddress })).to.be.revertedWithCustomError(module, "ZeroAddress");
    });
  });
}

describe("The RangeExtended module", () => {
  async function setUp(start, end) {
    const world = await loadFixture(nftxFixture);
    const { vault } = await createVault(world);
    const config = encode(["address", "uint256", "uint256"], [world.alice.address, start, end]);
    return { ...world, module: await gate(world, vault, "RangeExtended", "NFTXRangeExtendedEligibility", config) };
  }

  it("accepts its range and its list, which can only add to the range", async () => {
    const { module } = await setUp(10, 20);
    await module.setUniqueEligibilities([30], true);
    await module.setUniqueEligibilities([15], false);
    expect(await module.checkEligible([9, 15, 21, 30])).to.deep.equal([false, true, false, true]);
  });

  it("takes a range that ends at 0 as empty, and moves between large and small ranges", async () => {
    const { module } = await setUp(0, 0);
    expect(await module.checkIsEligible(0)).to.equal(false);
    await expect(module.setEligibilityPreferences(2, ANY)).to.emit(module, "RangeSet").withArgs(2, ANY);
    expect(await module.checkEligible([1, ANY])).to.deep.equal([false, true]);
    await module.setEligibilityPreferences(0, 1);
    expect(await module.checkEligible([0, ANY])).to.deep.equal([true, false]);
    await expect(module.setEligibilityPreferences(2, 1)).to.be.revertedWithCustomError(module, "StartAfterEnd");
  });

  it("is finalized once its owner renounces", async () => {
    const { module } = await setUp(10, 20);
    expect(await module.finalized()).to.equal(false);
    await module.renounceOwnership();
    expect(await module.finalized()).to.equal(true);
    await expect(module.setEligibilityPreferences(0, 1)).to.be.revertedWithCustomError(module, NOT_OWNER);
    await expect(module.setUniqueEligibilities([1], true)).to.be.revertedWithCustomError(module, NOT_OWNER);
  });
});
