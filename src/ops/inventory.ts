import { getAddress, type JsonRpcApiProvider, toBeHex, ZeroAddress } from "ethers";
import type { AddressBook } from "../addressBook";
import type { Addresses, Artifact, Blueprint } from "./blueprint";
import type { Build } from "./build";
import { filledBlanks } from "./code";
import { addressInSlot, erc1967Slot, eventsOf, orNothing, view } from "./node";
import type { Parameters } from "./parameters";
import { type Part, partAt, PARTS } from "./parts";

/** A deployment, and what it is meant to be. */
export interface Deployment {
  provider: JsonRpcApiProvider;
  book: AddressBook;
  parameters: Parameters;
  /** Of the systems that the book has. */
  blueprint: Blueprint;
  build: Build;
}

/** A part, and the code that the chain says it runs. */
export interface Installed extends Part {
  /** Nothing if its host does not say. */
  address?: string;
}

type Reader = Pick<Deployment, "provider" | "book">;

/** Where the code of a part is now. */
export async function runningAt({ provider, book }: Reader, part: Part): Promise<string | undefined> {
  const host = book.contracts[part.host];
  const read = {
    proxy: () => addressInSlot(provider, host, erc1967Slot("implementation")),
    // Children ask the beacon, so the factory's own word for it does not count.
    beacon: async () => view(provider, await beaconOf(provider, host), "implementation() returns (address)"),
    module: () => view(provider, host, "modules(uint256) returns (address, address, string)", part.index),
    sidecar: () => addressInSlot(provider, host, 1n + BigInt(part.index ?? 0)),
  };
  const address = await orNothing(read[part.kind]());
  return address === ZeroAddress ? undefined : address;
}

export function beaconOf(provider: JsonRpcApiProvider, factory: string): Promise<string> {
  return view(provider, factory, "beacon() returns (address)");
}

export function adminOf(provider: JsonRpcApiProvider, proxy: string): Promise<string> {
  return addressInSlot(provider, proxy, erc1967Slot("admin"));
}

/** What holds the DEX's emergency role; nothing if Governance does. */
export async function haltSwitchOf({ provider, book }: Reader): Promise<string | undefined> {
  const { CrocPolicy: policy, Governance } = book.contracts;
  if (!policy) return undefined;
  const holder = await orNothing(view(provider, policy, "emergencyAuthority_() returns (address)"));
  return holder === getAddress(Governance) ? undefined : holder;
}

/** The modules and sidecars that were added beside Estuary's. */
async function addedParts({ provider, book }: Reader): Promise<Part[]> {
  const { NFTXEligibilityManager: manager, CrocSwapDex: dex } = book.contracts;
  const names = manager && (await orNothing(view<string[]>(provider, manager, "allModuleNames() returns (string[])")));
  const event = "UpgradeProxy(address indexed proxy, uint16 proxyIdx)";
  const installations = dex ? await eventsOf(provider, dex, event, book.startBlock) : [];
  const callpaths = new Set([0, 1, ...installations.map(({ args }) => Number(args.proxyIdx))]);
  return [
    ...[...(names || []).keys()].map((index) => partAt("module", index)),
    ...(dex ? [...callpaths] : []).map((callpath) => partAt("sidecar", callpath)),
  ].filter((part) => !part.contract);
}

/** Every part of a deployment. Callpaths that the DEX serves itself, or that are empty again, are left out. */
export async function installedParts(reader: Reader): Promise<Installed[]> {
  const { contracts } = reader.book;
  const parts = [...PARTS.filter(({ host }) => contracts[host]), ...(await addedParts(reader))];
  const installed = await Promise.all(parts.map(async (part) => ({ ...part, address: await runningAt(reader, part) })));
  const isAdded = ({ address, host }: Installed): boolean => !!address && address !== getAddress(contracts[host]);
  return installed.filter((part) => part.contract || isAdded(part));
}

