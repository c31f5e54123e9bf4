import { UserError } from "../errors";

const LONGEST_QUOTE = 90;

/** A mistake at one line of a user's file. */
export function errorAt(path: string, line: number, problem: string): UserError {
  return new UserError(`${printable(path)}:${line} ${problem}`);
}

/** Escapes the characters that could move a terminal's cursor, recolour it or reorder a line. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A user's text as a message shows it: in quotes, harmless and short. */
export function quoted(text: string): string {
  return `"${printable(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text)}"`;
}
