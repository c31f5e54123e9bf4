import { setBalance, setCode } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import type { TypedDataDomain, TypedDataField } from "ethers";
import { ethers, network } from "hardhat";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { GasRow, Scenario, Step, Tolerance } from "./scenario";

const ACTORS = ["alice", "bob", "carol", "dave", "relayer", "router", "manager", "treasury"];
const FIRST_TIMESTAMP = 2_000_000_000;
const BLOCK_TIME = 12;
const coder = ethers.AbiCoder.defaultAbiCoder();
const send = (method: string, ...params: unknown[]) => network.provider.send(method, params);
const load = (...path: string[]) => JSON.parse(readFileSync(join(__dirname, ...path), "utf8"));
const walletOf = (actor: string) => new ethers.Wallet(ethers.id(actor));

export const loadScenario = (name: string): Scenario => load("scenarios", `${name}.json`);

/** One pass through a scenario: the names known so far, and the clock. */
class Replay {
  clock = FIRST_TIMESTAMP;

  constructor(
    readonly scenario: Scenario,
    readonly names: Record<string, string>,
  ) {}

  /** Replaces names and encoders, at any depth. */
  expand<Result = unknown[]>(value: unknown): Result {
    return this.resolve(value) as Result;
  }

  resolve(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((item) => this.resolve(item));
    if (typeof value === "string" && value[0] === "$") {
      expect(this.names).to.have.property(value.slice(1));
      return this.names[value.slice(1)];
    }
    if (typeof value !== "object" || value === null) return value;
    const fields = value as Record<string, unknown>;
    if ("abi" in fields) return coder.encode(fields.abi as string[], this.expand(fields.values));
    if ("packed" in fields) return ethers.solidityPacked(fields.packed as string[], this.expand(fields.values));
    if ("keccak" in fields) return ethers.keccak256(this.expand<string>(fields.keccak));
    if ("signer" in fields) return this.sign(fields);
    return Object.fromEntries(Object.keys(fields).map((key) => [key, this.resolve(fields[key])]));
  }

  sign({ signer, domain, types, message }: Record<string, unknown>) {
    const hash = ethers.TypedDataEncoder.hash(
      this.expand<TypedDataDomain>(domain),
      types as Record<string, TypedDataField[]>,
      this.expand(message),
    );
    const signature = walletOf(signer as string).signingKey.sign(hash);
    return coder.encode(["uint8", "bytes32", "bytes32"], [signature.v, signature.r, signature.s]);
  }

  async holdings() {
    const { holders = [], tokens = [] } = this.scenario.watch ?? {};
    const amounts: Record<string, bigint> = {};
    for (const holder of holders) {
      for (const token of tokens) amounts[`${holder}.${token}`] = await this.balance(this.names[holder], token);
    }
    return amounts;
  }

  async balance(holder: string, token: string) {
    if (!holder || !this.names[token]) return 0n;
    if (token === "ETH") return ethers.provider.getBalance(holder);
    const data = ethers.concat([ethers.id("balanceOf(address)").slice(0, 10), ethers.zeroPadValue(holder, 32)]);
    return ethers.toBigInt(ethers.getBytes(await send("eth_call", { to: this.names[token], data }, "latest")));
  }

  compare(actual: unknown, recorded: unknown, tolerance: Tolerance, what: string) {
    if (Array.isArray(recorded)) {
      const items = actual as unknown[];
      expect(items.length, what).to.equal(recorded.length);
      recorded.forEach((item, i) => item === null || this.compare(items[i], item, tolerance, `${what}[${i}]`));
    } else if (typeof actual === "bigint") {
      const size = BigInt(String(recorded).replace("-", ""));
      const margin = BigInt(tolerance.wei ?? 0) + (size * BigInt(tolerance.ppb ?? 0)) / 1_000_000_000n;
      expect(actual, what).to.be.closeTo(BigInt(String(recorded)), margin);
    } else {
      const wanted = this.resolve(recorded);
      expect(actual, what).to.equal(ethers.isAddress(wanted) ? ethers.getAddress(wanted) : wanted);
    }
  }

  /** Runs a step, checks it against the recording and returns its receipt if it is a transaction. */
  async play(step: Step, where: string): Promise<{ gasUsed: string; transactionHash: string } | undefined> {
    const fragment = ethers.FunctionFragment.from(step.fn);
    const abi = new ethers.Interface([fragment]);
    const [from, to, value] = this.expand<string[]>([step.from ?? "$alice", step.to, step.value ?? 0]);
    const data = abi.encodeFunctionData(fragment, this.expand(step.args ?? []));
    const request = { from, to, data, value: ethers.toQuantity(BigInt(value)), gas: "0xf42400", gasPrice: "0x0" };
    this.clock += BLOCK_TIME + (step.wait ?? 0);
    await send("evm_setNextBlockTimestamp", this.clock);
    await send("hardhat_setNextBlockBaseFeePerGas", "0x0");

    const call = send("eth_call", request, "pending");
    if (step.expect.reverts) return void (await expect(call, where).to.be.rejectedWith(/revert|invalid opcode/i));
    const output = await call.catch((error) => expect.fail(`${where}: ${error.message}`));
    const outer = abi.decodeFunctionResult(fragment, output);
    const results = step.decode ? coder.decode(step.decode, outer[0]) : outer;
    for (const [i, name] of (step.save ?? []).entries()) if (name) this.names[name] = results[i];
    const tolerance = step.tolerance ?? this.scenario.tolerance ?? {};
    this.compare(results, step.expect.returns, tolerance, `${where} result`);
    if (fragment.constant) return;

    const before = await this.holdings();
    await send("hardhat_impersonateAccount", from);
    const receipt = await send("eth_getTransactionReceipt", await send("eth_sendTransaction", request));
    for (const [key, after] of Object.entries(await this.holdings())) {
      this.compare(after - before[key], step.expect.changes[key] ?? "0", tolerance, `${where} ${key}`);
    }
    return receipt;
  }
}

/**
 * Replays calls recorded on an original protocol against `contracts` (names to addresses) and fails at the first
 * difference. Returns the gas of each benchmarked step beside the original's. `inspect` sees each such step's
 * transaction while it can be traced. The chain is left as it was.
 */
export async function replay(
  scenario: Scenario,
  contracts: Record<string, string>,
  inspect?: (step: string, transactionHash: string) => Promise<void>,
): Promise<GasRow[]> {
  const snapshot = await send("evm_snapshot");
  try {
    const chainId = `${BigInt(await send("eth_chainId"))}`;
    const names: Record<string, string> = { ...contracts, ETH: ethers.ZeroAddress, chainId };
    for (const actor of ACTORS) await setBalance((names[actor] = walletOf(actor).address), 10n ** 27n);
    const code = load("runtime.json");
    let byte = 0x11;
    for (const [name, fixture] of Object.entries(scenario.fixtures ?? {})) {
      names[name] = ethers.getAddress(ethers.hexlify(new Uint8Array(20).fill(byte++)));
      await setCode(names[name], code[fixture]);
    }
    const run = new Replay(scenario, names);
    const rows: GasRow[] = [];
    for (const [i, step] of scenario.steps.entries()) {
      const receipt = await run.play(step, `step ${i} (${step.note ?? step.bench ?? step.fn.split("(")[0]})`);
      if (!step.bench || !receipt) continue;
      rows.push({ name: step.bench, gas: Number(receipt.gasUsed), original: step.expect.gas, budget: step.budget });
      await inspect?.(step.bench, receipt.transactionHash);
    }
    return rows;
  } finally {
    await send("evm_revert", snapshot);
  }
}
