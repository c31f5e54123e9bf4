import { eth } from "../../helpers/vaults";

const MAX_TICK = 887_272;
const [LOWEST, HIGHEST] = [4295128740n, 1461446703485210103287273052203988822378723970341n];
const ALL = (1n << 128n) - 1n;

function swap({ world, send }, { contract }, zeroForOne, amount, limit = zeroForOne ? LOWEST : HIGHEST) {
  return send(world.callee, "swap", [contract.target, zeroForOne, amount, limit]);
}

async function mint({ world, dice, state, me, send }) {
  const pool = dice.below(world.pools.length);
  const { contract, spacing } = world.pools[pool];
  const [lowerTick, upperTick] = dice.range(Number(state.pools[pool].tick), spacing, MAX_TICK);
  const size = dice.amount(upperTick - lowerTick > MAX_TICK ? eth(3) : eth(60));
  await send(world.callee, "mint", [contract.target, me, lowerTick, upperTick, size]);
  return { pool, owner: me, lowerTick, upperTick, size };
}

/** Burns `size` of a position and collects all that it is owed, neither of which may fail. */
export async function leavePool({ world, chain }, { pool, owner, lowerTick, upperTick }, size) {
  const { contract } = world.pools[pool];
  if (size > 0n) await chain.insist(owner, contract, "burn", [lowerTick, upperTick, size]);
  await chain.insist(owner, contract, "collect", [owner, lowerTick, upperTick, ALL, ALL]);
}

export const POOL_ACTIONS = {
  "pool: mint": { weight: 2, run: mint },
  "pool: burn and collect": {
    choose: ({ ledger, me }) => ledger.poolRanges.ownedBy(me),
    run: (turn, position) => leavePool(turn, position, turn.dice.partOf(position.size)),
  },
  "pool: swap": {
    weight: 2,
    run(turn) {
      const { dice, world } = turn;
      return swap(turn, dice.pick(world.pools), dice.oneIn(2), dice.pick([1n, -1n]) * dice.amount(eth(2)));
    },
  },
  "pool: swap back to the first price": {
    run(turn) {
      const pool = turn.dice.below(turn.world.pools.length);
      return swap(turn, turn.world.pools[pool], turn.state.pools[pool].tick >= 0n, 1n << 105n, 1n << 96n);
    },
  },
  "pool: flash": {
    run({ world, dice, send }) {
      const { contract, fee } = dice.pick(world.pools);
      const loans = [dice.amount(eth(0.1)), dice.amount(eth(0.1))];
      // One wei short, exact, or with a tip.
      const extra = dice.pick([0n, 0n, 1000n, -1n]);
      const repaid = loans.map((loan) => loan + (loan * BigInt(fee) + 999_999n) / 1_000_000n + extra);
      return send(world.callee, "flash", [contract.target, ...loans, ...repaid]);
    },
  },
  "pool: swap and back": {
    roundTrip: true,
    async run(turn) {
      const [pool, zeroForOne] = [turn.dice.pick(turn.world.pools), turn.dice.oneIn(2)];
      await swap(turn, pool, zeroForOne, turn.dice.amount(eth(2)));
      await swap(turn, pool, !zeroForOne, await turn.gained(pool.tokens[zeroForOne ? 1 : 0]));
    },
  },
  "pool: mint and burn": {
    roundTrip: true,
    async run(turn) {
      const position = await mint(turn);
      await leavePool(turn, position, position.size);
    },
  },
};
