import { isNil, isRecord, show } from "../inspect";

const NAME = /^[A-Za-z_]\w*$/;

/** An address or a hash, or an id made of several such as `0xAB12-7`. */
const HEX = /^0x[\da-f]+(?:[-_:#/](?:0x)?[\da-f]+)*$/i;

/** Returns the name, which is then safe to write into a document unquoted. */
export function checkName(name: unknown, role: string): string {
  if (typeof name === "string" && NAME.test(name)) return name;
  throw new TypeError(`${role} must be a GraphQL name (letters, digits and _, no leading digit), not ${show(name)}`);
}

/** Returns a count or a block number as text. */
export function checkCount(count: unknown, role: string): string {
  if ((typeof count === "bigint" || Number.isSafeInteger(count)) && Number(count) >= 0) return String(count);
  throw new RangeError(`${role} must be a non-negative integer, not ${show(count)}`);
}

/**
 * A copy of the value that holds only scalars, lists and records, with hex in lower case as indexers store it.
 * @param place Where the caller put the value, for an error message.
 */
export function normalise(value: unknown, place: string): unknown {
  if (isNil(value)) return null;
  if (typeof value === "string") return HEX.test(value) ? value.toLowerCase() : value;
  if (typeof value === "boolean" || typeof value === "bigint" || Number.isFinite(value)) return value;
  if (Array.isArray(value)) return Array.from(value, (item, index) => normalise(item, `${place}[${index}]`));
  if (hasJsonForm(value)) return normalise(value.toJSON(), place);
  if (isRecord(value)) {
    const members = Object.entries(value).filter(([, member]) => member !== undefined);
    return Object.fromEntries(members.map(([key, member]) => [key, normalise(member, `${place}.${key}`)]));
  }
  throw new TypeError(
    `${place} cannot be ${show(value)}; give a string, a finite number, a bigint, a boolean, a list or a record`,
  );
}

/** Dates and decimal classes have one. An invalid date's is `null`, which would change the meaning of a filter. */
function hasJsonForm(value: unknown): value is { toJSON(): unknown } {
  const candidate = value as { toJSON?: () => unknown };
  return typeof value === "object" && typeof candidate.toJSON === "function" && !isNil(candidate.toJSON());
}

/** The value as a GraphQL literal. Whatever a string holds, it stays one string. */
export function writeValue(value: unknown, place: string): string {
  return literal(normalise(value, place), place);
}

function literal(value: unknown, place: string): string {
  // graph-node reads bare integers into 64 bits.
  if (typeof value === "bigint") return BigInt.asIntN(64, value) === value ? `${value}` : `"${value}"`;
  if (Array.isArray(value)) return `[${value.map((item) => literal(item, place)).join(", ")}]`;
  if (!isRecord(value)) return JSON.stringify(value);
  const members = Object.entries(value).map(
    ([key, member]) => `${checkName(key, `A key in ${place}`)}: ${literal(member, place)}`,
  );
  return `{ ${members.join(", ")} }`;
}
