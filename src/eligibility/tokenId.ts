import { MaxUint256 } from "ethers";
import { UserError } from "../errors";
import { quoted } from "../files/errors";

/** A spreadsheet keeps this many digits of a number. */
const SPREADSHEET_DIGITS = 15;
const MOST_COPIES = 10_000;
const PLAIN = /^(\d{1,100}|0x[0-9a-f]{1,100})$/i;
const WITH_EXPONENT = /^(\d+)(?:[.,](\d+))?e\+?(\d+)$/i;
const WITH_ZERO_DECIMALS = /^(\d{1,15})[.,]0{1,2}$/;
const GROUPED = /^\d{1,3}([,.' ]\d{3})+$/;

export const ROUNDED = "was rounded by a spreadsheet; export the ids again with their column formatted as text";

/** Takes off what people and spreadsheets put around an id: `#12`, `'12`, full-width digits. */
function bare(text: string): string {
  return text.normalize("NFKC").trim().replace(/^[#']/, "");
}

/** The digits of `5.2E+01`, which spells out all of them; nothing for `5E+01`, which may have been 52. */
function spelledOut([, whole, fraction = "", exponent]: RegExpExecArray): string | undefined {
  const digits = whole + fraction.slice(0, Number(exponent));
  const complete = fraction.length >= Number(exponent) && !/[1-9]/.test(fraction.slice(Number(exponent)));
  return complete && digits.length <= SPREADSHEET_DIGITS ? digits : undefined;
}

/** The id that `text` spells, in decimal or hex, or else a sentence that says why it is none. */
export function tokenIdOrProblem(text: string): bigint | string {
  const digits = PLAIN.test(text) ? text : bare(text).replace(WITH_ZERO_DECIMALS, "$1");
  if (PLAIN.test(digits)) {
    const id = BigInt(digits);
    return id <= MaxUint256 ? id : `${quoted(text)} is above 2^256 - 1, the largest id`;
  }
  const exponential = WITH_EXPONENT.exec(digits);
  if (exponential) {
    const exact = spelledOut(exponential);
    return exact === undefined ? `${quoted(text)} ${ROUNDED}` : BigInt(exact);
  }
  if (digits === "") return "the id is missing; fill it in or delete the row";
  if (GROUPED.test(digits)) return `${quoted(text)} has a separator among its digits; write each id as plain digits`;
  return `${quoted(text)} is not an id; write a whole number, in decimal or as 0x… hex`;
}

/** Whether `text` was meant as an id, even if it is a damaged one. */
export function resemblesId(text: string): boolean {
  const digits = bare(text);
  return [PLAIN, WITH_EXPONENT, WITH_ZERO_DECIMALS, GROUPED].some((form) => form.test(digits));
}

/**
 * Whether a long id has the shape of one that a spreadsheet rounded and wrote out in full: some fifteen digits, then
 * only zeros. Fewer than eight zeros could be chance, and far fewer digits could be a numbering scheme.
 */
export function looksRounded(text: string): boolean {
  return text.length > SPREADSHEET_DIGITS && /^[1-9]\d{14}0{8,}$/.test(text) && /[1-9]/.test(text.slice(12));
}

/** An entry for each copy that `7`, or `7:3` for three copies of an ERC-1155 id, stands for; or else the problem. */
export function copiesOrProblem(text: string): bigint[] | string {
  const [, idText = text, count = "1"] = /^([^:]+):(\d+)$/.exec(text) ?? [];
  const id = tokenIdOrProblem(idText);
  if (typeof id === "string") return id;
  const fits = Number(count) >= 1 && Number(count) <= MOST_COPIES;
  return fits ? Array<bigint>(Number(count)).fill(id) : `${quoted(text)} is out of range; ask for 1 to 10,000 copies`;
}

/** Reads ids as typed on a command line: one to an argument, or several with commas between. */
export function parseTokenIds(words: readonly string[]): bigint[] {
  const texts = words.flatMap((word) => word.split(/[\s,]+/)).filter(Boolean);
  return texts.flatMap((text) => {
    const copies = copiesOrProblem(text);
    if (typeof copies === "string") throw new UserError(copies);
    return copies;
  });
}

/** The distinct ids in order of appearance, and how often each appears: an ERC-1155 transfer's two arrays. */
export function tally(copies: readonly bigint[]): { ids: bigint[]; amounts: bigint[] } {
  const counts = new Map<bigint, bigint>();
  for (const id of copies) counts.set(id, (counts.get(id) ?? 0n) + 1n);
  return { ids: [...counts.keys()], amounts: [...counts.values()] };
}

/** `copies` without one entry for each of `taken`. */
export function without(copies: readonly bigint[], taken: readonly bigint[]): bigint[] {
  const { ids, amounts } = tally(taken);
  const left = new Map(ids.map((id, index) => [id, Number(amounts[index])]));
  return copies.filter((id) => {
    const count = left.get(id) ?? 0;
    left.set(id, count - 1);
    return count <= 0;
  });
}

/** The ids that appear more than once. */
export function repeatsIn(copies: readonly bigint[]): bigint[] {
  const { ids, amounts } = tally(copies);
  return ids.filter((_, index) => amounts[index] > 1n);
}

export function compareIds(a: bigint, b: bigint): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Ascending, each id once. */
export function sortIds(ids: readonly bigint[]): bigint[] {
  const small = ids.every((id) => id < 1n << 64n);
  const sorted = small ? Array.from(BigUint64Array.from(ids).sort()) : ids.toSorted(compareIds);
  return sorted.filter((id, index) => id !== sorted[index - 1]);
}

/** The position of `id` among ascending ids, or -1. */
export function indexOfId(sortedIds: readonly bigint[], id: bigint): number {
  let [low, high] = [0, sortedIds.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sortedIds[middle] < id) low = middle + 1;
    else high = middle;
  }
  return sortedIds[low] === id ? low : -1;
}
