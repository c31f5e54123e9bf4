import { type Hex, decodeAbiParameters, hexToBytes, size, trim } from "viem";

const MAX_LABEL = 256;

/** Text as PostgreSQL can store it. */
export function storable(text: string): string {
  return text.replaceAll("\0", "");
}

/** A name or symbol, cut to a length that a page of rows can carry. */
export function label(text: string): string {
  return [...storable(text)].slice(0, MAX_LABEL).join("");
}

/** Reads what `name()` or `symbol()` returned: a string, or the `bytes32` of older tokens. Null for anything else. */
export function labelFrom(answer: Hex): string | null {
  try {
    const [bytes] =
      size(answer) === 32 ? [trim(answer, { dir: "right" })] : decodeAbiParameters([{ type: "bytes" }], answer);
    const text = new TextDecoder("utf-8", { fatal: true }).decode(hexToBytes(bytes));
    return /\p{Cc}/u.test(text) ? null : label(text);
  } catch {
    return null;
  }
}
