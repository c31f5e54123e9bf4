// Liquidity by price, on either venue. These figures are for charts and tables, so they are floating-point; a trade is
// priced by a quote. Prices are in ETH for one NFT.

/** Liquidity that is spread evenly between two prices. */
export interface Band {
  low: number;
  high: number;
  liquidity: number;
}

/** What changes hands as the price moves from one end of a range to the other, without fees. */
export interface Depth {
  nfts: number;
  eth: number;
}

/** A range of a pool's ticks as prices. On the DEX the vToken counts as first, since ticks there price it in ETH. */
export function pricesOfTicks(lower: number, upper: number, vTokenFirst: boolean): Pick<Band, "low" | "high"> {
  const [low, high] = vTokenFirst ? [lower, upper] : [-upper, -lower];
  return { low: 1.0001 ** low, high: 1.0001 ** high };
}

/** A v3 pool's liquidity, from all of its initialized ticks in any order. */
export function poolBands(ticks: readonly { tick: number; liquidityNet: bigint }[], vTokenFirst: boolean): Band[] {
  const ascending = ticks.toSorted((a, b) => a.tick - b.tick);
  let liquidity = 0n;
  return ascending.slice(0, -1).map(({ tick, liquidityNet }, index) => {
    liquidity += liquidityNet;
    return { ...pricesOfTicks(tick, ascending[index + 1].tick, vTokenFirst), liquidity: Number(liquidity) };
  });
}

/** A DEX pool's ambient liquidity: what is `active` at its tick, less that of the ranges and orders around the tick. */
export function ambientBand(
  active: bigint,
  tick: number,
  ranges: readonly { lower: number; upper: number; liquidity: bigint }[],
): Band {
  const around = ranges.filter(({ lower, upper }) => lower <= tick && tick < upper);
  const ambient = around.reduce((rest, { liquidity }) => rest - liquidity, active);
  return { low: 0, high: Infinity, liquidity: Math.max(0, Number(ambient)) };
}

export function depthBetween(bands: readonly Band[], low: number, high: number): Depth {
  const depth = { nfts: 0, eth: 0 };
  for (const band of bands) {
    const [from, to] = [Math.sqrt(Math.max(low, band.low)), Math.sqrt(Math.min(high, band.high))];
    if (from >= to) continue;
    depth.nfts += (band.liquidity * (1 / from - 1 / to)) / 1e18;
    depth.eth += (band.liquidity * (to - from)) / 1e18;
  }
  return depth;
}
