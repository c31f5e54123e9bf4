import { ZeroAddress } from "ethers";

/** The sidecars that take commands. */
export const Callpath = { Boot: 0, Swap: 1, Liquidity: 2, Cold: 3, LongForm: 4, Knockout: 7, SafeMode: 9999 } as const;

/** Values of `reserveFlags`: which side settles through the user's surplus instead of the wallet. */
export const Surplus = { None: 0, Base: 1, Quote: 2, Both: 3 } as const;

/** The token address of the native coin. */
export const NATIVE = ZeroAddress;

/** The template that a standard deployment enables. */
export const DEFAULT_POOL_INDEX = 420n;

export const MAX_UINT128 = 2n ** 128n - 1n;
export const MAX_INT128 = 2n ** 127n - 1n;

/** A router approval that never runs out. */
export const UNLIMITED_CALLS = 2 ** 32 - 1;

/** The `size` of a surplus command that moves the whole balance. A negative size moves all but that much. */
export const WHOLE_BALANCE = 0n;

/** Queries count range and knockout liquidity in lots. */
export const LOT = 1024n;

/** Range and knockout liquidity is a multiple of this. */
export const LIQUIDITY_STEP = 2048n;
