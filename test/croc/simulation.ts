import { expect } from "chai";
import fc from "fast-check";
import { ethers } from "hardhat";
import * as croc from "../../src/croc";
import { TEMPLATE } from "./dex";

export interface Regime {
  tick: number;
  liquidityBits: number;
  feeRate: number;
  native?: boolean;
}

const KINDS = [
  "swap",
  "swap",
  "swap",
  "swap",
  "ambient",
  "range",
  "range",
  "order",
  "order",
  "reduce",
  "roll",
] as const;

/** One command, in terms that suit any pool: ticks are offsets, and amounts are shares of the regime's scale. */
export const STEP = fc.record({
  kind: fc.constantFrom(...KINDS),
  user: fc.nat(2),
  offset: fc.integer({ min: -6, max: 6 }),
  width: fc.constantFrom(1, 1, 2, 3, 5, 20, 40),
  share: fc.integer({ min: 1, max: 1000 }),
  side: fc.boolean(),
  variant: fc.nat(3),
  reserveFlags: fc.nat(3),
});

const NATIVE_VALUE = 10n ** 22n;

/** Plays commands that must all succeed, knowing the positions only from the DEX's events. */
export class Simulation {
  private readonly users;
  private readonly key;
  private readonly positions = new Map();
  private readonly crosses = [];

  private constructor(
    private readonly context,
    private readonly regime: Regime,
    private readonly pool,
    /** What the DEX held for others before this pool existed. */
    private readonly others: bigint[],
  ) {
    this.users = [context.alice, context.bob, context.carol];
    this.key = croc.poolArgs(pool);
  }

  static async start(context, regime: Regime) {
    const pool = { ...context.pool, poolIdx: 1n, ...(regime.native && { base: croc.NATIVE }) };
    const others = await Promise.all([pool.base, pool.quote].map((token) => held(context.dex, token)));
    const simulation = new Simulation(context, regime, pool, others);
    await context.govern(croc.setTemplate({ ...TEMPLATE, poolIdx: 1, feeRate: regime.feeRate }));
    await simulation.send(context.alice, croc.initPool({ ...pool, price: croc.priceAtTick(regime.tick) }));
    await simulation.send(context.alice, croc.mintAmbient({ ...pool, qty: simulation.liquidity(500) }));
    return simulation;
  }

  async play(step) {
    const user = this.users[step.user];
    const common = { ...this.pool, reserveFlags: step.reserveFlags };
    const qty = this.liquidity(step.share);
    const lowerTick = this.regime.tick + 16 * step.offset;
    if (step.kind === "swap") await this.swap(user, step);
    if (step.kind === "ambient") await this.send(user, croc.mintAmbient({ ...common, qty: qty + BigInt(step.share) }));
    if (step.kind === "range")
      await this.send(user, croc.mintRange({ ...common, lowerTick, upperTick: lowerTick + 16 * step.width, qty }));
    if (step.kind === "order") await this.placeOrder(user, step);
    if (step.kind === "roll") await this.rollIntoAmbient(user, step);
    if (step.kind === "reduce" && this.positions.size > 0) {
      await this.reduce(
        [...this.positions.values()][step.share % this.positions.size],
        step.variant,
        step.reserveFlags,
      );
    }
  }

  /** Everyone leaves; what stays must back the liquidity that nobody owns, the protocol's fees and all surplus. */
  async leave() {
    const { dex, query } = this.context;
    for (const position of [...this.positions.values()]) await this.reduce(position, 0, 0);
    expect([...this.positions.keys()]).to.eql([]);
    const curve = await query.queryCurve(...this.key);
    expect(curve.concLiq_).to.equal(0);
    expect(curve.ambientSeeds_).to.be.at.least(10_000);

    const liq = await query.queryLiquidity(...this.key);
    const unowned = [(liq * curve.priceRoot_) >> 64n, (liq << 64n) / curve.priceRoot_];
    for (const [i, token] of [this.pool.base, this.pool.quote].entries()) {
      for (const user of this.users)
        await this.send(user, croc.disburseSurplus({ recv: user.address, size: 0n, token }));
      const owed = this.others[i] + unowned[i] + (await query.queryProtocolAccum(token));
      expect(await held(dex, token)).to.be.at.least(owed);
    }
  }

  private liquidity(share: number): bigint {
    return ((BigInt(share) << BigInt(this.regime.liquidityBits - 11)) / 1000n + 1n) * 2048n;
  }

  /** Heads for a tick's price or a unit beside it; half the swaps run out of quantity on the way. */
  private async swap(user, step) {
    const { query, impact } = this.context;
    const limitPrice =
      croc.priceAtTick(this.regime.tick + 16 * step.offset * (step.width > 5 ? 8 : 1)) + BigInt((step.share % 3) - 1);
    const isBuy = limitPrice > (await query.queryPrice(...this.key));
    const tip = step.variant === 3 ? 20_000 : 0;
    const quote = (qty) => impact.calcImpact(...this.key, isBuy, step.side, qty, tip, limitPrice);
    let qty = 2n ** 126n;
    if (step.variant % 2 === 0) {
      const whole = (await quote(qty))[step.side ? 0 : 1];
      qty = ((whole < 0n ? -whole : whole) * BigInt(step.share)) / 1000n + 1n;
    }
    const quoted = await quote(qty);
    const swap = croc.swap({
      ...this.pool,
      isBuy,
      inBaseQty: step.side,
      qty,
      tip,
      limitPrice,
      reserveFlags: step.reserveFlags,
    });
    const event = (await this.send(user, swap)).find(({ name }) => name === "CrocSwap");
    expect(event ? [event.args.baseFlow, event.args.quoteFlow, event.args.price] : [0n, 0n, limitPrice]).to.eql([
      ...quoted,
    ]);
    if (quoted.finalPrice !== limitPrice) expect(quoted[step.side ? 0 : 1]).to.be.oneOf([qty, -qty]);
  }

