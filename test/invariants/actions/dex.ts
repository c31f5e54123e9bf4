import { ethers, network } from "hardhat";
import * as croc from "../../../src/croc";
import { eth } from "../../helpers/vaults";

const ETH_SENT = 1n << 104n;
const TICK_SIZE = 16;
const LOTS = 2048n;
/** A position is locked for this long after a mint. */
export const JIT_SECONDS = 30;

const command = ({ world, send }, call) => send(world.dex, "userCmd", call, ETH_SENT);
const insist = ({ world, chain }, owner, call) => chain.insist(owner, world.dex, "userCmd", call);

function choosePool({ world, dice, state, action }) {
  const index = dice.below(world.dexPools.length);
  const tick = croc.tickAtPrice(state.dexPools[index].price);
  return { ...world.dexPools[index], index, tick, reserveFlags: action.roundTrip ? 0 : dice.below(4) };
}

function anySwap(turn) {
  const { dice } = turn;
  return croc.swap({ ...choosePool(turn), isBuy: dice.oneIn(2), inBaseQty: dice.oneIn(2), qty: dice.amount(eth(1)) });
}

async function mintRange(turn) {
  const pool = choosePool(turn);
  const [lowerTick, upperTick] = turn.dice.range(pool.tick, TICK_SIZE, 665_454);
  const size = (turn.dice.amount(upperTick - lowerTick > 665_454 ? eth(2) : eth(100)) / LOTS + 1n) * LOTS;
  await command(turn, croc.mintRange({ ...pool, lowerTick, upperTick, qty: size }));
  return { pool: pool.index, owner: turn.me, lowerTick, upperTick, size };
}

async function mintAmbient(turn) {
  const pool = choosePool(turn);
  await command(turn, croc.mintAmbient({ ...pool, qty: turn.dice.amount(eth(3)) }));
  return { pool: pool.index, owner: turn.me };
}

export function leaveRange(turn, position, qty = position.size) {
  turn.chain.clock += JIT_SECONDS;
  return insist(turn, position.owner, croc.burnRange({ ...position, ...turn.world.dexPools[position.pool], qty }));
}

export const leaveAmbient = (turn, { owner, pool }) => insist(turn, owner, croc.burnAmbient(turn.world.dexPools[pool]));

/** Cancels an open order. A filled one is claimed with its rewards, or recovered without. */
export function leaveOrder(turn, order) {
  const { world, ledger, dice } = turn;
  const place = { ...order, ...world.dexPools[order.pool] };
  turn.chain.clock += JIT_SECONDS;
  if (!ledger.isFilled(order)) {
    return insist(turn, order.owner, croc.burnKnockout({ ...place, qty: order.size, inLiqQty: true, insideMid: true }));
  }
  const proof = croc.claimProof(ledger.historyOf(order), order.pivotTime);
  return insist(
    turn,
    order.owner,
    dice.oneIn(4) ? croc.recoverKnockout(place) : croc.claimKnockout({ ...place, ...proof }),
  );
}

export const leaveSurplus = (turn, owner, token) =>
  insist(turn, owner, croc.disburseSurplus({ recv: owner, size: 0, token }));

const anyAsset = ({ dice, state }) => dice.pick(Object.keys(state.dex));
const myOrders = ({ ledger, me }, filled) => ledger.orders.ownedBy(me).filter((one) => ledger.isFilled(one) === filled);

