import { AbiCoder } from "ethers";
import { type MerkleTree, merkleTree } from "./merkle";
import type { Rule, RuleKind } from "./rule";

export type ModuleKind = Exclude<RuleKind, "any">;
export type GatingRule = Exclude<Rule, { kind: "any" }>;

/** Each rule's module, by the `name()` under which the eligibility manager lists it. */
export const MODULE_NAMES: Readonly<Record<ModuleKind, string>> = {
  list: "List",
  range: "Range",
  merkle: "Merkle",
  rangeExtended: "RangeExtended",
  unique: "Unique",
  deny: "Deny",
  mintRequest: "MintRequest",
  defer: "Defer",
  gen0Kitty: "Gen0Kitty",
  ens: "ENSMerkleEligibility",
  trait: "Trait",
};

/** What a module is bound to. */
export interface ModuleSetting {
  launcher: string;
  collection: string;
  vault: string;
}

const trees = new WeakMap<readonly bigint[], Promise<MerkleTree>>();

/** The tree over a rule's ids, built once: a million of them take seconds. */
export function treeOf(ids: readonly bigint[]): Promise<MerkleTree> {
  const tree = trees.get(ids) ?? merkleTree(ids);
  trees.set(ids, tree);
  return tree;
}

/** The `config` of `deployEligibilityStorage` for a rule. */
export async function moduleConfig(rule: GatingRule, { launcher, collection, vault }: ModuleSetting): Promise<string> {
  const encode = (types: string, ...values: unknown[]): string =>
    AbiCoder.defaultAbiCoder().encode(types.split(" "), values);
  const tree = async (ids: readonly bigint[]): Promise<string[]> => [(await treeOf(ids)).root, `${ids.length} ids`, ""];
  switch (rule.kind) {
    case "list":
      return encode("uint256[]", rule.ids);
    case "range":
      return encode("uint256 uint256", rule.first, rule.last);
    case "merkle":
      return encode("bytes32 string string", ...(await tree(rule.ids)));
    case "ens":
      return encode("bytes32 string string uint256", ...(await tree(rule.ids)), rule.minExpiration);
    case "rangeExtended":
      return encode("address uint256 uint256", rule.curator ?? launcher, rule.first, rule.last);
    case "unique":
    case "deny":
      return encode(
        "address address bool bool uint256[]",
        rule.curator ?? launcher,
        vault,
        false,
        !!rule.negateOnRedeem,
        rule.ids,
      );
    case "mintRequest":
      return encode("address address bool uint256[]", rule.curator ?? launcher, vault, !!rule.negateOnRedeem, rule.ids);
    case "defer":
      return encode("address uint256", rule.source, rule.vaultId);
    case "gen0Kitty":
      return "0x";
    case "trait": {
      const conditions = rule.conditions.map(({ selector, word, comparison, value }) => [
        selector,
        word,
        comparison,
        value,
      ]);
      return encode("address (bytes4,uint8,uint8,uint256)[]", collection, conditions);
    }
  }
}
