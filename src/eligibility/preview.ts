import { concat, Contract, dataLength, dataSlice, id as hashOf, type Provider, toBeHex } from "ethers";
import { chainTime, readEach, unlessReverted } from "../chain/read";
import { accepts, type Rule } from "./rule";
import { holds, type TraitCondition } from "./trait";

const selectorOf = (view: string): string => hashOf(`${view}(uint256)`).slice(0, 10);

/** The rules that ask the collection come down to conditions on its views. */
async function conditionsOf(provider: Provider, rule: Rule): Promise<readonly TraitCondition[]> {
  const [equal, atLeast] = [0, 5];
  if (rule.kind === "gen0Kitty") return [{ selector: selectorOf("getKitty"), word: 8, comparison: equal, value: 0n }];
  if (rule.kind !== "ens") return rule.kind === "trait" ? rule.conditions : [];
  const value = BigInt((await chainTime(provider)) + rule.minExpiration);
  return [{ selector: selectorOf("nameExpires"), word: 0, comparison: atLeast, value }];
}

/** Those of `ids` that a rule will accept, found before its module exists by asking what the module would ask. */
export async function previewEligible(
  provider: Provider,
  rule: Rule,
  collection: string,
  ids: readonly bigint[],
): Promise<bigint[]> {
  const conditions = await conditionsOf(provider, rule);

  async function passes(id: bigint): Promise<boolean> {
    if (rule.kind === "defer") {
      const source = new Contract(rule.source, ["function isEligible(uint256, uint256) view returns (bool)"], provider);
      return (await unlessReverted(source.isEligible(rule.vaultId, id))) === true;
    }
    for (const condition of conditions) {
      const data = concat([condition.selector, toBeHex(id, 32)]);
      const answer = (await unlessReverted(provider.call({ to: collection, data }))) ?? "0x";
      const end = (condition.word + 1) * 32;
      if (dataLength(answer) < end || !holds(condition, BigInt(dataSlice(answer, end - 32, end)))) return false;
    }
    return true;
  }

  const possible = ids.filter((id) => accepts(rule, id));
  const verdicts = await readEach(possible, passes);
  return possible.filter((_, index) => verdicts[index]);
}
