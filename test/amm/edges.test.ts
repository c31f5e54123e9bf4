import { loadFixture, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import { amountsForLiquidity, sqrtPriceAtTick, widestLimit } from "../../src/amm";
import { fundedFixture } from "./support/funded";
import { call, ONE, paying, PLAIN_GETTERS, Q96, rangeGetters } from "./support/twins";

// Exact coincidences that random sequences almost never meet.
describe("A pool at an exact edge", () => {
  for (const down of [true, false]) {
    for (const exactInput of [true, false]) {
      const story = `an exact ${exactInput ? "input" : "output"} ${down ? "down" : "up"}`;
      it(`does as Uniswap's does for ${story} that ends at a tick, or a wei to either side`, async () => {
        for (const offset of [-1n, 0n, 1n]) {
          const { twins, drivers } = await loadFixture(fundedFixture);
          const owner = drivers[0].target;
          const stretch = down ? { lower: -600, upper: 0 } : { lower: 0, upper: 600 };
          const end = sqrtPriceAtTick(down ? -600 : 600);
          const paid = amountsForLiquidity(end, stretch, 100n * ONE, "mint");
          const freed = amountsForLiquidity(Q96, stretch, 100n * ONE, "burn");
          const withFee = ((paid.amount0 + paid.amount1) * 1000n + 996n) / 997n;
          const amount = exactInput ? withFee + offset : -(freed.amount0 + freed.amount1 + offset);

          const beyond = call("mint", owner, down ? -1200 : 600, down ? -600 : 1200, ONE, paying());
          const swap = call("swap", owner, down, amount, widestLimit(down), paying());
          expect(await twins.send([beyond, swap])).to.deep.equal(["ok", "ok"]);
          await twins.compare([...PLAIN_GETTERS, ...rangeGetters(owner, -600, 600, 60)]);
          expect(await twins.pool.liquidity()).to.equal(offset < 0n ? 100n * ONE : ONE);
        }
      });
    }
  }

  it("keeps the tick of a price that has crossed downward, through a swap too small to move it", async () => {
    const { twins, drivers } = await loadFixture(fundedFixture);
    const owner = drivers[0].target;
    await twins.send([
      call("mint", owner, -60, 60, ONE, paying()),
      call("swap", owner, true, 100n * ONE, sqrtPriceAtTick(-60), paying()),
      call("swap", owner, true, 1, widestLimit(true), paying()),
      call("mint", owner, -120, -60, ONE, paying()),
      call("mint", owner, -60, 0, ONE, paying()),
    ]);
    await twins.compare([...PLAIN_GETTERS, ...rangeGetters(owner, -120, -60, 60), ...rangeGetters(owner, -60, 0, 60)]);
    expect((await twins.pool.slot0()).tick).to.equal(-61);
  });

  it("counts a price on a tick as inside the range above it", async () => {
    const { twins, drivers } = await loadFixture(fundedFixture);
    const owner = drivers[0].target;
    const fees = call("flash", owner, 0, 0, paying(ONE, 2n * ONE));
    const ranges = [
      [-60, 0],
      [0, 60],
    ];
    await twins.send([fees, ...ranges.map((range) => call("mint", owner, ...range, ONE, paying())), fees]);
    await time.increase(100);
    await twins.send(ranges.map((range) => call("burn", ...range, 0)));
    await twins.compare(ranges.flatMap(([lower, upper]) => rangeGetters(owner, lower, upper, 60)));
    expect(await twins.pool.liquidity()).to.equal(101n * ONE);
  });

  it("leaves a wei of the protocol's fees when asked for exactly all of them", async () => {
    const { twins, drivers } = await loadFixture(fundedFixture);
    const owner = drivers[0].target;
    await twins.send([
      call("setFeeProtocol", 4, 10),
      call("flash", owner, 0, 0, paying(400n, 400n)),
      call("collectProtocol", owner, 100, 38),
    ]);
    expect(await twins.pool.protocolFees()).to.deep.equal([1n, 2n]);
  });

  it("takes exactly Uniswap's protocol divisors, and logs no oracle length that it has already", async () => {
    const { twins } = await loadFixture(fundedFixture);
    for (const [divisor, verdict] of Object.entries({ 0: "ok", 3: "", 4: "ok", 10: "ok", 11: "" })) {
      const both = [call("setFeeProtocol", divisor, 5), call("setFeeProtocol", 5, divisor)];
      expect(await twins.send(both)).to.deep.equal([verdict, verdict]);
    }
    const grow = call("increaseObservationCardinalityNext", 3);
    expect(await twins.send([grow, grow])).to.deep.equal(["ok", "ok"]);
  });

  it("reads an argument that is cut short from what the proxy appends", async () => {
    const { pool, sender } = await loadFixture(fundedFixture);
    // The first appended word is an address, whose leading bytes are zero.
    await sender.sendTransaction({
      to: pool,
      data: call("increaseObservationCardinalityNext", 0x1ff).slice(0, -2),
      gasLimit: 8_000_000,
    });
    expect((await pool.slot0()).observationCardinalityNext).to.equal(0x100);
  });

  it("has an implementation that reads the same tokens as the proxy answers with", async () => {
    const { factory, sender, tokens } = await loadFixture(fundedFixture);
    const delegator = await ethers.deployContract("AmmNextPool", [await factory.implementation()]);
    const appended = ethers.AbiCoder.defaultAbiCoder().encode(
      ["address", "address", "uint256"],
      [tokens[0].target, tokens[1].target, 0],
    );
    for (const [index, token] of tokens.entries()) {
      const answer = await sender.call({ to: delegator, data: ethers.concat([call(`token${index}`), appended]) });
      expect(BigInt(answer)).to.equal(BigInt(token.target));
    }
  });
});
