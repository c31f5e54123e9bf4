import { getAddress, isAddress } from "ethers";
import { z } from "zod/v4";
import { copiesOrProblem, tokenIdOrProblem } from "../../eligibility/tokenId";
import { CONDITION_PATTERN, conditionOrProblem } from "../../eligibility/trait";
import { printable, quoted } from "../../files/errors";
import * as units from "../units";

// Every scalar reaches these fields as the text that the user wrote, so no address or long id passes through a float.
// Each field's metadata says which JSON values spell it.

export type Field<Value> = z.ZodType<Value, string>;
type Refuse = (problem: string) => never;

const LONGEST_VALUE = 4096;
const LONGEST_QUANTITY = 64;
const LARGEST_AMOUNT = 10n ** 9n * units.ONE;
const ADDRESS_PATTERN = "0x[0-9a-fA-F]{40}";

/** `read` returns the value, or what `refuse` returns. */
export function field<Value>(
  json: Record<string, unknown>,
  read: (text: string, refuse: Refuse) => Value,
): Field<Value> {
  const transform = (text: string, context: z.core.ParsePayload): Value => {
    const refuse: Refuse = (message) => {
      context.issues.push({ code: "custom", message, input: text });
      return z.NEVER;
    };
    return text.length > LONGEST_VALUE ? refuse("is far too long") : read(text.trim(), refuse);
  };
  return z.string().transform(transform).meta(json);
}

/** A number with its unit, as typed or pasted: full-width forms and no-break spaces count as plain ones. */
function quantity<Value>(text: string, parse: (text: string) => Value | undefined): Value | undefined {
  return text.length > LONGEST_QUANTITY ? undefined : parse(text.normalize("NFKC"));
}

export function label(maxLength: number): Field<string> {
  return field({ minLength: 1, maxLength }, (text, refuse) => {
    if (text === "") return refuse("is empty; fill it in");
    if (printable(text) !== text) return refuse(`${quoted(text)} has a control character; remove it`);
    const composed = text.normalize("NFC");
    return [...composed].length > maxLength ? refuse(`is over ${maxLength} characters; shorten it`) : composed;
  });
}

/** A symbol is also a key of the address book, part of a file's name and a word on the command line. */
export const symbol = field({ pattern: "^[^\\s/\\\\]{1,32}$" }, (text, refuse) => {
  const composed = text.normalize("NFC");
  if (/^[\p{L}\p{N}$][\p{L}\p{M}\p{N}$._+-]{0,31}$/u.test(composed)) return composed;
  return refuse(`${quoted(text)} is not a symbol; use up to 32 letters and digits, with . _ + or - between them`);
});

function readAddress(text: string, refuse: Refuse, otherwise: string = ""): string {
  const prefixed = text.replace(/^0X/, "0x");
  if (!new RegExp(`^${ADDRESS_PATTERN}$`).test(prefixed)) {
    return refuse(`${quoted(text)} is not an address; write 0x and 40 hex digits${otherwise}`);
  }
  return isAddress(prefixed) ? getAddress(prefixed) : refuse(`${text} fails its checksum; copy the address again`);
}

export const address = field({ pattern: `^${ADDRESS_PATTERN}$` }, readAddress);

export const collection = field({ pattern: `^(demo|demo-1155|${ADDRESS_PATTERN})$` }, (text, refuse) => {
  const word = text.normalize("NFKC").toLowerCase();
  return word === "demo" || word === "demo-1155" ? word : readAddress(text, refuse, ", or demo");
});

export const delegate = field({ pattern: `^(launcher|${ADDRESS_PATTERN})$` }, (text, refuse) =>
  text.toLowerCase() === "launcher" ? "launcher" : readAddress(text, refuse, ", or launcher"),
);

export const path = field({ minLength: 1 }, (text, refuse) => text || refuse("is empty; name a file of ids"));

export const flag = field({ type: "boolean" }, (text, refuse) => {
  if (/^(true|yes|on)$/i.test(text)) return true;
  return /^(false|no|off)$/i.test(text) ? false : refuse(`${quoted(text)} is neither true nor false`);
});

export const tokenId = field(
  { type: ["integer", "string"], minimum: 0, pattern: "^(\\d+|0x[0-9a-fA-F]+)$" },
  (text, refuse) => {
    const id = tokenIdOrProblem(text);
    return typeof id === "string" ? refuse(id) : id;
  },
);

/** An id, or `7:3` for three copies of one. */
export const copies = field(
  { type: ["integer", "string"], minimum: 0, pattern: "^(\\d+|0x[0-9a-fA-F]+)(:\\d+)?$" },
  (text, refuse) => {
    const ids = copiesOrProblem(text);
    return typeof ids === "string" ? refuse(ids) : ids;
  },
);

export const condition = field({ pattern: CONDITION_PATTERN.source }, (text, refuse) => {
  const parsed = conditionOrProblem(text.replace(/\s+/g, " "));
  return typeof parsed === "string" ? refuse(parsed) : parsed;
});

export function wholeNumber(minimum: number, maximum: number): Field<number> {
  return field({ type: "integer", minimum, maximum }, (text, refuse) => {
    const number = /^\d+(\.0)?$/.test(text) ? Number(text) : NaN;
    if (number >= minimum && number <= maximum) return number;
    return refuse(`${quoted(text)} is not a whole number from ${minimum} to ${units.formatCount(maximum)}`);
  });
}

export const ether = field({ pattern: units.ETH_PATTERN.source }, (text, refuse) => {
  const wei = quantity(text, units.parseEth);
  if (wei === undefined) return refuse(`${quoted(text)} is not an amount; write it with its unit, as in 1.5 ETH`);
  if (wei < 10n ** 9n || wei > LARGEST_AMOUNT) return refuse(`${text} is out of range; use 1 gwei to a billion ETH`);
  return wei;
});

/** A percentage up to `maximum`, as a fraction scaled by 10^decimals. */
export function percent(maximum: number, decimals: number): Field<bigint> {
  const json = { type: ["string", "integer"], minimum: 0, maximum: 0, pattern: units.PERCENT_PATTERN.source };
  return field(json, (text, refuse) => {
    const fraction = quantity(text, (plain) => units.parsePercent(plain, decimals));
    if (fraction === undefined) {
      return refuse(`${quoted(text)} is not a percentage; write it as in 2.5%, with at most ${decimals - 2} decimals`);
    }
    const fits = fraction <= BigInt(maximum) * 10n ** BigInt(decimals - 2);
    return fits ? fraction : refuse(`${text} is too high; use ${maximum}% or less`);
  });
}

export function duration(minimum: number): Field<number> {
  return field({ type: ["string", "integer"], minimum, pattern: units.DURATION_PATTERN.source }, (text, refuse) => {
    const seconds = quantity(text, units.parseDuration);
    if (seconds === undefined) return refuse(`${quoted(text)} is not a duration; write it as in 90s, 10m, 12h or 7d`);
    return seconds >= minimum && seconds < 2 ** 32
      ? seconds
      : refuse(`${text} is out of range; use ${minimum}s to 136 years`);
  });
}
