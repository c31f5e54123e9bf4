import { ethers, network } from "hardhat";

export const rpc = (method, ...params) => network.provider.request({ method, params });

/** A transaction reverted. Most actions may: their arguments are random. */
export class Reverted extends Error {}

const GAS = ethers.toQuantity(16_000_000);

/**
 * Sends transactions for free, on a clock of its own, and shows their logs to `onLog`. Mining by hand spares a revert
 * the stack trace, which would cost more than all else.
 */
export class Chain {
  /** How many transactions have succeeded. */
  changes = 0;

  constructor(
    public clock,
    readonly onLog,
  ) {}

  async send(from, contract, method, args = [], value = 0n) {
    const data = contract.interface.encodeFunctionData(method, args);
    const request = { from, to: contract.target, data, value: ethers.toQuantity(value), gas: GAS, gasPrice: "0x0" };
    const hash = await rpc("eth_sendTransaction", request);
    await rpc("evm_mine", ++this.clock);
    const { status, logs } = await rpc("eth_getTransactionReceipt", hash);
    if (status !== "0x1") throw new Reverted(`${method}(${args.join(", ")}) from ${from} reverted`);
    this.changes++;
    logs.forEach(this.onLog);
  }

  /** A transaction that nothing may stop. */
  async insist(from, contract, method, args = [], value = 0n) {
    await this.send(from, contract, method, args, value).catch(async (error) => {
      const data = contract.interface.encodeFunctionData(method, args);
      const reason = await rpc("eth_call", { from, to: contract.target, data }).catch(({ message }) => message);
      throw new Error(`${error.message}: ${reason}`);
    });
  }
}
