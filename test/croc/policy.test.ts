import { loadFixture, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import * as croc from "../../src/croc";
import { impersonate } from "../helpers/protocol";
import { dexFixture, question, UNLIMITED, words } from "./dex";

/** The policy with its roles in three different hands, and Bob as a policy conduit. */
async function rolesFixture() {
  const context = await loadFixture(dexFixture);
  const holders = [];
  for (let i = 0; i < 3; i++) holders.push(await ethers.deployContract("CrocAnswerer"));
  const handover = await context.policy.transferGovernance(holders[0], holders[1], holders[2]);
  const signers = await Promise.all(holders.map((holder) => impersonate(holder.target)));
  const [ops, treasury, emergency, conduit] = [...signers, context.bob].map((signer) => context.policy.connect(signer));
  const denied = (transaction, error) => expect(transaction).to.be.revertedWithCustomError(context.policy, error);
  return { ...context, holders, handover, ops, treasury, emergency, conduit, denied };
}

const setTake = words(114, 7);
const rule = (codes: number[], mandateTime_: number, expiryOffset_ = 100) => ({
  cmdFlags_: words(codes.reduce((flags, code) => flags | (1n << BigInt(code)), 0n)),
  mandateTime_,
  expiryOffset_,
});

describe("CrocPolicy", () => {
  it("hands its roles only to contracts that accept them, and logs it", async () => {
    const { policy, holders, handover, ops, treasury, bob, base, denied } = await loadFixture(rolesFixture);
    await expect(handover)
      .to.emit(policy, "CrocGovernAuthority")
      .withArgs(...holders);
    for (const holder of holders) await expect(handover).to.emit(holder, "Asked").withArgs(question("acceptAdmin()"));
    await denied(ops.transferGovernance(...holders), "NotTreasury");
    await denied(policy.transferGovernance(...holders), "NotTreasury");
    await denied(treasury.transferGovernance(holders[0], bob, holders[2]), "RoleNotAccepted");
    await denied(treasury.transferGovernance(holders[0], holders[1], base), "RoleNotAccepted");
  });

  it("gives every role the ordinary commands, and the treasury alone sudo", async () => {
    const { dex, policy, ops, treasury, emergency, conduit, denied } = await loadFixture(rolesFixture);
    for (const role of [ops, treasury, emergency]) {
      await expect(role.opsResolution(dex, 3, setTake))
        .to.emit(policy, "CrocResolutionOps")
        .withArgs(dex, setTake)
        .and.to.emit(dex, "SetTakeRate");
    }
    const close = words(22, 0);
    await denied(conduit.opsResolution(dex, 3, setTake), "NotGovernor");
    await denied(ops.opsResolution(dex, 3, close), "SudoRequired");
    await denied(emergency.treasuryResolution(dex, 3, close, true), "NotTreasury");
    await expect(treasury.treasuryResolution(dex, 3, close, true))
      .to.emit(policy, "CrocResolutionTreasury")
      .withArgs(dex, true, close)
      .and.to.emit(dex, "HotPathOpen");
  });

  it("halts the DEX even when it is in safe mode already, until the treasury undoes it", async () => {
    const { dex, query, policy, ops, treasury, emergency, bob, buy, send, denied } = await loadFixture(rolesFixture);
    await denied(ops.emergencyHalt(dex, "no"), "NotEmergency");
    for (const reason of ["first", "again"]) {
      await expect(emergency.emergencyHalt(dex, reason)).to.emit(policy, "CrocEmergencyHalt").withArgs(dex, reason);
    }
    expect((await query.querySettings()).toObject()).to.include({ hotPathOpen: false, safeMode: true });
    await denied(send(bob, croc.swap(buy)), "InSafeMode");
    await denied(emergency.opsResolution(dex, 9999, words(23, 0)), "SudoRequired");
    await treasury.treasuryResolution(dex, 9999, words(23, 0), true);
    await expect(send(bob, croc.swap(buy))).to.emit(dex, "CrocSwap");
  });

  it("lets a conduit run the codes of its rule, on its callpath, without sudo, until the rule lapses", async () => {
    const { dex, policy, ops, conduit, bob, denied } = await loadFixture(rolesFixture);
    const granted = rule([22, 114], (await time.latest()) + 100);
    await denied(conduit.setPolicy(bob, 3, granted), "NotGovernor");
    await expect(ops.setPolicy(bob, 3, granted))
      .to.emit(policy, "CrocPolicySet")
      .withArgs(bob, 3, Object.values(granted));
    expect((await policy.rules_(ethers.keccak256(words(bob.address, 3))))[0]).to.equal(granted.cmdFlags_);

    await denied(conduit.invokePolicy(dex, 3, words(116, 7)), "PolicyForbids");
    await denied(conduit.invokePolicy(dex, 9999, setTake), "PolicyForbids");
    await denied(conduit.invokePolicy(dex, 3, words(22, 0)), "SudoRequired");
    await time.setNextBlockTimestamp(granted.mandateTime_ + 99);
    await expect(conduit.invokePolicy(dex, 3, setTake))
      .to.emit(dex, "SetTakeRate")
      .withArgs(7);
    await time.setNextBlockTimestamp(granted.mandateTime_ + 100);
    await denied(conduit.invokePolicy(dex, 3, setTake), "PolicyForbids");
    expect(await policy.passesPolicy(rule([114], UNLIMITED, UNLIMITED), setTake)).to.equal(true);
  });

  it("keeps a mandate against all but the treasury and an emergency", async () => {
    const { dex, policy, ops, treasury, emergency, conduit, bob, denied } = await loadFixture(rolesFixture);
    const until = (await time.latest()) + 1000;
    await ops.setPolicy(bob, 3, rule([114], until));
    await ops.setPolicy(bob, 3, rule([114, 116], until));
    await denied(ops.setPolicy(bob, 3, rule([114], until)), "MandateInForce");
    await denied(ops.setPolicy(bob, 3, rule([114, 116], until - 1)), "MandateInForce");
    await denied(ops.forcePolicy(bob, 3, rule([], 0)), "NotTreasury");
    await denied(ops.emergencyReset(bob, 3, "no"), "NotEmergency");

    await expect(treasury.forcePolicy(bob, 3, rule([114], until))).to.emit(policy, "CrocPolicyForce");
    await denied(conduit.invokePolicy(dex, 3, words(116, 7)), "PolicyForbids");
    await expect(emergency.emergencyReset(bob, 3, "why"))
      .to.emit(policy, "CrocPolicyEmergency")
      .withArgs(bob, "why");
    await denied(conduit.invokePolicy(dex, 3, setTake), "PolicyForbids");

    await ops.setPolicy(bob, 3, rule([114], until));
    await time.setNextBlockTimestamp(until + 1);
    await expect(ops.setPolicy(bob, 3, rule([], 0))).to.emit(policy, "CrocPolicySet");
  });
});
