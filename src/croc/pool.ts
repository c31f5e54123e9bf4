import { getAddress, keccak256, dataSlice } from "ethers";
import { DEFAULT_POOL_INDEX } from "./constants";
import { CommandError, encodeFields, type Values } from "./fields";

export const POOL_FIELDS = { base: "address", quote: "address", poolIdx: "uint256" } as const;

/** What names a pool. `base` is the lower address, so the native coin is always base. */
export type Pool = Values<typeof POOL_FIELDS>;

/** The pool of two tokens given in either order. */
export function poolOf(tokenA: string, tokenB: string, poolIdx: bigint | number = DEFAULT_POOL_INDEX): Pool {
  const [a, b] = [getAddress(tokenA), getAddress(tokenB)];
  if (a === b) throw new CommandError(`a pool needs two different tokens, not ${a} twice`);
  const [base, quote] = BigInt(a) < BigInt(b) ? [a, b] : [b, a];
  return { base, quote, poolIdx: BigInt(poolIdx) };
}

/** A pool as the three arguments that CrocQuery and CrocImpact take. */
export function poolArgs({ base, quote, poolIdx }: Pool): [base: string, quote: string, poolIdx: bigint] {
  return [base, quote, poolIdx];
}

/** The key under which events and conduits name a pool. */
export function poolHash(pool: Pool): string {
  return keccak256(encodeFields("pool", POOL_FIELDS, pool));
}

/** The index of a permissioned template: its oracle's address, above a number that tells its templates apart. */
export function permissionedPoolIndex(oracle: string, number: bigint | number = 0n): bigint {
  if (BigInt(number) >> 96n !== 0n) throw new CommandError(`a template's number must fit 96 bits, unlike ${number}`);
  return (BigInt(getAddress(oracle)) << 96n) | BigInt(number);
}

/** The address whose surplus is the owner's side pocket. Salt 0 is the ordinary balance. */
export function sidePocketAddress(owner: string, salt: bigint | number): string {
  if (BigInt(salt) === 0n) return getAddress(owner);
  const hash = keccak256(encodeFields("sidePocket", { owner: "address", salt: "uint256" }, { owner, salt }));
  return getAddress(dataSlice(hash, 12));
}

/** A pool's `knockoutBits`, unpacked. */
export interface KnockoutRules {
  /** Every order is exactly this many ticks wide: a power of two, up to 2^15. */
  width: number;
  /** Whether orders are refused, must lie wholly outside the price, or may straddle it. */
  placement: "disabled" | "outside" | "straddle";
  /** Whether an order's ticks must be multiples of `width`. */
  onGrid: boolean;
}

const PLACEMENTS = ["disabled", "outside", "straddle", "straddle"] as const;
const ON_GRID = 0x40;

export function encodeKnockoutBits({ width, placement, onGrid }: KnockoutRules): number {
  const exponent = Math.log2(width);
  if (!Number.isInteger(exponent) || exponent < 0 || exponent > 15) {
    throw new CommandError(`a knockout's width must be a power of two from 1 to 32768, not ${width}`);
  }
  return exponent | (PLACEMENTS.indexOf(placement) << 4) | (onGrid ? ON_GRID : 0);
}

export function decodeKnockoutBits(bits: number): KnockoutRules {
  return { width: 2 ** (bits & 0xf), placement: PLACEMENTS[(bits >> 4) & 3], onGrid: (bits & ON_GRID) !== 0 };
}
