import { expect } from "chai";
import { ZeroHash } from "ethers";
import { ethers } from "hardhat";

describe("the local chain's gas estimates", () => {
  it("reach up to a transaction's cap, and fail beyond it [no-coverage]", async () => {
    const [account] = await ethers.getSigners();
    const demo = await ethers.deployContract("DemoCollection", [ZeroHash]);
    const ids = (count) => [...Array(count).keys()];
    await expect(demo.mint.estimateGas(account, ids(800))).to.be.rejected;
    const gasLimit = await demo.mint.estimateGas(account, ids(400));
    const { gasUsed } = await (await demo.mint(account, ids(400), { gasLimit })).wait();
    expect(gasUsed).to.be.above(10_000_000).and.closeTo(gasLimit, 300_000);
  });
});
