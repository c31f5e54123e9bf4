import { type ReactElement, useState } from "react";
import type { ModuleKind } from "../../../src/eligibility/modules";
import { tokenIdOrProblem } from "../../../src/eligibility/tokenId";
import { UserError } from "../../../src/errors";
import { curatorOf } from "../../../src/market/curation";
import { type Gate, gateOf, type Verdict, verdictsOn } from "../../../src/market/gate";
import { Card, Loaded } from "../../components/Card";
import { Field } from "../../components/Controls";
import { Foreign } from "../../components/Foreign";
import { Problem } from "../../components/Notice";
import type { LiveMarket } from "../../data/market";
import { q, useChain, useIndex } from "../../data/read";
import { shortAddress, shortId } from "../../format";

const IDS_SHOWN = 6;

/** Each completes "The vault accepts …". */
const RULES: Record<ModuleKind, string> = {
  list: "the ids on a fixed list",
  range: "the ids in a fixed range",
  merkle: "the ids on a fixed list, each once a Merkle proof of it has been sent",
  rangeExtended: "the ids in a range, and those added to it",
  unique: "the ids on a list",
  deny: "every id but those on a list",
  mintRequest: "the ids on a list, and those that a curator approves on request",
  defer: "the ids that another contract accepts",
  gen0Kitty: "CryptoKitties of generation 0",
  ens: "the ENS names on a fixed list that are registered for long enough",
  trait: "the NFTs whose traits, read from the collection, meet its conditions",
};

const VERDICTS: Record<Verdict, string> = {
  eligible: "is eligible.",
  unproven: "is eligible. Its proof is sent when it is first sold.",
  refused: "is not eligible.",
};

export function EligibilityCard({ market }: { market: LiveMarket }): ReactElement {
  const rule = useChain(["rule", market.address], async () => {
    const [gate, open] = await Promise.all([gateOf(market), market.vault.allowAllItems()]);
    return { gate, open, curator: await curatorOf(market, gate) };
  });
  return (
    <Card title="Eligibility" className="fine-print">
      <Loaded query={rule}>
        {({ gate, open, curator }) => (
          <p>
            The vault accepts{" "}
            {gate ? (
              <Rule gate={gate} />
            ) : open ? (
              "every NFT of its collection."
            ) : (
              "no NFT until its manager gives it a rule."
            )}
            {curator && ` Its curator, ${shortAddress(curator)}, can change the rule.`}
          </p>
        )}
      </Loaded>
      <Trial market={market} />
    </Card>
  );
}

function Rule({ gate }: { gate: Gate }): ReactElement {
  const firstIds = q.listedIds
    .first(IDS_SHOWN + 1)
    .orderBy("tokenId")
    .select((s) => [s.tokenId]);
  const query = q.eligibilityModule.id(gate.address).select((s) => [s.rangeStart, s.rangeEnd, s.listedIds(firstIds)]);
  const module = useIndex(["rule", gate.address], ({ ask }) => ask(query)).data?.eligibilityModule;
  if (!gate.kind) {
    return (
      <>
        the ids that the module <Foreign text={gate.name} /> accepts.
      </>
    );
  }
  // A Merkle module lists only the ids that have been proven.
  const ids = gate.kind === "merkle" || gate.kind === "ens" ? [] : (module?.listedIds ?? []);
  const named = [
    ...(module?.rangeStart && module.rangeEnd ? [`${shortId(module.rangeStart)} to ${shortId(module.rangeEnd)}`] : []),
    ...ids.slice(0, IDS_SHOWN).map(({ tokenId }) => shortId(tokenId)),
  ].join(", ");
  return <>{`${RULES[gate.kind]}${named && `: ${named}`}${ids.length > IDS_SHOWN ? " and more" : ""}.`}</>;
}

function Trial({ market }: { market: LiveMarket }): ReactElement {
  const [text, setText] = useState("");
  const read = async (): Promise<{ id: bigint; verdict: Verdict }> => {
    const id = tokenIdOrProblem(text);
    if (typeof id === "string") throw new UserError(id);
    return { id, verdict: (await verdictsOn(market, [id]))[0] };
  };
  const { data, error } = useChain(["verdict", market.address, text], read, { enabled: text.trim() !== "" });
  return (
    <>
      <Field label="Try an id" placeholder="Such as 7" value={text} onChange={setText} />
      <output className={data?.verdict === "refused" ? "down" : "up"}>
        {data && `${shortId(data.id)} ${VERDICTS[data.verdict]}`}
      </output>
      <Problem error={error} />
    </>
  );
}
