import { AbiCoder, isHexString } from "ethers";
import { UserError } from "../errors";

/** How each Solidity type that commands use appears in TypeScript. */
interface Types {
  address: string;
  bool: boolean;
  bytes: string;
  bytes32: string;
  int24: number;
  int128: bigint;
  uint8: number;
  uint16: number;
  "uint16[]": readonly number[];
  uint32: number;
  uint48: number;
  uint128: bigint;
  uint160: bigint;
  uint256: bigint;
  "uint256[]": readonly bigint[];
}

/** Named Solidity types, in the order in which they are encoded. */
export type Fields = Readonly<Record<string, keyof Types>>;

/** The decoded values of some fields. */
export type Values<F extends Fields> = { -readonly [Name in keyof F]: Types[F[Name]] };

/** The same values as a builder takes them: a safe `number` may stand for a `bigint`. */
export type Input<T> = { [Name in keyof T]: T[Name] extends bigint ? bigint | number : T[Name] };

/** `T` with some of its properties made optional. */
export type Optional<T, Name extends keyof T> = Omit<T, Name> & Partial<Pick<T, Name>>;

/** Bytes that are not the command they should be, or a value that does not fit its field. */
export class CommandError extends UserError {
  override readonly name: string = "CommandError";
}

export const WORD_BYTES = 32;

const coder = AbiCoder.defaultAbiCoder();

/** `abi.encode` of the fields; `place` names them in errors. */
export function encodeFields<F extends Fields>(place: string, fields: F, values: Input<Values<F>>): string {
  const ordered = Object.entries(fields).map(([name, type]) => {
    const value: unknown = values[name];
    if (value === undefined) throw new CommandError(`${place}.${name} is missing; give a value of type ${type}`);
    if (!fits(type, value)) throw new CommandError(`${place}.${name}: ${String(value)} is not a valid ${type}`);
    return value;
  });
  return coder.encode(Object.values(fields), ordered);
}

/** The inverse of `encodeFields`. Like the DEX, it ignores trailing bytes and refuses a value too wide for its type. */
export function decodeFields<F extends Fields>(place: string, fields: F, data: string): Values<F> {
  const types = Object.values(fields);
  let decoded: unknown[] | undefined;
  try {
    decoded = coder.decode(types, data).toArray(true);
    // ethers masks the excess bits of a word, which only encoding it again reveals.
    if (!data.toLowerCase().startsWith(coder.encode(types, decoded))) decoded = undefined;
  } catch {
    decoded = undefined;
  }
  if (decoded === undefined) {
    const expected = Object.entries(fields).map(([name, type]) => `${type} ${name}`);
    throw new CommandError(`${place} is cut short or malformed; it must encode (${expected.join(", ")})`);
  }
  const values = decoded;
  return Object.fromEntries(Object.keys(fields).map((name, i) => [name, narrow(types[i], values[i])])) as Values<F>;
}

export function requireHex(place: string, data: string): void {
  if (!isHexString(data, true)) throw new CommandError(`${place} is not whole bytes in hex, starting with 0x`);
}

/** `values` over `defaults`, where a value of `undefined` counts as absent. */
export function withDefaults<Defaults extends object, Given extends object>(
  defaults: Defaults,
  values: Given,
): Defaults & Given {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return { ...defaults, ...Object.fromEntries(given) } as Defaults & Given;
}

function fits(type: keyof Types, value: unknown): boolean {
  if (type === "bool") return typeof value === "boolean";
  try {
    coder.encode([type], [value]);
    return true;
  } catch {
    return false;
  }
}

function narrow(type: keyof Types, value: unknown): unknown {
  if (type === "uint16[]") return (value as bigint[]).map(Number);
  return /^u?int(8|16|24|32|48)$/.test(type) ? Number(value) : value;
}
