import { type ReactElement, useState } from "react";
import { DEFAULT_SLIPPAGE } from "../../src/market/trade/execute";
import { Segmented } from "../components/Controls";
import type { LiveMarket } from "../data/market";
import { EarnForm } from "./EarnForm";
import { SwapForm, TradeForm } from "./NftForms";
import { OrderForm } from "./OrderForm";
import { type Selection, useSelection } from "./selection";

const TABS = ["Buy", "Sell", "Swap", "Order", "Earn"] as const;
const SLIPPAGES = [0.001, 0.01, 0.03].map((fraction) => [fraction, `${fraction * 100}%`] as const);

export type Tab = (typeof TABS)[number];

interface TradePanelProps {
  market: LiveMarket;
  tab: Tab;
  onTab(tab: Tab): void;
  /** The vault's NFTs that are chosen, here or among its holdings. */
  taken: Selection;
}

export function TradePanel({ market, tab, onTab, taken }: TradePanelProps): ReactElement {
  const [slippage, setSlippage] = useState<number>(DEFAULT_SLIPPAGE);
  const sold = useSelection();
  const props = { market, slippage };
  return (
    <section id="trade" className="card stack trade" aria-label="Trade" tabIndex={-1}>
      <Segmented
        label="Action"
        className="tabs"
        options={TABS.map((each) => [each, each])}
        value={tab}
        onChange={onTab}
      />
      {tab === "Buy" && <TradeForm {...props} side="buy" nfts={taken} />}
      {tab === "Sell" && <TradeForm {...props} side="sell" nfts={sold} />}
      {tab === "Swap" && <SwapForm {...props} taken={taken} />}
      {tab === "Order" && <OrderForm market={market} />}
      {tab === "Earn" && <EarnForm {...props} />}
      {tab !== "Order" && (
        <div className="spread">
          <span className="muted">Slippage allowed</span>
          <Segmented label="Slippage allowed" options={SLIPPAGES} value={slippage} onChange={setSlippage} />
        </div>
      )}
    </section>
  );
}
