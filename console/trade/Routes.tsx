import type { ReactElement } from "react";
import type { TradeQuote, Venue } from "../../src/market/trade/quote";
import { formatEth } from "../../src/market/units";

const VENUE_NAMES: Record<Venue, string> = { pool: "v3 pool", dex: "DEX", split: "Split" };

interface RoutesProps {
  quote: TradeQuote;
  /** The venues that the market has. One that cannot fill the trade says so. */
  venues: Venue[];
  onChoose(venue: Venue): void;
}

/** What the trade comes to on each venue. The best is the best with its gas paid for. */
export function Routes({ quote, venues, onChoose }: RoutesProps): ReactElement {
  return (
    <div className="routes" role="radiogroup" aria-label="Venue">
      {venues.map((venue) => {
        const route = quote.routes.find((each) => each.venue === venue);
        return (
          <label key={venue}>
            <input
              type="radio"
              name="venue"
              disabled={!route}
              checked={route === quote.route}
              onChange={() => onChoose(venue)}
            />
            <span className="muted">
              {VENUE_NAMES[venue]}{" "}
              {venues.length > 1 && route === quote.routes[0] && <span className="best">Best</span>}
            </span>
            <strong>{route ? formatEth(route.total) : "Too thin"}</strong>
          </label>
        );
      })}
    </div>
  );
}
