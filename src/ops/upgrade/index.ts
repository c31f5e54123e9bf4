import { isHexString, type JsonRpcApiProvider } from "ethers";
import { contractAddress } from "../../addressBook";
import { UserError } from "../../errors";
import { plural } from "../../market/units";
import type { Artifact } from "../blueprint";
import { codeFrom } from "../code";
import { Courier, digestOf } from "../courier";
import { exclusively } from "../files";
import {
  constructorTypes,
  creationDataOf,
  type Deployment,
  installedParts,
  intendedContract,
  locate,
} from "../inventory";
import { openJournal } from "../journal";
import { recordLayout } from "../layouts";
import type { Operator } from "../operator";
import type { Part } from "../parts";
import { costOf, describeCost, refusePublicAccount, requireFunds } from "../preflight";
import { requireBatchPath } from "../safe";
import { advance, type ProposalOptions, type ProposalOutcome } from "../timelock";
import { upgradeCall } from "./calls";
import { requireCompatible } from "./compatibility";
import { rehearse } from "./rehearse";

/** Scheduling an operation, and the timelock's own work in executing it, with room to spare. */
const TIMELOCK_GAS = 120_000n;

export interface UpgradeRequest extends ProposalOptions {
  part: Part;
  /** By default, the contract that the part is meant to run. */
  contract?: string;
  /** Calldata for a proxy to run as it switches. */
  setUp?: string;
  /** Views that are meant to answer differently afterwards. */
  changes?: readonly string[];
  /** Go ahead even if the part runs this very code. */
  redeploy?: boolean;
  /** Check and rehearse, and send nothing. */
  dryRun?: boolean;
  /** A new fork of the chain as it is now. */
  fork(): Promise<JsonRpcApiProvider>;
}

export interface UpgradeResult extends Omit<Partial<ProposalOutcome>, "state"> {
  state: ProposalOutcome["state"] | "current" | "rehearsed";
  part: string;
  contract: string;
  previous?: string;
  implementation?: string;
}

function chooseArtifact(deployment: Deployment, { part, contract, setUp }: UpgradeRequest): Artifact {
  if (setUp !== undefined && (part.kind !== "proxy" || !isHexString(setUp, true))) {
    throw new UserError("--call takes calldata in hex, and only for a factory or the eligibility manager");
  }
  const name = contract ?? intendedContract(deployment, part);
  if (name === undefined) throw new UserError(`Estuary has no contract for ${part.name}; name yours with --contract`);
  const artifact = deployment.build.artifact(name);
  if (!isHexString(artifact.bytecode) || artifact.bytecode === "0x") {
    throw new UserError(`${name} is abstract, or needs a library linked; name a contract that deploys as it is`);
  }
  const offered = part.contract ? constructorTypes(deployment.build.artifact(part.contract)) : "";
  if (["", offered].includes(constructorTypes(artifact))) return artifact;
  const problem = `takes (${constructorTypes(artifact)}), but ${part.name} is built with (${offered})`;
  throw new UserError(`the constructor of ${name} ${problem}; take those, or nothing`);
}

export function upgradeTitle({ part, contract, implementation }: Omit<UpgradeResult, "state">): string {
  return `upgrade ${part} to ${contract} at ${implementation}`;
}

/** Checks an upgrade, rehearses it, deploys its code and takes it as far through the timelock as it can go now. */
export function upgrade(operator: Operator, deployment: Deployment, request: UpgradeRequest): Promise<UpgradeResult> {
  const { provider, files, account, say } = operator;
  const { part, setUp, changes = [] } = request;
  return exclusively(files.lock, async () => {
    contractAddress(deployment.book, part.host);
    refusePublicAccount(deployment.book.chainId, account, "the sending account");
    if (request.safe) requireBatchPath(request.safe);
    const artifact = chooseArtifact(deployment, request);
    const contract = artifact.contractName;
    const installed = await installedParts(deployment);
    const previous = installed.find(({ name }) => name === part.name)?.address;
    const subject = { part: part.name, contract, previous };

    await requireCompatible(deployment, files.layouts, { part, contract, installed });
    const creationData = creationDataOf(deployment, part, artifact, await locate(deployment, installed));
    const isCurrent =
      previous && (await codeFrom(provider, creationData, previous)) === (await provider.getCode(previous));
    if (isCurrent && !request.redeploy) return { ...subject, state: "current", implementation: previous };

    const journal = await openJournal(files.proposals, provider);
    const id = `${part.name} from ${previous ?? "nothing"} to ${digestOf({ data: creationData })}`;
    const address = journal.transactions[id]?.mined?.address;
    say("Rehearsing on a fork");
    const candidate = { part, artifact, creationData, address, setUp, changes };
    const { creationGas, switchGas, unchanged } = await rehearse(deployment, await request.fork(), account, candidate);

    const cost = await costOf(operator, [creationGas, request.safe ? 0n : switchGas + TIMELOCK_GAS]);
    const plan = [
      `Upgrade ${part.name} on ${operator.network} (chain ${deployment.book.chainId})`,
      `  From       ${previous ?? "nothing"}`,
      `  To         ${contract}, ${address ? `deployed at ${address}` : "to be deployed"}`,
      `  Storage    ${part.kind === "module" ? "none is inherited; existing clones keep their code" : "compatible"}`,
      `  Rehearsal  passed${unchanged > 0 ? `, with ${plural(unchanged, "answer")} unchanged` : ""}`,
      `  Cost       ${describeCost(cost)}`,
    ];
    plan.forEach((line) => say(line));
    if (request.dryRun) return { ...subject, state: "rehearsed", implementation: address };
    requireFunds(operator, cost);
    await operator.confirm([]);

    const courier = new Courier(provider, journal, say, operator.patience);
    const from = journal.transactions[id]?.from ?? account;
    const mined = await courier.deliver({ id, from, contract, gas: creationGas, data: creationData });
    await courier.reach(mined.block);
    const implementation = mined.address as string;
    if (part.kind !== "module") await recordLayout(files.layouts, deployment, contract, implementation);

    const title = upgradeTitle({ ...subject, implementation });
    const calls = [await upgradeCall(deployment, part, implementation, setUp)];
    return {
      ...subject,
      implementation,
      ...(await advance(operator, courier, deployment.book, { title, calls }, request)),
    };
  });
}
