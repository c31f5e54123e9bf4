import { expect } from "chai";
import { build } from "../../deploy/build";
import { layoutConflicts, readLayouts, STATEFUL_CONTRACTS } from "../../src/ops/layouts";
import { withFirstFieldRemoved } from "./tampering";

// When this fails for a layout that no network runs yet, `npm run layouts` accepts it.
describe("The storage layouts of released contracts", () => {
  const baseline = readLayouts(`${__dirname}/layouts.baseline.json`);

  it("are all in the baseline", () => {
    expect(baseline).to.have.all.keys(...STATEFUL_CONTRACTS);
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
