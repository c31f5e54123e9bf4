import { expect } from "chai";
import { artifacts, config, ethers } from "hardhat";
import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";

describe("The build", () => {
  it("has no contract over 24,576 bytes [no-coverage]", async () => {
    const names = await artifacts.getAllFullyQualifiedNames();
    expect(names).not.to.be.empty;
    for (const name of names) {
      const { deployedBytecode } = await artifacts.readArtifact(name);
      expect((deployedBytecode.length - 2) / 2, name).to.be.at.most(24_576);
    }
  });

  it("keeps each storage namespace at the slot that ERC-7201 gives its name", () => {
    // Mocks are left out: some share a namespace on purpose, to stand for a later version.
    const isProduct = (file) => file.endsWith(".sol") && !file.startsWith(`test${sep}`);
    const sources = readdirSync(config.paths.sources, { recursive: true }).filter(isProduct);
    const read = (file) => readFileSync(join(config.paths.sources, file), "utf8");
    const seen = [];
    for (const file of sources) {
      const source = read(file);
      // The DEX declares its namespace in one file and reaches it from another.
      const user = file.endsWith("CrocLayout.sol") ? read("croc/libraries/Store.sol") : source;
      for (const [, name] of source.matchAll(/@custom:storage-location erc7201:(\S+)/g)) {
        const slot = BigInt(ethers.keccak256(ethers.toBeHex(BigInt(ethers.id(name)) - 1n, 32))) & ~0xffn;
        expect(user.toLowerCase(), `${file}: ${name}`).to.include(ethers.toBeHex(slot, 32));
        seen.push(name);
      }
    }
    expect(seen).not.to.be.empty;
    expect(new Set(seen).size, "distinct names").to.equal(seen.length);
  });
});
