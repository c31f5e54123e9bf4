import { getAddress, ZeroAddress } from "ethers";
import {
  type NFTXMintRequestEligibility,
  NFTXMintRequestEligibility__factory,
  NFTXRangeExtendedEligibility__factory,
  NFTXUniqueEligibility__factory,
} from "../../typechain-types";
import { attach } from "../chain/attach";
import { chunksOf } from "../chain/read";
import { CURATED_KINDS } from "../eligibility/rule";
import { indexOfId, sortIds } from "../eligibility/tokenId";
import { UserError } from "../errors";
import { printable } from "../files/errors";
import type { Prepared } from "./collection";
import { type Gate, gateOf } from "./gate";
import type { Market } from "./market";
import { formatIds } from "./units";

/** Even if each id has a storage word to itself. */
const IDS_PER_TRANSACTION = 500;

/** Changes to a rule. They are made in this order. */
export interface RuleEdit {
  /** `rangeExtended`: the first id and the last. */
  range?: readonly [bigint, bigint];
  allow?: readonly bigint[];
  refuse?: readonly bigint[];
  /** `unique` and `deny`. */
  negateOnRedeem?: boolean;
  /** `mintRequest`: an account that may answer requests beside the curator. */
  addGuardian?: string;
  removeGuardian?: string;
  /** Hands the rule over. */
  curator?: string;
  /** Ends all editing, for good. */
  freeze?: boolean;
}

/** Who may edit a market's rule; nothing if nobody can. */
export async function curatorOf({ provider }: Market, gate?: Gate): Promise<string | undefined> {
  if (!gate || !CURATED_KINDS.some((kind) => kind === gate.kind)) return undefined;
  const owner = await attach(NFTXUniqueEligibility__factory, gate.address, provider).owner();
  return owner === ZeroAddress ? undefined : owner;
}

export async function isTrustedGuardian(module: NFTXMintRequestEligibility, account: string): Promise<boolean> {
  return (await module.allowTrustedApprovals()) && module.isGuardian(account);
}

async function editableGate(market: Market, editor: string, { allow, refuse, ...settings }: RuleEdit): Promise<Gate> {
  const gate = await gateOf(market);
  const curator = await curatorOf(market, gate);
  if (!gate || !curator) {
    const cause = gate ? `${printable(gate.name)} rule is fixed for good` : "vault has no rule";
    throw new UserError(`${market.symbol}'s ${cause}; launch a market with ${CURATED_KINDS.join(", ")} to edit one`);
  }
  const listOnly = Object.values(settings).every((value) => value === undefined);
  const requests = attach(NFTXMintRequestEligibility__factory, gate.address, market.provider);
  if (curator === getAddress(editor)) return gate;
  if (listOnly && gate.kind === "mintRequest" && (await isTrustedGuardian(requests, editor))) return gate;
  throw new UserError(`${market.symbol}'s rule is curated by ${curator}, not ${editor}; sign with that account`);
}

/** Refuses an edit that says nothing, contradicts itself, or means nothing to this module. */
async function requireCoherent(market: Market, gate: Gate, edit: RuleEdit): Promise<void> {
  const only = (kinds: string[], setting: string, value: unknown): void => {
    if (value === undefined || kinds.includes(gate.kind ?? "")) return;
    throw new UserError(
      `${market.symbol}'s ${gate.name} rule has no ${setting} to edit; only ${kinds.join(" and ")} can`,
    );
  };
  only(["rangeExtended"], "range", edit.range);
  only(["unique", "deny"], "negateOnRedeem", edit.negateOnRedeem);
  only(["mintRequest"], "guardians", edit.addGuardian ?? edit.removeGuardian);
  if (edit.range && edit.range[0] > edit.range[1])
    throw new UserError("the range ends before it starts; put the lower id first");
  if (edit.curator && edit.freeze) throw new UserError("a frozen rule has no curator; hand it over or freeze it");

  const [allow, refuse] = [sortIds(edit.allow ?? []), sortIds(edit.refuse ?? [])];
  const both = refuse.filter((id) => indexOfId(allow, id) !== -1);
  if (both.length > 0) throw new UserError(`both allowed and refused: ${formatIds(both)}; choose one`);
  if (gate.kind !== "rangeExtended") return;
  const module = attach(NFTXRangeExtendedEligibility__factory, gate.address, market.provider);
  const [first, last] = edit.range ?? (await Promise.all([module.rangeStart(), module.rangeEnd()]));
  const inRange = refuse.filter((id) => last > 0n && first <= id && id <= last);
  if (inRange.length > 0)
    throw new UserError(`the range ${first} to ${last} keeps ${formatIds(inRange)} eligible; move the range`);
}

/** Checks that `editor` may make these changes to the market's rule, and returns their transactions. */
export async function prepareRuleEdit(market: Market, editor: string, edit: RuleEdit): Promise<Prepared[]> {
  const gate = await editableGate(market, editor, edit);
  await requireCoherent(market, gate, edit);
  const { address: to, kind } = gate;
  const list = NFTXUniqueEligibility__factory.createInterface();
  const requests = NFTXMintRequestEligibility__factory.createInterface();
  const calls: [what: string, data: string][] = [];

  if (edit.range) {
    const data = NFTXRangeExtendedEligibility__factory.createInterface().encodeFunctionData(
      "setEligibilityPreferences",
      [...edit.range],
    );
    calls.push([`move the range to ${edit.range.join(" to ")}`, data]);
  }
  for (const verb of ["allow", "refuse"] as const) {
    const inSet = (verb === "allow") !== (kind === "deny");
    for (const ids of chunksOf(sortIds(edit[verb] ?? []), IDS_PER_TRANSACTION)) {
      calls.push([`${verb} ${formatIds(ids)}`, list.encodeFunctionData("setUniqueEligibilities", [ids, inSet])]);
    }
  }
  if (edit.negateOnRedeem !== undefined) {
    const what = `${edit.negateOnRedeem ? "shut out" : "keep accepting"} ids that leave the vault`;
    calls.push([what, list.encodeFunctionData("setEligibilityPreferences", [edit.negateOnRedeem])]);
  }
  if (edit.addGuardian) {
    calls.push([
      `name ${edit.addGuardian} a guardian`,
      requests.encodeFunctionData("setIsGuardian", [edit.addGuardian, true]),
    ]);
    calls.push(["let guardians answer requests", requests.encodeFunctionData("setEligibilityPreferences", [true])]);
  }
  if (edit.removeGuardian) {
    calls.push([
      `dismiss the guardian ${edit.removeGuardian}`,
      requests.encodeFunctionData("setIsGuardian", [edit.removeGuardian, false]),
    ]);
  }
  if (edit.curator)
    calls.push([`hand the rule to ${edit.curator}`, list.encodeFunctionData("transferOwnership", [edit.curator])]);
  if (edit.freeze) calls.push(["freeze the rule for good", list.encodeFunctionData("renounceOwnership")]);
  if (calls.length === 0) throw new UserError("the edit changes nothing; say what to allow, refuse or set");
  return calls.map(([what, data]) => ({ what, request: { to, data } }));
}
