import { eth } from "../helpers/vaults";

export const DICE = 10;

/** Turns an action's random numbers into choices. Small numbers give plain choices, so that failures shrink well. */
export class Dice {
  private used = 0;

  constructor(readonly rolls) {}

  below(bound) {
    return this.rolls[this.used++ % DICE] % bound;
  }

  oneIn(odds) {
    return this.below(odds) === odds - 1;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  /** One to three neighbours from a list. */
  some(choices) {
    return [...choices].splice(this.below(choices.length), 1 + this.below(3));
  }

  /** Mostly up to `usual`; sometimes dust, or any magnitude up to 2^100. */
  amount(usual = eth(5)) {
    const roll = BigInt(this.below(8_000));
    const size = roll / 8n + 1n;
    if (roll % 8n === 6n) return size;
    if (roll % 8n === 7n) return (1n << (size / 10n)) + size;
    return (usual * size) / 1000n;
  }

  /** All of `whole`, or a share of it. */
  partOf(whole) {
    return this.oneIn(2) ? (whole * BigInt(this.below(1000))) / 1000n : whole;
  }

  /** Ticks on a grid, mostly about `tick`, and sometimes as wide as `limit` allows. */
  range(tick, spacing, limit) {
    const edge = Math.floor(limit / spacing) * spacing;
    if (this.oneIn(8)) return [-edge, edge];
    const lower = (Math.floor(tick / spacing) + this.below(24) - 14) * spacing;
    return [lower, lower + (1 + this.below(24)) * spacing];
  }
}
