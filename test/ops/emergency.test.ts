import { loadFixture, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import hre, { ethers } from "hardhat";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deployProtocol } from "../../deploy/run";
import { depositSurplus } from "../../src/croc";
import { impersonate } from "../helpers/protocol";
import { runTask, servedChain, taskJson } from "../helpers/tasks";

describe("An emergency", () => {
  const chain = servedChain();
  const DELAY = 3600;

  async function guardedFixture() {
    const [, proposer, guardian, user] = await ethers.getSigners();
    const book = await deployProtocol(hre, { timelockDelay: DELAY, guardians: [guardian.address] });
    const at = (artifact, address) => ethers.getContractAt(artifact, address, user);
    const policy = await at("CrocPolicy", book.contracts.CrocPolicy);
    const dex = await at("CrocSwapDex", book.contracts.CrocSwapDex);
    const factory = await at("NFTXVaultFactoryUpgradeableV3", book.contracts.NFTXVaultFactory);
    const nft = await ethers.deployContract("Nft");
    return {
      ...{ book, proposer, guardian, user, dex, factory },
      haltSwitch: await at("CrocHaltSwitch", await policy.emergencyAuthority_()),
      useDex: () =>
        dex.userCmd(...depositSurplus({ recv: user.address, value: 1n, token: ethers.ZeroAddress }), { value: 1 }),
      useVaults: () => factory.createVault("Vault", "V", nft, false, true),
    };
  }

  async function published() {
    const world = await loadFixture(guardedFixture);
    chain.publish(world.book);
    const roles = { proposers: [world.proposer.address], guardians: [world.guardian.address] };
    const parameters = {
      version: 1,
      chainId: 31_337,
      weth: "deploy",
      timelockDelay: DELAY,
      oracleLength: 102,
      ...roles,
    };
    writeFileSync(join(chain.folder, "localhost.parameters.json"), JSON.stringify(parameters));
    return world;
  }

  it("is met at once by a guardian, and ended only after the timelock's delay [no-coverage]", async () => {
    const { guardian, dex, factory, useDex, useVaults } = await published();
    expect((await taskJson("protocol:pause", { targets: ["all"], from: guardian.address })).paused).to.have.length(8);
    await expect(useDex()).to.be.revertedWithCustomError(dex, "InSafeMode");
    await expect(useVaults()).to.be.revertedWithCustomError(factory, "Paused");
    expect((await runTask("protocol:pause", { targets: ["all"] })).stdout).to.include("Already paused");
    expect((await taskJson("protocol:audit")).notes).to.include.members([
      "paused: mints",
      "paused: the DEX is in safe mode",
    ]);

    // The fix goes in while all is stopped.
    const fix = { part: "sidecar:cold", redeploy: true };
    expect((await runTask("protocol:upgrade", fix)).stdout).to.match(
      /Scheduled as 0x.*\nRun this command again after 20/,
    );
    expect((await taskJson("protocol:unpause", { targets: ["all"] })).state).to.equal("scheduled");
    await expect(useDex()).to.be.reverted;
    await time.increase(DELAY);
    expect((await taskJson("protocol:upgrade", fix)).state).to.equal("executed");
    expect((await taskJson("protocol:unpause", { targets: ["all"] })).state).to.equal("executed");
    await useDex();
    await useVaults();
    expect(await taskJson("protocol:audit")).to.deep.include({ passed: true, notes: [] });

    await taskJson("protocol:pause", { targets: ["all"], from: "2" });
    expect((await taskJson("protocol:unpause", { targets: ["all"] })).state).to.equal("scheduled");
  });

  it("gives a stranger one message, and a guardian that is a Safe a batch", async () => {
    const { guardian, dex, useDex, useVaults } = await published();
    const refused = await runTask("protocol:pause", { targets: ["dex"] });
    expect([refused.code, refused.stderr]).to.satisfy(
      ([code, text]) => code === 1 && /is not a guardian of dex/.test(text),
    );
    expect((await runTask("protocol:pause", { targets: ["pools"] })).stderr).to.include('"pools" cannot be paused');

    const safe = join(chain.folder, "halt.json");
    await taskJson("protocol:pause", { targets: ["dex"], safe, reason: "drill" });
    await useDex();
    for (const { to, data } of JSON.parse(readFileSync(safe, "utf8")).transactions)
      await guardian.sendTransaction({ to, data });
    await expect(useDex()).to.be.revertedWithCustomError(dex, "InSafeMode");
    await useVaults();
  });

  it("lets only the halt switch's guardians halt, and only Governance name them", async () => {
    const { book, guardian, user, haltSwitch } = await published();
    await expect(haltSwitch.halt("")).to.be.revertedWithCustomError(haltSwitch, "NotGuardian").withArgs(user);
    const unauthorised = haltSwitch.connect(guardian).setIsGuardian(user, true);
    await expect(unauthorised).to.be.revertedWithCustomError(haltSwitch, "OwnableUnauthorizedAccount");

    const governed = haltSwitch.connect(await impersonate(book.contracts.Governance));
    await expect(governed.setIsGuardian(guardian, false))
      .to.emit(haltSwitch, "SetIsGuardian")
      .withArgs(guardian, false);
    await expect(haltSwitch.connect(guardian).halt("")).to.be.revertedWithCustomError(haltSwitch, "NotGuardian");
    expect((await runTask("protocol:audit")).stdout).to.include(
      `emergency authority: ${guardian.address} should be a guardian`,
    );
  });
});
