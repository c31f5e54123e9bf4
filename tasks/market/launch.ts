import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { providerFor } from "../../src/chain/network";
import { UserError } from "../../src/errors";
import { loadMarketFile } from "../../src/market/file/load";
import { isDemo, type MarketSpec } from "../../src/market/file/spec";
import type { LaunchPlan } from "../../src/market/launch";
import { saveMarket } from "../../src/market/store";
import { formatCount, formatEth } from "../../src/market/units";
import type { ChainOptions } from "../chainTask";
import { compile, printJson } from "../define";
import { withHostCommands } from "../package/host";
import { NoChain, withSession } from "../session";
import { table } from "./table";

export interface FileOptions extends ChainOptions {
  file: string;
}

export function warningLines({ warnings }: LaunchPlan): string[] {
  return warnings.map((warning) => `Warning: ${warning}`);
}

function planLines({ name, symbol }: MarketSpec, network: string, plan: LaunchPlan): string[] {
  const { steps, launcher, eth, gas, gasCost, balance, problems } = plan;
  if (steps.length === 0)
    return problems.length > 0 ? [] : [`${symbol} is launched on ${network}; there is nothing left to do.`];
  return [
    `Launching ${name} (${symbol}) on ${network}, from ${launcher}, will:`,
    ...table(steps.map((step, index) => [`${index + 1}.`, step.title])),
    `It takes ${formatEth(eth)}, and about ${formatEth(gasCost)} for ${formatCount(gas)} gas. The account has ${formatEth(balance)}.`,
    ...warningLines(plan),
  ];
}

/** A demo depends on nothing that a chain holds, so it can be checked with no devnet. */
async function planOnScratchChain(spec: MarketSpec, hre: HardhatRuntimeEnvironment): Promise<LaunchPlan> {
  const note = "No devnet is running, so this checks on a temporary chain; `npm start` runs one to launch on.";
  console.error(withHostCommands(hre.config, note));
  await compile(hre);
  const book = await (await import("../../deploy/run")).deployProtocol(hre);
  const provider = providerFor(hre.network.provider, book.chainId);
  const { checkMarket } = await import("../../src/market/launch");
  return checkMarket(provider, book, spec, (await provider.getSigner()).address);
}

export async function check(options: FileOptions, hre: HardhatRuntimeEnvironment): Promise<void> {
  const spec = await loadMarketFile(options.file);
  let network = "a temporary chain";
  const plan = await withSession(hre, options, async (session) => {
    network = session.network;
    // Checking needs no key, so any address will do.
    const launcher = /^0x[0-9a-f]{40}$/i.test(options.from ?? "")
      ? String(options.from).toLowerCase()
      : (await session.signer()).address;
    return (await import("../../src/market/launch")).checkMarket(session.provider, session.book, spec, launcher);
  }).catch((error: unknown) => {
    if (error instanceof NoChain && hre.network.name === "hardhat" && isDemo(spec))
      return planOnScratchChain(spec, hre);
    throw error;
  });
  if (options.json) printJson({ symbol: spec.symbol, ok: plan.problems.length === 0, ...plan });
  if (plan.problems.length > 0) throw new UserError(plan.problems.join("\n"));
  if (!options.json) console.log(planLines(spec, network, plan).join("\n"));
}

export async function launch(options: FileOptions, hre: HardhatRuntimeEnvironment): Promise<void> {
  const spec = await loadMarketFile(options.file);
  await withSession(hre, options, async (session) => {
    const { checkMarket, launchMarket, requireFeasible } = await import("../../src/market/launch");
    const signer = await session.signer();
    const plan = await checkMarket(session.provider, session.book, spec, signer.address);
    requireFeasible(plan);
    const lines = planLines(spec, session.network, plan);
    if (plan.steps.length > 0) await session.confirm(lines);
    else session.say(lines[0]);

    const done: string[] = [];
    const onStep = (title: string): void => session.say(`[${done.push(title)}/${plan.steps.length}] ${title}`);
    const entry = await launchMarket(signer, session.book, spec, { plan, onStep }).catch((error: unknown) => {
      session.say("The launch has stopped. Run it again to carry on: nothing is done twice.");
      throw error;
    });
    saveMarket(session.bookPath, spec, entry);
    session.report({ symbol: spec.symbol, ...entry, steps: done, warnings: plan.warnings }, [
      `${spec.symbol} is in ${session.bookPath}:`,
      ...table(Object.entries(entry).map(([key, value]) => [key, String(value)])),
    ]);
  });
}
