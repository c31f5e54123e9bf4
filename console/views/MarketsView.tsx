import { type ReactElement, useState } from "react";
import { Sparkline } from "../charts/Sparkline";
import { Empty } from "../components/Card";
import { Foreign } from "../components/Foreign";
import { Problem } from "../components/Notice";
import { useAllMarkets } from "../data/directory";
import { DAY, useHistory } from "../data/history";
import { type LiveMarket, useMarket } from "../data/market";
import { marketLink } from "../route";
import { ActivityCard } from "./ActivityCard";
import { Identity, MarketStats } from "./MarketSummary";
import { useTitle } from "./useTitle";

const PAGE = 10;

export function MarketsView(): ReactElement {
  const names = useAllMarkets();
  const [shown, setShown] = useState(PAGE);
  useTitle("Markets");
  return (
    <>
      <header className="intro">
        <h1>Markets</h1>
        <p>Buy or sell any NFT of a collection at once, leave an order at your own price, or earn the fees.</p>
      </header>
      {names.length === 0 && <Empty>There is no market yet. Launch one with market:launch.</Empty>}
      <ul className="stack" aria-label="Markets">
        {names.slice(0, shown).map((name) => (
          <Row key={name} name={name} />
        ))}
      </ul>
      {names.length > shown && (
        <button className="button large" onClick={() => setShown(shown + PAGE)}>
          Show more markets
        </button>
      )}
      <ActivityCard title="Latest trades" />
    </>
  );
}

function Row({ name }: { name: string }): ReactElement {
  const { data: market, error } = useMarket(name);
  if (!market)
    return <li className="card market-row">{error ? <Problem error={error} /> : <Foreign text={name} />}</li>;
  return (
    <li className="card market-row">
      <Identity market={market}>
        <h2>
          <a href={marketLink(name)}>
            <Foreign text={market.name.trim() || market.symbol} />
          </a>
        </h2>
      </Identity>
      <Trend market={market} />
      <MarketStats market={market} />
    </li>
  );
}

function Trend({ market }: { market: LiveMarket }): ReactElement {
  return <Sparkline points={useHistory(market, 7 * DAY).data?.pool ?? []} />;
}
