import {
  batches,
  type Future,
  FutureType,
  type IgnitionModule,
  isAccountRuntimeValue,
  isFuture,
  isModuleParameterRuntimeValue,
  type Artifact as IgnitionArtifact,
} from "@nomicfoundation/ignition-core";
import { Interface } from "ethers";
import type { Addresses, Artifact, Blueprint, Step } from "../src/ops/blueprint";
import { build } from "./build";

/** What Ignition would be given besides the module. */
export interface ModuleInputs {
  /** By module id, then by name. A missing value leaves the module's default. */
  parameters: Partial<Record<string, Record<string, unknown>>>;
  given: Addresses;
}

type Creation = Extract<Future, { libraries: unknown }>;
type Invocation = Extract<Future, { type: FutureType.CONTRACT_CALL | FutureType.ENCODE_FUNCTION_CALL }>;
type ContractLike = Extract<Future, { contractName: string }>;

/** A module and all that it uses. */
export function modulesOf(root: IgnitionModule): IgnitionModule[] {
  return [...new Set([root, ...[...root.submodules].flatMap(modulesOf)])];
}

const nameOf = ({ id }: Future): string => id.slice(id.indexOf("#") + 1);

function artifactOf(future: ContractLike): Artifact & IgnitionArtifact {
  return ("artifact" in future ? future.artifact : build.artifact(future.contractName)) as Artifact & IgnitionArtifact;
}

/** The step that creates a contract, seen through any `contractAt`. */
function creatorOf(future: Future): string {
  return "address" in future && isFuture(future.address) ? creatorOf(future.address) : nameOf(future);
}

function unsupported(what: string): Error {
  return new Error(`${what}: a module may only create contracts and call them, from the deployer and with no ether`);
}

/** Turns a module's arguments into values, for one state of a deployment. */
class Resolver {
  constructor(
    private readonly inputs: ModuleInputs,
    private readonly addresses: Addresses,
  ) {}

  value(argument: unknown): unknown {
    if (typeof argument !== "object" || argument === null) return argument;
    if (Array.isArray(argument)) return argument.map((item) => this.value(item));
    if (isFuture(argument)) return this.result(argument);
    if (isAccountRuntimeValue(argument)) throw unsupported(`account ${argument.accountIndex}`);
    if (isModuleParameterRuntimeValue(argument)) {
      const { moduleId, name, defaultValue } = argument;
      const chosen = this.inputs.parameters[moduleId]?.[name] ?? defaultValue;
      if (chosen === undefined) throw new Error(`module ${moduleId} needs the parameter ${name}`);
      return this.value(chosen);
    }
    return Object.fromEntries(Object.entries(argument).map(([key, item]) => [key, this.value(item)]));
  }

  address(contract: Future): string {
    return String(this.result(contract));
  }

  calldata({ contract, functionName, args }: Invocation): string {
    const fragments = artifactOf(contract).abi.filter(({ name }) => name === functionName.split("(")[0]);
    return new Interface(fragments).encodeFunctionData(functionName, this.value(args) as unknown[]);
  }

  creationData(future: Creation): string {
    const { abi, bytecode, linkReferences } = artifactOf(future);
    let code = bytecode;
    for (const [library, places] of Object.values(linkReferences).flatMap((file) => Object.entries(file))) {
      const address = this.address(future.libraries[library]).slice(2).toLowerCase();
      for (const { start } of places) code = code.slice(0, 2 + 2 * start) + address + code.slice(42 + 2 * start);
    }
    const args = "constructorArgs" in future ? (this.value(future.constructorArgs) as unknown[]) : [];
    return code + new Interface(abi.filter(({ type }) => type === "constructor")).encodeDeploy(args).slice(2);
  }

  private result(future: Future): unknown {
    if (future.type === FutureType.ENCODE_FUNCTION_CALL) return this.calldata(future);
    if ("address" in future) return this.value(future.address);
    const address = this.addresses[nameOf(future)];
    if (address === undefined) throw new Error(`the address of ${nameOf(future)} is not known`);
    return address;
  }
}

function stepsOf(future: Future, inputs: ModuleInputs): Step[] {
  const place = { id: future.id, module: future.module.id, name: nameOf(future) };
  if ("address" in future || future.type === FutureType.ENCODE_FUNCTION_CALL) return [];
  if (("value" in future && future.value !== 0n) || ("from" in future && future.from)) throw unsupported(future.id);
  if ("libraries" in future) {
    const encode: Step["encode"] = (addresses) => ({ data: new Resolver(inputs, addresses).creationData(future) });
    return inputs.given[place.name] ? [] : [{ ...place, creates: artifactOf(future), encode }];
  }
  if (future.type !== FutureType.CONTRACT_CALL) throw unsupported(future.id);
  const encode: Step["encode"] = (addresses) => {
    const resolver = new Resolver(inputs, addresses);
    return { to: resolver.address(future.contract), data: resolver.calldata(future) };
  };
  return [{ ...place, encode }];
}

/**
 * The transactions of an Ignition module, in Ignition's order. They are sent by `src/ops` and not by Ignition, which
 * cannot resume if it is killed between choosing a nonce and recording a hash, or if a node's nonce lags.
 */
export function blueprintOf(root: IgnitionModule, inputs: ModuleInputs): Blueprint {
  const futures = new Map(modulesOf(root).flatMap((module) => [...module.futures].map((each) => [each.id, each])));
  const steps = batches(root).flatMap((batch) => batch.flatMap((id) => stepsOf(futures.get(id) as Future, inputs)));

  const names = steps.filter(({ creates }) => creates).map(({ name }) => name);
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated) throw new Error(`two modules create a contract with the id ${repeated}; give one another id`);

  const results = Object.entries(root.results).map(([name, future]) => [name, creatorOf(future)]);
  return { steps, given: inputs.given, results: Object.fromEntries(results) };
}
