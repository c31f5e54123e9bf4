import { AbiCoder, concat } from "ethers";
import type { UserCall } from "./codec";
import { Callpath, MAX_INT128 } from "./constants";
import {
  CommandError,
  decodeFields,
  encodeFields,
  type Fields,
  type Input,
  type Optional,
  requireHex,
  type Values,
  withDefaults,
  WORD_BYTES,
} from "./fields";
import { widestLimit } from "./price";

/** How a directive's quantity `q` follows from the gap `G`: the flow so far in the roll token. */
export const Roll = {
  /** The quantity is taken as written. */
  None: 0,
  /** `q` of the roll token is to be received. */
  Receive: 1,
  /** `q` of the roll token is to be spent. */
  Spend: 2,
  /** `q` ten-thousandths of `G`. */
  Fraction: 4,
  /** `G + q`. */
  GapPlus: 5,
  /** `G - q`. */
  GapMinus: 6,
} as const;

const SCHEMA = 1;
const SCHEMA_FIELDS = { schema: "uint8" } as const;
const COUNT = { length: "uint8" } as const;
const CHANNEL = { token: "address", limitQty: "int128", dustThresh: "uint128", useSurplus: "bool" } as const;
const IMPROVE = { improveEnabled: "bool", improveInBase: "bool" } as const;
const POOL_INDEX = { poolIdx: "uint256" } as const;
const AMBIENT = { isAdd: "bool", rollType: "uint8", liquidity: "uint128" } as const;
const RANGE = { lowTick: "int24", highTick: "int24", isTickRel: "bool", ...AMBIENT } as const;
const SWAP = { isBuy: "bool", inBaseQty: "bool", rollType: "uint8", qty: "uint128", limitPrice: "uint128" } as const;
const CHAINING = { rollExit: "bool", swapDefer: "bool", offsetSurplus: "bool" } as const;

/** How one token is settled. Its flow must be at most `limitQty`, so a negative limit is a minimum output. */
export type Channel = Values<typeof CHANNEL>;
export type AmbientDirective = Values<typeof AMBIENT>;
export type RangeDirective = Values<typeof RANGE>;
export type SwapDirective = Values<typeof SWAP>;

export interface PoolDirective extends Values<typeof POOL_INDEX>, Values<typeof CHAINING> {
  ambient: AmbientDirective;
  ranges: RangeDirective[];
  swap: SwapDirective;
}

/** Actions on the pair made of the previous channel's token and this hop's. */
export interface Hop extends Values<typeof IMPROVE> {
  pools: PoolDirective[];
  settle: Channel;
}

export interface LongFormOrder {
  open: Channel;
  hops: Hop[];
}

export type ChannelInput = Optional<Input<Channel>, "limitQty" | "dustThresh" | "useSurplus">;

export interface PoolInput extends Input<Values<typeof POOL_INDEX>>, Partial<Values<typeof CHAINING>> {
  ambient?: Optional<Input<AmbientDirective>, "rollType">;
  ranges?: readonly Optional<Input<RangeDirective>, "rollType" | "isTickRel">[];
  swap?: Optional<Input<SwapDirective>, "rollType" | "limitPrice">;
}

export interface HopInput extends Partial<Values<typeof IMPROVE>> {
  pools: readonly PoolInput[];
  settle: ChannelInput;
}

/** An order in which absent actions are skipped, absent flags are false and absent limits never bind. */
export interface LongFormInput {
  open: ChannelInput;
  hops: readonly HopInput[];
}

const NO_ROLL = { rollType: Roll.None };
const NO_AMBIENT = { isAdd: false, liquidity: 0n };
const NO_SWAP = { isBuy: false, inBaseQty: false, qty: 0n };

/** Several swaps and liquidity changes, across pairs and pools, settled once at the end. */
export function longForm({ open, hops }: LongFormInput): UserCall {
  const schema = encodeFields("order", SCHEMA_FIELDS, { schema: SCHEMA });
  const words = [schema, encodeChannel("order.open", open), encodeList("order.hops", hops, encodeHop)];
  return [Callpath.LongForm, concat(words)];
}

