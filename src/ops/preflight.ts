import { formatUnits, HDNodeWallet, type Provider } from "ethers";
import { isDevelopmentChain } from "../chain";
import { UserError } from "../errors";
import { formatCount, formatEth } from "../market/units";
import { callTo, orNothing, view } from "./node";
import type { Operator } from "./operator";
import type { Parameters } from "./parameters";

const PUBLIC_MNEMONIC = "test test test test test test test test test test test junk";
const PUBLIC_ACCOUNTS = 20;

/** PUSH1 1, PUSH0, TSTORE, PUSH0, TLOAD, PUSH0, MSTORE; MCOPY that word to 32; RETURN it from there. */
const CANCUN_PROBE = "0x60015f5d5f5c5f5260205f60205e60206020f3";

let publicAccounts: string[] | undefined;

/** Refuses the accounts whose keys Hardhat prints, unless the chain's ether is play money. */
export function refusePublicAccount(chainId: number, address: string, place: string): void {
  if (isDevelopmentChain(chainId)) return;
  if (!publicAccounts) {
    const parent = HDNodeWallet.fromPhrase(PUBLIC_MNEMONIC, "", "m/44'/60'/0'/0");
    publicAccounts = Array.from({ length: PUBLIC_ACCOUNTS }, (_, index) => parent.deriveChild(index).address);
  }
  if (!publicAccounts.includes(address)) return;
  throw new UserError(
    `${place}: ${address} is one of Hardhat's accounts, whose keys everybody knows, and chain ${chainId} is not a ` +
      "development chain (31337 or 1337); use an account of your own",
  );
}

export function requireChain({ network }: Pick<Operator, "network">, chainId: number, parameters: Parameters): void {
  if (parameters.chainId === chainId) return;
  const problem = `is ${parameters.chainId}, but the node of ${network} is on chain ${chainId}`;
  throw new UserError(`${parameters.at("chainId")}: ${problem}; check the network's URL`);
}

async function requireCancun({ provider, network }: Operator): Promise<void> {
  if ((await orNothing(provider.call({ data: CANCUN_PROBE })))?.endsWith("01")) return;
  throw new UserError(
    `${network} lacks Cancun's transient storage or MCOPY, which the contracts use; choose another chain`,
  );
}

async function requireWeth(provider: Provider, weth: string, place: string): Promise<void> {
  if ((await provider.getCode(weth)) === "0x") {
    throw new UserError(`${place}: ${weth} has no code on this chain; name its WETH, or write deploy if it has none`);
  }
  const decimals = await orNothing(view<bigint>(provider, weth, "decimals() returns (uint8)"));
  const deposit = await orNothing(provider.call(callTo(weth, "deposit()")));
  if (decimals !== 18n || deposit === undefined) {
    throw new UserError(
      `${place}: ${weth} is not wrapped ether (it needs 18 decimals and deposit()); check the address`,
    );
  }
}

function requireSafeRoles(deployer: string, parameters: Parameters): void {
  const { proposers, guardians, treasury } = parameters;
  for (const [key, holders] of Object.entries({ proposers, guardians, treasury })) {
    for (const holder of [holders ?? []].flat()) {
      refusePublicAccount(parameters.chainId, holder, parameters.at(key));
      if (holder !== deployer) continue;
      throw new UserError(
        `${parameters.at(key)}: ${holder} is the deployer, which must end with no role; name another`,
      );
    }
  }
}

/** Checks the chain and the accounts before a deployment sends anything. */
export async function preflight(operator: Operator, parameters: Parameters): Promise<void> {
  const { provider, account } = operator;
  requireChain(operator, Number((await provider.getNetwork()).chainId), parameters);
  refusePublicAccount(parameters.chainId, account, "the deployer");
  requireSafeRoles(account, parameters);
  await requireCancun(operator);
  if (parameters.weth) await requireWeth(provider, parameters.weth, parameters.at("weth"));
}

export interface Cost {
  gas: bigint;
  /** In wei, as are the rest. */
  gasPrice: bigint;
  total: bigint;
  balance: bigint;
  /** The total, and what a node holds back for the largest transaction: its padded gas at its highest fee. */
  needed: bigint;
}

/** What transactions of these sizes cost at today's price. Throws if one does not fit in a block. */
export async function costOf({ provider, account, network }: Operator, sizes: readonly bigint[]): Promise<Cost> {
  const [fees, balance, block] = await Promise.all([
    provider.getFeeData(),
    provider.getBalance(account),
    provider.getBlock("latest"),
  ]);
  const largest = sizes.reduce((most, size) => (size > most ? size : most), 0n);
  if (block && largest > block.gasLimit) {
    const problem = `holds ${formatCount(block.gasLimit)} gas, and one transaction needs ${formatCount(largest)}`;
    throw new UserError(`a block of ${network} ${problem}; choose another chain`);
  }
  const gas = sizes.reduce((sum, size) => sum + size, 0n);
  const base = block?.baseFeePerGas ?? undefined;
  const gasPrice = base === undefined ? (fees.gasPrice ?? 0n) : base + (fees.maxPriorityFeePerGas ?? 0n);
  const held = ((largest * 6n) / 5n) * (fees.maxFeePerGas ?? gasPrice);
  return { gas, gasPrice, total: gas * gasPrice, balance, needed: (gas - largest) * gasPrice + held };
}

export function describeCost({ gas, gasPrice, total, balance }: Cost): string {
  const price = `${Number(Number(formatUnits(gasPrice, "gwei")).toPrecision(3))} gwei`;
  return `${formatCount(gas)} gas, about ${formatEth(total)} at ${price}; the account has ${formatEth(balance)}`;
}

export function requireFunds({ account }: Operator, { balance, needed }: Cost): void {
  if (balance >= needed) return;
  const problem = `has ${formatEth(balance)} and needs ${formatEth(needed)} at today's gas price`;
  throw new UserError(`${account} ${problem}; send it ${formatEth(needed - balance)} or more`);
}
