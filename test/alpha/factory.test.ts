import { loadFixture, setCode, takeSnapshot } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import { eventsOf, OURS, SETTINGS } from "./world";

describe("AlphaProVaultFactory", () => {
  it("creates a minimal proxy that answers with its settings and has not yet rebalanced", async () => {
    const scene = await loadFixture(OURS.empty);
    const chosen = {
      rebalanceDelegate: scene.keeper.address,
      maxTotalSupply: 12345,
      minTickMove: 7,
      name: "é".repeat(300),
    };
    const { vault, factory, token0, token1 } = await scene.withVault(chosen);
    const { managerFee, ...params } = scene.params(chosen);
    const expected = {
      ...params,
      ...{ token0: token0.target, token1: token1.target, factory: factory.target, tickSpacing: 60, decimals: 18 },
      ...{ pendingManagerFee: managerFee, managerFee: 0, protocolFee: 0, pendingManager: ethers.ZeroAddress },
      ...{ fullLower: -887220, fullUpper: 887220, baseLower: 0, baseUpper: 0, limitLower: 0, limitUpper: 0 },
      ...{ lastTick: 0, lastTimestamp: 0, totalSupply: 0, MINIMUM_LIQUIDITY: 1000 },
    };
    for (const [getter, value] of Object.entries(expected)) expect(await vault[getter](), getter).to.equal(value);
    const template = (await factory.template()).slice(2).toLowerCase();
    expect(await ethers.provider.getCode(vault)).to.match(
      new RegExp(`^0x363d3d373d3d3d363d73${template}5af43d82803e903d91602b57fd5bf3`),
    );
  });

  it("logs each vault's settings, and lists vaults in order of creation", async () => {
    const scene = await loadFixture(OURS.empty);
    const { factory } = scene;
    const [[second, params]] = await eventsOf(factory.createVault(scene.params()), factory, "VaultConfigured");
    expect(params.baseThreshold).to.equal(SETTINGS.baseThreshold);
    expect(await factory.numVaults()).to.equal(2);
    expect([await factory.vaults(0), await factory.vaults(1)]).to.deep.equal([scene.vault.target, second]);
    await expect(factory.vaults(2)).to.be.revertedWithCustomError(factory, "NoSuchVault").withArgs(2);
  });

  it("knows its vaults from everything else, a copy of their code included", async () => {
    const { factory, vault, alice, pool } = await loadFixture(OURS.empty);
    const copy = ethers.getAddress(`0x${"c0".repeat(20)}`);
    await setCode(copy, await ethers.provider.getCode(vault));
    expect(await factory.isVault(vault)).to.equal(true);
    for (const other of [copy, alice, pool, await factory.template()])
      expect(await factory.isVault(other)).to.equal(false);
  });

  it("lets governance alone set the protocol's fee, up to 20%", async () => {
    const { factory, governance } = await loadFixture(OURS.world);
    const governed = factory.connect(governance);
    expect(await factory.protocolFee()).to.equal(30_000);
    await expect(factory.setProtocolFee(1)).to.be.revertedWithCustomError(factory, "NotGovernance");
    await expect(governed.setProtocolFee(200_001)).to.be.revertedWithCustomError(factory, "ProtocolFeeTooHigh");
    await expect(governed.setProtocolFee(200_000)).to.emit(factory, "UpdateProtocolFee").withArgs(200_000);
  });

  it("hands governance to the latest nominee, who must accept, and clears the nomination", async () => {
    const { factory, governance, alice, bob } = await loadFixture(OURS.world);
    await expect(factory.setGovernance(alice)).to.be.revertedWithCustomError(factory, "NotGovernance");
    for (const nominee of [alice, bob]) await factory.connect(governance).setGovernance(nominee);
    await expect(factory.acceptGovernance()).to.be.revertedWithCustomError(factory, "NotPendingGovernance");
    await expect(factory.connect(bob).acceptGovernance()).to.emit(factory, "UpdateGovernance").withArgs(bob);
    expect([await factory.governance(), await factory.pendingGovernance()]).to.eql([bob.address, ethers.ZeroAddress]);
  });

  it("cannot be deployed without a template and a pool factory, or with too high a fee", async () => {
    const { factory, amm, alice } = await loadFixture(OURS.world);
    const template = await factory.template();
    for (const [terms, error] of [
      [[alice, alice, 0, amm], "NotAContract"],
      [[template, alice, 0, alice], "NotAContract"],
      [[template, alice, 200_001, amm], "ProtocolFeeTooHigh"],
    ]) {
      await expect(ethers.deployContract("AlphaProVaultFactory", terms)).to.be.revertedWithCustomError(factory, error);
    }
  });

  it("knows a vault that has neither name nor symbol", async () => {
    const { factory, vault } = await (await loadFixture(OURS.empty)).withVault({ name: "", symbol: "" });
    expect([await factory.isVault(vault), await vault.name(), await vault.symbol()]).to.eql([true, "", ""]);
  });

  it("does not know its next vault before creating it, whatever code is at that address", async () => {
    const scene = await loadFixture(OURS.empty);
    const before = await takeSnapshot();
    const { vault: next } = await scene.withVault();
    const code = await ethers.provider.getCode(next);
    await before.restore();
    await setCode(next.target, code);
    expect(await scene.factory.isVault(next)).to.equal(false);
  });
});
