import { ethers } from "hardhat";
import * as croc from "../../src/croc";

const MINT = 0n;
const EVENTS = new ethers.Interface([
  "event IncreaseLiquidity(uint256 indexed positionId, uint128 liquidity, uint256, uint256)",
  "event DecreaseLiquidity(uint256 indexed positionId, uint128 liquidity, uint256, uint256)",
]);

/** Positions by key, each with its `size`. */
class Positions extends Map {
  change(position, delta) {
    const key = Object.values(position).join();
    const entry = this.get(key) ?? { ...position, size: 0n };
    this.set(key, entry);
    entry.size += delta;
  }

  where(test) {
    return [...this.values()].filter(test);
  }

  ownedBy(owner) {
    return this.where((position) => position.owner === owner && position.size > 0n);
  }
}

/** Who owns what, known from logs alone, so that it can be held against the contracts' own totals. */
export class Ledger {
  /** ERC-721 owners by id. */
  readonly owners = new Map();
  readonly poolRanges = new Positions();
  readonly dexRanges = new Positions();
  readonly ambient = new Positions();
  readonly orders = new Positions();
  /** Positions in the position manager, by id. */
  readonly wrapped = new Map();
  readonly knockouts = [];
  /** The calls that a client has left a router on the DEX, by "client,router". The actions keep this. */
  readonly routerCalls = new Map();
  /** Whose positions have paid out since this was last cleared. */
  readonly paidOut = new Set();
  private readonly handlers = new Map();

  constructor(world) {
    const on = (address, abi, name, handle) => {
      const event = abi.getEvent(name);
      const decoded = ({ data, topics }) => handle(abi.decodeEventLog(event, data, topics));
      this.handlers.set(`${address.toLowerCase()},${event.topicHash}`, decoded);
    };
    on(world.nft.target, world.nft.interface, "Transfer", ({ to, tokenId }) => this.owners.set(Number(tokenId), to));
    world.pools.forEach(({ contract }, pool) => this.followPool(on, contract, pool));
    this.followPositionManager(on, world.positionManager);
    this.followDex(on, world.dex, world.dexPools.map(croc.poolHash));
  }

  readonly record = (log) => this.handlers.get(`${log.address},${log.topics[0]}`)?.(log);

  idsOf(holder) {
    return [...this.owners.keys()].filter((id) => this.owners.get(id) === holder);
  }

  /** Every knockout of an order's side and tick, oldest first. */
  historyOf({ pool, isBid, lowerTick, upperTick }) {
    const tick = isBid ? lowerTick : upperTick;
    return this.knockouts.filter((cross) => cross.pool === pool && cross.isBid === isBid && cross.tick === tick);
  }

  isFilled(order) {
    return this.historyOf(order).some(({ pivotTime }) => pivotTime === order.pivotTime);
  }

  private followPool(on, { target, interface: abi }, pool) {
    for (const [name, sign] of Object.entries({ Mint: 1n, Burn: -1n })) {
      on(target, abi, name, ({ owner, tickLower, tickUpper, amount }) => {
        const position = { pool, owner, lowerTick: Number(tickLower), upperTick: Number(tickUpper) };
        this.poolRanges.change(position, sign * amount);
      });
    }
    on(target, abi, "Collect", ({ owner }) => this.paidOut.add(owner));
  }

  private followPositionManager(on, { target, interface: abi }) {
    on(target, abi, "Transfer", ({ to, tokenId }) => this.wrapped.set(tokenId, { id: tokenId, owner: to, size: 0n }));
    on(target, EVENTS, "IncreaseLiquidity", (log) => (this.wrapped.get(log.positionId).size += log.liquidity));
    on(target, EVENTS, "DecreaseLiquidity", (log) => {
      const position = this.wrapped.get(log.positionId);
      position.size -= log.liquidity;
      this.paidOut.add(position.owner);
    });
  }

  private followDex(on, { target, interface: abi }, hashes) {
    const follow = (name, positions, sizeOf, fieldsOf) =>
      on(target, abi, name, (log) => {
        if (log.action !== MINT) this.paidOut.add(log.owner);
        const position = { pool: hashes.indexOf(log.pool), owner: log.owner, ...fieldsOf(log) };
        positions.change(position, log.action === MINT ? sizeOf(log) : -sizeOf(log));
      });
    const ticks = (log) => ({ lowerTick: Number(log.lowerTick), upperTick: Number(log.upperTick) });
    const order = (log) => ({ ...ticks(log), isBid: log.isBid, pivotTime: log.pivotTime });
    follow(
      "CrocAmbient",
      this.ambient,
      (log) => log.seeds,
      () => ({}),
    );
    follow("CrocRange", this.dexRanges, (log) => log.liq, ticks);
    follow("CrocKnockout", this.orders, (log) => log.liq, order);
    on(target, abi, "CrocKnockoutCross", (log) => {
      this.knockouts.push({ ...log.toObject(), pool: hashes.indexOf(log.pool), tick: Number(log.tick) });
    });
  }
}
