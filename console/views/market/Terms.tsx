import type { ReactElement } from "react";
import { formatPercent } from "../../../src/market/units";
import { Card } from "../../components/Card";
import { type Line, Lines } from "../../components/Figures";
import { Notice } from "../../components/Notice";
import type { LiveMarket } from "../../data/market";
import { shortAddress } from "../../format";

/** Whom a user of this market has to trust. */
export function Warnings({ market }: { market: LiveMarket }): ReactElement {
  return (
    <>
      {market.manager && (
        <Notice tone="warning" title="This vault is not finalized.">
          Its manager, {shortAddress(market.manager)}, can still switch off minting, redeeming and swapping, even after
          you have deposited; raise each fee to 50%; rename the vault; give it an eligibility rule if it has none; and
          hand these powers to anyone.
        </Notice>
      )}
      {!market.listed && (
        <Notice tone="warning" title="This vault is not in the address book.">
          Anyone can create a vault under any name. Check its collection's address before you trade.
        </Notice>
      )}
    </>
  );
}

export function TermsCard({ market }: { market: LiveMarket }): ReactElement {
  const { fees, pool, collection, managedVault, manager } = market;
  const contracts = {
    [`Collection (${collection.kind})`]: collection.address,
    "Vault and vToken": market.address,
    "v3 pool": pool?.address,
    "Managed vault": managedVault,
  };
  const lines: Line[] = [
    ["Mint, redeem, swap fee", [fees.mint, fees.redeem, fees.swap].map((fee) => formatPercent(fee, 18)).join(" · ")],
    ["Pool's fee", pool ? formatPercent(pool.fee, 6) : "No pool"],
    ["Changed by", manager ? "Its manager" : "Governance only"],
  ];
  return (
    <Card title="Terms" className="fine-print">
      <Lines lines={lines} />
      <dl className="contracts">
        {Object.entries(contracts).map(
          ([label, address]) =>
            address && (
              <div key={label}>
                <dt>{label}</dt>
                <dd>{address}</dd>
              </div>
            ),
        )}
      </dl>
    </Card>
  );
}
