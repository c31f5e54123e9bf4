import { ethers } from "hardhat";
import * as croc from "../../../src/croc";
import { eth, HOUR } from "../../helpers/vaults";

const [POOL, ADDRESS] = [1, 2];

export const govern = ({ world, chain }, contract, method, args) =>
  chain.insist(world.governance.address, contract, method, args);

export const GOVERNANCE_ACTIONS = {
  "time passes": {
    weight: 2,
    run: async ({ chain, dice }) => (chain.clock += dice.pick([12, 600, 11 * HOUR, 400 * 24 * HOUR])),
  },
  "governance: upgrade the pools": {
    upgrade: true,
    run: (turn) => govern(turn, turn.world.amm, "upgradeBeaconTo", [turn.world.replacements.pool]),
  },
  "governance: upgrade the vaults": {
    upgrade: true,
    run: (turn) => govern(turn, turn.world.factory, "upgradeBeaconTo", [turn.world.replacements.vault]),
  },
  "governance: replace a sidecar": {
    upgrade: true,
    run(turn) {
      const { policy, dex, replacements } = turn.world;
      const install = croc.installSidecar(turn.dice.pick(replacements.sidecars));
      return govern(turn, policy, "treasuryResolution", [dex.target, ...install]);
    },
  },
  "governance: change where fees go": {
    async run(turn) {
      const { world, dice } = turn;
      const receivers = [
        [ethers.ZeroAddress, eth(dice.below(4)), POOL],
        [world.treasury.address, eth(dice.below(3)), ADDRESS],
      ];
      await govern(turn, world.distributor, "setReceivers", [receivers]);
      await govern(turn, world.distributor, dice.oneIn(3) ? "pause" : "unpause", [0]);
      await govern(turn, dice.pick(world.pools).contract, "setFeeProtocol", [dice.pick([4, 0]), dice.pick([10, 0])]);
    },
  },
};
