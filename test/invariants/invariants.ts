import { expect } from "chai";
import * as croc from "../../src/croc";
import { eth } from "../helpers/vaults";
import { isEligible } from "./world";

const sum = (amounts) => amounts.reduce((total, amount) => total + amount, 0n);
const sizeAt = (tick, positions) =>
  sum(positions.filter(({ lowerTick, upperTick }) => lowerTick <= tick && tick < upperTick).map(({ size }) => size));

// Chai's matchers for big numbers would take more time than the chain.
function equal(actual, expected, what) {
  if (actual !== expected) expect.fail(`${what}: ${actual}, not ${expected}`);
}

function atLeast(actual, least, what) {
  if (actual < least) expect.fail(`${what}: ${actual}, less than ${least}`);
}

/** Each sees the world, the ledger, and the state `before` and `after` an action. */
export const INVARIANTS = {
  "a vault's supply is 1e18 times the copies that it holds"({ after }) {
    for (const { supply, copies } of after.vaults) equal(supply, sum(copies) * eth(1), "supply");
    const [uniques, editions] = after.vaults;
    equal(uniques.listed, uniques.copies[0], "ids listed");
    equal(Number(editions.listed), editions.copies.filter((held) => held > 0n).length, "editions listed");
  },

  "a vault holds only what was eligible"({ world, ledger }) {
    for (const id of ledger.idsOf(world.vaults[0].vault.target)) equal(isEligible(id), true, `id ${id} is eligible`);
  },

  "fees paid equal fees delivered plus fees kept"({ world, action, me, before, after }) {
    equal(after.fees.held, after.fees.kept, "the distributor's WETH");
    for (const { ether } of after.vaults) equal(sum(ether), 0n, "a vault's ETH and WETH");
    if (!action.onlyPaysFees) return;
    const received = ({ wallets, pools, fees }) =>
      sum([...Object.values(wallets).map((wallet) => wallet[world.weth.target]), ...pools.map(({ weth }) => weth)]) +
      fees.treasury +
      fees.kept;
    const paid = before.wallets[me][croc.NATIVE] - after.wallets[me][croc.NATIVE];
    equal(received(after) - received(before), paid, "fees delivered and kept");
  },

  "no round trip ends with a profit"({ world, action, succeeded, unsold, before, after }) {
    if (!action.roundTrip || !succeeded) return;
    const assets = ({ [croc.NATIVE]: ether, [world.weth.target]: weth, ...rest }) => ({ ether: ether + weth, ...rest });
    const wallet = { ...after.wallets[world.visitor] };
    // What could not be sold back counts as sold at the price before the trip, rounded up.
    if (unsold) {
      wallet[unsold.bought] -= unsold.amount;
      wallet[unsold.sold] += unsold.worth;
    }
    const [start, end] = [before.wallets[world.visitor], wallet].map(assets);
    for (const asset of Object.keys(start)) atLeast(start[asset], end[asset], `${asset} at the start`);
  },

  "liquidity in force equals the sum of the positions in range"({ ledger, after }) {
    after.pools.forEach(({ tick, liquidity }, i) => {
      const positions = ledger.poolRanges.where(({ pool }) => pool === i);
      equal(liquidity, sizeAt(tick, positions), `pool ${i}`);
    });
    after.dexPools.forEach(({ price, concentrated }, i) => {
      const ranges = ledger.dexRanges.where(({ pool }) => pool === i);
      const orders = ledger.orders.where((order) => order.pool === i && !ledger.isFilled(order));
      equal(concentrated, sizeAt(croc.tickAtPrice(price), [...ranges, ...orders]), `DEX pool ${i}`);
    });
  },

  "the DEX holds all surplus and protocol fees"({ after }) {
    for (const [asset, { held, protocolFees }] of Object.entries(after.dex)) {
      atLeast(held, sum(Object.values(after.surplus).map((balances) => balances[asset])) + protocolFees, asset);
    }
  },

  "the router keeps nothing"({ after }) {
    for (const [asset, amount] of Object.entries(after.router)) equal(amount, 0n, asset);
  },

  "nobody's assets move without their call, signature or approval"({ world, ledger, consenting, before, after }) {
    for (const person of [...world.actors, world.visitor].filter((person) => !consenting.has(person))) {
      equal(ledger.paidOut.has(person), false, `a position of ${person} paid out`);
      for (const place of ["wallets", "surplus"]) {
        for (const [asset, amount] of Object.entries(before[place][person] ?? {})) {
          atLeast(after[place][person][asset], amount, `${asset} in the ${place} of ${person}`);
        }
      }
    }
  },

  "an upgrade changes no state"({ action, before, after }) {
    if (action.upgrade) expect(after).to.deep.equal(before);
  },
};
