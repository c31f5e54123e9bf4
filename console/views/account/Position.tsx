import { type ReactElement, useState } from "react";
import { tally } from "../../../src/eligibility/tokenId";
import { Loaded } from "../../components/Card";
import { Stat } from "../../components/Figures";
import { Foreign } from "../../components/Foreign";
import { Nft } from "../../components/Nft";
import { Problem } from "../../components/Notice";
import { MOST_OWNED, useBalances, useOrders, useOwned } from "../../data/account";
import { type LiveMarket, priceOf, useMarket } from "../../data/market";
import { toNumber } from "../../format";
import { marketLink } from "../../route";
import { Orders } from "../../trade/Orders";
import { Identity } from "../MarketSummary";

const FIRST_SHOWN = 12;

/** All that an account has in one market. */
export function Position({ name, owner }: { name: string; owner: string }): ReactElement {
  return (
    <section className="card stack" aria-label={name}>
      <Loaded query={useMarket(name)}>{(market) => <Holdings name={name} market={market} owner={owner} />}</Loaded>
    </section>
  );
}

function Holdings({ name, market, owner }: { name: string; market: LiveMarket; owner: string }): ReactElement {
  const [all, setAll] = useState(false);
  const balances = useBalances(market, owner);
  const orders = useOrders(market, owner);
  const owned = useOwned(market, owner);
  const { ids, amounts } = tally(owned.data ?? []);
  const { shares = 0n, vTokens = 0n, eth = 0n } = balances.data?.stake ?? {};
  const worth = toNumber(eth) + toNumber(vTokens) * toNumber(priceOf(market));
  return (
    <>
      <Identity market={market}>
        <h2>
          <a href={marketLink(name)}>
            <Foreign text={market.name.trim() || market.symbol} />
          </a>
        </h2>
      </Identity>
      <dl className="stats four">
        <Stat label="NFTs" value={owned.data?.length} unit={owned.data?.length === MOST_OWNED && "or more"} count />
        <Stat label="vTokens" value={balances.data && toNumber(balances.data.vTokens)} />
        <Stat label="Managed shares" value={balances.data && toNumber(shares)} />
        <Stat label="Shares' worth" value={balances.data && worth} unit="ETH" />
      </dl>
      <Problem error={balances.error ?? orders.error ?? owned.error} />
      {orders.data && orders.data.length > 0 && <Orders market={market} orders={orders.data} />}
      {ids.length > 0 && (
        <div className="nfts">
          {ids.slice(0, all ? undefined : FIRST_SHOWN).map((id, index) => (
            <Nft key={id} collection={market.collection} id={id} copies={amounts[index]} />
          ))}
        </div>
      )}
      {ids.length > FIRST_SHOWN && (
        <button className="button" onClick={() => setAll(!all)}>
          {all ? "Show fewer" : `Show all ${ids.length}`}
        </button>
      )}
    </>
  );
}
