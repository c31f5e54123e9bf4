import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import { ANY, call, createVault, eth, nftxFixture, range } from "../helpers/vaults";

async function borrowerFixture() {
  const world = await loadFixture(nftxFixture);
  const { vault } = await createVault(world);
  const borrower = await ethers.deployContract("ScriptedWallet");
  await vault.mint(range(1, 5), [], world.alice, world.alice);
  await vault.transfer(borrower, eth(1));
  await borrower.run([call(vault, "approve", [vault, ANY]), call(world.nft, "setApprovalForAll", [vault, true])]);
  return { ...world, vault, borrower };
}

describe("A flash loan of vTokens", () => {
  it("costs the highest of the three fees, which goes to the treasury, and leaves the supply as it was", async () => {
    const { vault, borrower, treasury } = await loadFixture(borrowerFixture);
    expect(await vault.flashFee(vault, eth(10))).to.equal(eth(0.3));
    await expect(vault.flashLoan(borrower, vault, eth(10), "0x")).to.changeTokenBalances(
      vault,
      [borrower, treasury],
      [-eth(0.3), eth(0.3)],
    );
    expect(await vault.totalSupply()).to.equal(eth(5));
  });

  it("rounds its fee down, whichever rate is the highest, and is free when all are zero", async () => {
    const { vault, borrower } = await loadFixture(borrowerFixture);
    const [high, low] = [eth(0.5), eth(0.1)];
    for (const rates of [
      [high, low, low],
      [low, high, low],
      [low, low, high],
    ]) {
      await vault.setFees(...rates);
      expect(await vault.flashFee(vault, 101)).to.equal(50);
    }
    await vault.setFees(0, 0, 0);
    await expect(vault.flashLoan(borrower, vault, await vault.maxFlashLoan(vault), "0x")).to.changeTokenBalance(
      vault,
      borrower,
      0,
    );
  });

  it("lets the borrower redeem NFTs, but not keep them", async () => {
    const { vault, borrower } = await loadFixture(borrowerFixture);
    const redeem = call(vault, "redeem", [[1, 2, 3], borrower, 0, ANY, false]);
    await borrower.onNextCallback([redeem]);
    await expect(vault.flashLoan(borrower, vault, eth(3), "0x")).to.be.revertedWithCustomError(
      vault,
      "ERC20InsufficientBalance",
    );
    await borrower.onNextCallback([redeem, call(vault, "mint", [[1, 2, 3], [], borrower, borrower])]);
    await expect(vault.flashLoan(borrower, vault, eth(3), "0x")).to.emit(vault, "Redeemed");
    expect([await vault.totalSupply(), await vault.totalHoldings()]).to.deep.equal([eth(5), 5]);
  });

  it("cannot be repaid through an overflow of the amount and its fee", async () => {
    const { vault, borrower } = await loadFixture(borrowerFixture);
    const most = await vault.maxFlashLoan(vault);
    expect(most).to.equal(ANY - eth(5));
    await expect(vault.flashLoan(borrower, vault, most, "0x")).to.be.revertedWithPanic(0x11);
    await expect(vault.flashLoan(borrower, vault, most + 1n, "0x")).to.be.revertedWithCustomError(
      vault,
      "AmountExceedsMaxFlashLoan",
    );
  });

  it("needs the right token, the right answer and an allowance", async () => {
    const { vault, borrower, weth } = await loadFixture(borrowerFixture);
    expect(await vault.maxFlashLoan(weth)).to.equal(0);
    await expect(vault.flashLoan(borrower, weth, 0, "0x")).to.be.revertedWithCustomError(vault, "WrongToken");
    await borrower.run([call(vault, "approve", [vault, 102])]);
    await expect(vault.flashLoan(borrower, vault, 100, "0x")).to.be.revertedWithCustomError(
      vault,
      "ERC20InsufficientAllowance",
    );
    await borrower.setFlashAnswer(ethers.ZeroHash);
    await expect(vault.flashLoan(borrower, vault, 1, "0x")).to.be.revertedWithCustomError(vault, "InvalidReturnValue");
  });

  it("stops under lock 4, but not for the owner", async () => {
    const { vault, borrower, factory, governance } = await loadFixture(borrowerFixture);
    await factory.setIsGuardian(governance, true);
    await factory.pause(4);
    await expect(vault.flashLoan(borrower, vault, 1, "0x")).to.be.revertedWithCustomError(vault, "Paused");
    expect(await vault.connect(governance).flashLoan.staticCall(borrower, vault, 1, "0x")).to.equal(true);
  });
});
