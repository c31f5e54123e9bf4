/** How far a number may be from the recorded one: `wei`, plus `ppb` parts per billion of it. */
export interface Tolerance {
  wei?: number | string;
  ppb?: number;
}

/** One call, with what the original protocol answered. `"$name"` stands for a contract, an actor or a saved result. */
export interface Step {
  from?: string;
  to: string;
  fn: string;
  args?: unknown[];
  value?: string;
  /** Seconds to pass before it, beyond the block time. */
  wait?: number;
  note?: string;
  /** Its name in the gas table. */
  bench?: string;
  /** Its own highest ratio to the original's gas. */
  budget?: number;
  /** The types inside a returned `bytes`. */
  decode?: string[];
  save?: (string | null)[];
  tolerance?: Tolerance;
  expect: { reverts?: unknown; returns: unknown[]; changes: Record<string, string>; gas: number };
}

export interface Scenario {
  /** Names for copies of the contracts in `runtime.json`. */
  fixtures?: Record<string, string>;
  /** The balances whose changes are compared. */
  watch?: { holders: string[]; tokens: string[] };
  tolerance?: Tolerance;
  /** The highest geometric mean and the highest single ratio to the original's gas. */
  budget?: { mean: number; worst: number };
  steps: Step[];
}

export interface GasRow {
  name: string;
  gas: number;
  original: number;
  budget?: number;
}

export const ratioOf = (row: GasRow): number => row.gas / row.original;

/** The geometric mean of the ratios, leaving out steps that have a budget of their own. */
export function meanRatio(rows: GasRow[]): number {
  const ratios = rows.filter((row) => row.budget === undefined).map(ratioOf);
  return ratios.reduce((product, ratio) => product * ratio, 1) ** (1 / ratios.length);
}
