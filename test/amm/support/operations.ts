import { ethers } from "hardhat";
import { MAX_SQRT_PRICE, MAX_TICK, MIN_SQRT_PRICE, MIN_TICK, sqrtPriceAtTick } from "../../../src/amm";
import { ALL, call, paying } from "./twins";

const RECIPIENT = ethers.getAddress(`0x${"77".repeat(20)}`);
/** The most bitmap words that a swap may pass, for both pools to fit one transaction. */
const REACH = 250;
const clamp = (value, least, most) => (value < least ? least : value > most ? most : value);
const bits = (value) => value.toString(2).length;

/** Invents calls for one pool: mostly ones that succeed and interfere with each other, some at and past every limit. */
export class Operations {
  /** Every position that a mint was tried for. `touched` asks the test to look at it again. */
  positions = [];
  /** Kept up to date by the test. */
  state = { sqrtPriceX96: 0n, tick: 0, liquidity: 0n, held: [0n, 0n] };

  constructor(
    readonly dice,
    readonly spacing,
    readonly owners,
  ) {
    this.lastTick = Math.floor(MAX_TICK / spacing) * spacing;
    this.cap = ALL / BigInt((2 * this.lastTick) / spacing + 1);
    // A run keeps to one scale of liquidity, or one position would drown all the others.
    this.scale = dice.pick([3, 24, 64, 72, 72, 96, bits(this.cap) - 1]);
  }

  /** The name and calldata of an operation for `caller` to send. */
  next(caller) {
    const common = ["mint", "mint", "mint", "swap", "swap", "swap", "swap", "swap", "burn", "burn", "collect", "flash"];
    const rare = ["setFeeProtocol", "collectProtocol", "increaseObservationCardinalityNext"];
    const { dice } = this;
    let name = dice.oneIn(5) ? dice.pick(rare) : dice.pick(common);
    if (this.state.sqrtPriceX96 === 0n ? dice.oneIn(2) : dice.oneIn(60)) name = "initialize";
    return { name, data: call(name, ...this[name](caller)) };
  }

  initialize() {
    const { dice } = this;
    if (dice.oneIn(8)) return [dice.pick([0n, MIN_SQRT_PRICE - 1n, MAX_SQRT_PRICE])];
    if (dice.oneIn(6)) return [dice.pick([MIN_SQRT_PRICE, MAX_SQRT_PRICE - 1n])];
    const anywhere = dice.int(MIN_TICK, MAX_TICK);
    return [this.priceNear(dice.pick([0, dice.int(-50_000, 50_000), anywhere, MIN_TICK + 900, MAX_TICK - 900]))];
  }

  mint() {
    const { dice } = this;
    const known = this.positions.length > 0 && dice.oneIn(4);
    const [lower, upper] = known ? dice.pick(this.positions).range : this.range();
    const owner = dice.pick(this.owners);
    const position = this.positions.find((p) => p.owner === owner && p.range[0] === lower && p.range[1] === upper);
    if (position) position.touched = true;
    else this.positions.push({ owner, range: [lower, upper], liquidity: 0n, touched: true });
    const edge = () => dice.pick([0n, 1n, this.cap, this.cap + 1n, ALL / 2n, ALL]);
    const amount = dice.oneIn(12) ? edge() : dice.sized(Math.max(1, this.scale - 4), this.scale);
    return [owner, lower, upper, amount, this.payment()];
  }

  burn(caller) {
    const { range, liquidity } = this.positionOf(caller);
    const part = this.dice.big(0n, liquidity);
    const wrong = this.dice.pick([liquidity + 1n, ALL]);
    return [...range, this.dice.pick([0n, part, part, liquidity, liquidity, liquidity, wrong])];
  }

  collect(caller) {
    return [RECIPIENT, ...this.positionOf(caller).range, this.request(), this.request()];
  }

  swap() {
    const { dice, state } = this;
    const down = state.tick > MAX_TICK - 5 || (state.tick > MIN_TICK + 5 && dice.oneIn(2));
    const exactInput = dice.oneIn(2);
    // About what the liquidity holds of the specified token, were it full range.
    const depth =
      exactInput === down
        ? (state.liquidity << 96n) / (state.sqrtPriceX96 || 1n)
        : (state.liquidity * state.sqrtPriceX96) >> 96n;
    const fitting = () => dice.sized(Math.max(1, bits(depth) - 20), bits(depth) + 1);
    const size = dice.pick([fitting, fitting, fitting, () => dice.sized(1, 255), () => (1n << 255n) - 1n])();
    const amount = dice.oneIn(40) ? dice.pick([0n, -(1n << 255n)]) : exactInput ? size : -size;
    return [RECIPIENT, down, amount, this.limit(down), this.payment()];
  }

