import {
  bigint,
  bytes,
  decimal,
  entity,
  event,
  id,
  int,
  internal,
  list,
  optional,
  reference,
  startingAt,
  total,
} from "./fields";

export const Factory = entity("Factory", "The pool factory.", { id: id("Its address"), poolCount: total() });

const prices = {
  sqrtPrice: total("Q64.96; 0 until the pool has a price"),
  tick: optional(int()),
  liquidity: total("In range"),
  token0Price: startingAt("0", decimal("Whole token0 for one whole token1")),
  token1Price: startingAt("0", decimal("Whole token1 for one whole token0")),
};

const trading = {
  volumeToken0: total(),
  volumeToken1: total(),
  feesToken0: total("The fee tier's share of swap inputs, and flash-loan fees"),
  feesToken1: total("The fee tier's share of swap inputs, and flash-loan fees"),
  txCount: total("Swaps, mints, burns, collects and flash loans"),
};

export const Pool = entity(
  "Pool",
  "A Uniswap v3 pool. Amounts are raw token units, and so are prices for a token whose `decimals` is null.",
  {
    id: id("Its address"),
    token0: reference("Token"),
    token1: reference("Token"),
    feeTier: int("In millionths"),
    tickSpacing: int(),
    vault: optional(reference("Vault", "The vault whose vToken it trades; token0's, if both are vTokens")),
    ...prices,
    ...trading,
    totalValueLockedToken0: total("Its balance, less what was sent to it outside any operation"),
    totalValueLockedToken1: total("Its balance, less what was sent to it outside any operation"),
    createdAtTimestamp: bigint(),
    createdAtBlockNumber: bigint(),
    /** token0's decimals less token1's. */
    decimalShift: internal(int()),
  },
  {
    ticks: list("Tick", "pool"),
    positions: list("Position", "pool"),
    swaps: list("Swap", "pool"),
    mints: list("Mint", "pool"),
    burns: list("Burn", "pool"),
    collects: list("Collect", "pool"),
    flashes: list("Flash", "pool"),
    poolHourData: list("PoolHourData", "pool"),
    poolDayData: list("PoolDayData", "pool"),
    lpVaults: list("LpVault", "pool"),
  },
);

export const PoolKey = {
  ...entity("PoolKey", "Finds a pool from its tokens and fee tier.", { id: id(), pool: bytes() }),
  internal: true,
};

export const Tick = entity("Tick", "A tick at which some position starts or ends now.", {
  id: id("`<pool>#<tickIdx>`"),
  pool: reference("Pool"),
  tickIdx: int(),
  liquidityGross: total(),
  liquidityNet: total(),
});

const range = { tickLower: int(), tickUpper: int() };

export const Position = entity(
  "Position",
  "Liquidity in a range, held through the position manager's NFT or directly in the pool.",
  {
    id: id("The NFT's id, or `<pool>-<owner>#<tickLower>#<tickUpper>` for a position held directly"),
    tokenId: optional(bigint("Null for a position held directly")),
    owner: bytes("The zero address once the NFT is burnt"),
    pool: reference("Pool"),
    ...range,
    liquidity: total(),
    depositedToken0: total(),
    depositedToken1: total(),
    withdrawnToken0: total("Principal taken out of the range, collected or not"),
    withdrawnToken1: total("Principal taken out of the range, collected or not"),
    collectedToken0: total("Principal and fees paid out"),
    collectedToken1: total("Principal and fees paid out"),
  },
);

const operation = {
  pool: reference("Pool"),
  origin: bytes("The transaction's sender"),
  amount0: bigint(),
  amount1: bigint(),
};

export const Swap = event("Swap", "A trade in a pool. Amounts are positive when paid to the pool.", {
  ...operation,
  token0: reference("Token"),
  token1: reference("Token"),
  sender: bytes(),
  recipient: bytes(),
  sqrtPriceX96: bigint("After the trade"),
  tick: int("After the trade"),
  liquidity: bigint("In range after the trade"),
});

export const Mint = event("Mint", "Liquidity added to a pool.", {
  ...operation,
  sender: bytes(),
  owner: bytes(),
  ...range,
  amount: bigint("Liquidity"),
});

export const Burn = event("Burn", "Liquidity removed from a pool. A burn of 0 only books a position's fees.", {
  ...operation,
  owner: bytes(),
  ...range,
  amount: bigint("Liquidity"),
});

export const Collect = event("Collect", "Tokens paid out to a position's owner.", {
  ...operation,
  owner: bytes(),
  recipient: bytes(),
  ...range,
});

export const Flash = event("Flash", "A flash loan from a pool.", {
  ...operation,
  sender: bytes(),
  recipient: bytes(),
  amount0Paid: bigint("Paid on top of the loan"),
  amount1Paid: bigint("Paid on top of the loan"),
});

const candle = {
  pool: reference("Pool"),
  open: decimal("`token0Price` as the period began"),
  high: decimal(),
  low: decimal(),
  close: decimal(),
  // `token0Price` falls as the square root rises.
  sqrtPriceAtHigh: internal(bigint()),
  sqrtPriceAtLow: internal(bigint()),
  ...prices,
  ...trading,
};

export const PoolHourData = entity("PoolHourData", "An hour in which a pool was used, and its state at the end.", {
  id: id("`<pool>-<hours since 1970>`"),
  periodStartUnix: bigint(),
  ...candle,
});

export const PoolDayData = entity("PoolDayData", "A UTC day on which a pool was used, and its state at the end.", {
  id: id("`<pool>-<days since 1970>`"),
  date: bigint("The day's first second"),
  ...candle,
});
