import { type JsonRpcApiProvider, ZeroAddress } from "ethers";
import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { BEFORE_HANDOVER } from "../../deploy/handover";
import { protocolBlueprint, SYSTEM_NAMES, type SystemName } from "../../deploy/protocol";
import type { AddressBook } from "../../src/addressBook";
import { addressBookPath } from "../../src/addressBookFile";
import { isConnectionFailure, isDevelopmentChain, providerFor } from "../../src/chain";
import { UserError } from "../../src/errors";
import { quoted } from "../../src/files/errors";
import { plural } from "../../src/market/units";
import { developmentParameters } from "../../src/ops/defaults";
import { deploy } from "../../src/ops/deploy";
import { networkFiles } from "../../src/ops/files";
import { callTo, nodeMessage, view } from "../../src/ops/node";
import type { Operator } from "../../src/ops/operator";
import { describeOutcome, propose, type ProposalOutcome } from "../../src/ops/timelock";
import { printJson } from "../define";
import { askToSend, chooseSigner } from "../session";
import { accountsOf, buildOf, parametersOf } from "./operator";
import { scratchChain } from "./scratch";

export interface DeployOptions {
  systems?: string;
  parameters?: string;
  from?: string;
  dryRun: boolean;
  yes: boolean;
  json: boolean;
}

const LINK = "make the fee distributor known to the AMM";

function parseSystems(list?: string): SystemName[] {
  const names = list?.split(",").map((name) => name.trim().toLowerCase()) ?? SYSTEM_NAMES;
  const unknown = names.find((name) => !SYSTEM_NAMES.includes(name as SystemName));
  if (unknown === undefined) return names as SystemName[];
  throw new UserError(`--systems: ${quoted(unknown)} is not a system; choose from ${SYSTEM_NAMES.join(", ")}`);
}

async function connectToNode({ network }: HardhatRuntimeEnvironment): Promise<JsonRpcApiProvider> {
  const chainId = await network.provider.send("eth_chainId", []).catch((error: unknown) => {
    const start =
      network.name === "localhost" ? "start one with `npx hardhat node`" : "check its URL and that it is running";
    const problem = isConnectionFailure(error) ? `does not answer; ${start}` : `cannot be used: ${nodeMessage(error)}`;
    throw new UserError(`the node of network ${network.name} ${problem}`);
  });
  return providerFor(network.provider, Number(chainId));
}

/** Vaults that come after the AMM's handover cannot introduce themselves to it, so Governance is asked to. */
async function linkLateVaults(operator: Operator, book: AddressBook): Promise<ProposalOutcome | undefined> {
  const { UniswapV3Factory: factory, NFTXFeeDistributor: distributor } = book.contracts;
  if (!distributor || (await view(operator.provider, factory, "feeDistributor() returns (address)")) !== ZeroAddress) {
    return undefined;
  }
  return propose(operator, book, { title: LINK, calls: [callTo(factory, "setFeeDistributor(address)", distributor)] });
}

export async function runDeploy(options: DeployOptions, hre: HardhatRuntimeEnvironment): Promise<void> {
  const network = hre.network.name;
  const systems = parseSystems(options.systems);
  const provider = await connectToNode(hre);
  const chainId = Number((await provider.getNetwork()).chainId);
  const files = networkFiles(addressBookPath(hre.config.paths.root, network));
  const chosen = parametersOf({ network, files }, chainId, options.parameters);

  const accounts = await accountsOf(provider, network);
  const { address: account } = await chooseSigner(provider, network, options.from ?? "0");
  const proposer = accounts.find((other) => other !== account);
  if (!chosen && !proposer)
    throw new UserError(`${network} has no second account to propose; name one in ${files.parameters}`);
  const parameters = chosen ?? developmentParameters(chainId, [proposer as string]);

  const say = (line: string): void => (options.json ? console.error(line) : console.log(line));
  const confirm: Operator["confirm"] = async (lines) => {
    lines.forEach((line) => say(line));
    if (!options.yes && !isDevelopmentChain(chainId)) await askToSend(network);
  };
  const operator = { network, provider, files, account, say, confirm };
  const { plan, cost, book } = await deploy(operator, {
    parameters,
    blueprint: protocolBlueprint(parameters, systems),
    build: buildOf(hre),
    beforeHandover: BEFORE_HANDOVER,
    blankChain: () => scratchChain(hre.config),
    dryRun: options.dryRun,
  });
  const link = book && (await linkLateVaults(operator, book));

  if (options.json) return printJson({ network, chainId, plan, cost, contracts: book?.contracts, link });
  if (!book) return say(plan.length > 0 ? "Dry run: nothing was sent" : "Nothing is left to send");
  say(plan.length > 0 ? `Deployed in ${plural(plan.length, "transaction")}` : "Already deployed: nothing was sent");
  for (const [name, address] of Object.entries(book.contracts)) say(`  ${name.padEnd(28)}${address}`);
  say(`Address book: ${files.book}`);
  if (link) describeOutcome(LINK, link).forEach((line) => say(line));
  say(`Check it with: protocol:audit --network ${network}`);
}
