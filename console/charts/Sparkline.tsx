import type { ReactElement } from "react";
import type { PricePoint } from "../data/history";

/** The shape of a price, trade by trade. */
export function Sparkline({ points }: { points: readonly PricePoint[] }): ReactElement {
  const prices = points.map(({ price }) => price);
  if (prices.length === 1) prices.push(prices[0]);
  const [low, high] = [Math.min(...prices), Math.max(...prices)];
  const line = prices
    .map(
      (price, index) =>
        `${(index * 100) / (prices.length - 1)},${high > low ? 4 + ((high - price) * 28) / (high - low) : 20}`,
    )
    .join(" ");
  return (
    <svg className="sparkline" viewBox="0 0 100 40" preserveAspectRatio="none" aria-hidden>
      <polygon points={`0,40 ${line} 100,40`} />
      <polyline points={line} />
    </svg>
  );
}
