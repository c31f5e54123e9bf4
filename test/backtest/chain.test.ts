import { loadFixture, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers, network } from "hardhat";
import { readFileSync } from "node:fs";
import { backtest, fetchBars, historyCsv, readHistory, readPoolFacts } from "../../src/backtest";
import { UserError } from "../../src/errors";
import { eventsOf, OURS, Scene } from "../alpha/world";
import { scratchFolder } from "../files/scratch";
import { runTask, servedChain, taskJson } from "../helpers/tasks";
import { eth } from "../helpers/vaults";
import { seeded } from "../../bench/syntheticHistory";

const BAR = 600;
const BARS = 48;
const FIRST_TICK = -1510;
const STRATEGY = {
  baseThreshold: 600,
  limitThreshold: 300,
  fullRangeWeight: 100_000,
  period: 3 * BAR,
  minTickMove: 50,
  twapDuration: 2 * BAR,
  maxTwapDeviation: 150,
  managerFee: 50_000,
};

/** Trades a pool along a seeded path. At the end of each bar, a keeper rebalances the vault if it can. */
async function tradedPool() {
  const scene = await Scene.create(await loadFixture(OURS.world), { tick: FIRST_TICK + 1, oracle: 12, ...STRATEGY });
  const { vault, alice } = scene;
  await scene.deposit(alice, eth(100), eth((100 * 1.0001 ** FIRST_TICK).toFixed(12)));
  const start = (Math.floor((await time.latest()) / BAR) + 3) * BAR;
  const fromBlock = (await time.latestBlock()) + 1;
  const random = seeded(11);
  const [placements, waits] = [[], new Set()];
  for (let bar = 0, tick = FIRST_TICK; bar < BARS; bar++) {
    if (bar === 0 || random() < 0.85) {
      if (bar > 0) tick += Math.round((random() - 0.48) * 900);
      await time.setNextBlockTimestamp(start + bar * BAR);
      await scene.tradeTo(tick);
    }
    await time.setNextBlockTimestamp(start + (bar + 1) * BAR - 1);
    const sent = await vault.rebalance().catch((error) => void waits.add(/'(\w\w)'/.exec(error.message)[1]));
    if (sent) placements.push([bar, ...(await eventsOf(sent, vault, "Rebalance"))[0].slice(0, 4).map(Number)]);
  }
  const [total0, total1] = (await vault.getTotalAmounts()).map((total) => Number(total) / 1e18);
  const price = 1.0001 ** Number((await scene.pool.slot0()).tick);
  const value = (total0 * price + total1) / (200 * 1.0001 ** FIRST_TICK);
  const range = { fromBlock, toBlock: await time.latestBlock(), barLength: BAR, retryDelay: 0 };
  return { scene, pool: scene.pool.target, start, range, placements, waits, value };
}

describe("A backtest on a chain's own history", () => {
  const folder = scratchFolder();
  const chain = servedChain();

  it("finds the ranges of the real vault, and its value within 0.5%", async () => {
    const { pool, start, range, placements, waits, value } = await loadFixture(tradedPool);
    const csv = [...historyCsv(await fetchBars(network.provider, pool, range))].join("");
    const { history } = await readHistory(folder.write("exported.csv", csv));
    const simulated = [];
    const onRebalance = ({ time, base, limit }) =>
      simulated.push([(time - start) / BAR - 1, base.lower, base.upper, limit.lower, limit.upper]);
    const { strategy, hold, bars } = backtest(history, { fee: 3000, tickSpacing: 60, ...STRATEGY }, { onRebalance });

    expect([...waits]).to.have.members(["PE", "TM", "TP"]);
    expect(placements.length).to.be.above(8);
    expect([bars, simulated]).to.eql([BARS, placements]);
    expect(strategy.value / value).to.be.closeTo(1, 0.005);
    // The path is rough enough that neither ignoring the fees nor merely holding would pass.
    expect(strategy.fees).to.be.above(0.01);
    expect(Math.abs(hold.value / value - 1)).to.be.above(0.01);
  });

  it("sums several swaps into a bar", async () => {
    const { scene, pool, range } = await loadFixture(tradedPool);
    const before = await scene.balances(pool);
    await time.increaseTo((Math.floor((await time.latest()) / BAR) + 1) * BAR);
    await scene.tradeTo(100, 300, -200, 50);
    const [bar, ...rest] = await fetchBars(network.provider, pool, { fromBlock: range.toBlock + 1, barLength: BAR });
    const after = await scene.balances(pool);
    expect(rest).to.eql([]);
    expect(bar).to.include({ openTick: 100, highestTick: 300, lowestTick: -200, closeTick: 50 });
    expect([bar.netAmount0, bar.netAmount1]).to.eql([after[0] - before[0], after[1] - before[1]]);
    expect(bar.currentLiquidity).to.equal(await scene.pool.liquidity());
  });

  it("gets the same bars from a node that limits its pages and its rate, and gives up on one that never answers", async () => {
    const { pool, range } = await loadFixture(tradedPool);
    let calls = 0;
    const strict = {
      async send(method, params) {
        if (++calls % 3 === 0) throw new Error("429 Too Many Requests");
        if (method === "eth_getLogs" && params[0].toBlock - params[0].fromBlock >= 10)
          throw new Error("block range is too wide");
        return network.provider.send(method, params);
      },
    };
    expect(await fetchBars(strict, pool, range)).to.eql(await fetchBars(network.provider, pool, range));
    expect((await readPoolFacts(strict, pool, range)).tokens[0]).to.eql({ symbol: "ODD", decimals: 18 });
    const closed = { send: () => Promise.reject(new Error("rate limit reached")) };
    await expect(fetchBars(closed, pool, range)).to.be.rejectedWith(UserError, "8 times (rate limit reached)");
  });

  it("vault:backtest --pool takes the tier from the chain, and saves a file that gives the same result", async () => {
    const { scene, pool, range } = await loadFixture(tradedPool);
    chain.publish(scene.book);
    const options = { pool, fromBlock: `${range.fromBlock}`, bar: "10m", page: "7" };
    const live = await taskJson("vault:backtest", { ...options, save: folder.path("saved.csv") });
    expect(readFileSync(folder.path("saved.csv"), "utf8").split("\n")).to.have.length(BARS + 2);
    expect(await taskJson("vault:backtest", { file: folder.path("saved.csv"), fee: "0.3%" })).to.eql(live);

    for (const [more, message] of [
      [{ pool: scene.token0.target }, "is not a Uniswap v3 pool"],
      [{ pool: ethers.ZeroAddress }, "is not a Uniswap v3 pool"],
      [{ fee: "1%" }, "the pool's fee is 0.3%"],
      [{ toBlock: "99999999" }, "no range of this chain"],
      [{ fromBlock: "0", toBlock: "1" }, "has no swaps in blocks 0 to 1"],
      [{ bar: "0" }, "cannot be empty"],
    ]) {
      expect((await runTask("vault:backtest", { ...options, ...more })).stderr).to.include(message);
    }
  });
});
