import { eth } from "../../helpers/vaults";

const deposit = ({ world, dice, me, send }) =>
  send(world.managed, "deposit", [dice.amount(eth(2)), dice.amount(eth(2)), 0, 0, me]);

export const leaveManaged = ({ world, chain }, holder, shares) =>
  chain.insist(holder, world.managed, "withdraw", [shares, 0, 0, holder]);

export const MANAGED_ACTIONS = {
  "managed: deposit": { weight: 2, run: deposit },
  "managed: withdraw": {
    choose: ({ state, me }) => [state.wallets[me].shares].filter((shares) => shares > 1000n),
    run: (turn, shares) => leaveManaged(turn, turn.me, turn.dice.partOf(shares - 1n) + 1n),
  },
  "managed: rebalance": { run: ({ world, send }) => send(world.managed, "rebalance") },
  "managed: deposit and withdraw": {
    roundTrip: true,
    async run(turn) {
      await deposit(turn);
      await leaveManaged(turn, turn.me, await turn.gained("shares"));
    },
  },
};
