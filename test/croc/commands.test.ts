import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import * as croc from "../../src/croc";
import { dexFixture, E18, LIQ, MAX_UINT128, words } from "./dex";

describe("DEX commands", () => {
  it("names an unknown code on every callpath", async () => {
    const { bob, key, send, govern, refuses } = await loadFixture(dexFixture);
    const unknown = { 0: [21, 71], 2: [0, 6, 10, 13, 40, 51], 3: [20, 77, 78, 110], 7: [90, 95], 9999: [23, 72] };
    for (const [callpath, codes] of Object.entries(unknown)) {
      for (const code of codes) {
        await refuses(send(bob, [callpath, words(code, ...key, 0, 16, 0, 0, 288, 0, 0)]), "UnknownCode").withArgs(code);
      }
    }
    for (const [callpath, code] of [
      [0, 22],
      [1, 22],
      [2, 22],
      [3, 21],
      [3, 117],
      [4, 110],
      [7, 110],
      [9999, 114],
    ]) {
      await refuses(govern([callpath, words(code, 0, 0), true]), "UnknownCode").withArgs(code);
    }
    await refuses(send(bob, [4, words(2, 0, 0, 0, 0, 0)]), "UnknownOrderSchema");
    for (const callpath of [5, 6, 3500])
      await refuses(send(bob, [callpath, words(1)]), "EmptyCallpath").withArgs(callpath);
  });

  it("names a command that is cut short anywhere, and ignores bytes after its end", async () => {
    const { dex, answerer, bob, pool, buy, refuses } = await loadFixture(dexFixture);
    const range = { ...pool, lowerTick: 16, upperTick: 32, qty: LIQ, isBid: false };
    const directive = {
      poolIdx: pool.poolIdx,
      swap: buy,
      ranges: [{ lowTick: 16, highTick: 32, isAdd: true, liquidity: LIQ }],
    };
    for (const [callpath, cmd] of [
      croc.swap(buy),
      croc.mintRange(range),
      croc.mintKnockout(range),
      croc.claimKnockout(range),
      croc.depositSurplus({ recv: bob.address, value: 1n, token: pool.base }),
      croc.checkOracle({ oracle: `${answerer.target}`, args: words(1) }),
      croc.longForm({ open: { token: pool.base }, hops: [{ pools: [directive], settle: { token: pool.quote } }] }),
    ]) {
      const run = (bytes) => dex.connect(bob).userCmd.staticCall(callpath, bytes);
      for (let length = ethers.dataLength(cmd) - 1; length > 0; length -= 96) {
        await refuses(run(ethers.dataSlice(cmd, 0, length)), "MalformedCommand");
      }
      await refuses(run("0x"), "MalformedCommand");
      expect(await run(ethers.concat([cmd, "0xffffff"]))).to.equal(await run(cmd));
    }
  });

  it("names a word that does not fit its type, and an offset or a length that points outside", async () => {
    const { bob, key, send, refuses } = await loadFixture(dexFixture);
    const [base, quote, poolIdx] = key;
    const huge = ethers.MaxUint256;
    for (const call of [
      [1, words(BigInt(base) + 2n ** 160n, quote, poolIdx, 1, 1, E18, 0, MAX_UINT128, 0, 0)],
      [1, words(...key, 2, 1, E18, 0, MAX_UINT128, 0, 0)],
      [1, words(...key, 1, 1, 2n ** 128n, 0, MAX_UINT128, 0, 0)],
      [2, words(1, ...key, 0, 2 ** 23, 2048, 0, MAX_UINT128, 0, 0)],
      [3, words(74, bob.address, 2n ** 127n, base)],
      [3, words(82, bob.address, huge)],
      [3, words(82, bob.address, 96, huge)],
      [3, words(72, bob.address, 1, 128, huge)],
      [3, words(72, bob.address, 1, 128, 1, 2 ** 16)],
    ]) {
      await refuses(send(bob, call), "MalformedCommand");
    }
  });

  it("names what is wrong with a pool", async () => {
    const { query, impact, bob, pool, buy, send, refuses } = await loadFixture(dexFixture);
    const create = (...args) => send(bob, [3, words(71, ...args)]);
    await refuses(create(pool.quote, pool.base, 420, croc.Q64), "TokensOutOfOrder");
    await refuses(create(pool.base, pool.base, 420, croc.Q64), "TokensOutOfOrder");
    await refuses(create(pool.base, pool.quote, 421, croc.Q64), "TemplateDisabled");
    await refuses(create(pool.base, pool.quote, pool.poolIdx, croc.Q64), "PoolExists");
    await refuses(create(pool.base, pool.quote, 420, croc.MAX_PRICE), "InvalidPrice");
    await refuses(send(bob, croc.swap({ ...buy, poolIdx: 420 })), "PoolNotFound");
    await refuses(query.queryCurveTick(pool.base, pool.quote, 420), "PoolNotFound");
    await refuses(impact.calcImpact(pool.base, pool.quote, 420, true, true, E18, 0, croc.MAX_PRICE), "PoolNotFound");
    expect(await query.queryPrice(pool.base, pool.quote, 420)).to.equal(0);
    expect(await query.queryRangeTokens(bob, pool.base, pool.quote, 420, 0, 16)).to.eql([0n, 0n, 0n]);
  });

  it("does not run a sidecar that is called at its own address", async () => {
    const { query, bob, refuses } = await loadFixture(dexFixture);
    const sidecar = async (callpath) => ethers.getContractAt("ICrocSidecar", await query.querySidecar(callpath), bob);
    for (const callpath of [2, 3, 4, 7]) {
      await refuses(
        (await sidecar(callpath)).userCmd(words(73, bob.address, 1, 0), { value: 1n }),
        "NotCalledThroughDex",
      );
    }
    for (const callpath of [3, 9999])
      await refuses((await sidecar(callpath)).protocolCmd(words(23, 1)), "NotCalledThroughDex");
  });
});
