import { AbiCoder, getAddress, id, keccak256, ZeroHash } from "ethers";
import { setTimeout as sleep } from "node:timers/promises";
import { type AddressBook, contractAddress } from "../addressBook";
import { UserError } from "../errors";
import type { Payload } from "./blueprint";
import { Courier, PATIENCE } from "./courier";
import { exclusively } from "./files";
import { openJournal } from "./journal";
import { callTo, view } from "./node";
import { minesOnDemand, type Operator } from "./operator";
import { refusePublicAccount } from "./preflight";
import { writeSafeBatch } from "./safe";

export const ROLES = {
  admin: ZeroHash,
  proposer: id("PROPOSER_ROLE"),
  canceller: id("CANCELLER_ROLE"),
  executor: id("EXECUTOR_ROLE"),
} as const;

/** Calls for Governance to make, all or none. */
export interface Proposal {
  title: string;
  calls: Required<Payload>[];
}

export interface ProposalOptions {
  /** Write the calls to this file for a Safe, and send none. */
  safe?: string;
  /** Stay until the delay has passed. */
  wait?: boolean;
}

export interface ProposalOutcome {
  state: "written" | "scheduled" | "executed";
  /** The timelock's id for it. */
  operation: string;
  /** When it may be executed, in seconds since 1970. */
  readyAt?: number;
  /** The batches for a Safe. */
  files?: { schedule: string; execute: string };
}

const UNSET = 0n;
const DONE = 1n;
const BATCH = "address[], uint256[], bytes[], bytes32, bytes32";

/** An account of this network's that may propose, the operator's own first. */
async function findProposer({ provider, account }: Operator, timelock: string): Promise<string | undefined> {
  const accounts: string[] = await provider.send("eth_accounts", []);
  for (const candidate of new Set([account, ...accounts.map(getAddress)])) {
    const signature = "hasRole(bytes32, address) returns (bool)";
    if (await view<boolean>(provider, timelock, signature, ROLES.proposer, candidate)) return candidate;
  }
}

/** The same calls always get the same salt, so a second run finds the first one's operation. */
async function operationFor(
  { title, calls }: Proposal,
  timestampOf: (operation: string) => Promise<bigint>,
): Promise<{ operation: string; args: unknown[] }> {
  for (let round = 0; ; round++) {
    const salt = id(`${title} #${round}`);
    const args = [calls.map(({ to }) => to), calls.map(() => 0), calls.map(({ data }) => data), ZeroHash, salt];
    const operation = keccak256(AbiCoder.defaultAbiCoder().encode(BATCH.split(", "), args));
    if ((await timestampOf(operation)) !== DONE) return { operation, args };
  }
}

/** Takes a proposal as far as it can go now: to a Safe's file, into the timelock, or through it. */
export async function advance(
  operator: Operator,
  courier: Courier,
  book: AddressBook,
  proposal: Proposal,
  options: ProposalOptions = {},
): Promise<ProposalOutcome> {
  const { provider, say } = operator;
  const timelock = contractAddress(book, "Governance");
  const timestampOf = (operation: string): Promise<bigint> =>
    view(provider, timelock, "getTimestamp(bytes32) returns (uint256)", operation);
  const { operation, args } = await operationFor(proposal, timestampOf);
  const execute = callTo(timelock, `executeBatch(${BATCH})`, ...args);

  // The timelock remembers a step that is mined, and the journal one that is on its way.
  async function sendOnce(step: string, from: string, payload: Payload): Promise<void> {
    refusePublicAccount(book.chainId, from, `the account that would ${step} it`);
    const { hash, block } = await courier.deliver({ id: `${step} ${operation}`, from, ...payload });
    await courier.reach(block);
    courier.forget(`${step} ${operation}`);
    say(`Sent ${step} in ${hash}`);
  }

  if ((await timestampOf(operation)) === UNSET) {
    const delay = await view<bigint>(provider, timelock, "getMinDelay() returns (uint256)");
    const schedule = callTo(timelock, `scheduleBatch(${BATCH}, uint256)`, ...args, delay);
    const proposer = options.safe ? undefined : await findProposer(operator, timelock);
    if (!proposer) {
      const path = options.safe ?? operator.files.named(`safe-${operation.slice(2, 10)}.json`);
      const files = { schedule: path, execute: `${path.replace(/\.json$/, "")}.execute.json` };
      writeSafeBatch(files.schedule, book.chainId, `Schedule: ${proposal.title}`, [schedule]);
      writeSafeBatch(files.execute, book.chainId, `Execute: ${proposal.title}`, [execute]);
      return { state: "written", operation, files };
    }
    await sendOnce("schedule", proposer, schedule);
  } else courier.forget(`schedule ${operation}`);

  const clock = (await minesOnDemand(provider)) ? "pending" : "latest";
  for (let told = false; ; told = true) {
    const readyAt = await timestampOf(operation);
    if (readyAt === DONE) return { state: "executed", operation };
    if (readyAt === UNSET) throw new UserError(`operation ${operation} was cancelled; run again to propose it anew`);
    const now = BigInt((await provider.send("eth_getBlockByNumber", [clock, false])).timestamp);
    if (now >= readyAt) break;
    if (!options.wait) return { state: "scheduled", operation, readyAt: Number(readyAt) };
    if (!told) say(`Waiting ${readyAt - now} s for the timelock`);
    await sleep((operator.patience ?? PATIENCE).poll * (readyAt - now > 60n ? 30 : 1));
  }
  await sendOnce("execute", operator.account, execute);
  return { state: "executed", operation };
}

/** Shows a proposal, and takes it as far as it can go now. */
export function propose(
  operator: Operator,
  book: AddressBook,
  proposal: Proposal,
  options: ProposalOptions = {},
): Promise<ProposalOutcome> {
  const { provider, files, say, patience } = operator;
  return exclusively(files.lock, async () => {
    await operator.confirm([`Ask Governance to ${proposal.title}`]);
    const courier = new Courier(provider, await openJournal(files.proposals, provider), say, patience);
    return advance(operator, courier, book, proposal, options);
  });
}

/** What became of a proposal, and what is left to do. */
export function describeOutcome(title: string, { state, operation, readyAt = 0, files }: ProposalOutcome): string[] {
  if (state === "executed") return [`Done: ${title}`];
  if (files) {
    return [
      `Not yet proposed: ${title}`,
      `Load ${files.schedule} into the Transaction Builder of a Safe that may propose.`,
      `After the delay, run this command again, or load ${files.execute}.`,
    ];
  }
  const time = new Date(readyAt * 1000).toISOString().replace(".000", "");
  return [`Scheduled as ${operation}: ${title}`, `Run this command again after ${time} to execute it.`];
}
