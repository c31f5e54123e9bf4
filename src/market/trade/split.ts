import type { Fill, Quoter, Side } from "./venues";

/** A trade is split in multiples of this part of it. */
const PARTS = 1024;
const FIRST_STEP = PARTS / 8;

export interface Split extends Fill {
  dexVTokens: bigint;
}

/**
 * The best way to trade `vTokens` with some on each venue; nothing if no split fills. A venue's price only worsens
 * with size, so the total has one best point: a coarse grid finds its neighbourhood and halving steps close in.
 */
export async function bestSplit(side: Side, vTokens: bigint, pool: Quoter, dex: Quoter): Promise<Split | undefined> {
  let best: (Split & { parts: number }) | undefined;

  async function tryAll(candidates: number[]): Promise<void> {
    const splits = candidates.map(async (parts) => {
      const dexVTokens = (vTokens * BigInt(parts)) / BigInt(PARTS);
      const [onPool, onDex] = await Promise.all([pool(vTokens - dexVTokens), dex(dexVTokens)]);
      if (!onPool || !onDex) return undefined;
      const [eth, venueFee, gas] = (["eth", "venueFee", "gas"] as const).map((key) => onPool[key] + onDex[key]);
      return { parts, dexVTokens, eth, venueFee, gas };
    });
    for (const split of await Promise.all(splits)) {
      if (split && (!best || (side === "buy" ? split.eth < best.eth : split.eth > best.eth))) best = split;
    }
  }

  await tryAll(Array.from({ length: PARTS / FIRST_STEP - 1 }, (_, index) => (index + 1) * FIRST_STEP));
  for (let step = FIRST_STEP / 2; step >= 1; step /= 2) {
    // Where nothing has filled yet, one venue is nearly empty: only a sliver can go to it.
    await tryAll(best ? [best.parts - step, best.parts + step] : [step, PARTS - step]);
  }
  return best;
}
