import { ANY, eth, range } from "../../helpers/vaults";
import { routerCalls } from "../../helpers/router";

/** Covers any fee and premium; the change comes back. */
const value = eth(200);

/** Ids of the main collection that alice still holds. */
export async function ownedIds({ nft, alice }, ids = range(1, 160)) {
  const owners = await Promise.all(ids.map((id) => nft.ownerOf(id)));
  return ids.filter((_, index) => owners[index] === alice.address);
}

const heldIds = async (vault) => [...(await vault.allHoldings())];
const router = (world) => routerCalls(world, world.vault, world.vaultId);
const someOwned = async (world, random, most) => random.some(await ownedIds(world, range(1, 140)), most);
const rates = (random) => [0, 1, 2].map(() => random.part(eth(0.05)));

export const vaultSteps = {
  mint: async (world, random) =>
    world.vault.mint(await someOwned(world, random, 3), [], random.pick([world.bob, world.carol]), world.alice, {
      value,
    }),
  redeem: async ({ vault, alice }, random) =>
    vault.redeem(random.some(await heldIds(vault), 3), alice, 0, ANY, false, { value }),
  async swap(world, random) {
    const { vault, alice, bob } = world;
    const idsIn = await someOwned(world, random, 2);
    const idsOut = random.shuffle(await heldIds(vault)).slice(0, idsIn.length);
    await vault.swap(idsIn, [], idsOut, bob, alice, ANY, false, { value });
  },
  mintCopies: ({ multiVault, alice }, random) =>
    multiVault.mint([ANY, 7, ANY], [1 + random.below(2), 1 + random.below(3), 1], alice, alice, { value }),
  async redeemEveryCopy({ multiVault, multi, alice }) {
    const copies = Array(Number(await multi.balanceOf(multiVault, ANY))).fill(ANY);
    await multiVault.redeem([8, ...copies], alice, 0, ANY, false, { value });
  },
  swapCopies: ({ multiVault, alice, carol }, random) =>
    multiVault.swap([7], [2], [7, random.pick([7, 8])], carol, alice, ANY, false, { value }),
  buy: async (world, random) => router(world).buy(random.some(await heldIds(world.vault), 2), value),
  sell: async (world, random) => router(world).sell(await someOwned(world, random, 2), value),
  setFees: ({ vault }, random) => (random.below(3) ? vault.setFees(...rates(random)) : vault.disableVaultFees()),
  setFactoryFees: ({ factory }, random) => factory.setFactoryFees(...rates(random)),
  setPremium: ({ factory }, random) => factory.setPremiumMax(random.part(eth(1))),
  rename: ({ multiVault }, random) => multiVault.setVaultMetadata(`100%_\\ "${random.below(99)}"\t`, "O'V"),
};
