import { loadFixture, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import { readFileSync } from "node:fs";
import { ANY, createVault, encode, gate, HOUR, nftxFixture } from "../../helpers/vaults";

describe("The manual's example module", () => {
  it("is the contract that is tested here", () => {
    const unspaced = (path) => readFileSync(path, "utf8").replace(/\s+/g, " ");
    const [, printed] = unspaced("docs/eligibility.md").match(/```solidity (.+?)```/);
    expect(printed).to.include("contract CooldownEligibility");
    expect(unspaced("contracts/test/nftx/CooldownEligibility.sol")).to.include(printed);
  });

  it("keeps a redeemed id out until its cooldown ends, and listens to its vault alone", async () => {
    const world = await loadFixture(nftxFixture);
    const { alice, manager } = world;
    await manager.addModule(await ethers.deployContract("CooldownEligibility"));
    const { vault } = await createVault(world);
    const config = encode(["address", "uint32"], [vault.target, HOUR]);
    const module = await gate(world, vault, "Cooldown", "CooldownEligibility", config);

    await vault.mint([1, 2], [], alice, alice);
    await vault.redeem([1], alice, 0, ANY, false);
    await expect(vault.mint([1], [], alice, alice)).to.be.revertedWithCustomError(vault, "NotEligible");
    await expect(module.afterRedeemHook([3])).to.be.revertedWithCustomError(module, "NotVault");
    await time.increase(HOUR);
    await expect(vault.mint([1, 3], [], alice, alice)).to.changeTokenBalance(vault, alice, ethers.parseEther("2"));
  });
});
