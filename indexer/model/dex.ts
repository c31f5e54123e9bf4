import {
  bigint,
  boolean,
  bytes,
  choice,
  entity,
  event,
  id,
  int,
  list,
  optional,
  reference,
  startingAt,
  total,
} from "./fields";

const settings = {
  feeRate: int("In millionths"),
  tickSize: int(),
  jitThresh: int("In tens of seconds"),
  knockoutBits: int(),
  oracleFlags: int(),
};

export const DexPoolTemplate = entity("DexPoolTemplate", "The settings that a new DEX pool of one index copies.", {
  id: id("The pool index"),
  poolIdx: bigint(),
  ...settings,
  enabled: boolean(),
});

export const DexPool = entity(
  "DexPool",
  "A pool of the DEX. Amounts are raw token units.",
  {
    id: id("The pool hash"),
    base: bytes(),
    quote: bytes(),
    baseToken: reference("Token"),
    quoteToken: reference("Token"),
    poolIdx: bigint(),
    ...settings,
    price: bigint("The square root of base per quote, Q64.64"),
    liquidity: bigint("Active: ambient, and the ranges and knockouts around the price"),
    volumeBase: total(),
    volumeQuote: total(),
    swapCount: total(),
    createdAt: bigint(),
  },
  {
    swaps: list("DexSwap", "pool"),
    liquidityChanges: list("LiquidityChange", "pool"),
    positions: list("DexPosition", "pool"),
    knockoutCrosses: list("KnockoutCross", "pool"),
    feeChanges: list("FeeChange", "pool"),
  },
);

const flows = {
  baseFlow: bigint("Positive when paid to the pool"),
  quoteFlow: bigint("Positive when paid to the pool"),
};

export const DexSwap = event("DexSwap", "A trade on the DEX.", {
  pool: reference("DexPool"),
  user: bytes(),
  origin: bytes("The transaction's sender: a relayer, for a relayed trade"),
  isBuy: boolean("True when base was paid for quote"),
  inBaseQty: boolean("Which token `qty` is in"),
  qty: bigint("The amount asked for on the fixed side"),
  ...flows,
  price: bigint("After the trade"),
});

const place = {
  pool: reference("DexPool"),
  positionType: choice("PositionType", ["ambient", "concentrated", "knockout"]),
  bidTick: int("The lower tick; 0 for ambient liquidity"),
  askTick: int("The upper tick; 0 for ambient liquidity"),
  isBid: optional(boolean("For a knockout")),
  pivotTime: optional(bigint("For a knockout")),
};

export const LiquidityChange = event("LiquidityChange", "A change to a position on the DEX.", {
  ...place,
  position: reference("DexPosition"),
  user: bytes("The position's owner"),
  changeType: choice("ChangeType", ["mint", "burn", "harvest", "claim", "recover"]),
  liq: bigint("Liquidity added or removed; seeds, for ambient liquidity"),
  ...flows,
});

export const DexPosition = entity(
  "DexPosition",
  "What one owner has or had in one range of a DEX pool. A limit order is a position of type `knockout`.",
  {
    id: id("`<pool>-<owner>`, then `#<bidTick>#<askTick>` unless ambient, then `#<1 for a bid, or 0>#<pivotTime>`"),
    owner: bytes(),
    ...place,
    pivot: optional(reference("KnockoutPivot", "For a knockout; it says whether the order has filled")),
    liq: total("Liquidity held, or filled and not yet claimed; seeds, for ambient liquidity"),
    baseFlow: total("Paid in, less paid out"),
    quoteFlow: total("Paid in, less paid out"),
    createdAt: bigint(),
  },
  { changes: list("LiquidityChange", "position") },
);

export const KnockoutPivot = entity(
  "KnockoutPivot",
  "The limit orders on one side of one tick, which fill together.",
  {
    id: id("`<pool>#<tick>#<1 for bids, or 0>#<pivotTime>`"),
    pool: reference("DexPool"),
    tick: int("Where they fill: the lower tick of bids, the upper tick of asks"),
    isBid: boolean(),
    pivotTime: bigint(),
    liq: total("Liquidity waiting, or that filled"),
    knockedOut: startingAt(false, boolean()),
    cross: optional(reference("KnockoutCross")),
  },
  { positions: list("DexPosition", "pivot") },
);

export const KnockoutCross = event("KnockoutCross", "A pivot knocked out. These rows make up claim proofs.", {
  pool: reference("DexPool"),
  tick: int(),
  isBid: boolean(),
  pivotTime: bigint(),
  feeMileage: bigint(),
  commitEntropy: bigint(),
});

export const FeeChange = event("FeeChange", "A DEX pool's fee rate, at its creation and whenever it changes.", {
  pool: reference("DexPool"),
  feeRate: int("In millionths"),
});

export const SurplusBalance = entity("SurplusBalance", "What a user keeps of one token inside the DEX; 0 once spent.", {
  id: id("`<user>-<token>`"),
  user: bytes(),
  token: bytes("The zero address for the native coin"),
  amount: total(),
});

export const RouterApproval = entity("RouterApproval", "Calls that a router may still make in a user's name.", {
  id: id("`<user>-<router>-callpath-<callpath>` or `<user>-<router>-salt-<salt>`"),
  user: bytes(),
  router: bytes(),
  callpath: optional(int("Null for the salted form, which covers every callpath")),
  salt: optional(bigint("Null for the listed form")),
  callsLeft: bigint("4294967295 never runs out"),
});

export const RelayNonce = entity("RelayNonce", "The nonce that a user's next relayed call under one salt must carry.", {
  id: id("`<user>-<salt>`"),
  user: bytes(),
  salt: bytes(),
  nonce: bigint(),
});

export const RelayedCall = event(
  "RelayedCall",
  "A signed command that a relayer sent. Its effects precede it in the transaction.",
  {
    user: bytes("The signer"),
    relayer: bytes("The DEX's caller"),
    salt: bytes(),
    nonce: bigint(),
    tipToken: bytes(),
    tip: bigint("Paid from the signer's surplus, the protocol's share included"),
    tipRecv: bytes(),
  },
);
