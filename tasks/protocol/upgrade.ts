import type { JsonRpcApiProvider } from "ethers";
import type { HardhatRuntimeEnvironment, HttpNetworkConfig } from "hardhat/types";
import { providerFor } from "../../src/chain";
import { UserError } from "../../src/errors";
import { nodeMessage } from "../../src/ops/node";
import { findPart } from "../../src/ops/parts";
import { describeOutcome, type ProposalOptions } from "../../src/ops/timelock";
import { upgrade, type UpgradeResult, upgradeTitle } from "../../src/ops/upgrade";
import type { Session } from "../session";
import { deploymentOf, operatorOf } from "./operator";
import { scratchFork } from "./scratch";

export interface UpgradeOptions extends ProposalOptions {
  part: string;
  contract?: string;
  call?: string;
  changes?: string;
  parameters?: string;
  redeploy: boolean;
  dryRun: boolean;
}

async function forkOf(
  hre: HardhatRuntimeEnvironment,
  { network, book, provider }: Session,
): Promise<JsonRpcApiProvider> {
  const devnetUrl = network === "localhost" ? book.services.rpc : undefined;
  const upstream = devnetUrl ? { url: devnetUrl } : (hre.network.config as HttpNetworkConfig);
  try {
    return providerFor(
      await scratchFork(hre.config, upstream, book.chainId, await provider.getBlockNumber()),
      book.chainId,
    );
  } catch (error) {
    throw new UserError(`${network} cannot be forked for the rehearsal (${nodeMessage(error)}); use another node`);
  }
}

function describe({ state, operation = "", ...result }: UpgradeResult): string[] {
  if (state === "current") return [`${result.part} already runs this build's ${result.contract}: nothing was sent`];
  if (state === "rehearsed") return ["Dry run: nothing was sent"];
  return describeOutcome(upgradeTitle(result), { ...result, state, operation });
}

export async function runUpgrade(
  options: UpgradeOptions,
  session: Session,
  hre: HardhatRuntimeEnvironment,
): Promise<void> {
  const part = findPart(options.part);
  const operator = await operatorOf(session);
  const deployment = await deploymentOf(hre, session, options.parameters);
  const result = await upgrade(operator, deployment, {
    ...options,
    part,
    setUp: options.call,
    changes: options.changes?.split(",").map((name) => name.trim()),
    fork: () => forkOf(hre, session),
  });
  const lines = describe(result);
  if (options.contract && options.contract !== (deployment.parameters.implementations[part.name] ?? part.contract)) {
    lines.push(`For protocol:audit to expect it, list "${part.name}": ${options.contract} under implementations.`);
  }
  session.report(result, lines);
}
