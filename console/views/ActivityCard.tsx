import type { ReactElement } from "react";
import { Card, Empty, Loaded } from "../components/Card";
import { Foreign } from "../components/Foreign";
import { type Activity, useActivity } from "../data/activity";
import { useDeployment } from "../data/deployment";
import { listedSymbol, type LiveMarket } from "../data/market";
import { useNow } from "../data/read";
import { age, figure, shortAddress } from "../format";
import { marketLink } from "../route";
import { useWallet } from "../wallet/WalletProvider";

/** The latest events of `market`; without one, those of every vault. */
export function ActivityCard({ title, market }: { title: string; market?: LiveMarket }): ReactElement {
  const activity = useActivity(market);
  const now = useNow();
  const you = useWallet().address?.toLowerCase();
  return (
    <Card title={title} className="activity">
      <Loaded query={activity}>
        {(events) =>
          events.length === 0 ? (
            <Empty>Nothing has happened yet.</Empty>
          ) : (
            <table>
              <thead>
                <tr>
                  <th>Event</th>
                  {!market && <th>Market</th>}
                  <th className={market ? undefined : "optional"}>Details</th>
                  <th className="end">ETH</th>
                  <th className="end optional">Account</th>
                  <th className="end">When</th>
                </tr>
              </thead>
              <tbody>
                {events.map(({ id, tone, label, vault, detail, eth, account, timestamp }) => (
                  <tr key={id}>
                    <td>
                      <span className={`badge ${tone}`}>{label}</span>
                    </td>
                    {!market && <td>{vault && <VaultLink vault={vault} />}</td>}
                    <td className={market ? undefined : "optional"}>{detail}</td>
                    <td className="end">{eth !== undefined && figure(eth)}</td>
                    <td className="end optional muted" title={account}>
                      {account && (account === you ? "You" : shortAddress(account))}
                    </td>
                    <td className="end muted">{now !== undefined && age(now - Number(timestamp))}</td>
                  </tr>
                ))}
              </tbody>
            </table>
          )
        }
      </Loaded>
    </Card>
  );
}

function VaultLink({ vault }: { vault: NonNullable<Activity["vault"]> }): ReactElement {
  const symbol = listedSymbol(useDeployment().book, vault.id);
  // An unlisted vault can take a listed one's symbol, so it goes by its address.
  return (
    <a className="market-link" href={marketLink(symbol ?? vault.id)}>
      <Foreign text={symbol ?? shortAddress(vault.id)} />
    </a>
  );
}
