import { type ReactElement, useCallback, useState } from "react";
import { Chart, Legend, type Palette } from "../../charts/Chart";
import { liquidityOption } from "../../charts/liquidity";
import { priceOption } from "../../charts/price";
import { Card, Empty, Loaded } from "../../components/Card";
import { Segmented } from "../../components/Controls";
import { DAY, type History, useHistory } from "../../data/history";
import { type Liquidity, useLiquidity } from "../../data/liquidity";
import { type LiveMarket, priceOf } from "../../data/market";
import { useNow } from "../../data/read";
import { figure, toNumber } from "../../format";

const SPANS = [
  [DAY, "1D"],
  [7 * DAY, "1W"],
  [30 * DAY, "1M"],
  [Infinity, "All"],
] as const;

export function PriceCard({ market }: { market: LiveMarket }): ReactElement {
  const [span, setSpan] = useState(7 * DAY);
  const history = useHistory(market, span);
  const controls = (
    <div className="controls">
      <Legend
        entries={[["pool", "v3 pool"], ...(market.dexPrice > 0n ? [["dex", "DEX"] as const] : []), ["muted", "Volume"]]}
      />
      <Segmented label="Period" options={SPANS} value={span} onChange={setSpan} />
    </div>
  );
  return (
    <Card title="Price" aside={controls} className="plot">
      <Loaded query={history}>{(data) => <PriceChart history={data} />}</Loaded>
    </Card>
  );
}

function PriceChart({ history }: { history: History }): ReactElement {
  const now = useNow() ?? 0;
  const option = useCallback((palette: Palette) => priceOption(history, now, palette), [history, now]);
  const prices = (history.pool.length > 0 ? history.pool : history.dex).map(({ price }) => figure(price));
  if (prices.length === 0) return <Empty>This market has no price yet.</Empty>;
  return <Chart option={option} description={`The price went from ${prices[0]} to ${prices.at(-1)} ETH`} />;
}

export function LiquidityCard({ market }: { market: LiveMarket }): ReactElement {
  const liquidity = useLiquidity(market);
  const price = toNumber(priceOf(market));
  const onDex = [
    ["dex", "DEX"],
    ["bid", "Bids"],
    ["ask", "Asks"],
  ] as const;
  const managed = [["managed", "Managed ranges"]] as const;
  const legend = (
    <Legend
      entries={[["pool", "v3 pool"], ...(market.dexPrice > 0n ? onDex : []), ...(market.managedVault ? managed : [])]}
    />
  );
  return (
    <Card
      title={
        <>
          Liquidity <small>NFTs by price</small>
        </>
      }
      aside={legend}
      className="plot"
    >
      <Loaded query={liquidity}>
        {(data) =>
          price > 0 ? <LiquidityChart liquidity={data} price={price} /> : <Empty>This market has no pool yet.</Empty>
        }
      </Loaded>
    </Card>
  );
}

function LiquidityChart({ liquidity, price }: { liquidity: Liquidity; price: number }): ReactElement {
  const option = useCallback((palette: Palette) => liquidityOption(liquidity, price, palette), [liquidity, price]);
  const ranges = Object.entries(liquidity.managed ?? {}).map(
    ([name, { low, high }]) => `the managed ${name} range is ${figure(low)} to ${figure(high)} ETH`,
  );
  const description = [`Liquidity around ${figure(price)} ETH`, `open orders: ${liquidity.orders.length}`, ...ranges];
  return <Chart option={option} description={description.join("; ")} />;
}
