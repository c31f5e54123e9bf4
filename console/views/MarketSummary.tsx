import type { ReactElement, ReactNode } from "react";
import { Avatar } from "../components/Art";
import { Stat } from "../components/Figures";
import { Foreign } from "../components/Foreign";
import { DAY, useHistory } from "../data/history";
import { DEPTH_REACH, depthAround, useLiquidity } from "../data/liquidity";
import { type LiveMarket, priceOf } from "../data/market";
import { useTotals } from "../data/totals";
import { toNumber } from "../format";

/** A market's picture and names. `children` is the heading that holds its name. */
export function Identity({ market, children }: { market: LiveMarket; children: ReactNode }): ReactElement {
  const collection = useTotals(market).data?.collectionName;
  return (
    <div className="identity">
      <Avatar seed={market.address} size="large" />
      <div>
        {children}
        <p className="tags">
          <span className="badge">
            <Foreign text={market.symbol} />
          </span>
          {!market.listed && <span className="badge warning">Unlisted</span>}
          {market.manager && <span className="badge warning">Not finalized</span>}
          {collection && <Foreign text={collection} />}
        </p>
      </div>
    </div>
  );
}

function Change({ from, to }: { from: number; to: number }): ReactElement {
  const change = to / from - 1;
  const text = change.toLocaleString("en-US", {
    style: "percent",
    maximumFractionDigits: 1,
    signDisplay: "exceptZero",
  });
  return (
    <span className={`change ${change < 0 ? "down" : "up"}`} title="Over the last day">
      {text}
    </span>
  );
}

export function MarketStats({ market }: { market: LiveMarket }): ReactElement {
  const price = toNumber(priceOf(market));
  const totals = useTotals(market).data;
  const liquidity = useLiquidity(market).data;
  const opening = useHistory(market, DAY).data?.pool.at(0);
  return (
    <dl className="stats">
      <Stat label="Price" value={price || undefined} unit="ETH">
        {opening && opening.price > 0 && <Change from={opening.price} to={price} />}
      </Stat>
      <Stat label={`Depth ±${DEPTH_REACH * 100}%`} value={liquidity && depthAround(liquidity, price)} unit="ETH" />
      <Stat label="Holdings" value={totals?.holdings} unit="NFTs" count />
      <Stat label="Volume" value={totals?.volume} unit="ETH" />
      <Stat label="Fees earned" value={totals?.fees} unit="ETH" />
    </dl>
  );
}
