import { id } from "ethers";

/** Choices that depend only on the seed. */
export function seeded(seed) {
  let draws = 0;
  const below = (bound) => Number(BigInt(id(`${seed}/${draws++}`)) % BigInt(bound));
  const shuffle = (items) =>
    items
      .map((item) => [below(1e9), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  return {
    below,
    shuffle,
    flip: () => below(2) === 1,
    pick: (items) => items[below(items.length)],
    /** From 1 to `most` different items. */
    some: (items, most) => shuffle([...items]).slice(0, 1 + below(most)),
    /** From 10% to 100% of an amount. */
    part: (amount) => (amount * BigInt(1e8 + below(9e8))) / 10n ** 9n,
  };
}
