import { expect } from "chai";
import { AbiCoder, concat, dataSlice, parseEther, toBeHex, ZeroAddress, ZeroHash } from "ethers";
import * as croc from "../../../src/croc";
import { LEARNED, named, recorded, recordedCommands } from "./recorded";

const [A, B] = [named("A"), named("B")];
const pool = { base: A, quote: B, poolIdx: 777 };
const bid = { ...pool, lowerTick: 768, upperTick: 832, isBid: true };
const abi = (types, values) => AbiCoder.defaultAbiCoder().encode(types.split(" "), values);

describe("DEX command builders", () => {
  const cases: [string, readonly unknown[]][] = [
    ["callpath 1 still works", croc.swap({ ...pool, isBuy: true, inBaseQty: true, qty: parseEther("5000") })],
    ["create the pool", croc.initPool({ ...pool, price: 18819750583074901686n })],
    ["liquidity", croc.mintRange({ ...pool, lowerTick: -3200, upperTick: 3200, qty: parseEther("2000000") })],
    ["ambient by quote", croc.mintAmbient({ ...pool, qty: parseEther("50000"), unit: "quote" })],
    ["an oversized ambient burn takes the whole position", croc.burnAmbient(pool)],
    ["harvest", croc.harvest({ ...pool, lowerTick: -1280, upperTick: -640 })],
    [
      "burn range by base",
      croc.burnRange({ ...pool, lowerTick: -1280, upperTick: -640, qty: parseEther("10000"), unit: "base" }),
    ],
    ["a bid", croc.mintKnockout({ ...bid, qty: parseEther("9000") })],
    ["cancel part, by quantity", croc.burnKnockout({ ...bid, qty: parseEther("2000") })],
    ["claim the latest knockout, with fees", croc.claimKnockout(bid)],
    ["recover the older pivot, without fees", croc.recoverKnockout({ ...bid, pivotTime: LEARNED })],
    ["into side pocket 7", croc.moveSidePocket({ fromSalt: 0, toSalt: 7, size: parseEther("4000"), token: A })],
    ["skip nonces", croc.setNonce({ salt: ZeroHash, nonce: 20 })],
    ["open the hot path", croc.setHotPath({ open: true })],
    ["leave safe mode", croc.inSafeMode(croc.setSafeMode({ on: false }))],
    ["upgrades work in safe mode", croc.inSafeMode(croc.installSidecar({ sidecar: ZeroAddress, callpath: 4242 }))],
    ["off-grid threshold", croc.setOffGrid({ token: A, unitCollateral: parseEther("100"), awayTicks: 1000 })],
    ["revise the pool", croc.revisePool({ ...pool, feeRate: 10000, tickSize: 32, jitThresh: 2, knockoutBits: 21 })],
  ];
  for (const [note, call] of cases) {
    it(`writes the bytes recorded for "${note}"`, () => expect(call.slice(0, 2)).to.deep.equal(recorded(note)));
  }

  it("decodes every recorded command, and encodes it again to the same bytes", () => {
    expect(recordedCommands.length).to.be.above(200);
    for (const { note, isProtocol, callpath, cmd } of recordedCommands) {
      const again = isProtocol
        ? croc.encodeProtocolCommand(croc.decodeProtocolCommand(callpath, cmd))
        : croc.encodeUserCommand(croc.decodeUserCommand(callpath, cmd));
      expect(again[1], note).to.equal(cmd);
    }
  });

  it("writes the commands that no recording holds as their documentation does", () => {
    const [r, s] = [toBeHex(1, 32), toBeHex(2, 32)];
    expect(croc.approveRouterSalted({ router: A, nCalls: 3, salt: 9 })[1]).to.equal(
      abi("uint8 address uint32 uint256", [72, A, 3, 9]),
    );
    expect(croc.depositWithPermit({ recv: A, value: 5, token: B, deadline: 6, v: 27, r, s })[1]).to.equal(
      abi("uint8 address uint128 address uint256 uint8 bytes32 bytes32", [83, A, 5, B, 6, 27, r, s]),
    );
    expect(croc.setNonceIf({ salt: r, nonce: 4, oracle: A, args: "0x12" })[1]).to.equal(
      abi("uint8 bytes32 uint32 address bytes", [81, r, 4, A, "0x12"]),
    );
    expect(croc.checkOracle({ oracle: A })[1]).to.equal(abi("uint8 address bytes", [82, A, "0x"]));
    expect(croc.transferAuthority({ authority: A })).to.deep.equal([3, abi("uint8 address", [20, A]), true]);
    expect(croc.setTake({ take: 25 })).to.deep.equal([3, abi("uint8 uint8", [114, 25]), false]);
  });

  it("tells the two router approvals apart, on either callpath", () => {
    const salted = croc.approveRouterSalted({ router: A, nCalls: 3, salt: 128 })[1];
    const listed = croc.approveRouter({ router: A, nCalls: 3, callpaths: [] })[1];
    for (const callpath of [0, 3]) {
      expect(croc.decodeUserCommand(callpath, salted)).to.include({ kind: "approveRouterSalted", salt: 128n });
      expect(croc.decodeUserCommand(callpath, listed)).to.deep.include({ kind: "approveRouter", callpaths: [] });
    }
  });

  it("ignores trailing bytes, as the DEX does", () => {
    const [callpath, cmd] = croc.claimKnockout({ ...bid, root: 5n, proof: [6n, 7n] });
    expect(croc.decodeUserCommand(callpath, concat([cmd, "0xff"]))).to.deep.include({ root: 5n, proof: [6n, 7n] });
  });

  it("names the field whose value does not fit", () => {
    expect(() => croc.initPool({ ...pool, price: -1n })).to.throw("initPool.price: -1 is not a valid uint128");
    expect(() => croc.initPool({ ...pool, base: "0x12", price: 1n })).to.throw("initPool.base: 0x12 is not a valid");
    expect(() => croc.mintKnockout(bid as never)).to.throw("mintKnockout.qty is missing");
    expect(() => croc.mintAmbient({ ...pool, qty: 1, unit: "eth" as never })).to.throw("use liquidity, base or quote");
    expect(() => croc.inSafeMode(croc.setTake({ take: 1 }))).to.throw("setTake cannot run in safe mode");
  });

  it("refuses an unknown callpath or code, a short command and a word too wide for its field", () => {
    const [, cmd] = croc.setNonce({ salt: ZeroHash, nonce: 1 });
    expect(() => croc.decodeUserCommand(6, cmd)).to.throw("callpath 6 takes no such commands");
    expect(() => croc.decodeUserCommand(7, cmd)).to.throw("callpath 7 has no code 80; its codes are 91, 92, 93, 94");
    expect(() => croc.decodeProtocolCommand(3, cmd)).to.throw("callpath 3 has no code 80");
    expect(() => croc.decodeUserCommand(3, "0x50")).to.throw("its first word must be a code");
    expect(() => croc.decodeUserCommand(3, "80")).to.throw("not whole bytes in hex");
    expect(() => croc.decodeUserCommand(3, dataSlice(cmd, 0, 95))).to.throw("setNonce is cut short or malformed");
    const wide = abi("uint8 bytes32 uint256", [80, ZeroHash, 2 ** 32]);
    expect(() => croc.decodeUserCommand(3, wide)).to.throw("setNonce is cut short or malformed");
  });
});
