import { id, toBeHex } from "ethers";
import { revertData } from "../../chain";
import type { Addresses, Artifact, Payload } from "../blueprint";
import { codeFrom, filledBlanks } from "../code";
import { adminOf, creationDataOf, type Deployment, type Installed, intendedContract } from "../inventory";
import { callTo, erc7201Slot, isFailedCall } from "../node";
import type { Checklist, Subject } from "./checklist";

const INITIALIZERS_DISABLED = 2n ** 64n - 1n;
/** `Stage.Implementation`, in the lowest byte of a module's storage. */
const MODULE_LOCKED = 2n;

/** These are checked with what they are bound to, since their constructors' other arguments may be out of date. */
const CHECKED_APART = ["TransparentUpgradeableProxy", "CrocHaltSwitch"];

/** Nothing if an address that it needs could not be found, which is a finding of its own. */
function attempt(encode: () => string): string | undefined {
  try {
    return encode();
  } catch {
    return undefined;
  }
}

/** Compares a contract's code, immutables included, with what its constructor gives when it is run again. */
async function checkCreated(
  list: Checklist,
  { provider }: Deployment,
  { name, address }: Partial<Subject> & { name: string },
  artifact: Artifact,
  creationData?: string,
): Promise<void> {
  if (!address) return list.check(name, false, "cannot be found from the contracts that should point to it");
  const code = await provider.getCode(address);
  if (code === "0x") return list.check(name, false, `${address} has no code`);
  const isPlain = filledBlanks(artifact, code)?.length === 0;
  const expected = isPlain
    ? artifact.deployedBytecode
    : creationData && (await codeFrom(provider, creationData, address));
  let problem = `${address} does not hold this build's ${artifact.contractName}`;
  if (code !== expected && filledBlanks(artifact, code)) {
    problem = expected
      ? `${address} was built with other addresses or settings than this deployment's`
      : `what ${address} was built with cannot be checked, as a contract that it needs is wrong`;
  }
  list.check(name, code === expected, problem);
}

/** Checks a contract without running its constructor. `builtIn` must be among its immutables. */
export async function checkBound(
  list: Checklist,
  { provider, build }: Deployment,
  { name, address }: Subject,
  contract: string,
  builtIn: readonly string[],
): Promise<void> {
  const values = filledBlanks(build.artifact(contract), await provider.getCode(address));
  list.check(name, values !== undefined, `${address} does not hold this build's ${contract}`);
  for (const expected of values ? builtIn : []) {
    const holds = values?.some((value) => toBeHex(value, 32).includes(expected.slice(2).toLowerCase())) === true;
    list.check(name, holds, `${address} is not bound to ${list.describe(expected)}`);
  }
}

/** The code at every address that the deployment made, or that Governance has installed since. */
export async function auditCode(
  list: Checklist,
  deployment: Deployment,
  parts: readonly Installed[],
  addresses: Addresses,
): Promise<void> {
  const { blueprint, book, build, provider } = deployment;
  for (const { name: step, creates, encode } of blueprint.steps) {
    if (!creates || CHECKED_APART.includes(creates.contractName) || parts.some(({ contract }) => contract === step))
      continue;
    const name = Object.keys(blueprint.results).find((key) => blueprint.results[key] === step) ?? step;
    const creationData = attempt(() => encode(addresses).data);
    await checkCreated(list, deployment, { name, address: addresses[step] }, creates, creationData);
  }

  for (const part of parts) {
    const contract = intendedContract(deployment, part);
    if (contract) {
      const artifact = build.artifact(contract);
      const creationData = attempt(() => creationDataOf(deployment, part, artifact, addresses));
      await checkCreated(list, deployment, part, artifact, creationData);
    } else {
      list.check(part.name, false, `${part.address} is not Estuary's; if it is yours, list it under implementations`);
    }
    if (part.kind !== "proxy") continue;
    const proxy = { name: part.host, address: book.contracts[part.host] };
    const admin = { name: `${part.host}'s ProxyAdmin`, address: await adminOf(provider, proxy.address) };
    await checkBound(list, deployment, proxy, "TransparentUpgradeableProxy", [admin.address]);
    await checkBound(list, deployment, admin, "ProxyAdmin", []);
    await list.answers(admin, "owner()", book.contracts.Governance);
  }
}

async function revertsWith({ provider }: Deployment, call: Payload, error: string): Promise<boolean> {
  try {
    await provider.call(call);
    return false;
  } catch (failure) {
    if (!isFailedCall(failure)) throw failure;
    return revertData(failure) === id(error).slice(0, 10);
  }
}

async function isLocked(deployment: Deployment, { name, kind }: Installed, address: string): Promise<boolean> {
  const word = async (slot: bigint): Promise<bigint> => BigInt(await deployment.provider.getStorage(address, slot));
  if (name === "pool")
    return revertsWith(deployment, callTo(address, "initialize(uint160)", 2n ** 96n), "DirectCall()");
  if (kind === "module") return ((await word(0n)) & 0xffn) === MODULE_LOCKED;
  return (await word(erc7201Slot("openzeppelin.storage.Initializable"))) === INITIALIZERS_DISABLED;
}

/** That nobody can set up an implementation and use it as their own. A sidecar has no set-up. */
export async function auditLocks(
  list: Checklist,
  deployment: Deployment,
  parts: readonly Installed[],
  { AlphaProVault: template }: Addresses,
): Promise<void> {
  for (const part of parts) {
    if (!part.address || part.kind === "sidecar") continue;
    const locked = await isLocked(deployment, part, part.address);
    list.check(part.name, locked, `the implementation at ${part.address} is not locked`);
  }
  if (!template) return;
  const locked = await revertsWith(deployment, callTo(template, "pool()"), "TemplateIsNotAVault()");
  list.check("AlphaProVault", locked, `the template at ${template} is not locked`);
}
