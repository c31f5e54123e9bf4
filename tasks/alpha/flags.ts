import { MAX_TICK } from "../../src/amm";
import { UserError } from "../../src/errors";
import { quoted } from "../../src/files/errors";
import { parseDuration, parseEth, parsePercent } from "../../src/market/units";

/** How to read one kind of value, and how to ask for it. */
export interface Kind<T> {
  read(text: string): T | undefined;
  wanted: string;
}

const matching = (pattern: RegExp, wanted: string): Kind<number> => ({
  read: (text) => (pattern.test(text) ? Number(text) : undefined),
  wanted,
});

export const COUNT = matching(/^\d{1,15}$/, "a whole number");
export const DECIMAL = matching(/^(\d+\.?\d*|\.\d+)(e\d+)?$/i, "a number, such as 2.5");
export const TICK: Kind<number> = {
  read: (text) => (/^-?\d+$/.test(text) && Math.abs(Number(text)) <= MAX_TICK ? Number(text) : undefined),
  wanted: `a tick from -${MAX_TICK} to ${MAX_TICK}`,
};
export const DURATION: Kind<number> = { read: parseDuration, wanted: "a time, such as 30s, 10m, 12h or 2d" };
export const WEI: Kind<bigint> = { read: parseEth, wanted: "an amount with its unit, such as 30gwei" };
/** In parts per million. */
export const PERCENT: Kind<number> = {
  read(text) {
    const parts = parsePercent(text, 6);
    return parts === undefined ? undefined : Number(parts);
  },
  wanted: "a percentage with its sign, such as 0.05% or 10%",
};

/** "baseThreshold" is given as "--base-threshold". */
export function flagName(option: string): string {
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** A task's options, read with errors that name the flag. */
export class Flags<Name extends string> {
  constructor(private readonly options: Partial<Record<Name, unknown>>) {}

  one<T>(name: Name, kind: Kind<T>): T | undefined {
    const text = this.options[name];
    return text === undefined ? undefined : this.read(name, String(text), kind);
  }

  /** Values separated by commas. */
  list<T>(name: Name, kind: Kind<T>): T[] | undefined {
    const text = this.options[name];
    return text === undefined ? undefined : `${text}`.split(",").map((item) => this.read(name, item, kind));
  }

  private read<T>(name: Name, text: string, kind: Kind<T>): T {
    const value = kind.read(text.trim());
    if (value === undefined) throw new UserError(`${flagName(name)}: cannot read ${quoted(text)}; give ${kind.wanted}`);
    return value;
  }
}
