import { expect } from "chai";
import { concat, dataLength, dataSlice, hexlify, parseEther, toBeHex } from "ethers";
import fc from "fast-check";
import * as croc from "../../../src/croc";
import { named, recorded, recordedCommands } from "./recorded";

const channel = (name) => ({ token: named(name), limitQty: 2n ** 125n });
const orders = recordedCommands.filter(({ callpath }) => callpath === 4).map(({ cmd }) => cmd);

describe("long-form orders", () => {
  it("writes a reposition as it was recorded, skipping the actions that are left out", () => {
    const burnAndSwap = {
      poolIdx: 777,
      ranges: [{ lowTick: 2400, highTick: 2560, isAdd: false, liquidity: parseEther("500000") }],
      swap: { isBuy: true, inBaseQty: true, rollType: croc.Roll.Fraction, qty: 6000 },
      swapDefer: true,
    };
    const mint = { lowTick: 2720, highTick: 3360, isAdd: true, rollType: croc.Roll.GapPlus, liquidity: 0 };
    const hops = [{ pools: [burnAndSwap, { poolIdx: 777, ranges: [mint] }], settle: channel("B") }];
    expect(croc.longForm({ open: channel("A"), hops })).to.deep.equal(
      recorded("reposition: burn, swap 60%, mint the rest"),
    );
  });

  it("names the part of an order that is wrong", () => {
    const hop = { pools: [{ poolIdx: 1, ambient: { isAdd: true, liquidity: -1n } }], settle: channel("B") };
    expect(() => croc.longForm({ open: channel("A"), hops: [hop] })).to.throw(
      "order.hops[0].pools[0].ambient.liquidity: -1 is not a valid uint128",
    );
    expect(() => croc.longForm({ open: channel("A"), hops: Array(256).fill(hop) })).to.throw("order.hops.length: 256");
    expect(() => croc.decodeLongForm(toBeHex(2, 32))).to.throw("order.schema is 2");
    expect(() => croc.decodeLongForm(dataSlice(orders[0], 0, 10 * 32))).to.throw("order.hops[0].pools[0].ambient is");
  });

  it("decodes any input to an order that encodes to the same bytes, or refuses it cleanly", () => {
    const word = fc.oneof(fc.bigInt(0n, 3n), fc.bigInt(0n, 256n), fc.bigInt(0n, 2n ** 256n - 1n));
    const words = fc.array(word, { maxLength: 60 }).map((each) => concat([1n, ...each].map((w) => toBeHex(w, 32))));
    const recordedAt = fc.tuple(fc.constantFrom(...orders), fc.nat());
    const cut = recordedAt.map(([cmd, at]) => dataSlice(cmd, 0, at % dataLength(cmd)));
    const altered = fc.tuple(recordedAt, word).map(([[cmd, at], value]) => {
      const start = (at % (dataLength(cmd) / 32)) * 32;
      return concat([dataSlice(cmd, 0, start), toBeHex(value, 32), dataSlice(cmd, start + 32)]);
    });
    const outcomes = { decoded: 0, refused: 0 };

    const input = fc.oneof(fc.string(), fc.uint8Array().map(hexlify), words, cut, { arbitrary: altered, weight: 4 });
    const property = fc.property(input, (cmd) => {
      let order;
      try {
        order = croc.decodeLongForm(cmd);
      } catch (error) {
        outcomes.refused++;
        return error instanceof croc.CommandError;
      }
      outcomes.decoded++;
      return cmd.startsWith(croc.longForm(order)[1]);
    });
    fc.assert(property, { seed: 4, numRuns: 600 });
    expect(outcomes.decoded).to.be.above(50);
    expect(outcomes.refused).to.be.above(50);
  });
});
