import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { protocolFixture } from "../helpers/protocol";
import { loadScenario, replay } from "./replay";
import { meanRatio, ratioOf } from "./scenario";

describe("Calls recorded on the original protocols", () => {
  for (const file of readdirSync(join(__dirname, "scenarios"))) {
    const name = basename(file, ".json");
    const scenario = loadScenario(name);
    const { budget } = scenario;

    it(`give the same results in ${name}${budget ? ", within its gas budget [no-coverage]" : ""}`, async () => {
      const { book } = await loadFixture(protocolFixture);
      const rows = await replay(scenario, book.contracts);
      if (!budget) return;
      for (const row of rows) expect(ratioOf(row), row.name).to.be.at.most(row.budget ?? budget.worst);
      expect(meanRatio(rows), "geometric mean").to.be.at.most(budget.mean);
    });
  }
});
