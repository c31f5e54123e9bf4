import { takeSnapshot, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import * as croc from "../../src/croc";
import { eth } from "../helpers/vaults";
import { DEX_ACTIONS } from "./actions/dex";
import { GOVERNANCE_ACTIONS } from "./actions/governance";
import { MANAGED_ACTIONS } from "./actions/managed";
import { POOL_ACTIONS } from "./actions/pool";
import { VAULT_ACTIONS } from "./actions/vault";
import { Chain, Reverted, rpc } from "./chain";
import { Dice } from "./dice";
import { exitsOf, expectRemainderCovered } from "./exodus";
import { INVARIANTS } from "./invariants";
import { Ledger } from "./ledger";
import { deployObserver } from "./observer";
import { buildWorld } from "./world";

/**
 * An action has `run(turn, target)`. If it has `choose(turn)`, the target is one of those, and it is skipped while
 * there are none. `weight` makes it more frequent, and its other fields tell the invariants what to expect of it.
 */
export const ACTIONS = { ...VAULT_ACTIONS, ...POOL_ACTIONS, ...MANAGED_ACTIONS, ...DEX_ACTIONS, ...GOVERNANCE_ACTIONS };

async function addFirstLiquidity({ actors, callee, dex, dexPools, pools, signers }) {
  for (const [i, { contract }] of pools.entries()) {
    await callee.connect(signers[i]).mint(contract, actors[i], -24_000, 24_000, eth(8));
  }
  for (const [i, pool] of dexPools.entries()) {
    await dex.connect(signers[i + 1]).userCmd(...croc.mintAmbient({ ...pool, qty: eth(4) }), { value: eth(5) });
  }
}

/** Builds the world once. `play` then runs a sequence from that start, and throws if an invariant breaks. */
export async function prepare(base) {
  const world = await buildWorld(base);
  await addFirstLiquidity(world);
  const observe = await deployObserver(world);
  const firstLogs = await rpc("eth_getLogs", { fromBlock: "0x0" });
  for (const { target } of [world.managed, world.positionManager]) await rpc("hardhat_impersonateAccount", target);
  await rpc("hardhat_setNextBlockBaseFeePerGas", "0x0");
  await rpc("evm_mine");
  const [startTime, start] = [await time.latest(), await takeSnapshot()];

  return async function play(steps, exitRolls, tally) {
    await start.restore();
    const ledger = new Ledger(world);
    firstLogs.forEach(ledger.record);
    const chain = new Chain(startTime, ledger.record);
    let state = await observe();

    async function takeTurn(name, action, me, dice) {
      const turn = {
        ...{ world, ledger, chain, dice, state, action, me, observe },
        other: dice.pick(world.actors.filter((actor) => actor !== me)),
        consenting: new Set([me]),
        send: (...call) => chain.send(me, ...call),
        gained: async (asset) => (await observe()).wallets[me][asset] - state.wallets[me][asset],
      };
      const targets = action.choose?.(turn);
      if (targets?.length === 0) return;
      ledger.paidOut.clear();
      const changesBefore = chain.changes;
      const succeeded = await action.run(turn, targets && dice.pick(targets)).then(
        () => true,
        (error) => (error instanceof Reverted ? false : Promise.reject(error)),
      );
      tally(name, succeeded);
      if (chain.changes === changesBefore) return;
      const [before, after] = [state, (state = await observe())];
      for (const [invariant, check] of Object.entries(INVARIANTS)) {
        try {
          check({ ...turn, succeeded, before, after });
        } catch (error) {
          throw new Error(`after "${name}", it is false that ${invariant}: ${error.message}`);
        }
      }
    }

    for (const { name, actor, rolls } of steps) {
      const action = ACTIONS[name];
      await takeTurn(name, action, action.roundTrip ? world.visitor : world.actors[actor], new Dice(rolls));
    }

    const end = { world, ledger, chain, state, dice: new Dice(exitRolls) };
    const exits = world.actors.flatMap((actor) => exitsOf(end, actor).map((run) => ({ actor, run })));
    while (exits.length > 0) {
      const [{ actor, run }] = exits.splice(end.dice.below(exits.length), 1);
      await takeTurn("leave at the end", { run }, actor, end.dice);
    }
    await expectRemainderCovered(end, observe);
  };
}
