import type { ConfigurableTaskDefinition, HardhatRuntimeEnvironment } from "hardhat/types";
import { UserError } from "../../src/errors";
import type { ChainOptions } from "../chainTask";
import { compile, defineTask } from "../define";
import type { Session } from "../session";
import type { AuditOptions } from "./audit";
import type { DeployOptions } from "./deploy";
import { urlVariable } from "./networks";
import type { PauseOptions } from "./pause";
import type { UpgradeOptions } from "./upgrade";
import type { VerifyOptions } from "./verify";

const PARAMETERS = "The parameter file, if not deployments/<network>.parameters.yaml";
const SAFE = "Write the calls to this file for Safe's Transaction Builder, and send none";
const WAIT = "Stay until the timelock's delay has passed";

/** Defines a task that needs a node, and whose failures never show the node's URL, which may hold a key. */
function defineProtocolTask<Options>(
  name: string,
  description: string,
  action: (options: Options, hre: HardhatRuntimeEnvironment) => Promise<unknown>,
): ConfigurableTaskDefinition {
  return defineTask<Options>(`protocol:${name}`, description, async (options, hre) => {
    const { name: network, config } = hre.network;
    if ("url" in config && !(/^https?:\/\//.test(config.url) && URL.canParse(config.url))) {
      throw new UserError(
        `network ${network} has no http(s) URL; run \`npx hardhat vars set ${urlVariable(network)}\``,
      );
    }
    const { nodeFailure } = await import("../../src/ops/node");
    return action(options, hre).catch((error: unknown) => Promise.reject(nodeFailure(network, error) ?? error));
  }).addFlag("json", "Print only JSON on standard output");
}

/** The same, for a task on a deployment that exists. */
function defineDeploymentTask<Options>(
  name: string,
  description: string,
  load: () => Promise<(options: Options, session: Session, hre: HardhatRuntimeEnvironment) => Promise<unknown>>,
): ConfigurableTaskDefinition {
  return defineProtocolTask<Options & ChainOptions>(name, description, async (options, hre) => {
    const session = await (await import("../session")).connect(hre, options);
    try {
      return await (
        await load()
      )(options, session, hre);
    } finally {
      session.provider.destroy();
    }
  });
}

function sending(task: ConfigurableTaskDefinition): ConfigurableTaskDefinition {
  return task
    .addOptionalParam("from", "The account that signs: its address, or its number from 0 (the default)")
    .addFlag("yes", "Send to a real network without asking");
}

sending(
  defineProtocolTask<DeployOptions>(
    "deploy",
    "Deploys the protocol, or resumes its deployment",
    async (options, hre) => {
      if (hre.network.name === "hardhat") {
        throw new UserError(
          "name a network that outlasts this command, as in --network localhost; `npm start` runs a devnet",
        );
      }
      await compile(hre);
      return (await import("./deploy")).runDeploy(options, hre);
    },
  ),
)
  .addOptionalParam("systems", "Some of amm,nftx,router,alpha,croc; each brings those that it needs")
  .addOptionalParam("parameters", PARAMETERS)
  .addFlag("dryRun", "Show the plan and its cost, and send nothing");

defineDeploymentTask<AuditOptions>(
  "audit",
  "Checks a deployment's code, links and powers on the chain",
  async () => (await import("./audit")).runAudit,
).addOptionalParam("parameters", PARAMETERS);

sending(
  defineDeploymentTask<UpgradeOptions>(
    "upgrade",
    "Upgrades one part of a deployment through the timelock",
    async () => (await import("./upgrade")).runUpgrade,
  ),
)
  .addPositionalParam(
    "part",
    "pool, vault, pool-factory, vault-factory, eligibility-manager, module:<name or index> or sidecar:<name or callpath>",
  )
  .addOptionalParam("contract", "The contract to install, if not this build's own for that part")
  .addOptionalParam("call", "Calldata for a factory or the eligibility manager to run as it switches")
  .addOptionalParam("changes", "Views that are meant to answer differently afterwards, with commas between")
  .addOptionalParam("safe", SAFE)
  .addOptionalParam("parameters", PARAMETERS)
  .addFlag("wait", WAIT)
  .addFlag("redeploy", "Go ahead even if the part runs this very code")
  .addFlag("dryRun", "Check and rehearse, and send nothing");

defineDeploymentTask<VerifyOptions>(
  "verify",
  "Publishes a deployment's sources on Etherscan and Sourcify",
  async () => (await import("./verify")).runVerify,
)
  .addOptionalParam("to", "etherscan, sourcify or etherscan,sourcify; without it, only the files are written")
  .addOptionalParam("etherscanUrl", "The API of an Etherscan-compatible explorer")
  .addOptionalParam("sourcifyUrl", "The API of a Sourcify server")
  .addOptionalParam("out", "The folder for the standard JSON inputs, if not deployments/<network>.verify")
  .addOptionalParam("parameters", PARAMETERS);

sending(
  defineDeploymentTask<PauseOptions>(
    "pause",
    "Stops vaults, fee distribution or the DEX at once, as a guardian",
    async () => (await import("./pause")).runPause,
  ),
)
  .addVariadicPositionalParam("targets", "vaults, fees, dex or all")
  .addOptionalParam("reason", "What the DEX logs with its halt")
  .addOptionalParam("safe", SAFE);

sending(
  defineDeploymentTask<PauseOptions>(
    "unpause",
    "Undoes a pause, through the timelock",
    async () => (await import("./pause")).runUnpause,
  ),
)
  .addVariadicPositionalParam("targets", "vaults, fees, dex or all")
  .addOptionalParam("safe", SAFE)
  .addFlag("wait", WAIT);
