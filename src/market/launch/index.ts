import { getAddress, type Provider, type Signer } from "ethers";
import type { AddressBook, MarketEntry } from "../../addressBook";
import { providerOf } from "../../chain/network";
import { UserError } from "../../errors";
import type { MarketSpec } from "../file/spec";
import { dexPoolOf } from "../trade/venues";
import { formatEth } from "../units";
import { deployDemo, mintDemo } from "./demo";
import { depositNfts } from "./deposit";
import { openDexPool } from "./dex";
import { checkPool, openFullRange } from "./pool";
import { freezeRule, setRule } from "./rule";
import { entryOf, type Launch, type LaunchState, readLaunchState } from "./state";
import { made, type Step, type Work } from "./step";
import { createManagedVault, fundManagedVault, lengthenOracle } from "./strategy";
import { createVault, finalize, setFees } from "./vault";
import { warningsOf } from "./warnings";

/** The NFTs go in before the pool has a price, while minting is free. Powers are given up last. */
const STEPS: readonly Step[] = [
  deployDemo,
  mintDemo,
  createVault,
  setRule,
  setFees,
  checkPool,
  depositNfts,
  openFullRange,
  createManagedVault,
  fundManagedVault,
  lengthenOracle,
  openDexPool,
  freezeRule,
  finalize,
];

/** What a launch would do now. Amounts are in wei. */
export interface LaunchPlan {
  launcher: string;
  /** Empty if the market is launched. */
  steps: { title: string; gas: bigint; eth: bigint }[];
  /** The ETH that goes into pools and fees. */
  eth: bigint;
  /** An estimate. */
  gas: bigint;
  gasCost: bigint;
  balance: bigint;
  /** What would make the launch fail. */
  problems: string[];
  /** What would work, and surprise. */
  warnings: string[];
}

export interface LaunchOptions {
  /** Called before each step is sent. */
  onStep?(title: string): void;
  /** A plan that the user has just seen; by default, the launch makes its own. */
  plan?: LaunchPlan;
}

async function survey(launch: Launch, problems: string[]): Promise<Work[]> {
  const noting = <T>(attempt: Promise<T>): Promise<T | undefined> =>
    attempt.catch((error: unknown) => {
      if (!(error instanceof UserError)) throw error;
      if (!problems.includes(error.message)) problems.push(error.message);
      return undefined;
    });
  const state = await noting(readLaunchState(launch));
  const work: (Work | undefined)[] = [];
  for (const step of state ? STEPS : []) work.push(await noting(step(launch, made(state))));
  return work.filter((each) => each !== undefined);
}

/** Finds what a launch by `account` would do and cost, and what would stop it. It sends nothing. */
export async function checkMarket(
  provider: Provider,
  book: AddressBook,
  spec: MarketSpec,
  account: string,
): Promise<LaunchPlan> {
  const launcher = getAddress(account);
  const launch = { provider, book, spec, launcher };
  const problems: string[] = [];
  const steps = (await survey(launch, problems)).map(({ title, gas, eth = 0n }) => ({ title, gas, eth }));
  const [balance, { gasPrice }, mined, sent, warnings] = await Promise.all([
    provider.getBalance(launcher),
    provider.getFeeData(),
    provider.getTransactionCount(launcher, "latest"),
    provider.getTransactionCount(launcher, "pending"),
    warningsOf(launch),
  ]);
  const [eth, gas] = (["eth", "gas"] as const).map((key) => steps.reduce((sum, step) => sum + step[key], 0n));
  const gasCost = gas * (gasPrice ?? 0n);
  if (balance < eth + gasCost) {
    const needs = `the launch needs ${formatEth(eth)} and about ${formatEth(gasCost)} for gas`;
    problems.push(
      `${spec.at("liquidity")}: ${needs}, and ${launcher} has ${formatEth(balance)}; fund the account, or offer less`,
    );
  }
  // It may be a step of an earlier run, which the chain does not show yet.
  if (sent > mined && steps.length > 0)
    problems.push(`${launcher} has a transaction waiting; run this again once it is mined`);
  return { launcher, steps, eth, gas, gasCost, balance, problems, warnings };
}

/** Throws a plan's problems, if it has any. */
export function requireFeasible({ problems }: Pick<LaunchPlan, "problems">): void {
  if (problems.length > 0) throw new UserError(problems.join("\n"));
}

function entryFor(launch: Launch, { collection, vault, pool, managedVault, dexFunded }: LaunchState): MarketEntry {
  const { id, address, module } = made(vault);
  const found = {
    eligibility: module,
    pool: pool?.price ? pool.address : undefined,
    managedVault,
    dexPoolIdx: dexFunded ? String(dexPoolOf(address).poolIdx) : undefined,
  };
  return {
    ...entryOf(launch),
    vaultId: String(id),
    collection: made(collection).address,
    vault: address,
    ...Object.fromEntries(Object.entries(found).filter(([, value]) => value !== undefined)),
  };
}

/**
 * Launches a market, and returns its entry for the address book. Nothing is sent if a check finds a problem. After any
 * failure, another call carries on from what the chain shows and does nothing twice.
 */
export async function launchMarket(
  signer: Signer,
  book: AddressBook,
  spec: MarketSpec,
  options: LaunchOptions = {},
): Promise<MarketEntry> {
  const launch = { provider: providerOf(signer), book, spec, launcher: getAddress(await signer.getAddress()) };
  requireFeasible(options.plan ?? (await checkMarket(launch.provider, book, spec, launch.launcher)));
  let state = await readLaunchState(launch);
  for (const step of STEPS) {
    const work = await step(launch, state);
    if (!work) continue;
    options.onStep?.(work.title);
    await work.run(signer);
    state = await readLaunchState(launch);
    // Someone may have priced the pool while that step was on its way.
    if (!state.funded) await checkPool(launch, state);
  }
  return entryFor(launch, state);
}
