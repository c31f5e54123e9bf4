import { loadFixture, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import * as croc from "../../src/croc";
import { dexFixture, E18, LIQ, words } from "./dex";

describe("DEX governance", () => {
  it("is deployed open, with template 420, under Governance alone", async () => {
    const { book, dex, query, impact, policy, deployer, refuses } = await loadFixture(dexFixture);
    expect(await query.queryPoolTemplate(420)).to.eql([1n, 2700n, 0n, 16n, 3n, 36n, 0n]);
    const settings = await query.querySettings();
    expect(settings.toObject()).to.include({
      authority: policy.target,
      hotPathOpen: true,
      safeMode: false,
      initialLiquidity: 10_000n,
    });
    const roles = [await policy.opsAuthority_(), await policy.treasuryAuthority_(), await policy.emergencyAuthority_()];
    expect(roles).to.eql(Array(3).fill(book.contracts.Governance));
    for (const client of [query, impact, policy]) expect(await client.dex_()).to.equal(dex);
    await refuses(dex.connect(deployer).protocolCmd(...croc.setTake({ take: 1 })), "NotAuthority");
    await refuses(dex.connect(deployer).transferAuthority(policy), "NotAuthority");
    await expect(ethers.deployContract("CrocImpact", [deployer])).to.be.revertedWithCustomError(impact, "NotCrocDex");
  });

  it("logs every setting that it changes", async () => {
    const { dex, pool, key, govern } = await loadFixture(dexFixture);
    const revised = { feeRate: 500, tickSize: 4, jitThresh: 2, knockoutBits: 34 };
    for (const [call, name, ...args] of [
      [croc.setTemplate({ ...revised, poolIdx: 9, oracleFlags: 2 }), "SetPoolTemplate", 9, 500, 4, 2, 34, 2],
      [croc.disableTemplate({ poolIdx: 9 }), "DisablePoolTemplate", 9],
      [croc.revisePool({ ...pool, ...revised }), "RevisePool", croc.poolHash(pool), 500, 4, 2, 34],
      [croc.setInitialLiquidity({ liq: 9_999_999 }), "SetNewPoolLiq", 9_999_999],
      [croc.setOffGrid({ token: pool.base, unitCollateral: 7, awayTicks: 8 }), "PriceImproveThresh", pool.base, 7, 8],
      [croc.setTake({ take: 128 }), "SetTakeRate", 128],
      [croc.resyncTake(pool), "ResyncTakeRate", ...key, 128],
      [croc.setRelayerTake({ take: 5 }), "SetRelayerTakeRate", 5],
      [croc.setHotPath({ open: false }), "HotPathOpen", false],
      [croc.setSafeMode({ on: true }), "SafeMode", true],
    ]) {
      await expect(govern(call))
        .to.emit(dex, `${name}`)
        .withArgs(...args);
    }
  });

  it("gives a new pool the protocol's take, and pays it to the treasury only a week after one is named", async () => {
    const { dex, query, answerer, bob, pool, buy, send, govern, refuses } = await loadFixture(dexFixture);
    await send(bob, croc.swap(buy));
    // An eighth of 0.3% of the output, which is within a millionth of one token.
    const accrued = await query.queryProtocolAccum(pool.quote);
    expect(accrued).to.be.closeTo((E18 * 3n) / 8000n, 10n ** 9n);

    const collect = croc.collectProtocolFees({ token: pool.quote });
    await refuses(govern(collect), "TreasuryNotSet");
    const naming = await govern(croc.setTreasury({ treasury: `${answerer.target}` }));
    const startTime = (await time.latest()) + 7 * 86_400;
    await expect(naming).to.emit(dex, "TreasurySet").withArgs(answerer, startTime);
    expect((await query.querySettings()).toObject()).to.include({
      treasury: answerer.target,
      treasuryStartTime: BigInt(startTime),
    });
    await refuses(govern(collect), "TreasuryNotReady");
    await time.setNextBlockTimestamp(startTime);
    await expect(govern(collect)).to.emit(dex, "ProtocolDividend").withArgs(pool.quote, answerer);
    expect([await query.querySurplus(answerer, pool.quote), await query.queryProtocolAccum(pool.quote)]).to.eql([
      accrued,
      0n,
    ]);
  });

  it("logs the new authority, and obeys the old one no longer", async () => {
    const { dex, answerer, govern, refuses } = await loadFixture(dexFixture);
    await expect(govern(croc.transferAuthority({ authority: `${answerer.target}` })))
      .to.emit(dex, "AuthorityTransfer")
      .withArgs(answerer);
    await refuses(govern(croc.setTake({ take: 1 })), "NotAuthority");
  });

  it("refuses value with a protocol command", async () => {
    const { dex, authority, refuses } = await loadFixture(dexFixture);
    await refuses(dex.connect(authority).protocolCmd(...croc.setTake({ take: 1 }), { value: 1n }), "ValueNotAccepted");
  });

  it("stops swap() in safe mode, although the hot path is open", async () => {
    const { dex, bob, buy, govern, refuses } = await loadFixture(dexFixture);
    await govern(croc.setSafeMode({ on: true }));
    await refuses(dex.connect(bob).swap(...croc.swapArgs(buy)), "InSafeMode");
  });

  it("stops swap() while the hot path is closed, but not callpath 1", async () => {
    const { dex, bob, buy, send, govern, refuses } = await loadFixture(dexFixture);
    const swap = () => dex.connect(bob).swap(...croc.swapArgs(buy));
    await govern(croc.setHotPath({ open: false }));
    await refuses(swap(), "HotPathClosed");
    await expect(send(bob, croc.swap(buy))).to.emit(dex, "CrocSwap");
    await govern(croc.setHotPath({ open: true }));
    await expect(swap()).to.emit(dex, "CrocSwap");
  });

  it("leaves the authority only callpaths 0 and 9999 in safe mode", async () => {
    const { dex, govern, refuses } = await loadFixture(dexFixture);
    const leave = croc.setSafeMode({ on: false });
    await govern(croc.setSafeMode({ on: true }));
    await refuses(govern(leave), "InSafeMode");
    await expect(govern(croc.installSidecar({ sidecar: ethers.ZeroAddress, callpath: 4 }))).to.emit(
      dex,
      "UpgradeProxy",
    );
    await expect(govern(croc.inSafeMode(leave)))
      .to.emit(dex, "SafeMode")
      .withArgs(false);
  });

  describe("of sidecars", () => {
    it("replaces them under live positions, which then pay what they would have", async () => {
      const { dex, query, bob, pool, send, govern, flows, moveTo, refuses } = await loadFixture(dexFixture);
      const range = { ...pool, lowerTick: 16, upperTick: 32, qty: LIQ, isBid: false };
      for (const call of [croc.mintAmbient(range), croc.mintRange(range), croc.mintKnockout(range)])
        await send(bob, call);
      await moveTo(40);

      for (const [name, exit] of [
        ["CrocLiquiditySidecar", croc.burnRange(range)],
        ["CrocLiquiditySidecar", croc.burnAmbient(pool)],
        ["CrocKnockoutSidecar", croc.claimKnockout(range)],
      ] as const) {
        const [callpath] = exit;
        const due = croc.decodeFlows(await dex.connect(bob).userCmd.staticCall(...exit));
        await govern(croc.installSidecar({ sidecar: ethers.ZeroAddress, callpath }));
        await refuses(send(bob, exit), "EmptyCallpath");
        const next = await ethers.deployContract(name);
        await expect(govern(croc.installSidecar({ sidecar: `${next.target}`, callpath })))
          .to.emit(dex, "UpgradeProxy")
          .withArgs(next, callpath);
        expect(await query.querySidecar(callpath)).to.equal(next);
        expect(due.baseFlow).to.be.below(0);
        expect(await flows(bob, exit)).to.eql(due);
      }
    });

    it("runs new code on a new callpath, for users and for the authority", async () => {
      const { dex, authority, bob, govern } = await loadFixture(dexFixture);
      const echo = await ethers.deployContract("CrocEchoSidecar");
      await govern(croc.installSidecar({ sidecar: `${echo.target}`, callpath: 65_535 }));
      expect(await dex.connect(bob).userCmd.staticCall(65_535, "0xabcd")).to.equal(
        words(bob.address, ethers.keccak256("0xabcd")),
      );
      await expect(govern([65_535, words(200), false]))
        .to.emit(echo.attach(dex.target), "Commanded")
        .withArgs(authority, words(200));
    });

    it("can replace, empty and restore the swap callpath", async () => {
      const { dex, bob, buy, send, govern, refuses } = await loadFixture(dexFixture);
      const install = (sidecar) => govern(croc.installSidecar({ sidecar, callpath: 1 }));
      const swap = croc.swap(buy);
      await install((await ethers.deployContract("CrocEchoSidecar")).target);
      expect(await dex.connect(bob).userCmd.staticCall(...swap)).to.equal(
        words(bob.address, ethers.keccak256(swap[1])),
      );
      await install(ethers.ZeroAddress);
      await refuses(send(bob, swap), "EmptyCallpath");
      await install(dex.target);
      await expect(send(bob, swap)).to.emit(dex, "CrocSwap");
    });

    it("installs nothing that has no code or serves another callpath, and nothing on callpath 0", async () => {
      const { dex, query, bob, govern, refuses } = await loadFixture(dexFixture);
      for (const sidecar of [bob.address, dex.target, await query.querySidecar(3)]) {
        await refuses(govern([0, words(21, sidecar, 2), true]), "RoleNotAccepted").withArgs(sidecar);
      }
      await refuses(govern([0, words(21, 0, 0), true]), "BootPathIsFixed");
    });
  });
});
