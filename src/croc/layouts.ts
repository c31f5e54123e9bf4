import { Callpath } from "./constants";
import type { Fields } from "./fields";
import { POOL_FIELDS } from "./pool";

// The wire format of every command but the long-form order. Builders and decoders both read these tables.

export interface Layout {
  /** Where the command is accepted. Builders use the first. */
  callpaths: readonly number[];
  /** The command's first word, or one for each unit in which its `qty` can be given. A swap has none. */
  code?: number | Readonly<Record<Unit, number>>;
  fields: Fields;
  /** Fields that are encoded apart, and follow the others as `bytes`. */
  args?: Fields;
}

/** What the `qty` of a mint or a burn counts. */
export type Unit = "liquidity" | "base" | "quote";

const TICKS = { lowerTick: "int24", upperTick: "int24" } as const;
const SURPLUS_MOVE = { recv: "address", size: "int128", token: "address" } as const;
const DEPOSIT = { recv: "address", value: "uint128", token: "address" } as const;
const NONCE = { salt: "bytes32", nonce: "uint32" } as const;
const ORACLE = { oracle: "address", args: "bytes" } as const;
const POOL_SETTINGS = { feeRate: "uint16", tickSize: "uint16", jitThresh: "uint8", knockoutBits: "uint8" } as const;

const cold = [Callpath.Cold] as const;
const coldOrBoot = [Callpath.Cold, Callpath.Boot] as const;
const coldOrSafe = [Callpath.Cold, Callpath.SafeMode] as const;

const flat = {
  callpaths: [Callpath.Liquidity],
  fields: {
    ...POOL_FIELDS,
    ...TICKS,
    qty: "uint128",
    limitLower: "uint128",
    limitHigher: "uint128",
    reserveFlags: "uint8",
    lpConduit: "address",
  },
} as const;

const knockout = {
  callpaths: [Callpath.Knockout],
  fields: { ...POOL_FIELDS, ...TICKS, isBid: "bool", reserveFlags: "uint8" },
} as const;

export const USER_LAYOUTS = {
  swap: {
    callpaths: [Callpath.Swap],
    fields: {
      ...POOL_FIELDS,
      isBuy: "bool",
      inBaseQty: "bool",
      qty: "uint128",
      tip: "uint16",
      limitPrice: "uint128",
      minOut: "uint128",
      reserveFlags: "uint8",
    },
  },
  mintRange: { ...flat, code: { liquidity: 1, base: 11, quote: 12 } },
  burnRange: { ...flat, code: { liquidity: 2, base: 21, quote: 22 } },
  mintAmbient: { ...flat, code: { liquidity: 3, base: 31, quote: 32 } },
  burnAmbient: { ...flat, code: { liquidity: 4, base: 41, quote: 42 } },
  harvest: { ...flat, code: 5 },
  initPool: { callpaths: cold, code: 71, fields: { ...POOL_FIELDS, price: "uint128" } },
  approveRouter: {
    callpaths: coldOrBoot,
    code: 72,
    fields: { router: "address", nCalls: "uint32", callpaths: "uint16[]" },
  },
  approveRouterSalted: {
    callpaths: coldOrBoot,
    code: 72,
    fields: { router: "address", nCalls: "uint32", salt: "uint256" },
  },
  depositSurplus: { callpaths: cold, code: 73, fields: DEPOSIT },
  disburseSurplus: { callpaths: cold, code: 74, fields: SURPLUS_MOVE },
  transferSurplus: { callpaths: cold, code: 75, fields: SURPLUS_MOVE },
  moveSidePocket: {
    callpaths: cold,
    code: 76,
    fields: { fromSalt: "uint256", toSalt: "uint256", size: "int128", token: "address" },
  },
  setNonce: { callpaths: cold, code: 80, fields: NONCE },
  setNonceIf: { callpaths: cold, code: 81, fields: { ...NONCE, ...ORACLE } },
  checkOracle: { callpaths: cold, code: 82, fields: ORACLE },
  depositWithPermit: {
    callpaths: cold,
    code: 83,
    fields: { ...DEPOSIT, deadline: "uint256", v: "uint8", r: "bytes32", s: "bytes32" },
  },
  mintKnockout: { ...knockout, code: 91, args: { qty: "uint128", insideMid: "bool" } },
  burnKnockout: { ...knockout, code: 92, args: { qty: "uint128", inLiqQty: "bool", insideMid: "bool" } },
  claimKnockout: { ...knockout, code: 93, args: { root: "uint160", proof: "uint256[]" } },
  recoverKnockout: { ...knockout, code: 94, args: { pivotTime: "uint32" } },
} as const satisfies Record<string, Layout>;

export const PROTOCOL_LAYOUTS = {
  transferAuthority: { callpaths: coldOrSafe, code: 20, fields: { authority: "address" } },
  installSidecar: { callpaths: [Callpath.Boot], code: 21, fields: { sidecar: "address", callpath: "uint16" } },
  setHotPath: { callpaths: coldOrSafe, code: 22, fields: { open: "bool" } },
  setSafeMode: { callpaths: coldOrSafe, code: 23, fields: { on: "bool" } },
  collectProtocolFees: { callpaths: coldOrSafe, code: 40, fields: { token: "address" } },
  setTreasury: { callpaths: coldOrSafe, code: 41, fields: { treasury: "address" } },
  disableTemplate: { callpaths: cold, code: 109, fields: { poolIdx: "uint256" } },
  setTemplate: { callpaths: cold, code: 110, fields: { poolIdx: "uint256", ...POOL_SETTINGS, oracleFlags: "uint8" } },
  revisePool: { callpaths: cold, code: 111, fields: { ...POOL_FIELDS, ...POOL_SETTINGS } },
  setInitialLiquidity: { callpaths: cold, code: 112, fields: { liq: "uint128" } },
  setOffGrid: {
    callpaths: cold,
    code: 113,
    fields: { token: "address", unitCollateral: "uint128", awayTicks: "uint16" },
  },
  setTake: { callpaths: cold, code: 114, fields: { take: "uint8" } },
  resyncTake: { callpaths: cold, code: 115, fields: POOL_FIELDS },
  setRelayerTake: { callpaths: cold, code: 116, fields: { take: "uint8" } },
} as const satisfies Record<string, Layout>;
