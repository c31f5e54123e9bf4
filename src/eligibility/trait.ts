import { id as hashOf } from "ethers";
import { quoted } from "../files/errors";
import { tokenIdOrProblem } from "./tokenId";

/** In the order of the Trait module's enum. */
export const COMPARISONS = ["=", "!=", "<", "<=", ">", ">="] as const;
const SPELLINGS: Partial<Record<string, string>> = { "==": "=", "≠": "!=", "≤": "<=", "≥": ">=" };

export const CONDITION_PATTERN =
  /^([A-Za-z_$][\w$]*|0x[0-9a-fA-F]{8})(?:\((?:uint256|id)\))?(?:\[(\d{1,3})\])? *(==?|!=|<=?|>=?|[≠≤≥]) *(\w+)$/;

/** Holds when one word of what a view of the collection answers for an id compares so with `value`. */
export interface TraitCondition {
  selector: string;
  word: number;
  /** An index of `COMPARISONS`. */
  comparison: number;
  value: bigint;
}

/** The condition that `getKitty[8] = 0` spells, or else a sentence that says why the text is none. */
export function conditionOrProblem(text: string): TraitCondition | string {
  const match = CONDITION_PATTERN.exec(text);
  if (!match) return `${quoted(text)} is not a condition; write a view, a word and a comparison, as in getKitty[8] = 0`;
  const [, view, word = "0", sign, number] = match;
  if (Number(word) > 255) return `word ${word} is out of range; use 0 to 255`;
  const value = number === "true" ? 1n : number === "false" ? 0n : tokenIdOrProblem(number);
  if (typeof value === "string") return `${quoted(number)} cannot be compared; write a whole number, true or false`;
  return {
    selector: view.startsWith("0x") ? view.toLowerCase() : hashOf(`${view}(uint256)`).slice(0, 10),
    word: Number(word),
    comparison: COMPARISONS.findIndex((each) => each === (SPELLINGS[sign] ?? sign)),
    value,
  };
}

export function holds({ comparison, value }: TraitCondition, trait: bigint): boolean {
  return [trait === value, trait !== value, trait < value, trait <= value, trait > value, trait >= value][comparison];
}
