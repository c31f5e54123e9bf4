import { loadFixture, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import fc from "fast-check";
import { ethers } from "hardhat";
import { installKitties, installRegistrar } from "../../helpers/legacyCollections";
import { ANY, createVault, encode, gate, nftxFixture } from "../../helpers/vaults";

/** A new vault of `asset`, gated by a module. */
async function gated(world, name, artifact, types, values, asset = world.nft) {
  const { vault } = await createVault(world, { asset });
  return { vault, module: await gate(world, vault, name, artifact, encode(types, values)) };
}

const parent = (a, b) => ethers.keccak256(ethers.concat([a, b].sort()));
/** A tree of the ids 10, 11 and 12. */
const [TEN, ELEVEN, TWELVE] = ["10", "11", "12"].map(ethers.id);
const ROOT = parent(parent(TEN, ELEVEN), TWELVE);

describe("The List module", () => {
  it("accepts exactly its ids, in any order and with repeats", async () => {
    const id = fc.oneof(fc.bigInt(0n, 800n), fc.bigInt(ANY - 300n, ANY));
    const property = fc.asyncProperty(fc.array(id, { maxLength: 40 }), fc.array(id), async (listed, others) => {
      const world = await loadFixture(nftxFixture);
      const { module } = await gated(world, "List", "NFTXListEligibility", ["uint256[]"], [listed]);
      const asked = [...listed, ...others];
      expect(await module.checkEligible(asked)).to.deep.equal(asked.map((one) => listed.includes(one)));
      expect(await module.checkAllEligible(asked)).to.equal(asked.every((one) => listed.includes(one)));
      expect(await module.checkAllIneligible(others)).to.equal(!others.some((one) => listed.includes(one)));
    });
    await fc.assert(property, { seed: 256, numRuns: 10 });
  });

  it("reads its config as abi.decode would, and refuses one that points outside itself", async () => {
    const { manager } = await loadFixture(nftxFixture);
    const words = (...values) => encode(Array(values.length).fill("uint256"), values);
    for (const config of ["0x", words(32), words(32, 2, 7), words(64, 0), words(ANY, 0), words(32, 2n ** 251n, 7)]) {
      await expect(manager.deployEligibility(0, config), config).to.be.reverted;
    }
    const padded = words(64, 5, 1, 7, 9);
    const module = await ethers.getContractAt(
      "NFTXListEligibility",
      await manager.deployEligibility.staticCall(0, padded),
    );
    await expect(manager.deployEligibility(0, padded)).to.emit(manager, "ModuleDeployed").withArgs(0, module);
    expect(await module.checkEligible([1, 5, 7, 9])).to.deep.equal([false, false, true, false]);
  });
});

describe("The Range module", () => {
  it("includes both ends, however large", async () => {
    const world = await loadFixture(nftxFixture);
    const edge = 2n ** 120n;
    for (const bounds of [
      [1n, 1n],
      [5n, edge - 1n],
      [5n, edge],
      [edge + 1n, ANY - 1n],
    ]) {
      const [start, end] = bounds;
      const { module } = await gated(world, "Range", "NFTXRangeEligibility", ["uint256", "uint256"], bounds);
      expect([await module.rangeStart(), await module.rangeEnd()]).to.deep.equal(bounds);
      expect(await module.checkEligible([start - 1n, start, end, end + 1n])).to.deep.equal([false, true, true, false]);
    }
  });
});

describe("The Merkle module", () => {
  it("accepts an id once anyone has proven it, and a bad proof never undoes that", async () => {
    const world = await loadFixture(nftxFixture);
    const types = ["bytes32", "string", "string"];
    const { module } = await gated(world, "Merkle", "NFTXMerkleEligibility", types, [ROOT, "three ids", ""]);
    expect(await module.checkIsEligible(10)).to.equal(false);
    await expect(module.connect(world.bob).processToken(10, [ELEVEN, TWELVE]))
      .to.emit(module, "TokenProven")
      .withArgs(10);
    await expect(module.processToken(10, [ELEVEN, TWELVE])).not.to.emit(module, "TokenProven");

    expect(await module.processToken.staticCall(10, [TWELVE])).to.equal(false);
    await module.processTokens([10, 13], [[TWELVE], [ELEVEN, TWELVE]]);
    expect(await module.checkEligible([10, 11, 13])).to.deep.equal([true, false, false]);
    expect(await module.validTokenHashes(TEN)).to.equal(true);
    expect(await module.requiresProcessing(10, [TWELVE])).to.equal(true);
    expect(await module.requiresProcessing(10, [ELEVEN, TWELVE])).to.equal(false);
    expect(await module.requiresProcessing(11, [TEN, TWELVE])).to.equal(true);
    const proofs = [[ELEVEN, TWELVE], [TEN, TWELVE], []];
    expect(await module.processTokens.staticCall([10, 11, 12], proofs)).to.deep.equal([true, true, false]);
    await expect(module.processTokens([10, 11], [[]])).to.be.revertedWithCustomError(module, "MissingProofs");
  });
});

describe("The ENS module", () => {
  it("accepts a proven name only while it has long enough to run", async () => {
    const world = await loadFixture(nftxFixture);
    const registrar = await installRegistrar(world.alice);
    const types = ["bytes32", "string", "string", "uint256"];
    const config = [ROOT, "", "", 1000];
    const { module } = await gated(world, "ENSMerkleEligibility", "NFTXENSMerkleEligibility", types, config, registrar);
    const expiry = (await time.latest()) + 2000;
    for (const id of [10, 11]) await registrar.setExpiry(id, expiry);
    await module.processToken(10, [ELEVEN, TWELVE]);

    await time.increaseTo(expiry - 1000);
    expect(await module.checkEligible([10, 11])).to.deep.equal([true, false]);
    for (const moment of [expiry - 999, expiry + 1]) {
      await time.increaseTo(moment);
      expect(await module.checkIsEligible(10)).to.equal(false);
    }
    expect(await module.processToken.staticCall(10, [ELEVEN, TWELVE])).to.equal(false);
  });
});

describe("The Defer module", () => {
  it("follows its source's answers for one vault id", async () => {
    const world = await loadFixture(nftxFixture);
    const source = await ethers.deployContract("RuleSource");
    const defer = (address) => gated(world, "Defer", "NFTXDeferEligibility", ["address", "uint256"], [address, 4]);
    const { module } = await defer(source.target);
    await source.setEligible(4, 1, true);
    await source.setEligible(5, 2, true);
    expect(await module.checkEligible([1, 2])).to.deep.equal([true, false]);
    await expect(defer(ethers.ZeroAddress)).to.be.revertedWithCustomError(module, "SourceIsNotAContract");
  });
});

describe("Modules that ask the collection", () => {
  const [EQUAL, NOT_EQUAL, BELOW, AT_MOST, ABOVE, AT_LEAST] = [0, 1, 2, 3, 4, 5];
  const GET_KITTY = ethers.id("getKitty(uint256)").slice(0, 10);
  const trait = (world, asset, conditions) =>
    gated(
      world,
      "Trait",
      "NFTXTraitEligibility",
      ["address", "(bytes4,uint8,uint8,uint256)[]"],
      [asset.target, conditions],
      asset,
    );

  /** Kitties 1, 2 and 3 are of generations 0, 1 and 2; kitty 4 is of generation 0 and slow. */
  async function kittiesFixture() {
    const world = await loadFixture(nftxFixture);
    const kitties = await installKitties(world.alice);
    for (const id of [1, 2, 3]) await kitties.mint(world.alice, id, id - 1, 0);
    await kitties.mint(world.alice, 4, 0, 5);
    return { ...world, kitties };
  }

  it("Gen0Kitty accepts generation 0, and passes on a revert", async () => {
    const world = await loadFixture(kittiesFixture);
    const { module } = await gated(world, "Gen0Kitty", "NFTXGen0KittyEligibility", [], [], world.kitties);
    expect(await module.checkEligible([1, 2, 4])).to.deep.equal([true, false, true]);
    await expect(module.checkIsEligible(9)).to.be.revertedWith("no such kitty");
  });

  it("Trait compares a word of the answer in each of six ways", async () => {
    const world = await loadFixture(kittiesFixture);
    for (const [comparison, verdicts] of [
      [EQUAL, [false, true, false]],
      [NOT_EQUAL, [true, false, true]],
      [BELOW, [true, false, false]],
      [AT_MOST, [true, true, false]],
      [ABOVE, [false, false, true]],
      [AT_LEAST, [false, true, true]],
    ]) {
      const { module } = await trait(world, world.kitties, [[GET_KITTY, 8, comparison, 1]]);
      expect(await module.checkEligible([1, 2, 3])).to.deep.equal(verdicts);
    }
  });

  it("Trait needs all of its conditions to hold", async () => {
    const world = await loadFixture(kittiesFixture);
    const fastAndOfGenerationZero = [
      [GET_KITTY, 8, EQUAL, 0],
      [GET_KITTY, 2, EQUAL, 0],
    ];
    const { module } = await trait(world, world.kitties, fastAndOfGenerationZero);
    expect(await module.checkEligible([1, 2, 4])).to.deep.equal([true, false, false]);
    expect(await module.conditions()).to.deep.equal(fastAndOfGenerationZero);
  });

  it("Trait refuses no conditions, too many, no collection and a word past the answer's end", async () => {
    const world = await loadFixture(kittiesFixture);
    const { module } = await trait(world, world.kitties, [[GET_KITTY, 10, EQUAL, 0]]);
    await expect(module.checkIsEligible(1)).to.be.revertedWithCustomError(module, "AnswerTooShort");
    const most = await trait(world, world.kitties, Array(8).fill([GET_KITTY, 9, EQUAL, 1]));
    expect(await most.module.checkIsEligible(1)).to.equal(true);
    for (const count of [0, 9]) {
      const conditions = Array(count).fill([GET_KITTY, 0, EQUAL, 0]);
      await expect(trait(world, world.kitties, conditions)).to.be.revertedWithCustomError(module, "BadConditionCount");
    }
    const nowhere = encode(["address", "uint256[]"], [world.bob.address, []]);
    await expect(world.manager.deployEligibility(10, nowhere)).to.be.revertedWithCustomError(
      module,
      "CollectionIsNotAContract",
    );
  });

  it("let a collection that burns gas stop its own vault only", async () => {
    const world = await loadFixture(nftxFixture);
    const { alice } = world;
    const burner = await ethers.deployContract("RuleSource");
    const { vault } = await trait(world, burner, [[burner.burnGas.fragment.selector, 0, EQUAL, 0]]);
    await expect(vault.mint([1], [], alice, alice, { gasLimit: 300_000 })).to.be.rejected;
    const other = await gated(world, "Range", "NFTXRangeEligibility", ["uint256", "uint256"], [1, 9]);
    await expect(other.vault.mint([1], [], alice, alice)).to.emit(other.vault, "Minted");
  });
});
