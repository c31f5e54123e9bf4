import { loadFixture, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { parseEther } from "ethers";
import { artifacts, ethers, network } from "hardhat";
import { ETHEREUM } from "../../deploy/collections";
import { installKitties, installPunks } from "../helpers/legacyCollections";
import { protocolFixture } from "../helpers/protocol";
import { desk } from "./desk";

describe("rules and collections, through the market file and the tasks", () => {
  const { chain, write, launch, run, refuses } = desk();
  const verdicts = async (ids) => (await run("eligibility:show", { ids })).ids.map(({ verdict }) => verdict);
  const holdings = async () => (await run("market:status")).holdings.map(({ id, copies }) => `${id}:${copies}`).sort();

  async function setUp() {
    const { book } = await loadFixture(protocolFixture);
    chain.publish(book);
    const [curator, , holder, other] = await ethers.getSigners();
    return { book, curator, holder, other };
  }

  describe("each module", () => {
    /** With the launcher's ids 4 and 8 in the pool, id 12 sells and id 13 does not. */
    async function expectGate(name, settings) {
      await launch({ liquidity: "{ nfts: [4, 8] }", ...settings });
      expect((await run("eligibility:show")).rule.name).to.equal(name);
      await refuses("nft:sell", { ids: [13] }, "not eligible for FLOOR: 13;");
      await run("nft:sell", { ids: [12] });
    }

    const rules = {
      List: "{ list: [4, 8, 12] }",
      Range: "{ range: [4, 12] }",
      Merkle: "{ merkle: [4, 8, 12] }",
      RangeExtended: "{ rangeExtended: [4, 12] }",
      Unique: "{ unique: [4, 8, 12] }",
      Deny: "{ deny: [13] }",
      MintRequest: "{ mintRequest: [12] }",
      Trait: '{ trait: ["traits = 0", "traits[1] >= 4"] }',
    };
    for (const [name, eligibility] of Object.entries(rules)) {
      it(`gates a market with ${name}`, async () => {
        await setUp();
        await expectGate(name, { eligibility });
      });
    }

    it("gates a market with Defer", async () => {
      await setUp();
      const source = await ethers.deployContract("RuleSource");
      for (const id of [4, 8, 12]) await source.setEligible(7, id, true);
      await source.setEligible(0, 13, true);
      const nft = await ethers.deployContract("Nft");
      await nft.mint((await ethers.getSigners())[0], 1, 13);
      await expectGate("Defer", {
        collection: nft.target,
        eligibility: `{ defer: { source: ${source.target}, vaultId: 7 } }`,
      });
    });

    it("gates a market of kitties with Gen0Kitty, finding the launcher's without logs", async () => {
      const { curator } = await setUp();
      const kitties = await installKitties(curator);
      for (const [id, generation] of [
        [1, 3],
        [4, 0],
        [8, 0],
        [12, 0],
        [13, 1],
      ])
        await kitties.mint(curator, id, generation, 0);
      await expectGate("Gen0Kitty", {
        collection: kitties.target,
        eligibility: "{ gen0Kitty: true }",
        liquidity: "{ nfts: 2 }",
      });
      expect(await holdings()).to.deep.equal(["12:1", "4:1", "8:1"]);
    });

    it("gates a market of names with ENSMerkleEligibility, which refuses one that is about to expire", async () => {
      const { curator } = await setUp();
      const code = (await artifacts.readArtifact("MockNames")).deployedBytecode;
      await network.provider.send("hardhat_setCode", [ETHEREUM.ensRegistrar, code]);
      const names = await ethers.getContractAt("MockNames", ETHEREUM.ensRegistrar);
      for (const id of [4, 8, 12, 13])
        await names.register(curator, id, (await time.latest()) + (id === 13 ? 29 : 31) * 86_400);
      await expectGate("ENSMerkleEligibility", {
        collection: names.target,
        eligibility: "{ ens: [4, 8, 12, 13], minExpiration: 30d }",
      });
    });
  });

  describe("a curator", () => {
    const small = { liquidity: "{ nfts: [1, 2, 3] }" };

    for (const [kind, ids] of Object.entries({ unique: "[1, 2, 3, 4]", deny: "[5, 6]" })) {
      it(`allows and refuses ids under ${kind}, typed or from a file`, async () => {
        await setUp();
        await launch({ ...small, eligibility: `{ ${kind}: ${ids} }` });
        await run("eligibility:edit", { allow: write("more.csv", "id\n5\n"), refuse: "3,4" });
        expect(await verdicts([2, 3, 4, 5, 6])).to.deep.equal([
          "eligible",
          "refused",
          "refused",
          "eligible",
          "refused",
        ]);

        await run("eligibility:edit", { negateOnRedeem: true });
        await run("nft:buy", { ids: [2] });
        expect(await verdicts([1, 2])).to.deep.equal(["eligible", "refused"]);
      });
    }

    it("moves a range and adds to it, and is told when the range overrules a refusal", async () => {
      await setUp();
      await launch({ ...small, eligibility: "{ rangeExtended: [1, 5] }" });
      await refuses("eligibility:edit", { refuse: "5" }, "the range 1 to 5 keeps 5 eligible");
      await refuses("eligibility:edit", { negateOnRedeem: true }, "has no negateOnRedeem to edit");
      await refuses("eligibility:edit", { allow: "7", refuse: "7" }, "both allowed and refused: 7");
      await refuses("eligibility:edit", {}, "the edit changes nothing");
      await run("eligibility:edit", { range: "2,4", allow: "9" });
      expect(await verdicts([1, 4, 5, 9])).to.deep.equal(["refused", "eligible", "refused", "eligible"]);
    });

    it("can be named in the file, hand the rule over, and freeze it", async () => {
      const { holder, other } = await setUp();
      await launch({ ...small, eligibility: `{ deny: [], curator: ${holder.address} }`, finalize: true });
      await refuses("eligibility:edit", { refuse: "1" }, `is curated by ${holder.address}`);
      await run("eligibility:edit", { curator: other.address, from: holder.address });
      await run("eligibility:edit", { refuse: "1", freeze: true, from: other.address });
      await refuses("eligibility:edit", { allow: "1", from: other.address }, "Deny rule is fixed for good");
    });

    it("gives the rule up with finalize, if it is the launcher", async () => {
      await setUp();
      await launch({ ...small, eligibility: "{ deny: [9] }", finalize: true });
      expect((await run("market:status")).rule).to.include({ module: "Deny", finalized: true });
    });

    it("answers mint requests, itself or through a guardian, and a holder can withdraw one", async () => {
      const { holder, other } = await setUp();
      const { collection, vault } = await launch({ ...small, eligibility: "{ mintRequest: [] }", finalize: true });
      const nft = await ethers.getContractAt("DemoCollection", collection);
      await nft.mint(holder, [100, 101, 102]);
      const from = holder.address;
      await refuses("nft:sell", { ids: [100], from }, "ask its curator with request:make");
      await run("request:make", { ids: [100, 101, 102], from });
      await refuses("request:make", { ids: [100], from }, "already requested: 100");
      await refuses("request:approve", { ids: [100], from }, "requests are answered by");
      await refuses("request:approve", { ids: [103] }, "no open request for 103");

      await run("request:approve", { ids: [100] });
      await run("eligibility:edit", { addGuardian: other.address });
      await run("request:approve", { ids: [101], from: other.address });
      expect(await run("request:list")).to.deep.equal([{ holder: from, id: "102", copies: "1", approved: false }]);
      await run("eligibility:edit", { removeGuardian: other.address });
      await refuses("request:approve", { ids: [102], from: other.address }, "requests are answered by");
      await run("request:withdraw", { ids: [102], from });

      expect(await (await ethers.getContractAt("IERC20", vault)).balanceOf(holder)).to.equal(parseEther("2"));
      expect([await nft.ownerOf(101), await nft.ownerOf(102), await run("request:list")]).to.deep.equal([
        vault,
        from,
        [],
      ]);
    });
  });

  it("trades copies of an ERC-1155", async () => {
    const { curator } = await setUp();
    const editions = await ethers.deployContract("MultiToken");
    await editions.mint(curator, 7, 8);
    await editions.mint(curator, 9, 10);
    await launch({ collection: editions.target, liquidity: "{ nfts: 12 }" });
    expect(await holdings()).to.deep.equal(["7:8", "9:4"]);
    await refuses("nft:sell", { ids: ["9:7"] }, "owns 6 of the 7 copies of id 9;");
    await refuses("nft:buy", { ids: ["9:5"] }, "too few copies in FLOOR's vault: 9;");
    await run("nft:sell", { ids: ["9:2", 9] });
    await run("nft:buy", { ids: [7, 9, 7] });
    await run("nft:swap", { give: "9:3", take: "7:3" });
    expect(await holdings()).to.deep.equal(["7:3", "9:9"]);
    expect([await editions.balanceOf(curator, 7), await editions.balanceOf(curator, 9)]).to.deep.equal([5n, 1n]);
  });

  it("trades punks, offering each to the contract that takes it and to nobody else", async () => {
    const { curator, holder } = await setUp();
    const punks = await installPunks(curator);
    for (const id of [3, 50, 77, 120, 121, 122]) await punks.mint(curator, id);
    await launch({ collection: punks.target, liquidity: "{ nfts: 4 }" });
    await refuses("nft:sell", { ids: [121], from: holder.address }, "owns no NFT with the id 121");
    await run("nft:sell", { ids: [121] });
    await run("nft:swap", { give: "122", take: "3" });
    await run("nft:buy", { ids: [50], from: holder.address });
    expect(await holdings()).to.deep.equal(["120:1", "121:1", "122:1", "77:1"]);
    expect([await punks.punkIndexToAddress(3), await punks.punkIndexToAddress(50)]).to.deep.equal([
      curator.address,
      holder.address,
    ]);
  });
});
