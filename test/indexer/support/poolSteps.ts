import { time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { routerCalls } from "../../helpers/router";
import { ANY, HOUR, eth, range } from "../../helpers/vaults";
import { ownedIds } from "./vaultSteps";

const ALL = 2n ** 128n - 1n;
const [LOWEST_PRICE, HIGHEST_PRICE] = [4295128740n, 1461446703485210103287273052203988822378723970341n];

/** Near the price, so that trades cross its ends. */
async function someRange(pool, random) {
  const lower = 60 * (Math.floor(Number((await pool.slot0()).tick) / 60) - 8 + random.below(12));
  return [lower, lower + 60 * (1 + random.below(10))];
}

async function alicesPositions({ positions, alice }) {
  const count = Number(await positions.balanceOf(alice));
  return Promise.all(range(0, count - 1).map((index) => positions.tokenOfOwnerByIndex(alice, index)));
}

async function openPosition({ positions, pools: [pool], vault, weth, alice }, random) {
  const [tickLower, tickUpper] = await someRange(pool, random);
  const amounts = {
    amount0Desired: random.part(eth(1)),
    amount1Desired: random.part(eth(2)),
    amount0Min: 0,
    amount1Min: 0,
  };
  await positions.mint({
    token0: vault,
    token1: weth,
    fee: 3000,
    tickLower,
    tickUpper,
    ...amounts,
    recipient: alice,
    deadline: ANY,
  });
}

/** One of alice's position NFTs that has liquidity. */
async function somePosition(world, random) {
  for (const tokenId of random.shuffle(await alicesPositions(world))) {
    const { liquidity } = await world.positions.positions(tokenId);
    if (liquidity > 0n) return { tokenId, liquidity };
  }
  await openPosition(world, random);
  return somePosition(world, random);
}

function trade({ callee, pools }, random) {
  const zeroForOne = random.flip();
  const amount = random.part(eth(2)) * (random.flip() ? 1n : -1n);
  return callee.swap(random.pick(pools), zeroForOne, amount, zeroForOne ? LOWEST_PRICE : HIGHEST_PRICE);
}

export const poolSteps = {
  trade,
  tradeAgain: trade,
  wait: (_world, random) => time.increase(1 + random.below(15 * HOUR)),
  flash: ({ callee, pools }, random) => callee.flash(random.pick(pools), 1e9, 2e9, 11e8 + random.below(1e6), 21e8),
  async provideDirectly({ callee, pools, bob }, random) {
    const pool = random.pick(pools).connect(bob);
    const [ticks, liquidity] = [await someRange(pool, random), random.part(eth(20))];
    await callee.mint(pool, bob, ...ticks, liquidity);
    await pool.burn(...ticks, random.pick([0n, liquidity, random.part(liquidity)]));
    await pool.collect(bob, ...random.pick([ticks, ticks, [-1, 1]]), ALL, random.part(eth(1)));
  },
  collectProtocol: ({ pools, governance, carol }) => pools[0].connect(governance).collectProtocol(carol, ALL, ALL),
  openPosition,
  async topUpPosition(world, random) {
    const { tokenId } = await somePosition(world, random);
    await world.positions.increaseLiquidity([tokenId, random.part(eth(0.5)), random.part(eth(1)), 0, 0, ANY]);
  },
  async closePosition(world, random) {
    const { tokenId, liquidity } = await somePosition(world, random);
    await world.positions.decreaseLiquidity([tokenId, liquidity, 0, 0, ANY]);
    await world.positions.collect([tokenId, world.alice, ALL, ALL]);
    if (random.flip()) await world.positions.burn(tokenId);
  },
  givePosition: async (world, random) =>
    world.positions.transferFrom(world.alice, world.carol, (await somePosition(world, random)).tokenId),
  addThroughRouter: async (world, random) =>
    routerCalls(world, world.vault, world.vaultId).add(random.some(await ownedIds(world, range(1, 140)), 1), eth(9)),
  async removeThroughRouter(world, random) {
    const { tokenId, liquidity } = await somePosition(world, random);
    await routerCalls(world, world.vault, world.vaultId).remove(tokenId, random.part(liquidity));
  },
};

const partOfShares = async ({ lpVault, alice }, random) => random.part((await lpVault.balanceOf(alice)) / 3n);

export const lpVaultSteps = {
  deposit: ({ lpVault, alice, bob }, random) =>
    lpVault.deposit(random.part(eth(1)), random.part(eth(2)), 0, 0, random.pick([alice, bob])),
  withdraw: async (world, random) => world.lpVault.withdraw(await partOfShares(world, random), 0, 0, world.alice),
  async passShares(world, random) {
    const [{ lpVault, bob, carol }, shares] = [world, await partOfShares(world, random)];
    await lpVault.transfer(carol, shares);
    if (random.flip()) await lpVault.connect(carol).transfer(bob, await lpVault.balanceOf(carol));
  },
  rebalance: ({ lpVault }) => lpVault.rebalance(),
  async retune({ lpVault, bob }, random) {
    const settings = {
      setBaseThreshold: 60 * (30 + random.below(30)),
      setLimitThreshold: 60 * (5 + random.below(20)),
      "setFullRangeWeight(uint24)": random.below(500_000),
      "setManagerFee(uint24)": random.below(100_000),
      setMaxTwapDeviation: 50_000 + random.below(99),
      setMaxTotalSupply: random.part(eth(1e9)),
      setRebalanceDelegate: bob,
      "setPeriod(uint32)": 1,
      setTwapDuration: 1,
      setMinTickMove: 0,
    };
    for (const [setter, value] of random.some(Object.entries(settings), 3)) await lpVault[setter](value);
  },
};
