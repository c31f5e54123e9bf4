import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import * as croc from "../../src/croc";
import { dexFixture, words } from "./dex";

describe("DEX storage", () => {
  it("keeps its state at the ERC-7201 location of its namespace", async () => {
    const { dex, policy } = await loadFixture(dexFixture);
    const root = BigInt(ethers.keccak256(words(BigInt(ethers.id("estuary.croc.Dex")) - 1n))) & ~0xffn;
    expect(await dex.readSlot(root)).to.equal(BigInt(`${policy.target}`));
  });

  it("keeps slot 0 under 2^175 exactly while the hot path is closed", async () => {
    const { dex, govern } = await loadFixture(dexFixture);
    await govern(croc.setTake({ take: 128 }));
    await govern(croc.setRelayerTake({ take: 128 }));
    await govern(croc.installSidecar({ sidecar: ethers.ZeroAddress, callpath: 1 }));
    await govern(croc.setSafeMode({ on: true }));
    expect((await dex.readSlot(0)) >> 175n).to.equal(2);
    await govern(croc.inSafeMode(croc.setHotPath({ open: false })));
    expect((await dex.readSlot(0)) >> 175n).to.equal(0);
  });

  it("keeps each callpath's sidecar in slot 1 + callpath", async () => {
    const { dex } = await loadFixture(dexFixture);
    const installed = await dex.queryFilter(dex.filters.UpgradeProxy());
    expect(installed.map(({ args }) => args.proxyIdx)).to.eql([1n, 2n, 3n, 4n, 7n, 9999n]);
    for (const { args } of installed) expect(await dex.readSlot(1n + args.proxyIdx)).to.equal(BigInt(args.proxy));
  });

  it("packs a curve as the compiler does", async () => {
    const harness = await ethers.deployContract("CrocCurveHarness");
    const ones = (bits) => 2n ** BigInt(bits) - 1n;
    for (const fields of [
      [1n, 2n, 3n, 4n, 5n, 6n],
      [ones(128), ones(110), ones(96), ones(64), ones(64), ones(32)],
      [0n, ones(128), 0n, 0n, ones(64), 0n],
    ]) {
      await harness.copy(fields as never);
      expect(await harness.copied()).to.eql(fields);
      expect(await harness.loaded()).to.eql(fields.map((field, i) => (i === 2 ? field * 1024n : field)));
    }
  });
});
