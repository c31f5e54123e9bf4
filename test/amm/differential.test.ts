import { loadFixture, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { Operations } from "./support/operations";
import { forAllDice, IS_DEFAULT_RUN, RUNS } from "./support/random";
import { ammFixture, call, paying, PLAIN_GETTERS, Q96, rangeGetters, TIERS, Twins } from "./support/twins";

const TRANSACTIONS_PER_RUN = 40;
const [SLOT0, LIQUIDITY] = [call("slot0"), call("liquidity")];
const OBSERVATIONS = Array.from({ length: 13 }, (_, index) => call("observations", index));

const word = (hex, index) => BigInt(`0x${hex.slice(index * 64, index * 64 + 64)}`);

/** Sends one random sequence to a fresh pair of pools, and adds each operation's verdict to `seen`. */
async function run(dice, fee, spacing, seen) {
  const setting = await loadFixture(ammFixture);
  const { drivers } = setting;
  const twins = await Twins.create(setting, fee);
  const owners = drivers.map((driver) => driver.target);
  const operations = new Operations(dice, spacing, owners);
  const gettersOf = (position) => (position.getters ??= rangeGetters(position.owner, ...position.range, spacing));
  // Some runs pass the day in 2106 when the oracle's 32-bit clock wraps.
  const times = [dice.oneIn(4) ? 2 ** 32 - dice.int(1, 500) : (await time.latest()) + 1000];

  for (let step = 1; step <= TRANSACTIONS_PER_RUN; step++) {
    const driver = dice.pick([drivers[0], drivers[0], drivers[1]]);
    // Calls in one transaction share a second, of which the oracle keeps one observation.
    const batch = Array.from({ length: dice.pick([1, 1, 2]) }, () => operations.next(driver.target));
    // A swap invented before the price was known could have thousands of bitmap words to pass, and run out of gas.
    if (batch[0].name === "initialize" && batch[1]?.name === "swap") batch.pop();
    const now = times.at(-1) + dice.pick([1, 12, 12, dice.int(2, 100), dice.int(100, 10_000_000)]);
    times.push(now);
    await time.setNextBlockTimestamp(now);
    const verdicts = await twins.send(
      batch.map(({ data }) => data),
      driver,
    );
    seen.add(`${batch.at(-1).name} ${verdicts.at(-1)}`.trim());

    const ages = [0, now - dice.pick(times.slice(-8)), now - dice.pick(times), dice.int(0, now - times.at(-2) + 30)];
    const thorough = step % 10 === 0;
    const watched = operations.positions.filter((position) => thorough || position.touched || dice.oneIn(8));
    const getters = [...PLAIN_GETTERS, ...watched.flatMap(gettersOf), ...ages.map((age) => call("observe", [age]))];
    const answers = await twins.compare(thorough ? [...getters, ...OBSERVATIONS] : getters);

    const answerTo = (getter, index) => word(answers[getters.indexOf(getter)].slice(4), index);
    operations.state = {
      sqrtPriceX96: answerTo(SLOT0, 0),
      tick: Number(BigInt.asIntN(24, answerTo(SLOT0, 1))),
      liquidity: answerTo(LIQUIDITY, 0),
      held: [0, 1].map((index) => word(answers.at(-1).slice(2), index)),
    };
    for (const position of watched) {
      Object.assign(position, { liquidity: answerTo(gettersOf(position)[0], 0), touched: false });
    }
  }
}

describe("A pool beside Uniswap's own bytecode", function () {
  this.timeout(Math.max(300_000, RUNS * 30_000));
  const seen = new Set();

  for (const [fee, spacing] of TIERS) {
    it(`has the same results, events, balances, getters and errors in the ${fee / 10_000}% tier`, () =>
      forAllDice(RUNS, (dice) => run(dice, fee, spacing, seen), fee));
  }

  it("met every operation and every error in those sequences", function () {
    if (!IS_DEFAULT_RUN || seen.size === 0) this.skip();
    const expected = {
      initialize: ["ok", "AI", "R"],
      mint: ["ok", "", "LOK", "TLU", "TLM", "TUM", "LO", "M0", "M1"],
      burn: ["ok", "", "NP", "LS"],
      collect: ["ok"],
      swap: ["ok", "LOK", "AS", "SPL", "IIA"],
      flash: ["ok", "L", "TF", "F0", "F1"],
      setFeeProtocol: ["ok", ""],
      collectProtocol: ["ok", ""],
      increaseObservationCardinalityNext: ["ok"],
    };
    const pairs = Object.entries(expected).flatMap(([name, all]) => all.map((one) => `${name} ${one}`.trim()));
    expect([...seen]).to.include.members(pairs);
  });

  it("would be told apart from it by one wei", async () => {
    const setting = await loadFixture(ammFixture);
    const twins = await Twins.create(setting, 3000);
    await twins.pool.initialize(Q96);
    await twins.pool.attach(twins.addresses[1]).initialize(Q96 + 1n);
    await expect(twins.compare(PLAIN_GETTERS)).to.be.rejectedWith("slot0()");
    const mint = call("mint", setting.sender.address, -60, 60, 1n << 100n, paying());
    await expect(twins.send([mint])).to.be.rejectedWith("mint(");
  });
});
