import { existsSync } from "node:fs";
import type { AddressBook } from "../addressBook";
import { readAddressBook, writeAddressBook } from "../addressBookFile";
import { isDevelopmentChain } from "../chain";
import { UserError } from "../errors";
import { formatCount, plural } from "../market/units";
import { type Addresses, type Blueprint, bookContracts, type Step } from "./blueprint";
import type { Build } from "./build";
import { Courier } from "./courier";
import { exclusively } from "./files";
import { type Journal, openJournal, setAside } from "./journal";
import { recordLayout, STATEFUL_CONTRACTS } from "./layouts";
import { newBook } from "./newBook";
import { minesOnDemand, type Operator } from "./operator";
import type { Parameters } from "./parameters";
import { type Cost, costOf, describeCost, preflight, requireFunds } from "./preflight";
import { deployAtOnce, type DevelopmentNode, impersonate } from "./rehearsal";

export interface DeployRequest {
  parameters: Parameters;
  blueprint: Blueprint;
  build: Build;
  /** Steps that need the deployer to own what another module, named here, hands over. */
  beforeHandover: Record<string, string>;
  /** A new, empty development chain, on which the plan is tried first. */
  blankChain(): Promise<DevelopmentNode>;
  /** Show the plan and stop. */
  dryRun?: boolean;
}

export interface DeployResult {
  /** The transactions that were not yet mined when the run began. */
  plan: { id: string; gas: bigint }[];
  cost?: Cost;
  /** Nothing after a dry run. */
  book?: AddressBook;
}

/** The book that this deployment adds to. One from a development chain that is gone does not count. */
async function earlierBook({ files, provider }: Operator, journal: Journal): Promise<AddressBook | undefined> {
  if (!existsSync(files.book)) return undefined;
  const book = readAddressBook(files.book);
  const governance: string | undefined = book.contracts.Governance;
  const entries = Object.values(journal.transactions);
  if (journal.finished.length > 0 && entries.some(({ mined }) => mined && mined.address === governance)) return book;

  const isLive = book.chainId === journal.chainId && governance && (await provider.getCode(governance)) !== "0x";
  if (isDevelopmentChain(journal.chainId) && !isLive) return undefined;
  throw new UserError(
    `${files.book} describes a deployment that ${files.journal} does not record; restore that journal to add to it, ` +
      "or move the book away to deploy a second time",
  );
}

/** The steps of this run: those of modules that no earlier run has finished. */
function openSteps({ account }: Operator, request: DeployRequest, journal: Journal): Step[] {
  const { finished, underway, transactions } = journal;
  const steps = request.blueprint.steps.filter(
    ({ id, module }) => !finished.includes(module) && !finished.includes(request.beforeHandover[id]),
  );
  const dropped = underway.filter((module) => !steps.some((step) => step.module === module));
  if (dropped.length > 0) {
    throw new UserError(
      `an earlier run has not finished ${dropped.join(", ")}; run again with the systems that it had`,
    );
  }
  for (const [id, { from }] of Object.entries(transactions)) {
    if (!underway.includes(id.split("#")[0])) continue;
    if (from !== account)
      throw new UserError(`${from} began this deployment and owns what it made; resume with its key`);
    if (steps.some((step) => step.id === id)) continue;
    throw new UserError(`an earlier run began ${id}, which is no longer planned; restore the build and the parameters`);
  }
  return steps;
}

function addressesIn(journal: Journal, { given }: Blueprint): Addresses {
  const created = Object.entries(journal.transactions).filter(([, { mined }]) => mined?.address);
  return { ...given, ...Object.fromEntries(created.map(([id, { mined }]) => [id.split("#")[1], mined?.address])) };
}

/** Systems that are added later must use the WETH of the first. */
function requireSameWeth({ blueprint, parameters }: DeployRequest, journal: Journal, { contracts }: AddressBook): void {
  const step: string | undefined = blueprint.results.WETH;
  if (!step || !contracts.WETH || contracts.WETH === (parameters.weth ?? addressesIn(journal, blueprint)[step])) return;
  throw new UserError(`${parameters.at("weth")}: this deployment uses ${contracts.WETH}; write that address`);
}

/** The gas of each step, measured on a blank chain that has the code of the contracts that are given. */
async function rehearse({ provider, account }: Operator, request: DeployRequest): Promise<Record<string, bigint>> {
  const chain = await request.blankChain();
  await impersonate(chain, account);
  for (const address of Object.values(request.blueprint.given)) {
    if (address) await chain.send("hardhat_setCode", [address, await provider.getCode(address)]);
  }
  return (await deployAtOnce(chain, account, request.blueprint)).gas;
}

