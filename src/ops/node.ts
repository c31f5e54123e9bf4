import {
  dataSlice,
  EventFragment,
  FunctionFragment,
  getAddress,
  id,
  Interface,
  isError,
  keccak256,
  toBeHex,
} from "ethers";
import type { Log, Provider, Result } from "ethers";
import { isConnectionFailure } from "../chain";
import { UserError } from "../errors";
import { printable } from "../files/errors";
import type { Payload } from "./blueprint";

/** What a node said, without the request that ethers quotes, or a URL, which may hold a key. */
export function nodeMessage(error: unknown): string {
  type Wrapped = { error?: Error; info?: { error?: Error }; shortMessage?: string; message?: string };
  const { error: inner, info, shortMessage, message } = (error ?? {}) as Wrapped;
  const said = String(inner?.message ?? info?.error?.message ?? shortMessage ?? message);
  return printable(said.replace(/\b(https?|wss?):\/\/\S+/g, "<url>").slice(0, 300));
}

/** An error that came from a node, as one message; nothing if it came from elsewhere. */
export function nodeFailure(network: string, error: unknown): UserError | undefined {
  if (error instanceof UserError || !(error instanceof Error)) return undefined;
  const remedy = "then run the command again, which is always safe";
  if (isConnectionFailure(error))
    return new UserError(`the node of network ${network} does not answer; check it, ${remedy}`);
  if (!("shortMessage" in error) && !/^HH\d+:/.test(error.message)) return undefined;
  return new UserError(`a request to network ${network} failed (${nodeMessage(error)}); check its node, ${remedy}`);
}

/** Whether a call reached the chain and got a revert or nonsense. */
export function isFailedCall(error: unknown): boolean {
  return (isError(error, "CALL_EXCEPTION") || isError(error, "BAD_DATA")) && !isConnectionFailure(error);
}

/** A call to the function of `signature`, which is written as in Solidity: `vault(uint256) returns (address)`. */
export function callTo(to: string, signature: string, ...args: unknown[]): Required<Payload> {
  const fragment = FunctionFragment.from(signature);
  return { to, data: new Interface([fragment]).encodeFunctionData(fragment, args) };
}

/** The first result of a view. */
export async function view<Value = string>(
  provider: Provider,
  address: string,
  signature: string,
  ...args: unknown[]
): Promise<Value> {
  const fragment = FunctionFragment.from(signature);
  const answer = await provider.call(callTo(address, signature, ...args));
  return new Interface([fragment]).decodeFunctionResult(fragment, answer)[0];
}

/** The answer to a call, or nothing if the call fails. */
export function orNothing<Value>(call: Promise<Value>): Promise<Value | undefined> {
  return call.catch((error: unknown) => (isFailedCall(error) ? undefined : Promise.reject(error)));
}

export async function addressInSlot(provider: Provider, address: string, slot: string | bigint): Promise<string> {
  return getAddress(dataSlice(await provider.getStorage(address, slot), 12));
}

export function erc1967Slot(role: "implementation" | "admin" | "beacon"): bigint {
  return BigInt(id(`eip1967.proxy.${role}`)) - 1n;
}

export function erc7201Slot(namespace: string): bigint {
  return BigInt(keccak256(toBeHex(BigInt(id(namespace)) - 1n, 32))) & ~0xffn;
}

/** A contract's events of one kind since `fromBlock`, in pieces as small as the node demands. */
export async function eventsOf(
  provider: Provider,
  address: string,
  signature: string,
  fromBlock: number,
): Promise<{ args: Result; log: Log }[]> {
  const event = EventFragment.from(signature);
  const head = await provider.getBlockNumber();
  const logs: Log[] = [];
  for (let from = fromBlock, span = head - from + 1; from <= head;) {
    const toBlock = Math.min(head, from + span - 1);
    try {
      logs.push(...(await provider.getLogs({ address, topics: [event.topicHash], fromBlock: from, toBlock })));
      from = toBlock + 1;
    } catch (error) {
      if (span === 1 && isConnectionFailure(error)) throw error;
      if (span === 1)
        throw new UserError(`the node gives no logs of block ${from} (${nodeMessage(error)}); use another`);
      span = Math.ceil(span / 2);
    }
  }
  const decoder = new Interface([event]);
  return logs.map((log) => ({ args: decoder.decodeEventLog(event, log.data, log.topics), log }));
}
