import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { artifacts, ethers } from "hardhat";
import { instancesFixture } from "./instances";
import { ACCESS } from "./table";

const changesState = (fragment) => fragment.type === "function" && !fragment.constant;

/** An argument that decodes, so that a call gets as far as its guard. */
function plainValue(type, account) {
  if (type.isArray()) return [];
  if (type.isTuple()) return type.components.map((component) => plainValue(component, account));
  if (type.type.startsWith("bytes")) return new Uint8Array(Number(type.type.slice(5)) || 320);
  return { address: account, bool: false, string: "" }[type.type] ?? 0;
}

/** "accepted", the name of the error, its reason, or "silently". */
async function outcomeOf(abi, fragment, to, from) {
  const data = abi.encodeFunctionData(
    fragment,
    fragment.inputs.map((type) => plainValue(type, from)),
  );
  try {
    await ethers.provider.call({ from, to, data });
    return "accepted";
  } catch (error) {
    // Hardhat nests the data when it cannot work out a stack trace.
    const revertData = error.data?.data ?? error.data;
    if (revertData === undefined) throw error;
    return revertData === "0x" ? "silently" : (abi.parseError(revertData)?.name ?? revertData);
  }
}

describe("Access", () => {
  it("is stated for every contract that has a function to change state", async () => {
    const found = [];
    for (const name of await artifacts.getAllFullyQualifiedNames()) {
      if (!name.startsWith("contracts/") || name.startsWith("contracts/test/")) continue;
      const { abi, bytecode, contractName } = await artifacts.readArtifact(name);
      if (bytecode !== "0x" && new ethers.Interface(abi).fragments.some(changesState)) found.push(contractName);
    }
    expect(found).to.have.members(Object.keys(ACCESS));
  });

  for (const [contract, rules] of Object.entries(ACCESS)) {
    it(`to ${contract} is as the table says, for a stranger`, async () => {
      const { addresses, governance, stranger } = await loadFixture(instancesFixture);
      const abi = new ethers.Interface((await artifacts.readArtifact(contract)).abi);
      const functions = abi.fragments.filter(changesState);
      expect(Object.values(rules).flat(), "the table").to.have.members([...new Set(functions.map(({ name }) => name))]);

      const refusals = Object.keys(rules).filter((key) => key !== "open" && key !== "silently");
      for (const fragment of functions) {
        const rule = Object.keys(rules).find((key) => rules[key].includes(fragment.name));
        const outcome = await outcomeOf(abi, fragment, addresses[contract], stranger);
        if (rule === "open") expect(outcome, fragment.format()).not.to.be.oneOf(refusals);
        else expect(outcome, fragment.format()).to.equal(rule);
        // A revert without data could have any cause, so the same call must work for the one who may make it.
        if (rule === "silently") {
          expect(await outcomeOf(abi, fragment, addresses[contract], governance)).to.equal("accepted");
        }
      }
    });
  }
});