function describePlan(operator: Operator, parameters: Parameters, plan: DeployResult["plan"], cost: Cost): string[] {
  const settings = {
    Deployer: operator.account,
    WETH: parameters.weth ?? "a new one",
    "Timelock delay": `${formatCount(parameters.timelockDelay)} s`,
    Proposers: parameters.proposers.join(", "),
    Guardians: parameters.guardians.join(", ") || "none",
    Treasury: parameters.treasury ?? "Governance",
    "Oracle length": `${parameters.oracleLength}`,
  };
  const width = Math.max(...plan.map(({ id }) => id.length));
  return [
    `Deploy to ${operator.network} (chain ${parameters.chainId})`,
    ...Object.entries(settings).map(([name, value]) => `  ${name.padEnd(16)}${value}`),
    "",
    ...plan.map(({ id, gas }) => `  ${id.padEnd(width)}${formatCount(gas).padStart(11)} gas`),
    "",
    `${plural(plan.length, "transaction")}: ${describeCost(cost)}`,
  ];
}

async function send(
  operator: Operator,
  request: DeployRequest,
  journal: Journal,
  steps: Step[],
  gas: Record<string, bigint>,
): Promise<void> {
  const { provider, account: from, say } = operator;
  const courier = new Courier(provider, journal, say, operator.patience);
  const addresses = addressesIn(journal, request.blueprint);

  // A build whose layouts cannot be read is refused before any money is spent on it.
  const stateful = steps.map(({ name }) => name).filter((name) => STATEFUL_CONTRACTS.includes(name));
  for (const name of stateful) await request.build.storage(name);

  /** Returns the block of the last step. */
  async function deliverAll(): Promise<number> {
    let lastBlock = 0;
    for (const [index, step] of steps.entries()) {
      const { id, name, creates } = step;
      const isNews = !journal.transactions[id]?.mined;
      const errand = { id, from, contract: creates?.contractName, gas: gas[id], ...step.encode(addresses) };
      const { address, hash, block } = await courier.deliver(errand);
      if (creates) addresses[name] = address;
      if (isNews) say(`[${index + 1}/${steps.length}] ${id} ${address ?? hash}`);
      lastBlock = Math.max(lastBlock, block);
    }
    return lastBlock;
  }

  // A reorganisation can undo a step, so all are looked up again once the last is buried, until none has moved.
  const confirmations = (await minesOnDemand(provider)) ? 1 : request.parameters.confirmations;
  for (let buried = 0, last = await deliverAll(); last > buried; last = await deliverAll()) {
    if (confirmations > 1) say(`Waiting for ${confirmations} confirmations`);
    await courier.reach(last + confirmations - 1);
    buried = last;
  }

  for (const name of stateful) {
    await recordLayout(operator.files.layouts, { provider, build: request.build }, name, addresses[name] as string);
  }
  journal.finished.push(...journal.underway.splice(0));
  journal.save();
}

/** Writes the book. What an earlier one says stands, since Governance may have replaced a contract since. */
async function publish(
  operator: Operator,
  blueprint: Blueprint,
  journal: Journal,
  earlier?: AddressBook,
): Promise<AddressBook> {
  const contracts = { ...bookContracts(blueprint, addressesIn(journal, blueprint)), ...earlier?.contracts };
  const startBlock = Math.min(...Object.values(journal.transactions).map(({ mined }) => mined?.block ?? Infinity));
  const fresh = await newBook(operator.provider, contracts, startBlock);
  const book = { ...fresh, ...earlier, contracts, poolInitCodeHash: fresh.poolInitCodeHash };
  writeAddressBook(operator.files.book, book);
  return book;
}

/** Deploys what the blueprint has and the journal lacks. Run again after any interruption, it goes on from there. */
export function deploy(operator: Operator, request: DeployRequest): Promise<DeployResult> {
  const { files, provider } = operator;
  return exclusively(files.lock, async () => {
    await preflight(operator, request.parameters);
    const journal = await openJournal(files.journal, provider);
    const earlier = await earlierBook(operator, journal);
    if (earlier) requireSameWeth(request, journal, earlier);
    const steps = openSteps(operator, request, journal);

    const unmined = steps.filter(({ id }) => !journal.transactions[id]?.mined);
    const gas = unmined.length > 0 ? await rehearse(operator, request) : {};
    const plan = unmined.map(({ id }) => ({ id, gas: gas[id] }));
    const cost =
      plan.length > 0
        ? await costOf(
            operator,
            plan.map((step) => step.gas),
          )
        : undefined;
    if (cost) {
      describePlan(operator, request.parameters, plan, cost).forEach((line) => operator.say(line));
      requireFunds(operator, cost);
    }
    if (request.dryRun) return { plan, cost };

    if (steps.length > 0) {
      await operator.confirm([]);
      if (!earlier && existsSync(files.book)) setAside(files.book);
      journal.underway = [...new Set(steps.map(({ module }) => module))];
      await send(operator, request, journal, steps, gas);
    }
    return { plan, cost, book: await publish(operator, request.blueprint, journal, earlier) };
  });
}
