import { DemoCollection__factory, DemoEditions__factory } from "../../../typechain-types";
import { attach } from "../../chain/attach";
import { chunksOf, readEach } from "../../chain/read";
import { previewEligible } from "../../eligibility/preview";
import { firstIds, ruleSize } from "../../eligibility/rule";
import { tally } from "../../eligibility/tokenId";
import { holds } from "../../eligibility/trait";
import { countOf, isDemo, mistake } from "../file/spec";
import { submit } from "../send";
import { plural } from "../units";
import { demoKey, type Launch } from "./state";
import { made, type Step } from "./step";

/** A rule that accepts no more ids than this gets them all minted, so that any id on a list can be tried. */
const WHOLE_RULE = 2000n;
const SPARE_NFTS = 40;
const EDITIONS = 5;
/** How many ids are tried against a rule that asks another contract. */
const TRIED = 1000;
const MINTS_PER_TRANSACTION = 400;

/** The lowest ids that the rule will accept of a demo collection, which need not exist yet. */
async function eligibleIds({ provider, spec }: Launch, count: number): Promise<bigint[]> {
  const { rule } = spec;
  if (rule.kind === "defer")
    return (await previewEligible(provider, rule, rule.source, firstIds(rule, TRIED))).slice(0, count);
  if (rule.kind !== "trait") return firstIds(rule, count);
  const { selector } = DemoCollection__factory.createInterface().getFunction("traits");
  if (rule.conditions.some((condition) => condition.selector !== selector || condition.word > 1)) {
    throw mistake(
      spec,
      "eligibility.trait",
      "a demo has traits[0], from 0 to 3, and traits[1], from 0 to 99; use those",
    );
  }
  const passes = (id: bigint): boolean => rule.conditions.every((each) => holds(each, id % [4n, 100n][each.word]));
  return firstIds(rule, 100 * count)
    .filter(passes)
    .slice(0, count);
}

/** What a demo mints to the launcher, with an entry for each copy: the ids that the file lists come first. */
export async function demoStock(launch: Launch): Promise<bigint[]> {
  const { collection, rule, liquidity, dex } = launch.spec;
  const listed = [liquidity, dex].flatMap((funding) => (typeof funding?.nfts === "object" ? funding.nfts : []));
  const wanted = countOf(liquidity) + countOf(dex) + SPARE_NFTS;
  if (collection === "demo") {
    const ids = await eligibleIds(launch, ruleSize(rule) <= WHOLE_RULE ? Number(WHOLE_RULE) : wanted);
    return [...new Set([...listed, ...ids])];
  }
  const ids = await eligibleIds(launch, EDITIONS);
  return [...listed, ...Array.from({ length: ids.length && wanted }, (_, index) => ids[index % ids.length])];
}

export const deployDemo: Step = async ({ spec }, { collection }) => {
  if (!isDemo(spec) || collection) return undefined;
  const factory = spec.collection === "demo" ? new DemoCollection__factory() : new DemoEditions__factory();
  const title = `deploy a demo ${spec.collection === "demo" ? "ERC-721" : "ERC-1155"} collection`;
  return {
    title,
    gas: 950_000n,
    run: async (signer) => submit(title, signer, await factory.getDeployTransaction(demoKey(spec))),
  };
};

export const mintDemo: Step = async (launch, { collection }) => {
  if (!isDemo(launch.spec)) return undefined;
  const demo = collection && attach(DemoCollection__factory, collection.address, launch.provider);
  const { ids, amounts } = tally(await demoStock(launch));
  const supplies = demo ? (await readEach(chunksOf(ids, 1000), (chunk) => demo.supplies(chunk))).flat() : [];
  const missing = ids.flatMap((id, at) =>
    Array<bigint>(Math.max(0, Number(amounts[at] - (supplies[at] ?? 0n)))).fill(id),
  );
  if (missing.length === 0) return undefined;
  const title = `mint ${plural(missing.length, "demo NFT")} to the launcher`;
  return {
    title,
    gas: 50_000n + BigInt(ids.length) * 26_000n,
    async run(signer) {
      for (const chunk of chunksOf(missing, MINTS_PER_TRANSACTION)) {
        await submit(title, signer, await made(demo).mint.populateTransaction(launch.launcher, chunk));
      }
    },
  };
};
