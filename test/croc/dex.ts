import { time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import * as croc from "../../src/croc";
import { impersonate, protocolFixture } from "../helpers/protocol";

export const E18 = 10n ** 18n;
export const MAX_UINT128 = 2n ** 128n - 1n;
export const UNLIMITED = 2 ** 32 - 1;
/** A whole number of lots, near 10^24. */
export const LIQ = 2n ** 80n;
export const Habit = { Honest: 0, KeepsOneWei: 1, ReturnsFalse: 2, ReturnsNothing: 3, Reverts: 4 };
export const Action = { Mint: 0, Burn: 1, Harvest: 2, Claim: 3, Recover: 4 };
export const coder = ethers.AbiCoder.defaultAbiCoder();

/** A fee of 0.3%, a 16-tick grid, no JIT guard, and 16-tick knockouts that may straddle the price. */
export const TEMPLATE = { poolIdx: 777, feeRate: 3000, tickSize: 16, jitThresh: 0, knockoutBits: 36, oracleFlags: 0 };

/** Whole numbers and addresses as a run of ABI words, for commands that the builders would refuse. */
export function words(...values) {
  return ethers.concat(values.map((value) => ethers.toBeHex(BigInt.asUintN(256, BigInt(value)), 32)));
}

/** The deployed DEX, two tokens that three users hold and have approved, and their pool at a price of 1. */
export async function dexFixture() {
  const { book, governance } = await protocolFixture();
  const [deployer, , alice, bob, carol, router, relayer] = await ethers.getSigners();
  const dex = await ethers.getContractAt("CrocSwapDex", book.contracts.CrocSwapDex);
  const query = await ethers.getContractAt("CrocQuery", book.contracts.CrocQuery);
  const impact = await ethers.getContractAt("CrocImpact", book.contracts.CrocImpact);
  const policy = await ethers.getContractAt("CrocPolicy", book.contracts.CrocPolicy, governance);
  const authority = await impersonate(book.contracts.CrocPolicy);
  const answerer = await ethers.deployContract("CrocAnswerer");

  const tokens = [await ethers.deployContract("CrocOddToken"), await ethers.deployContract("CrocOddToken")];
  const [base, quote] = tokens.sort((a, b) => (BigInt(`${a.target}`) < BigInt(`${b.target}`) ? -1 : 1));
  for (const user of [alice, bob, carol]) {
    await impersonate(user.address);
    for (const token of tokens) {
      await token.mint(user, 2n ** 160n);
      await token.connect(user).approve(dex, ethers.MaxUint256);
    }
  }

  const send = (user, call, value = 0n) => dex.connect(user).userCmd(call[0], call[1], { value });
  const govern = (call) => dex.connect(authority).protocolCmd(call[0], call[1], call[2]);
  /** The arguments of each event of one name that a transaction made the DEX emit. */
  const logged = async (transaction, name) => {
    const { logs } = await (await transaction).wait();
    const ours = logs.filter((log) => log.address === dex.target).map((log) => dex.interface.parseLog(log));
    return ours.filter((event) => event.name === name).map((event) => event.args);
  };
  /** Sends a command, and returns the two flows that it answers with. */
  const flows = async (user, call, value = 0n) => {
    const result = await dex.connect(user).userCmd.staticCall(call[0], call[1], { value, blockTag: "pending" });
    await send(user, call, value);
    return croc.decodeFlows(result);
  };
  /** Creates a pool of the two tokens under a template of its own. */
  const createPool = async (settings, price = croc.Q64) => {
    await govern(croc.setTemplate({ ...TEMPLATE, ...settings }));
    const created = croc.poolOf(`${base.target}`, `${quote.target}`, settings.poolIdx);
    await send(alice, croc.initPool({ ...created, price }));
    return created;
  };

  await govern(croc.setTake({ take: 32 }));
  const pool = await createPool(TEMPLATE, croc.Q64);
  await send(alice, croc.mintAmbient({ ...pool, qty: LIQ }));

  /** Has Alice trade until the price is exactly `limitPrice`. */
  const moveToPrice = async (limitPrice, where = pool, terms = {}) => {
    const isBuy = limitPrice > (await query.queryPrice(...croc.poolArgs(where)));
    return send(alice, croc.swap({ ...where, isBuy, inBaseQty: isBuy, qty: 2n ** 126n, limitPrice, ...terms }));
  };
  return {
    ...{ book, deployer, governance, authority, alice, bob, carol, router, relayer },
    ...{ dex, query, impact, policy, answerer, base, quote, pool, key: croc.poolArgs(pool) },
    ...{ send, govern, logged, flows, createPool, moveToPrice },
    moveTo: (tick, where = pool) => moveToPrice(croc.priceAtTick(tick), where),
    /** A swap of one base token for quote. */
    buy: { ...pool, isBuy: true, inBaseQty: true, qty: E18 },
    deposit: (user, token, value) =>
      send(user, croc.depositSurplus({ recv: user.address, value, token }), token === croc.NATIVE ? value : 0n),
    sign: async (user, call, options = {}) => {
      const terms = { chainId: book.chainId, dex: `${dex.target}`, salt: ethers.ZeroHash };
      return croc.signRelayedCall(user, call, { ...terms, deadline: (await time.latest()) + 1000, ...options });
    },
    refuses: (transaction, error) => expect(transaction).to.be.revertedWithCustomError(dex, error),
  };
}

/** The calldata of a callback, from the signature that its callers publish. */
export function question(signature: string, ...args) {
  const abi = new ethers.Interface([`function ${signature}`]);
  return abi.encodeFunctionData(signature.split("(")[0], args);
}
