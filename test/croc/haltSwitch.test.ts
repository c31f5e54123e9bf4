import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import { dexFixture } from "./dex";

/** A switch in the policy's emergency role, which Alice owns and whose guardians are Bob and Carol. */
async function haltSwitchFixture() {
  const context = await loadFixture(dexFixture);
  const { policy, governance, alice, bob, carol } = context;
  const haltSwitch = await ethers.deployContract("CrocHaltSwitch", [policy, alice, [bob, carol]], alice);
  await policy.transferGovernance(governance, governance, haltSwitch);
  const denied = (transaction, error) => expect(transaction).to.be.revertedWithCustomError(haltSwitch, error);
  return { ...context, haltSwitch, denied };
}

describe("CrocHaltSwitch", () => {
  it("lets each of its first guardians halt the DEX, but not its owner", async () => {
    const { dex, query, policy, haltSwitch, alice, bob, carol, denied } = await loadFixture(haltSwitchFixture);
    await denied(haltSwitch.halt("no"), "NotGuardian").withArgs(alice);
    for (const guardian of [bob, carol]) {
      await expect(haltSwitch.connect(guardian).halt("why")).to.emit(policy, "CrocEmergencyHalt").withArgs(dex, "why");
    }
    expect((await query.querySettings()).toObject()).to.include({ hotPathOpen: false, safeMode: true });
  });

  it("lets its owner alone name and dismiss guardians", async () => {
    const { policy, haltSwitch, alice, bob, denied } = await loadFixture(haltSwitchFixture);
    await denied(haltSwitch.connect(bob).setIsGuardian(alice, true), "OwnableUnauthorizedAccount").withArgs(bob);
    await expect(haltSwitch.setIsGuardian(bob, false)).to.emit(haltSwitch, "SetIsGuardian").withArgs(bob, false);
    await denied(haltSwitch.connect(bob).halt("no"), "NotGuardian").withArgs(bob);
    await haltSwitch.setIsGuardian(alice, true);
    await expect(haltSwitch.halt("why")).to.emit(policy, "CrocEmergencyHalt");
  });
});
