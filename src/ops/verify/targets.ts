import { AbiCoder, getAddress, ZeroAddress } from "ethers";
import { type Addresses, type Artifact, constructorArguments } from "../blueprint";
import { cloneTarget, filledBlanks } from "../code";
import {
  adminOf,
  beaconOf,
  creationDataOf,
  type Deployment,
  type Installed,
  installedParts,
  intendedContract,
  locate,
  managedVaultsOf,
  poolsOf,
  vaultsOf,
} from "../inventory";
import type { JournalEntry } from "../journal";
import { eventsOf, view } from "../node";

/** An address to publish. */
export interface Target {
  name: string;
  address: string;
  /** What to submit. A clone has none: its code is not Solidity's. */
  source?: { contract: string; constructorArguments: string };
  /** What a proxy or a clone runs. */
  implementation?: string;
  /** Why nothing can be submitted. */
  skipped?: string;
  /** Why it is not what it should be. */
  problem?: string;
}

const encode = (types: string[], values: unknown[]): string =>
  AbiCoder.defaultAbiCoder().encode(types, values).slice(2);

function withSource(name: string, address: string, contract: string, args: string, implementation?: string): Target {
  return { name, address, source: { contract, constructorArguments: args }, implementation };
}

/** What a proxy or a beacon pointed at when it was created, which its constructor's arguments hold. */
async function firstImplementation({ provider, book }: Deployment, address: string): Promise<string | undefined> {
  return (await eventsOf(provider, address, "Upgraded(address indexed implementation)", book.startBlock))[0]?.args[0];
}

/** The contracts that were deployed by a transaction of their own, with the arguments that it had. */
async function created(
  deployment: Deployment,
  parts: Installed[],
  journaled: readonly JournalEntry[],
): Promise<Target[]> {
  const { provider, blueprint, book, build } = deployment;
  const addresses = await locate(deployment, parts);
  const original: Addresses = { ...addresses };
  for (const { kind, host, contract } of parts) {
    if (!contract || (kind !== "proxy" && kind !== "beacon")) continue;
    const pointer = kind === "proxy" ? book.contracts[host] : await beaconOf(provider, book.contracts[host]);
    original[contract] = await firstImplementation(deployment, pointer);
  }

  const targets = new Map<string, Target>();
  // Parameters can change after a deployment, so the transaction is a better witness, where a journal names it.
  async function add(name: string, address: string | undefined, artifact: Artifact, data: () => string): Promise<void> {
    if (!address || targets.has(address)) return;
    if (!isOurs(deployment, artifact)) {
      targets.set(address, { name, address, skipped: "Uniswap's bytecode, whose sources its npm package lacks" });
      return;
    }
    const hash = journaled.find(({ mined }) => mined?.address === address)?.mined?.hash;
    const creationData = (hash && (await provider.getTransaction(hash))?.data) ?? data();
    const implementation = parts.find(
      ({ kind, host }) => kind === "proxy" && book.contracts[host] === address,
    )?.address;
    const args = constructorArguments(artifact, creationData);
    targets.set(address, withSource(name, address, artifact.contractName, args, implementation));
  }

  for (const part of parts) {
    const contract = intendedContract(deployment, part);
    const artifact = contract ? build.artifact(contract) : undefined;
    if (artifact)
      await add(part.name, part.address, artifact, () => creationDataOf(deployment, part, artifact, addresses));
  }
  for (const { name: step, creates, encode } of blueprint.steps) {
    const name = Object.keys(blueprint.results).find((key) => blueprint.results[key] === step) ?? step;
    if (creates) await add(name, addresses[step], creates, () => encode(original).data);
  }
  // Code that waits in the timelock is what its signers and its users most need to read.
  for (const { contract, mined } of journaled) {
    if (!contract || !mined?.address || targets.has(mined.address) || !hasContract(deployment, contract)) continue;
    const artifact = build.artifact(contract);
    if (!filledBlanks(artifact, await provider.getCode(mined.address))) continue;
    await add(`${contract}, not in use`, mined.address, artifact, () => artifact.bytecode);
  }
  return [...targets.values()];
}

function hasContract({ build }: Deployment, contract: string): boolean {
  try {
    return Boolean(build.artifact(contract));
  } catch {
    return false;
  }
}

function isOurs(deployment: Deployment, { contractName, bytecode }: Artifact): boolean {
  return hasContract(deployment, contractName) && deployment.build.artifact(contractName).bytecode === bytecode;
}

/** The contracts that other contracts created: admins, beacons, pools, vaults and clones. */
async function children(deployment: Deployment, parts: Installed[]): Promise<Target[]> {
  const { provider, book } = deployment;
  const targets: Target[] = [];
  const addClone = async (name: string, address: string): Promise<void> => {
    // A vault's manager may have set a rule that is no clone, and none of Estuary's.
    const target = cloneTarget(await provider.getCode(address));
    if (target) targets.push({ name, address, implementation: getAddress(target) });
  };

  for (const { name, kind, host, address: implementation } of parts) {
    const factory = book.contracts[host];
    if (kind === "proxy") {
      const admin = await adminOf(provider, factory);
      targets.push(
        withSource(`${host}'s ProxyAdmin`, admin, "ProxyAdmin", encode(["address"], [book.contracts.Governance])),
      );
    }
    if (kind !== "beacon") continue;
    const beacon = await beaconOf(provider, factory);
    const first = encode(["address"], [await firstImplementation(deployment, beacon)]);
    targets.push(withSource(`the ${name} beacon`, beacon, name === "pool" ? "UniswapV3PoolBeacon" : "Beacon", first));
    for (const { pool } of name === "pool" ? await poolsOf(deployment) : []) {
      targets.push(withSource("a pool", pool, "UniswapV3PoolProxy", "", implementation));
    }
    for (const vault of name === "vault" ? await vaultsOf(deployment) : []) {
      targets.push(
        withSource("a vault", vault, "BeaconProxy", encode(["address", "bytes"], [beacon, "0x"]), implementation),
      );
      const rule = await view(provider, vault, "eligibilityStorage() returns (address)");
      if (rule !== ZeroAddress) await addClone("an eligibility rule", rule);
    }
  }
  for (const vault of await managedVaultsOf(deployment)) await addClone("a managed vault", vault);
  return targets;
}

/** Everything of a deployment that an explorer can show, implementations before the proxies that run them. */
export async function verificationTargets(
  deployment: Deployment,
  journaled: readonly JournalEntry[],
): Promise<Target[]> {
  const parts = await installedParts(deployment);
  const targets = [...(await created(deployment, parts, journaled)), ...(await children(deployment, parts))];
  for (const target of targets) {
    const contract = target.source?.contract;
    if (
      !contract ||
      filledBlanks(deployment.build.artifact(contract), await deployment.provider.getCode(target.address))
    )
      continue;
    target.problem = `its code is not this build's ${contract}; check out the build that was deployed`;
  }
  return targets;
}
