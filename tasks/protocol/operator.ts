import { getAddress, type JsonRpcApiProvider } from "ethers";
import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { existsSync } from "node:fs";
import { build, hardhatBuild, PACKAGE_ROOT } from "../../deploy/build";
import { isDevelopmentChain } from "../../src/chain";
import { UserError } from "../../src/errors";
import { roleHistory } from "../../src/ops/audit/powers";
import type { Build } from "../../src/ops/build";
import { developmentParameters } from "../../src/ops/defaults";
import { networkFiles, type NetworkFiles } from "../../src/ops/files";
import type { Deployment } from "../../src/ops/inventory";
import type { Operator } from "../../src/ops/operator";
import { type Parameters, readParameters } from "../../src/ops/parameters";
import { requireChain } from "../../src/ops/preflight";
import { compile } from "../define";
import type { Session } from "../session";

/** A process that runs several commands checks its build once. */
let compiled: Promise<void> | undefined;

/** Estuary's contracts and, in another project, that project's own. Estuary's win where both have a name. */
export function buildOf({ config: { paths } }: HardhatRuntimeEnvironment): Build {
  if (paths.root === PACKAGE_ROOT) return build;
  const project = hardhatBuild(paths);
  const holder = (name: string): Build => {
    try {
      build.artifact(name);
      return build;
    } catch {
      return project;
    }
  };
  return {
    artifact: (name) => holder(name).artifact(name),
    storage: (name) => holder(name).storage(name),
    compilation: (name) => holder(name).compilation(name),
  };
}

/** A network's parameter file; nothing if it is a development chain and has none. */
export function parametersOf(
  { network, files }: { network: string; files: NetworkFiles },
  chainId: number,
  chosen?: string,
): Parameters | undefined {
  if (chosen === undefined && !existsSync(files.parameters)) {
    if (isDevelopmentChain(chainId)) return undefined;
    const examples = `${PACKAGE_ROOT}/examples/parameters`;
    throw new UserError(
      `${network} needs parameters; copy a file from ${examples} to ${files.parameters} and fill it in`,
    );
  }
  const parameters = readParameters(chosen ?? files.parameters);
  requireChain({ network }, chainId, parameters);
  return parameters;
}

export async function accountsOf(provider: JsonRpcApiProvider, network: string): Promise<string[]> {
  const accounts: string[] = await provider.send("eth_accounts", []);
  if (accounts.length > 0) return accounts.map(getAddress);
  throw new UserError(`${network} has no key to sign with; run \`npx hardhat vars set ESTUARY_PRIVATE_KEY\``);
}

export async function operatorOf(session: Session): Promise<Operator> {
  const { network, provider, say, confirm, bookPath } = session;
  await accountsOf(provider, network);
  return { network, provider, say, confirm, files: networkFiles(bookPath), account: (await session.signer()).address };
}

/** A session's deployment, to be compared with this build and the network's parameters. */
export async function deploymentOf(
  hre: HardhatRuntimeEnvironment,
  { network, provider, book, bookPath }: Session,
  parametersPath?: string,
): Promise<Deployment> {
  const parameters = parametersOf({ network, files: networkFiles(bookPath) }, book.chainId, parametersPath) ?? {
    ...developmentParameters(book.chainId, (await roleHistory({ provider, book })).firstProposers),
    // On a fork, it is the forked chain's.
    weth: book.contracts.WETH,
  };
  await (compiled ??= compile(hre));
  const { protocolBlueprint, systemsIn } = await import("../../deploy/protocol");
  return { provider, book, parameters, blueprint: protocolBlueprint(parameters, systemsIn(book)), build: buildOf(hre) };
}
