import { type ReactElement, useState } from "react";
import { Card, Loaded } from "../../components/Card";
import { Foreign } from "../../components/Foreign";
import { useOrders } from "../../data/account";
import { type LiveMarket, useMarket } from "../../data/market";
import { Orders } from "../../trade/Orders";
import { useSelection } from "../../trade/selection";
import { type Tab, TradePanel } from "../../trade/TradePanel";
import { useWallet } from "../../wallet/WalletProvider";
import { ActivityCard } from "../ActivityCard";
import { Identity, MarketStats } from "../MarketSummary";
import { useTitle } from "../useTitle";
import { LiquidityCard, PriceCard } from "./Charts";
import { EligibilityCard } from "./Eligibility";
import { HoldingsCard } from "./Holdings";
import { TermsCard, Warnings } from "./Terms";

export function MarketView({ name }: { name: string }): ReactElement {
  return <Loaded query={useMarket(name)}>{(market) => <Market market={market} />}</Loaded>;
}

function Market({ market }: { market: LiveMarket }): ReactElement {
  const [tab, setTab] = useState<Tab>("Buy");
  const taken = useSelection();
  const orders = useOrders(market, useWallet().address).data ?? [];
  useTitle(market.symbol);

  function review(): void {
    if (tab !== "Swap") setTab("Buy");
    document.getElementById("trade")?.focus();
  }

  return (
    <>
      <header className="market-head">
        <Identity market={market}>
          <h1>
            <Foreign text={market.name.trim() || market.symbol} />
          </h1>
        </Identity>
        <MarketStats market={market} />
      </header>
      <Warnings market={market} />
      <div className="market">
        <PriceCard market={market} />
        <div className="stack side">
          <TradePanel market={market} tab={tab} onTab={setTab} taken={taken} />
          {orders.length > 0 && (
            <Card title="Your orders">
              <Orders market={market} orders={orders} />
            </Card>
          )}
          <EligibilityCard market={market} />
          <TermsCard market={market} />
        </div>
        <LiquidityCard market={market} />
        <HoldingsCard market={market} taken={taken} onReview={review} />
        <ActivityCard title="Recent activity" market={market} />
      </div>
    </>
  );
}