export const DEX_ACTIONS = {
  "dex: swap": { weight: 3, run: (turn) => command(turn, anySwap(turn)) },
  "dex: swap to a tick near the first price": {
    weight: 2,
    run(turn) {
      const pool = choosePool(turn);
      const target = (turn.dice.below(17) - 8) * TICK_SIZE;
      const isBuy = target > pool.tick;
      const limitPrice = croc.priceAtTick(target) + BigInt(turn.dice.pick([1000, 0, -1]));
      return command(turn, croc.swap({ ...pool, isBuy, inBaseQty: isBuy, qty: 1n << 100n, limitPrice }));
    },
  },
  "dex: swap through two pools": {
    run(turn) {
      const { world, dice } = turn;
      const [first, second] = world.dexPools;
      const channel = (token) => ({ token, useSurplus: dice.oneIn(2) });
      const hop = (token, swap) => ({ pools: [{ poolIdx: first.poolIdx, swap }], settle: channel(token) });
      const hops = [
        hop(croc.NATIVE, { isBuy: false, inBaseQty: false, qty: dice.amount(eth(1)) }),
        hop(second.quote, { isBuy: true, inBaseQty: true, qty: dice.amount(eth(1)) }),
      ];
      return command(turn, croc.longForm({ open: channel(first.quote), hops }));
    },
  },
  "dex: mint a range": { weight: 2, run: mintRange },
  "dex: burn a range": {
    choose: ({ ledger, me }) => ledger.dexRanges.ownedBy(me),
    run: (turn, range) => leaveRange(turn, range, (turn.dice.partOf(range.size / LOTS - 1n) + 1n) * LOTS),
  },
  "dex: harvest": {
    choose: ({ ledger, me }) => ledger.dexRanges.ownedBy(me),
    run: (turn, range) => insist(turn, turn.me, croc.harvest({ ...range, ...turn.world.dexPools[range.pool] })),
  },
  "dex: mint ambient": { run: mintAmbient },
  "dex: burn ambient": { choose: ({ ledger, me }) => ledger.ambient.ownedBy(me), run: leaveAmbient },
  "dex: place an order": {
    weight: 3,
    run(turn) {
      const [pool, isBid, gap] = [choosePool(turn), turn.dice.oneIn(2), turn.dice.below(3)];
      const lowerTick = (Math.floor(pool.tick / TICK_SIZE) + (isBid ? -2 - gap : 1 + gap)) * TICK_SIZE;
      const ticks = { lowerTick, upperTick: lowerTick + TICK_SIZE };
      return command(turn, croc.mintKnockout({ ...pool, ...ticks, isBid, qty: turn.dice.amount(eth(0.5)) }));
    },
  },
  "dex: cancel an order": { choose: (turn) => myOrders(turn, false), run: leaveOrder },
  "dex: claim an order": { choose: (turn) => myOrders(turn, true), run: leaveOrder },
  "dex: deposit surplus": {
    run: (turn) =>
      command(turn, croc.depositSurplus({ recv: turn.other, value: turn.dice.amount(), token: anyAsset(turn) })),
  },
  "dex: pay out or transfer surplus": {
    run(turn) {
      const build = turn.dice.pick([croc.disburseSurplus, croc.transferSurplus]);
      const size = turn.dice.pick([0n, 1n, -1n]) * turn.dice.amount(eth(1));
      return command(turn, build({ recv: turn.other, size, token: anyAsset(turn) }));
    },
  },
  "dex: approve a router": {
    weight: 2,
    async run(turn) {
      const nCalls = turn.dice.pick([1, 2, 3, 0]);
      await command(turn, croc.approveRouter({ router: turn.other, nCalls, callpaths: [1] }));
      turn.ledger.routerCalls.set(`${turn.me},${turn.other}`, nCalls);
    },
  },
  "dex: swap for a client": {
    weight: 2,
    // Mostly those who have approved this router, though perhaps for calls that are spent.
    choose: ({ world, ledger, dice, me, other }) =>
      dice.oneIn(4) ? [other] : world.actors.filter((client) => ledger.routerCalls.has(`${client},${me}`)),
    async run(turn, client) {
      const { world, ledger, me } = turn;
      const left = ledger.routerCalls.get(`${client},${me}`) ?? 0;
      if (left > 0) turn.consenting.add(client);
      await turn.send(world.dex, "userCmdRouter(uint16,bytes,address)", [...anySwap(turn), client], eth(10));
      ledger.routerCalls.set(`${client},${me}`, left - 1);
    },
  },
  "dex: relay a signed swap": {
    async run(turn) {
      const { world, dice, chain, other } = turn;
      const signer = world.signers.find(({ address }) => address === other);
      const call = await croc.signRelayedCall(signer, anySwap(turn), {
        ...{ chainId: network.config.chainId, dex: world.dex.target, deadline: chain.clock + 60 },
        salt: ethers.toBeHex(chain.clock, 32),
        tip: dice.oneIn(3) ? { token: anyAsset(turn), amount: dice.amount(eth(0.01)) } : undefined,
      });
      // The relayer may put another command under the signature.
      if (dice.oneIn(5)) call.cmd += "00";
      else turn.consenting.add(other);
      await turn.send(world.dex, "userCmdRelayer", croc.relayArgs(call), eth(10));
    },
  },
  "dex: swap and back": {
    roundTrip: true,
    async run(turn) {
      const [pool, isBuy] = [choosePool(turn), turn.dice.oneIn(2)];
      await command(turn, croc.swap({ ...pool, isBuy, inBaseQty: isBuy, qty: turn.dice.amount(eth(1)) }));
      const [sold, bought] = isBuy ? [pool.base, pool.quote] : [pool.quote, pool.base];
      await command(turn, croc.swap({ ...pool, isBuy: !isBuy, inBaseQty: !isBuy, qty: await turn.gained(bought) }));
      const { wallets, dexPools } = await turn.observe();
      if (dexPools[pool.index].price !== croc.widestLimit(!isBuy)) return;
      // The orders that were filled are gone, so the way back can reach the end of the scale with something unsold.
      const amount = wallets[turn.me][bought] - turn.state.wallets[turn.me][bought];
      const first = turn.state.dexPools[pool.index].price ** 2n;
      const [over, under] = isBuy ? [first, 1n << 128n] : [1n << 128n, first];
      turn.unsold = { bought, amount, sold, worth: (amount * over + under - 1n) / under };
    },
  },
  "dex: mint and burn": {
    roundTrip: true,
    run: async (turn) =>
      turn.dice.oneIn(2) ? leaveRange(turn, await mintRange(turn)) : leaveAmbient(turn, await mintAmbient(turn)),
  },
};
