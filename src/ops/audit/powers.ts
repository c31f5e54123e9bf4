import { type Result, ZeroAddress } from "ethers";
import { contractAddress } from "../../addressBook";
import type { Deployment } from "../inventory";
import { eventsOf, view } from "../node";
import { ROLES } from "../timelock";
import type { Checklist, Subject } from "./checklist";
import { subjectOf } from "./links";

const OWNED = ["UniswapV3Factory", "NFTXVaultFactory", "NFTXEligibilityManager", "NFTXFeeDistributor"] as const;

/** What a guardian can pause, by contract and in the order of the locks' numbers. */
export const LOCKS = {
  NFTXVaultFactory: ["new vaults", "mints", "redemptions", "swaps", "flash loans"],
  NFTXFeeDistributor: ["fee distribution", "vToken rewards"],
} as const;

/** The timelock's roles as its logs tell them. */
export interface RoleHistory {
  /** Who created it; nothing if the logs do not go back that far. */
  deployer?: string;
  firstProposers: string[];
  /** Every account that has ever had a role. */
  holders: string[];
}

export async function roleHistory({ provider, book }: Pick<Deployment, "provider" | "book">): Promise<RoleHistory> {
  const timelock = contractAddress(book, "Governance");
  const event = "RoleGranted(bytes32 indexed role, address indexed account, address indexed sender)";
  const grants = await eventsOf(provider, timelock, event, book.startBlock);
  const founding = grants.find(({ args }) => args.role === ROLES.admin && BigInt(args.account) === BigInt(timelock));
  const first = grants.filter(({ log }) => log.transactionHash === founding?.log.transactionHash);
  return {
    deployer: founding?.args.sender,
    firstProposers: first.filter(({ args }) => args.role === ROLES.proposer).map(({ args }) => args.account),
    holders: grants.map(({ args }) => args.account),
  };
}

/** Checks that of all `candidates`, exactly the `intended` hold a power. */
async function checkHolders(
  list: Checklist,
  subject: string,
  power: string,
  { candidates, intended }: { candidates: readonly string[]; intended: readonly string[] },
  holds: (account: string) => Promise<boolean>,
): Promise<void> {
  const meant = intended.map((account) => account.toLowerCase());
  const accounts = new Map([...candidates, ...intended].map((account) => [account.toLowerCase(), account]));
  await list.reading(subject, `who is ${power}`, async () => {
    for (const [key, account] of accounts) {
      const who = list.describe(account);
      const problem = meant.includes(key)
        ? `${who} should be ${power}, and is not`
        : `${who} is ${power}, and should not be`;
      list.check(subject, (await holds(account)) === meant.includes(key), problem);
    }
  });
}

async function auditTimelock(list: Checklist, deployment: Deployment, history: RoleHistory): Promise<void> {
  const { provider, book, parameters } = deployment;
  const timelock = { name: "Governance", address: book.contracts.Governance };
  const unseen = `the logs since block ${book.startBlock} lack its creation, so its roles cannot be listed; check startBlock`;
  list.check(timelock.name, history.deployer !== undefined, unseen);
  await list.answers(timelock, "getMinDelay() returns (uint256)", parameters.timelockDelay);

  const candidates = [...history.holders, ...(history.deployer ? [history.deployer] : [])];
  const roles: [power: string, role: string, intended: string[]][] = [
    ["an admin", ROLES.admin, [timelock.address]],
    ["a proposer", ROLES.proposer, parameters.proposers],
    ["a canceller", ROLES.canceller, parameters.proposers],
    ["an executor", ROLES.executor, [ZeroAddress]],
  ];
  for (const [power, role, intended] of roles) {
    await checkHolders(list, timelock.name, power, { candidates, intended }, (account) =>
      view(provider, timelock.address, "hasRole(bytes32, address) returns (bool)", role, account),
    );
  }

  const event =
    "CallScheduled(bytes32 indexed id, uint256 indexed, address target, uint256, bytes data, bytes32, uint256)";
  await list.reading(timelock.name, "its operations", async () => {
    for (const { args } of await eventsOf(provider, timelock.address, event, book.startBlock)) {
      if (!(await view<boolean>(provider, timelock.address, "isOperationPending(bytes32) returns (bool)", args.id)))
        continue;
      list.note(`operation ${args.id} is waiting to call ${args.data.slice(0, 10)} on ${list.describe(args.target)}`);
    }
  });
}

/** The accounts that a contract's events of one kind have named first, and the deployer. */
async function namedIn(
  deployment: Deployment,
  { address }: Subject,
  event: string,
  deployer?: string,
): Promise<string[]> {
  const events: { args: Result }[] = await eventsOf(deployment.provider, address, event, deployment.book.startBlock);
  return [...events.map(({ args }) => args[0] as string), ...(deployer ? [deployer] : [])];
}

export async function checkGuardians(
  list: Checklist,
  deployment: Deployment,
  subject: Subject,
  deployer?: string,
): Promise<void> {
  const candidates = await namedIn(deployment, subject, "SetIsGuardian(address, bool)", deployer);
  await checkHolders(
    list,
    subject.name,
    "a guardian",
    { candidates, intended: deployment.parameters.guardians },
    (account) => view(deployment.provider, subject.address, "isGuardian(address) returns (bool)", account),
  );
}

async function auditGuardians(list: Checklist, deployment: Deployment, deployer?: string): Promise<void> {
  const { provider } = deployment;
  for (const name of ["NFTXVaultFactory", "NFTXFeeDistributor"] as const) {
    const subject = subjectOf(deployment, name);
    if (!subject) continue;
    await checkGuardians(list, deployment, subject, deployer);
    await list.reading(name, "isPaused", async () => {
      for (const [lock, what] of LOCKS[name].entries()) {
        if (await view<boolean>(provider, subject.address, "isPaused(uint256) returns (bool)", lock))
          list.note(`paused: ${what}`);
      }
    });
  }
}

/** That Governance holds every power but those that the parameters give away, and so that the deployer has none. */
export async function auditPowers(list: Checklist, deployment: Deployment, history: RoleHistory): Promise<void> {
  const { Governance, MarketRouter } = deployment.book.contracts;
  await auditTimelock(list, deployment, history);
  for (const name of OWNED) {
    const subject = subjectOf(deployment, name);
    if (subject) await list.answers(subject, "owner()", Governance);
  }
  await auditGuardians(list, deployment, history.deployer);

  const vaults = subjectOf(deployment, "NFTXVaultFactory");
  if (vaults) {
    const candidates = await namedIn(deployment, vaults, "FeeExclusion(address, bool)", history.deployer);
    await list.reading(vaults.name, "excludedFromFees", async () => {
      for (const account of new Set(candidates)) {
        const signature = "excludedFromFees(address) returns (bool)";
        const isExempt = await view<boolean>(deployment.provider, vaults.address, signature, account);
        if (account === history.deployer) list.check(vaults.name, !isExempt, `${list.describe(account)} pays no fees`);
        else if (isExempt && account !== MarketRouter) list.note(`${list.describe(account)} pays no vault fees`);
      }
    });
  }
  const alpha = subjectOf(deployment, "AlphaProVaultFactory");
  if (alpha) {
    await list.answers(alpha, "governance()", Governance);
    await list.answers(alpha, "pendingGovernance()", ZeroAddress);
  }
}
