import { expect } from "chai";
import { ethers } from "hardhat";
import * as croc from "../../src/croc";
import { leaveAmbient, leaveOrder, leaveRange, leaveSurplus } from "./actions/dex";
import { govern } from "./actions/governance";
import { leaveManaged } from "./actions/managed";
import { leavePool } from "./actions/pool";
import { leaveWrapped } from "./actions/vault";

const ALL = (1n << 128n) - 1n;

/** One function for each claim that a person has on the pools, the managed vault or the DEX. */
export function exitsOf(turn, person) {
  const { world, chain, ledger, state } = turn;
  const { shares } = state.wallets[person];
  const wrapped = [...ledger.wrapped.values()].filter(({ owner, size }) => owner === person && size > 0n);
  const surplus = Object.keys(state.surplus[person] ?? {});
  return [
    ...(shares > 0n ? [() => leaveManaged(turn, person, shares)] : []),
    ...wrapped.map((position) => () => chain.insist(person, ...leaveWrapped(world, position, position.size))),
    ...ledger.poolRanges.ownedBy(person).map((position) => () => leavePool(turn, position, position.size)),
    ...ledger.dexRanges.ownedBy(person).map((position) => () => leaveRange(turn, position)),
    ...ledger.ambient.ownedBy(person).map((position) => () => leaveAmbient(turn, position)),
    ...ledger.orders.ownedBy(person).map((order) => () => leaveOrder(turn, order)),
    ...surplus.map((token) => () => leaveSurplus(turn, person, token)),
  ];
}

/** With the people gone, pays whoever is left, and finds the DEX still holding the liquidity that nobody owns. */
export async function expectRemainderCovered(turn, observe) {
  const { world, chain, ledger } = turn;
  const treasury = world.treasury.address;
  await govern(turn, world.managed, "collectProtocol", [treasury]);
  await chain.insist(treasury, world.managed, "collectManager", [treasury]);
  // The managed vault's locked shares, and the position manager's dust, still have claims on the pools.
  for (const position of [...ledger.poolRanges.values()]) await leavePool(turn, position, position.size);
  for (const { contract } of world.pools) await govern(turn, contract, "collectProtocol", [treasury, ALL, ALL]);

  const { dex, dexPools, pools } = await observe();
  expect(pools.map(({ liquidity }) => liquidity)).to.deep.equal([0, 0, 0]);
  const owed = Object.fromEntries(Object.entries(dex).map(([asset, { protocolFees }]) => [asset, protocolFees]));
  for (const [i, pool] of world.dexPools.entries()) {
    const liquidity = await world.query.queryLiquidity(...croc.poolArgs(pool));
    expect(dexPools[i].concentrated).to.equal(0);
    owed[ethers.getAddress(pool.base)] += (liquidity * dexPools[i].price) >> 64n;
    owed[ethers.getAddress(pool.quote)] += (liquidity << 64n) / dexPools[i].price;
  }
  for (const [asset, { held }] of Object.entries(dex)) expect(held, `the DEX's ${asset}`).to.be.at.least(owed[asset]);
}