  private async placeOrder(user, { side: isBid, variant, share, reserveFlags }) {
    const price = await this.context.query.queryPrice(...this.key);
    const tick = croc.tickAtPrice(price);
    // Variant 0 is the cell that holds the price, where a bid needs the price above its lowest tick.
    const cell = Math.floor((isBid ? tick - 1 : tick) / 16) + (isBid ? -variant : variant);
    let [lower, upper] = [croc.priceAtTick(16 * cell), croc.priceAtTick(16 * cell + 16)];
    if (lower < price && price < upper) [lower, upper] = isBid ? [lower, price] : [price, upper];
    const span = this.liquidity(share) * (upper - lower);
    const qty = (isBid ? span >> 64n : (span << 64n) / (lower * upper)) + 5n;
    // Where a few wei buy more liquidity than the regime's scale, an order would dwarf the pool.
    if (qty < 100n) return;
    const order = { ...this.pool, lowerTick: 16 * cell, upperTick: 16 * cell + 16, isBid, reserveFlags };
    await this.send(user, croc.mintKnockout({ ...order, qty: qty + qty / 8n, insideMid: true }));
  }

  /** Buys a little quote, and rolls it into ambient liquidity. */
  private async rollIntoAmbient(user, step) {
    const qty = ((this.liquidity(step.share) * croc.priceAtTick(this.regime.tick)) >> 76n) + 1n;
    const swap = { isBuy: true, inBaseQty: true, qty };
    const pools = [{ poolIdx: 1, swap, ambient: { isAdd: true, rollType: 5, liquidity: 0n }, rollExit: true }];
    const settle = { token: this.pool.quote, useSurplus: step.side };
    await this.send(user, croc.longForm({ open: { token: this.pool.base }, hops: [{ pools, settle }] }));
  }

  /** Variant 0 closes the position; the others halve or harvest it, or recover it in place of a claim. */
  private async reduce(position, variant: number, reserveFlags: number) {
    const { query } = this.context;
    const { name, user, size, lowerTick, upperTick, isBid, pivotTime } = position;
    const place = { ...this.pool, lowerTick, upperTick, isBid, reserveFlags };
    if (name === "CrocAmbient")
      return this.send(user, croc.burnAmbient({ ...place, ...(variant && { qty: size / 2n }) }));

    const qty = variant ? (size / 4096n) * 2048n : size;
    const history = this.crosses.filter(
      (cross) => cross.isBid === isBid && cross.tick === (isBid ? lowerTick : upperTick),
    );
    let call = variant === 1 ? croc.harvest(place) : croc.burnRange({ ...place, qty });
    if (name === "CrocKnockout") call = croc.burnKnockout({ ...place, qty, inLiqQty: true, insideMid: true });
    if (history.some((cross) => cross.pivotTime === pivotTime)) {
      call =
        variant === 1
          ? croc.recoverKnockout({ ...place, pivotTime })
          : croc.claimKnockout({ ...place, ...croc.claimProof(history, pivotTime) });
    }
    const before = await query.queryCurve(...this.key);
    await this.send(user, call);
    const rewards = before.ambientSeeds_ - (await query.queryCurve(...this.key)).ambientSeeds_;
    expect(rewards, "seeds paid").to.be.at.most((size * (before.concGrowth_ - position.growthAtMint)) >> 48n);
  }

  private async send(user, call) {
    const { dex, query } = this.context;
    // With a gas limit of its own, a transaction is not run a second time for an estimate.
    const overrides = { value: this.regime.native ? NATIVE_VALUE : 0n, gasLimit: 16_000_000 };
    const { logs } = await (await dex.connect(user).userCmd(call[0], call[1], overrides)).wait();
    const events = logs.filter((log) => log.address === dex.target).map((log) => dex.interface.parseLog(log));
    for (const { name, args } of events) {
      if (name === "CrocKnockoutCross") this.crosses.push(args);
      if (!["CrocAmbient", "CrocRange", "CrocKnockout"].includes(name)) continue;
      const { lowerTick, upperTick, isBid, pivotTime, liq, seeds, action } = args.toObject();
      const id = [name, user.address, lowerTick, upperTick, isBid, pivotTime].join();
      const position = this.positions.get(id) ?? {
        ...{ name, user, lowerTick, upperTick, isBid, pivotTime, size: 0n },
        growthAtMint: (await query.queryCurve(...this.key)).concGrowth_,
      };
      position.size += (liq ?? seeds) * (action === 0n ? 1n : -1n);
      if (position.size === 0n) this.positions.delete(id);
      else this.positions.set(id, position);
    }
    return events;
  }
}

async function held(dex, token: string): Promise<bigint> {
  if (token === croc.NATIVE) return ethers.provider.getBalance(dex);
  return (await ethers.getContractAt("CrocOddToken", token)).balanceOf(dex);
}
