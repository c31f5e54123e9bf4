import * as croc from "../croc";
import { UserError } from "../errors";
import { formatEth, ONE } from "../market/units";
import { divideUp } from "../math";

// An order is a narrow range that converts wholly as the price passes through it, so it trades at the geometric mean
// of the range's two ends. Ranges lie on a grid, and the one chosen is the nearest that is no worse than the limit.

export type Side = "buy" | "sell";

export interface Limit {
  side: Side;
  /** In vTokens, of which 1e18 make an NFT. */
  size: bigint;
  /** The worst price accepted, in wei for one NFT. */
  limit: bigint;
}

/** Where an order goes, and what it will trade. */
export interface Placement extends croc.TickRange {
  /** What a buy pays, or the least that a sale brings. */
  eth: bigint;
  /** That, for one NFT. */
  price: bigint;
}

/** The DEX keeps a few wei of each mint, and rounds; an order allows for that, so that a bid for 2 never buys 1.999… */
const withMargin = (amount: bigint): bigint => amount + amount / 10n ** 12n + 16n;
const lessMargin = (amount: bigint): bigint => 2n * amount - withMargin(amount);

/** The range that holds the limit may be on its wrong side, and margins may spoil the next. The third will do. */
const CANDIDATES = 3;

/** The best range for an order, in a pool at `poolPrice` whose orders are `width` ticks wide. */
export function placeOnGrid({ side, size, limit }: Limit, poolPrice: bigint, width: number): Placement {
  if (size <= 0n) throw new UserError("an order's size must be above zero");
  if (limit <= 0n) throw new UserError("an order's price must be above zero");
  const market = croc.quoteToBase(ONE, poolPrice);
  if (side === "buy" ? limit >= market : limit <= market) {
    throw new UserError(
      `an order to ${side} waits ${side === "buy" ? "below" : "above"} the DEX's price, which is ${formatEth(market)}; ` +
        `${formatEth(limit)} would trade at once, so use nft:${side} or dex:swap`,
    );
  }

  const atLimit = croc.floorTick(croc.tickAtPrice(croc.priceFromAmounts(limit, ONE)), width);
  const tick = croc.tickAtPrice(poolPrice);
  for (let step = 0; step < CANDIDATES; step++) {
    const lowerTick =
      side === "buy"
        ? Math.min(atLimit, croc.floorTick(tick - 1, width) - width) - step * width
        : Math.max(atLimit, croc.floorTick(tick, width) + width) + step * width;
    const range = { lowerTick, upperTick: lowerTick + width };
    const placement = side === "buy" ? bid(size, range) : ask(size, range);
    if (side === "buy" ? placement.price <= limit : placement.price >= limit) return placement;
  }
  throw new UserError("the order is too small for the pool to hold at that price; make it larger");
}

/** The wei for one NFT at which a range converts. */
export function rangePrice({ lowerTick, upperTick }: croc.TickRange): bigint {
  return (croc.priceAtTick(lowerTick) * croc.priceAtTick(upperTick) * ONE) >> 128n;
}

function bid(size: bigint, range: croc.TickRange): Placement {
  const liquidity = liquidityFor(withMargin(size), range) + croc.LIQUIDITY_STEP;
  const eth = withMargin(croc.rangeAmounts(liquidity, range, croc.MAX_PRICE).base);
  return { ...range, eth, price: divideUp(eth * ONE, size) };
}

function ask(size: bigint, range: croc.TickRange): Placement {
  const eth = lessMargin(croc.rangeAmounts(liquidityFor(lessMargin(size), range), range, croc.MAX_PRICE).base);
  return { ...range, eth, price: (eth * ONE) / size };
}

function liquidityFor(vTokens: bigint, range: croc.TickRange): bigint {
  return croc.rangeLiquidity({ base: 0n, quote: vTokens }, range, croc.MIN_PRICE);
}