/** Reads a long-form order, or throws a `CommandError` that names the part at fault. */
export function decodeLongForm(cmd: string): LongFormOrder {
  requireHex("the order", cmd);
  const reader = new WordReader(cmd);
  const { schema } = reader.read("order", SCHEMA_FIELDS);
  if (schema !== SCHEMA) throw new CommandError(`order.schema is ${schema}; only schema ${SCHEMA} exists`);
  return {
    open: reader.read("order.open", CHANNEL),
    hops: reader.list("order.hops", (hop) => ({
      pools: reader.list(`${hop}.pools`, (pool) => ({
        ...reader.read(pool, POOL_INDEX),
        ambient: reader.read(`${pool}.ambient`, AMBIENT),
        ranges: reader.list(`${pool}.ranges`, (range) => reader.read(range, RANGE)),
        swap: reader.read(`${pool}.swap`, SWAP),
        ...reader.read(pool, CHAINING),
      })),
      settle: reader.read(`${hop}.settle`, CHANNEL),
      ...reader.read(hop, IMPROVE),
    })),
  };
}

/** Reads what `userCmd` returns for a long-form order: one flow for each channel. */
export function decodeChannelFlows(result: string): bigint[] {
  try {
    return [...AbiCoder.defaultAbiCoder().decode(["int128[]"], result)[0]];
  } catch {
    throw new CommandError("the result is cut short or malformed; it must encode (int128[] flows)");
  }
}

function encodeChannel(place: string, channel: ChannelInput): string {
  const defaults = { limitQty: MAX_INT128, dustThresh: 0n, useSurplus: false };
  return encodeFields(place, CHANNEL, withDefaults(defaults, channel));
}

function encodeHop(place: string, hop: HopInput): string {
  return concat([
    encodeList(`${place}.pools`, hop.pools, encodePool),
    encodeChannel(`${place}.settle`, hop.settle),
    encodeFields(place, IMPROVE, withDefaults({ improveEnabled: false, improveInBase: false }, hop)),
  ]);
}

function encodePool(place: string, pool: PoolInput): string {
  const { ambient = NO_AMBIENT, ranges = [], swap = NO_SWAP } = pool;
  return concat([
    encodeFields(place, POOL_INDEX, pool),
    encodeFields(`${place}.ambient`, AMBIENT, withDefaults(NO_ROLL, ambient)),
    encodeList(`${place}.ranges`, ranges, (item, range) =>
      encodeFields(item, RANGE, withDefaults({ ...NO_ROLL, isTickRel: false }, range)),
    ),
    encodeFields(`${place}.swap`, SWAP, withDefaults({ ...NO_ROLL, limitPrice: widestLimit(swap.isBuy) }, swap)),
    encodeFields(place, CHAINING, withDefaults({ rollExit: false, swapDefer: false, offsetSurplus: false }, pool)),
  ]);
}

function encodeList<Item>(
  place: string,
  items: readonly Item[],
  encode: (place: string, item: Item) => string,
): string {
  const count = encodeFields(place, COUNT, { length: items.length });
  return concat([count, ...items.map((item, i) => encode(`${place}[${i}]`, item))]);
}

/** Walks a flat run of words. Every item takes at least one, so the work is bounded by the input's length. */
class WordReader {
  private offset = "0x".length;

  constructor(private readonly hex: string) {}

  read<F extends Fields>(place: string, fields: F): Values<F> {
    const start = this.offset;
    this.offset += Object.keys(fields).length * WORD_BYTES * 2;
    return decodeFields(place, fields, `0x${this.hex.slice(start, this.offset)}`);
  }

  list<Item>(place: string, readItem: (place: string) => Item): Item[] {
    return Array.from(this.read(place, COUNT), (_, i) => readItem(`${place}[${i}]`));
  }
}
