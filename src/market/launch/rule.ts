import { ZeroAddress } from "ethers";
import { NFTXEligibilityManager__factory, NFTXUniqueEligibility__factory } from "../../../typechain-types";
import { contractAddress } from "../../addressBook";
import { attach } from "../../chain/attach";
import { isConnectionFailure, isDevelopmentChain } from "../../chain/network";
import { logsFrom } from "../../chain/read";
import { TRANSACTION_GAS_CAP } from "../../chain/send";
import { type GatingRule, MODULE_NAMES, moduleConfig } from "../../eligibility/modules";
import { isCurated, leavesOf, type Rule } from "../../eligibility/rule";
import { type MarketSpec, mistake } from "../file/spec";
import { submit } from "../send";
import { formatCount, plural } from "../units";
import { firstLog, type Launch, type LaunchState } from "./state";
import { made, requireManager, type Step } from "./step";

/** Public nodes relay no transaction over 128 KiB, which is this many ids and a little room. */
export const MOST_IDS_RELAYED = 4050;
/** Their calldata and logs alone would pass the gas cap. */
const FAR_TOO_MANY_IDS = 30_000;
/** What the vault's own part, and a curated module's settings, add to the cost of a plain list. */
const GAS_AROUND_LIST = 200_000n;

/** The ids that a rule writes to the chain. */
export function storedIds(rule: Rule): readonly bigint[] {
  return "ids" in rule && !leavesOf(rule) ? rule.ids : [];
}

export function describeRule(rule: Rule): string {
  if (rule.kind === "any") return "every id";
  const detail =
    "ids" in rule ? ` of ${plural(rule.ids.length, "id")}` : "first" in rule ? ` ${rule.first} to ${rule.last}` : "";
  return `${rule.kind}${detail}`;
}

/** The gas to set a rule. Throws if its list does not fit in one transaction. */
async function gasToSet({ provider, book, spec }: Launch, listModule: number): Promise<bigint> {
  const ids = storedIds(spec.rule);
  const tooLarge = (why: string): Error => {
    const wayOut =
      spec.rule.kind === "deny"
        ? "shorten it, or name the ids to accept with merkle"
        : "use merkle, which stores only a root";
    return mistake(
      spec,
      `eligibility.${spec.rule.kind}`,
      `${formatCount(ids.length)} ids are too many for one transaction (${why}); ${wayOut}`,
    );
  };
  if (ids.length === 0) return 230_000n;
  if (ids.length > MOST_IDS_RELAYED && !isDevelopmentChain(book.chainId)) throw tooLarge("nodes relay at most 128 KiB");

  // Anyone may deploy a module, so the list's cost can be asked before there is a vault.
  const manager = attach(NFTXEligibilityManager__factory, contractAddress(book, "NFTXEligibilityManager"), provider);
  const unbound = { launcher: ZeroAddress, collection: ZeroAddress, vault: ZeroAddress };
  const estimate = async (): Promise<bigint> =>
    manager.deployEligibility.estimateGas(listModule, await moduleConfig({ kind: "list", ids }, unbound));
  const alone =
    ids.length > FAR_TOO_MANY_IDS
      ? TRANSACTION_GAS_CAP
      : await estimate().catch((error: unknown) =>
          isConnectionFailure(error) ? Promise.reject(error) : TRANSACTION_GAS_CAP,
        );
  const gas = alone + alone / 20n + GAS_AROUND_LIST;
  if (gas > TRANSACTION_GAS_CAP) throw tooLarge(`it may use ${formatCount(TRANSACTION_GAS_CAP)} gas`);
  return gas;
}

function configFor({ spec, launcher }: Launch, { collection, vault }: LaunchState): Promise<string> {
  return moduleConfig(spec.rule as GatingRule, {
    launcher,
    collection: made(collection).address,
    vault: made(vault).address,
  });
}

/** A module cannot tell all that is on its list, so the file is compared with the transaction that set the rule. */
async function wasSetAs(launch: Launch, state: LaunchState, index: number): Promise<boolean> {
  const { address, contract, since } = made(state.vault);
  const topics = contract.interface.encodeFilterTopics("EligibilityDeployed", []);
  const log = made(await firstLog(logsFrom(launch.provider, { address, topics }, since)));
  const call = contract.interface.encodeFunctionData("deployEligibilityStorage", [
    index,
    await configFor(launch, state),
  ]);
  // A contract wallet wraps the call in its own.
  return (await log.getTransaction()).data.includes(call.slice(2));
}

function ruleIsFixed(spec: MarketSpec): Error {
  const cause = "differs from the rule that the vault was launched with, which cannot be replaced";
  return mistake(spec, "eligibility", `${cause}; restore it, or launch under another name and symbol`);
}

export const setRule: Step = async (launch, state) => {
  const { provider, book, spec } = launch;
  const { rule } = spec;
  const { vault, collection } = state;
  if (rule.kind === "any") {
    if (vault && !(await vault.contract.allowAllItems())) throw ruleIsFixed(spec);
    return undefined;
  }
  const manager = attach(NFTXEligibilityManager__factory, contractAddress(book, "NFTXEligibilityManager"), provider);
  const modules = await manager.allModules();
  const indexOf = (name: string): number => modules.findIndex((module) => module.name === name);
  const index = indexOf(MODULE_NAMES[rule.kind]);
  const refuse = (problem: string): Error => mistake(spec, `eligibility.${rule.kind}`, problem);
  if (index === -1) throw refuse(`this deployment has no ${MODULE_NAMES[rule.kind]} module; choose another rule`);
  if (vault?.module) {
    if (await wasSetAs(launch, state, index)) return undefined;
    throw ruleIsFixed(spec);
  }

  requireManager(launch, state, "eligibility");
  const { targetAsset } = modules[index];
  if (targetAsset !== ZeroAddress && targetAsset !== collection?.address) {
    throw refuse(`is made for the collection ${targetAsset}; name that collection, or choose another rule`);
  }
  if (rule.kind === "defer" && (await provider.getCode(rule.source)) === "0x") {
    throw refuse(`there is no contract at ${rule.source} on this chain; check the address and the network`);
  }
  const title = `set the rule: ${describeRule(rule)}`;
  return {
    title,
    gas: await gasToSet(launch, indexOf(MODULE_NAMES.list)),
    async run(signer) {
      const config = await configFor(launch, state);
      await submit(
        title,
        signer,
        await made(vault).contract.deployEligibilityStorage.populateTransaction(index, config),
      );
    },
  };
};

/** `finalize` ends the launcher's curation too, unless the file names a curator or the rule is no use without one. */
export function staysEditable({ rule, finalize }: MarketSpec): boolean {
  return isCurated(rule) && (!finalize || rule.curator !== undefined || rule.kind === "mintRequest");
}

export const freezeRule: Step = async ({ provider, spec, launcher }, { vault }) => {
  if (!isCurated(spec.rule) || staysEditable(spec)) return undefined;
  const module = vault?.module ? attach(NFTXUniqueEligibility__factory, vault.module, provider) : undefined;
  if (module && (await module.owner()) !== launcher) return undefined;
  return {
    title: "freeze the rule: nobody can edit it any more",
    gas: 35_000n,
    run: async (signer) =>
      submit("freeze the rule", signer, await made(module).renounceOwnership.populateTransaction()),
  };
};
