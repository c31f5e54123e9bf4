import { getAddress, toQuantity } from "ethers";
import type { Addresses, Blueprint, Payload } from "./blueprint";

/** Hardhat Network, through its own provider or through ethers. */
export interface DevelopmentNode {
  send(method: string, params: unknown[]): Promise<unknown>;
}

export interface Effect {
  gas: bigint;
  /** Of the contract that it created. */
  address?: string;
}

/** Lets a development node send as `account`. */
export async function impersonate(node: DevelopmentNode, account: string): Promise<void> {
  await node.send("hardhat_impersonateAccount", [account]);
  await node.send("hardhat_setBalance", [account, toQuantity(10n ** 27n)]);
}

/** Sends on a node that mines at once, and throws on a revert. */
export async function sendAtOnce(node: DevelopmentNode, from: string, payload: Payload): Promise<Effect> {
  type Receipt = { gasUsed: string; contractAddress: string | null } | null;
  const hash = await node.send("eth_sendTransaction", [{ from, ...payload }]);
  const receipt = (await node.send("eth_getTransactionReceipt", [hash])) as Receipt;
  if (!receipt) throw new Error("the chain does not mine each transaction at once; use protocol:deploy");
  return {
    gas: BigInt(receipt.gasUsed),
    address: receipt.contractAddress ? getAddress(receipt.contractAddress) : undefined,
  };
}

/** Runs a whole blueprint on such a node, with no journal. `gas` is by step id. */
export async function deployAtOnce(
  node: DevelopmentNode,
  from: string,
  { steps, given }: Blueprint,
): Promise<{ addresses: Addresses; gas: Record<string, bigint> }> {
  const addresses = { ...given };
  const gas: Record<string, bigint> = {};
  for (const step of steps) {
    const effect = await sendAtOnce(node, from, step.encode(addresses));
    if (step.creates) addresses[step.name] = effect.address;
    gas[step.id] = effect.gas;
  }
  return { addresses, gas };
}
