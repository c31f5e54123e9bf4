import type { JsonRpcApiProvider } from "ethers";
import { contractAddress } from "../../addressBook";
import { revertReader } from "../../chain";
import { UserError } from "../../errors";
import type { Artifact } from "../blueprint";
import { type Deployment, runningAt } from "../inventory";
import { nodeMessage } from "../node";
import type { Part } from "../parts";
import { impersonate, sendAtOnce } from "../rehearsal";
import { upgradeCall } from "./calls";
import { readingsFor, take } from "./readings";

export interface Candidate {
  part: Part;
  artifact: Artifact;
  creationData: string;
  /** Where an earlier run has deployed it. */
  address?: string;
  setUp?: string;
  /** Views that are meant to answer differently. */
  changes: readonly string[];
}

export interface Rehearsal {
  /** Zero if the code is deployed already. */
  creationGas: bigint;
  switchGas: bigint;
  /** How many answers were the same before and after. */
  unchanged: number;
}

/** Makes the upgrade on a fork, as Governance, and throws if it fails or changes what the contracts report. */
export async function rehearse(
  deployment: Deployment,
  fork: JsonRpcApiProvider,
  deployer: string,
  { part, artifact, creationData, address, setUp, changes }: Candidate,
): Promise<Rehearsal> {
  const { book, build } = deployment;
  const governance = contractAddress(book, "Governance");
  const artifacts = [artifact, ...(part.contract ? [build.artifact(part.contract)] : [])];
  const readings = await readingsFor(deployment, part, artifacts);
  const failed = (problem: string): UserError => new UserError(`the rehearsal failed, so nothing was sent: ${problem}`);
  const revertOf = revertReader(artifacts.map(({ abi }) => abi));
  const explained = <Value>(what: string, work: Promise<Value>): Promise<Value> =>
    work.catch((error: unknown) => {
      throw failed(`${what}: ${revertOf(error)?.explanation ?? nodeMessage(error)}`);
    });

  await impersonate(fork, deployer);
  await impersonate(fork, governance);
  const created = address
    ? { address, gas: 0n }
    : await explained(`deploying ${artifact.contractName}`, sendAtOnce(fork, deployer, { data: creationData }));
  const call = await upgradeCall(deployment, part, created.address as string, setUp);

  const before = await take(fork, readings);
  const switched = await explained(`installing it as ${part.name}`, sendAtOnce(fork, governance, call));
  const after = await take(fork, readings);

  const compared = readings
    .map((reading, index) => ({ ...reading, was: before[index], is: after[index] }))
    .filter(({ name, was }) => was !== undefined && !changes.includes(name));
  const moved = compared.filter(({ was, is }) => was !== is);
  if (moved.length > 0) {
    const names = [...new Set(moved.map(({ name }) => name))].join(",");
    const example = `as ${moved[0].name}() of ${moved[0].to} does`;
    throw failed(
      `views answer differently afterwards, ${example}; mend the contract, or if that is meant, pass --changes ${names}`,
    );
  }
  if ((await runningAt({ provider: fork, book }, part)) !== created.address) {
    throw failed(`${part.name} does not run the new code afterwards; run protocol:audit`);
  }
  return { creationGas: created.gas, switchGas: switched.gas, unchanged: compared.length };
}
