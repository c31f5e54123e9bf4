import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import hre from "hardhat";
import { build } from "../../deploy/build";
import { layoutConflicts, readLayouts, STATEFUL_CONTRACTS } from "../../src/ops/layouts";
import { recordDevnetLayouts } from "../../tasks/protocol/devnet";
import { scratchFolder } from "../files/scratch";
import { protocolFixture } from "../helpers/protocol";
import { withFirstFieldRemoved } from "./tampering";

// When this fails for a layout that no network runs yet, `npm run layouts` accepts it.
describe("The storage layouts of released contracts", () => {
  const baseline = readLayouts(`${__dirname}/layouts.baseline.json`);

  it("are all in the baseline", () => {
    expect(baseline).to.have.all.keys(...STATEFUL_CONTRACTS);
  });

  describe("on a devnet", () => {
    const folder = scratchFolder();

    it("are recorded, so that a changed build can be tried on it", async () => {
      const { book } = await loadFixture(protocolFixture);
      await recordDevnetLayouts(hre, book, folder.path("localhost.json"));
      const recorded = readLayouts(folder.path("localhost.layouts.json"));
      expect(Object.values(recorded).map(({ contract }) => contract)).to.have.members([...STATEFUL_CONTRACTS]);
      const dexCode = await hre.ethers.provider.getCode(book.contracts.CrocSwapDex);
      expect(recorded[hre.ethers.keccak256(dexCode)].layout.namespaces).to.include.keys("erc7201:estuary.croc.Dex");
    });
  });

  for (const contract of STATEFUL_CONTRACTS) {
    it(`are kept by ${contract}`, async () => {
      const { layout } = await build.storage(contract);
      expect(await layoutConflicts(baseline[contract].layout, layout)).to.equal("");
      // The comparison must see into Estuary's own namespaces, or it could never fail.
      expect(await layoutConflicts(withFirstFieldRemoved(baseline[contract].layout), layout)).to.include("`removed`");
    });
  }
});
