import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { isDevelopmentChain } from "../../src/chain";
import { UserError } from "../../src/errors";
import { quoted } from "../../src/files/errors";
import { plural } from "../../src/market/units";
import { networkFiles } from "../../src/ops/files";
import { openJournal } from "../../src/ops/journal";
import { type Explorer, publish, type Verification, writeInputs } from "../../src/ops/verify";
import { verificationTargets } from "../../src/ops/verify/targets";
import type { Session } from "../session";
import { etherscan, sourcify } from "./explorers";
import { deploymentOf } from "./operator";

export interface VerifyOptions {
  to?: string;
  etherscanUrl?: string;
  sourcifyUrl?: string;
  out?: string;
  parameters?: string;
}

const SERVICES = ["etherscan", "sourcify"] as const;

/** The explorers that `--to` names, or else those given a URL. Sources are never published unasked. */
function chooseExplorers(
  options: VerifyOptions,
  { book, network }: Session,
  { config }: HardhatRuntimeEnvironment,
): Explorer[] {
  const urls = { etherscan: options.etherscanUrl, sourcify: options.sourcifyUrl };
  const names =
    options.to?.split(",").map((name) => name.trim().toLowerCase()) ?? SERVICES.filter((name) => urls[name]);
  return [...new Set(names)].map((name) => {
    if (name !== "etherscan" && name !== "sourcify") {
      throw new UserError(`--to: ${quoted(name)} is not an explorer; name etherscan, sourcify or both`);
    }
    const custom = config.etherscan.customChains.find(({ chainId }) => chainId === book.chainId);
    const url = urls[name] ?? (name === "etherscan" ? custom?.urls.apiURL : undefined);
    if (url !== undefined && !(/^https?:\/\//.test(url) && URL.canParse(url))) {
      throw new UserError(`--${name}-url is not an http(s) URL; give the address of the explorer's API`);
    }
    if (url === undefined && isDevelopmentChain(book.chainId)) {
      throw new UserError(`no public explorer can see ${network}; name a local one with --${name}-url`);
    }
    if (name === "sourcify") return sourcify(book.chainId, url ?? config.sourcify.apiUrl ?? "");

    const { apiKey } = config.etherscan;
    const key = typeof apiKey === "string" ? apiKey : apiKey[custom?.network ?? network];
    if (!key && !url) throw new UserError("Etherscan needs a key; run `npx hardhat vars set ETHERSCAN_API_KEY`");
    return etherscan(key ?? "", book.chainId, url);
  });
}

export async function runVerify(
  options: VerifyOptions,
  session: Session,
  hre: HardhatRuntimeEnvironment,
): Promise<void> {
  const explorers = chooseExplorers(options, session, hre);
  const deployment = await deploymentOf(hre, session, options.parameters);
  const files = networkFiles(session.bookPath);
  const journals = [
    await openJournal(files.journal, session.provider),
    await openJournal(files.proposals, session.provider),
  ];
  const targets = await verificationTargets(
    deployment,
    journals.flatMap(({ transactions }) => Object.values(transactions)),
  );
  const folder = options.out ?? files.named("verify");
  writeInputs(folder, deployment.build, session.book.chainId, targets);

  const show = ({ explorer, status, name, address, detail }: Verification): void =>
    session.say(`${explorer}: ${status} ${name} ${address}${detail ? ` (${detail})` : ""}`);
  const results: Verification[] = [];
  for (const explorer of explorers) results.push(...(await publish(explorer, deployment.build, targets, show)));

  const problems = explorers.length > 0 ? [] : targets.filter(({ problem }) => problem);
  const failures = results.filter(({ status }) => status === "failed").length + problems.length;
  session.report({ folder, failures, results }, [
    ...problems.map(({ name, address, problem }) => `${name} ${address}: ${problem}`),
    `Standard JSON inputs are in ${folder}, listed in index.json`,
    explorers.length > 0
      ? plural(failures, "failure")
      : "Nothing was published; to do that, add --to etherscan,sourcify",
  ]);
  if (failures > 0) process.exitCode = 1;
}