/** The contract that a part is meant to run. */
export function intendedContract({ parameters }: Pick<Deployment, "parameters">, part: Part): string | undefined {
  return parameters.implementations[part.name] ?? part.contract;
}

/** What creates `artifact` in a part's place. It gets the arguments of Estuary's own contract, if it takes any. */
export function creationDataOf(
  { blueprint }: Deployment,
  part: Part,
  artifact: Artifact,
  addresses: Addresses,
): string {
  const step = blueprint.steps.find(({ name }) => name === part.contract);
  if (!step?.creates || constructorTypes(artifact) === "") return artifact.bytecode;
  return artifact.bytecode + step.encode(addresses).data.slice(step.creates.bytecode.length);
}

/** As in `address,uint24`. */
export function constructorTypes({ abi }: Artifact): string {
  return (abi.find(({ type }) => type === "constructor")?.inputs ?? []).map(({ type }) => type).join();
}

/** Uniswap's position manager has no getter for its descriptor, nor that for its library, so their code is read. */
async function addressBuiltInto(deployment: Deployment, name: string, known: Addresses): Promise<string | undefined> {
  const artifact = deployment.blueprint.steps.find((step) => step.name === name)?.creates;
  const holder = known[name];
  if (!artifact || !holder) return undefined;
  const taken = Object.values(known).map((address) => BigInt(address ?? 0));
  const values = filledBlanks(artifact, await deployment.provider.getCode(holder)) ?? [];
  const value = values.find((each) => each < 2n ** 160n && !taken.includes(each));
  return value === undefined ? undefined : getAddress(toBeHex(value, 20));
}

/** Finds the contract of each step by following the chain from the address book. */
export async function locate(deployment: Deployment, parts: readonly Installed[]): Promise<Addresses> {
  const { provider, book, blueprint } = deployment;
  const found: Addresses = { ...blueprint.given };
  for (const [name, step] of Object.entries(blueprint.results)) found[step] ??= book.contracts[name];
  for (const { contract, address } of parts) if (contract) found[contract] = address;

  const { AlphaProVaultFactory: alpha } = book.contracts;
  if (alpha) found.AlphaProVault = await orNothing(view(provider, alpha, "template() returns (address)"));
  found.CrocHaltSwitch = await haltSwitchOf(deployment);
  found.NonfungibleTokenPositionDescriptor = await addressBuiltInto(deployment, "NonfungiblePositionManager", found);
  found.NFTDescriptor = await addressBuiltInto(deployment, "NonfungibleTokenPositionDescriptor", found);
  return found;
}

export interface CreatedPool {
  pool: string;
  token0: string;
  token1: string;
  fee: bigint;
}

/** Every pool of the AMM, oldest first. */
export async function poolsOf({ provider, book }: Reader): Promise<CreatedPool[]> {
  const factory: string | undefined = book.contracts.UniswapV3Factory;
  const event = "PoolCreated(address indexed token0, address indexed token1, uint24 indexed fee, int24, address pool)";
  const created = factory ? await eventsOf(provider, factory, event, book.startBlock) : [];
  return created.map(({ args: { pool, token0, token1, fee } }) => ({ pool, token0, token1, fee }));
}

/** Every NFT vault, oldest first. It reads the logs, so it holds whatever the factory has been upgraded to. */
export async function vaultsOf({ provider, book }: Reader): Promise<string[]> {
  const factory: string | undefined = book.contracts.NFTXVaultFactory;
  const event = "NewVault(uint256 indexed vaultId, address vault, address, string, string)";
  return (factory ? await eventsOf(provider, factory, event, book.startBlock) : []).map(({ args }) => args.vault);
}

/** Every managed vault, oldest first. */
export async function managedVaultsOf({ provider, book }: Reader): Promise<string[]> {
  const factory: string | undefined = book.contracts.AlphaProVaultFactory;
  const created = factory ? await eventsOf(provider, factory, "NewVault(address vault)", book.startBlock) : [];
  return created.map(({ args }) => args.vault);
}
