/** A spreadsheet keeps this many significant digits, and fills the rest of a long number with zeros. */
const SPREADSHEET_DIGITS = 15;
/** So many different numbers of just that precision, with none more precise, are no accident. */
const ENOUGH_SUSPECTS = 3;

const PLAIN = /^-?\d+$/;
const GROUPED = /^(-?[1-9]\d{0,2}([,. '’_])(?:\d{2,3}\2)*\d{3})(?:(?!\2)[.,]0*)?$/;
const ZERO_FRACTION = /^(-?\d+)([.,])0*$/;
const SCIENTIFIC = /^(-?\d+)(?:[.,](\d*))?e\+?(\d+)$/i;

export const ROUNDED_ADVICE = "export the history again, or import its amounts as text, so that every digit is kept";

/** A cell that cannot be read. The message reads on from the cell's text. */
export class CellError extends Error {}

/** Watches one column for numbers that a spreadsheet has cut to its own precision. */
export class RoundingWatch {
  private readonly suspects = new Set<string>();
  private first?: { line: number; digits: string };
  private precise = false;

  see(digits: string, line: number): void {
    if (this.precise || digits.length <= SPREADSHEET_DIGITS) return;
    const unsigned = digits.replace(/^-?0*/, "");
    let significant = unsigned.length;
    while (unsigned[significant - 1] === "0") significant--;
    this.precise = significant > SPREADSHEET_DIGITS;
    if (significant !== SPREADSHEET_DIGITS || unsigned.length < SPREADSHEET_DIGITS + 2) return;
    this.first ??= { line, digits };
    if (this.suspects.size < ENOUGH_SUSPECTS) this.suspects.add(unsigned);
  }

  /** The first number that was cut, if the column's long numbers all were. */
  rounded(): { line: number; digits: string } | undefined {
    return !this.precise && this.suspects.size >= ENOUGH_SUSPECTS ? this.first : undefined;
  }
}

/** Reads the whole numbers of one file, however they are punctuated. */
export class WholeNumbers {
  private readonly marks = new Map<string, "thousands" | "decimals">();

  /** A cell's number, as plain digits after an optional minus. */
  digitsOf(cell: string): string {
    return PLAIN.test(cell) ? cell : this.respell(cell);
  }

  private respell(cell: string): string {
    const text = cell
      .normalize("NFKC")
      .replace(/^['+]+/, "")
      .replace(/^[−–]/, "-")
      .replace(/^\((.*)\)$|^(.*)-$/, "-$1$2");
    if (PLAIN.test(text)) return text;
    const grouped = GROUPED.exec(text);
    if (grouped) return this.marked(grouped[2], "thousands", grouped[1].replaceAll(grouped[2], ""));
    const decimal = ZERO_FRACTION.exec(text);
    if (decimal) return this.marked(decimal[2], "decimals", decimal[1]);
    const scientific = SCIENTIFIC.exec(text);
    if (scientific) {
      const [, whole, fraction = "", exponent] = scientific;
      const places = Number(exponent);
      if (fraction.length < places) throw new CellError(`has been rounded by a spreadsheet; ${ROUNDED_ADVICE}`);
      if (Number(fraction.slice(places)) === 0) return whole + fraction.slice(0, places);
    }
    throw new CellError("is not a whole number; give ticks, and amounts in a token's smallest unit");
  }

  /** "29.000" could be 29 or 29,000. It is read as the second, unless the file shows that the mark is for decimals. */
  private marked(mark: string, use: "thousands" | "decimals", digits: string): string {
    const earlier = this.marks.get(mark) ?? use;
    if (earlier !== use) {
      throw new CellError(
        `has "${mark}" for ${use}, and an earlier cell for ${earlier}; save the numbers as digits only`,
      );
    }
    this.marks.set(mark, use);
    return digits;
  }
}
