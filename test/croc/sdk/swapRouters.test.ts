import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { MaxUint256, parseEther as eth } from "ethers";
import { ethers } from "hardhat";
import { openPool } from "../../../examples/dex/setup";
import * as croc from "../../../src/croc";
import { openDex } from "../../../src/croc/chain";
import { protocolFixture } from "../../helpers/protocol";

async function routersFixture() {
  const { book } = await loadFixture(protocolFixture);
  const [funder, , alice] = await ethers.getSigners();
  const dex = openDex(ethers.provider, book);
  const pool = await openPool(book, funder);
  const weth = await ethers.getContractAt("DevWETH", pool.quote, alice);
  const router = await ethers.deployContract("CrocSwapRouter", [dex.address], alice);
  const bypass = await ethers.deployContract("CrocSwapRouterBypass", [dex.address], alice);
  await weth.deposit({ value: eth("10") });
  for (const spender of [router, dex.address]) await weth.approve(spender, MaxUint256);
  const approval = { router: `${bypass.target}`, nCalls: croc.UNLIMITED_CALLS, callpaths: [croc.Callpath.Swap] };
  await dex.contract.connect(alice).userCmd(...croc.approveRouter(approval));
  return { dex, pool, weth, alice, router, bypass, funder };
}

describe("the swap routers", () => {
  for (const name of ["router", "bypass"]) {
    it(`gives the ${name}'s caller what the DEX quotes in each direction, with all change, and keeps nothing`, async () => {
      const { dex, pool, weth, alice, ...contracts } = await loadFixture(routersFixture);
      for (const [isBuy, inBaseQty] of [true, false].flatMap((side) => [
        [side, true],
        [side, false],
      ])) {
        const [qty, minOut] = [eth("1"), isBuy === inBaseQty ? 0n : eth("2")];
        const quote = await dex.impact.calcImpact(
          ...croc.poolArgs(pool),
          isBuy,
          inBaseQty,
          qty,
          0,
          croc.widestLimit(isBuy),
        );
        const args = croc.swapArgs({ ...pool, isBuy, inBaseQty, qty, minOut });
        const sent = await contracts[name].swap(...args, { value: eth("3") });
        await expect(sent).to.changeEtherBalances([alice, contracts[name]], [-quote.baseFlow, 0]);
        await expect(sent).to.changeTokenBalances(weth, [alice, contracts[name]], [-quote.quoteFlow, 0]);
        expect(await weth.allowance(contracts[name], dex.address)).to.equal(0n);
      }
    });
  }

  it("refuses surplus, an uncapped input, stray ETH, and a caller who has not approved the bypass", async () => {
    const { dex, pool, alice, router, bypass, funder } = await loadFixture(routersFixture);
    const sale = { ...pool, isBuy: false, inBaseQty: true, qty: 1000n };
    const inSurplus = croc.swapArgs({ ...sale, reserveFlags: croc.Surplus.Base });
    await expect(router.swap(...inSurplus)).to.be.revertedWithCustomError(router, "SurplusNotSupported");
    await expect(router.swap(...croc.swapArgs(sale))).to.be.revertedWithCustomError(router, "InputCapRequired");
    await expect(alice.sendTransaction({ to: router, value: 1 })).to.be.revertedWithCustomError(router, "NotDex");
    const stranger = bypass.connect(funder).swap(...croc.swapArgs(sale));
    await expect(stranger).to.be.revertedWithCustomError(dex.contract, "RouterNotApproved");
  });
});