  flash() {
    const { dice, state } = this;
    const amounts = state.held.map((held) => (dice.oneIn(20) ? held + 1n : dice.pick([0n, held, dice.big(0n, held)])));
    // A gift can be large enough to wrap the fee growth, or too large to share at all.
    const gift = () => (dice.oneIn(3) ? dice.sized(bits(state.liquidity), bits(state.liquidity) + 129) >> 1n : 0n);
    const [back0, back1] = amounts.map((amount) => amount + (dice.oneIn(10) ? -1n : gift() % (1n << 240n)));
    return [RECIPIENT, ...amounts, paying(back0, back1, this.reentry())];
  }

  setFeeProtocol() {
    const divisor = () => (this.dice.oneIn(10) ? this.dice.pick([1, 3, 11, 255]) : this.dice.pick([0, 4, 5, 7, 10]));
    return [divisor(), divisor()];
  }

  collectProtocol() {
    return [RECIPIENT, this.request(), this.request()];
  }

  increaseObservationCardinalityNext() {
    return [this.dice.int(0, 12)];
  }

  request() {
    return this.dice.pick([0n, ALL, ALL, this.dice.sized(1, 128)]);
  }

  payment() {
    const extra = () => (this.dice.oneIn(15) ? this.dice.pick([-1n, -1n, 1n]) : 0n);
    return paying(extra(), extra(), this.reentry());
  }

  /** What a callback asks of the pool: getters show it half-way through, and actions find it locked. */
  reentry() {
    if (!this.dice.oneIn(4)) return "0x";
    const views = [["slot0"], ["liquidity"], ["feeGrowthGlobal0X128"], ["feeGrowthGlobal1X128"], ["observe", [0]]];
    const actions = [
      ["burn", 0, this.spacing, 0],
      ["collect", RECIPIENT, 0, this.spacing, 1, 1],
    ];
    return call(...this.dice.pick([...views, ...actions]));
  }

  positionOf(caller) {
    const own = this.positions.filter(({ owner }) => owner === caller);
    const live = own.filter(({ liquidity }) => liquidity > 0n);
    const choices = live.length > 0 && !this.dice.oneIn(4) ? live : own;
    const position = choices.length > 0 ? this.dice.pick(choices) : { range: this.range(), liquidity: 0n };
    return Object.assign(position, { touched: true });
  }

  range() {
    const { dice, spacing, lastTick } = this;
    const [lower, upper] = [this.usableTick(), this.usableTick()].sort((a, b) => a - b);
    if (dice.oneIn(8)) return [-lastTick, lastTick];
    if (!dice.oneIn(12)) return lower < upper ? [lower, upper] : [lower - spacing, upper];
    return dice.pick([
      [upper, lower],
      [MIN_TICK - 1, upper],
      [lower, MAX_TICK + 1],
      [lower + 1, upper + spacing],
      [lower - spacing, upper + 1],
    ]);
  }

  /** Near the price, on a tick already in use, or at the edge of a bitmap word. */
  usableTick() {
    const { dice, spacing } = this;
    const here = Math.floor(this.state.tick / spacing);
    const wordEdge = ((here >> 8) + dice.int(-1, 2)) * 256 - dice.int(0, 1);
    const used = this.positions.length > 0 ? Math.trunc(dice.pick(dice.pick(this.positions).range) / spacing) : here;
    const choice = dice.pick([
      here + dice.int(-2, 3),
      here + dice.int(-20, 20),
      here + dice.int(-700, 700),
      wordEdge,
      used,
    ]);
    return clamp(choice * spacing, -this.lastTick, this.lastTick);
  }

  limit(down) {
    const { dice, state } = this;
    if (dice.oneIn(25)) return dice.pick([state.sqrtPriceX96, MIN_SQRT_PRICE, MAX_SQRT_PRICE]);
    const reach = REACH * 256 * this.spacing;
    const ahead = Array.from({ length: 4 }, () => this.usableTick()).filter(
      (tick) => tick <= state.tick === down && Math.abs(tick - state.tick) < reach,
    );
    const distance = dice.oneIn(12) ? reach : dice.int(1, 30 * this.spacing);
    const tick = ahead.length > 0 && !dice.oneIn(4) ? ahead[0] : state.tick + (down ? -distance : distance);
    return clamp(this.priceNear(tick), MIN_SQRT_PRICE + 1n, MAX_SQRT_PRICE - 1n);
  }

  /** On a tick, a hair to either side of it, or well inside. */
  priceNear(tick) {
    const price = sqrtPriceAtTick(clamp(tick, MIN_TICK, MAX_TICK));
    return price + this.dice.pick([0n, 0n, -1n, 1n, this.dice.big(0n, price / 20_000n)]);
  }
}
