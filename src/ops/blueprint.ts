import type { JsonFragment } from "ethers";

/** A compiled contract. */
export interface Artifact {
  contractName: string;
  sourceName: string;
  abi: readonly JsonFragment[];
  bytecode: string;
  deployedBytecode: string;
}

/** A transaction without its sender and fees. With no `to`, it creates a contract. */
export interface Payload {
  to?: string;
  data: string;
}

/** Where contracts are, by the name of the step that creates each. */
export type Addresses = Partial<Record<string, string>>;

/** One transaction of a deployment. */
export interface Step {
  /** As in `Amm#SwapRouter`. */
  id: string;
  /** The id's first half. */
  module: string;
  /** The id's second half. No two steps that create contracts have the same. */
  name: string;
  creates?: Artifact;
  /** Throws if it needs an address that `addresses` lacks. */
  encode(addresses: Addresses): Payload;
}

/** A deployment as a list of transactions, each after those that it needs. */
export interface Blueprint {
  steps: Step[];
  /** Contracts that the chain already has, and so have no step. */
  given: Addresses;
  /** For each name of the address book, the step that creates that contract. */
  results: Record<string, string>;
}

/** The `contracts` of an address book. */
export function bookContracts({ results }: Blueprint, addresses: Addresses): Record<string, string> {
  return Object.fromEntries(
    Object.entries(results).flatMap(([name, step]) => (addresses[step] ? [[name, addresses[step]]] : [])),
  );
}

/** The encoded arguments, without `0x`, that follow a contract's code in its creation data. */
export function constructorArguments(artifact: Artifact, creationData: string): string {
  return creationData.slice(artifact.bytecode.length);
}
