import { ANY, eth, range } from "../../helpers/vaults";
import { EDITIONS } from "../world";

/** More than any fee but one at an absurd price. */
const ETH_SENT = eth(1e6);

/** A market, with NFTs to bring and NFTs to take. Now and then they are somebody else's. */
function chooseNfts({ world, ledger, dice, me, other }) {
  const market = dice.pick(world.vaults);
  if (market.is1155) {
    const [id, wanted, copies] = [dice.pick(EDITIONS), dice.pick(EDITIONS), 1 + dice.below(3)];
    return { ...market, ids: [id], amounts: [copies], idsOut: range(1, copies).map(() => wanted) };
  }
  const ids = dice.some(ledger.idsOf(dice.oneIn(10) ? other : me));
  const held = ledger.idsOf(market.vault.target);
  return { ...market, ids, amounts: [], idsOut: held.splice(dice.below(held.length), ids.length) };
}

function routerTerms(turn) {
  const choice = chooseNfts(turn);
  const dexVTokens = choice.is1155 || turn.dice.oneIn(2) ? 0n : turn.dice.partOf(eth(choice.ids.length));
  return {
    ...choice,
    poolFee: 3000,
    dexPoolIdx: 420,
    dexVTokens,
    to: turn.dice.pick(turn.world.actors),
    deadline: ANY,
  };
}

export function leaveWrapped({ router }, { id, owner, vaultId }, liquidity) {
  const bounds = { minVTokens: 0, minEth: 0, maxVaultFee: ANY, deadline: ANY };
  return [router, "removeLiquidity", [{ ...bounds, vaultId, positionId: id, liquidity, idsOut: [], to: owner }]];
}

export const VAULT_ACTIONS = {
  "vault: mint": {
    onlyPaysFees: true,
    run(turn) {
      const { vault, ids, amounts } = chooseNfts(turn);
      return turn.send(vault, "mint", [ids, amounts, turn.other, turn.me], ETH_SENT);
    },
  },
  "vault: redeem": {
    onlyPaysFees: true,
    run(turn) {
      const { vault, idsOut } = chooseNfts(turn);
      return turn.send(vault, "redeem", [idsOut, turn.me, 0, ANY, false], ETH_SENT);
    },
  },
  "vault: swap": {
    onlyPaysFees: true,
    run(turn) {
      const { vault, ids, amounts, idsOut } = chooseNfts(turn);
      return turn.send(vault, "swap", [ids, amounts, idsOut, turn.me, turn.me, ANY, false], ETH_SENT);
    },
  },
  "vault: distribute kept fees": {
    onlyPaysFees: true,
    run: ({ world, dice, send }) => send(world.distributor, "distribute", [dice.pick(world.vaults).vaultId]),
  },
  "vault: mint and redeem": {
    roundTrip: true,
    async run(turn) {
      const { vault, ids, amounts, is1155 } = chooseNfts(turn);
      await turn.send(vault, "mint", [ids, amounts, turn.me, turn.me], ETH_SENT);
      const same = is1155 ? range(1, amounts[0]).map(() => ids[0]) : ids;
      await turn.send(vault, "redeem", [same, turn.me, 0, ANY, false], ETH_SENT);
    },
  },
  "router: buy": {
    run: (turn) => turn.send(turn.world.router, "buyNFTs", [routerTerms(turn)], ETH_SENT),
  },
  "router: sell": {
    run: (turn) => turn.send(turn.world.router, "sellNFTs", [{ ...routerTerms(turn), minProceeds: 0 }], ETH_SENT),
  },
  "router: swap": {
    run(turn) {
      const terms = routerTerms(turn);
      return turn.send(turn.world.router, "swapNFTs", [{ ...terms, idsIn: terms.ids }], ETH_SENT);
    },
  },
  "router: add liquidity": {
    async run(turn) {
      const { world, ledger, dice, state } = turn;
      const terms = routerTerms(turn);
      const [tickLower, tickUpper] = dice.range(Number(state.pools[terms.vaultId].tick), 60, 887_272);
      const funds = { vTokens: 0, eth: dice.amount(), minVTokens: 0, minEth: 0, sqrtPriceX96: 0 };
      const value = funds.eth + ETH_SENT;
      await turn.send(world.router, "addLiquidity", [{ ...terms, ...funds, tickLower, tickUpper }], value);
      [...ledger.wrapped.values()].at(-1).vaultId = terms.vaultId;
    },
  },
  "router: remove liquidity": {
    // Anyone's position, so that most tries are a stranger's.
    choose: ({ ledger }) => [...ledger.wrapped.values()].filter(({ size }) => size > 0n),
    run: ({ world, dice, send }, position) => send(...leaveWrapped(world, position, dice.partOf(position.size))),
  },
};
