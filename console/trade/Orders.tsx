import type { ReactElement } from "react";
import { formatAmount, formatEth } from "../../src/market/units";
import { openVenue, type Order, planCancel, planClaim } from "../../src/orders";
import type { LiveMarket } from "../data/market";
import { figure, toNumber } from "../format";
import { Checkout, Review } from "./Checkout";
import { useGasless } from "./inputs";
import { type Offer, onDex } from "./offer";

const verbFor = (order: Order): string => (order.status === "filled" ? "Claim" : "Cancel");

/** An account's orders on a market, each with the way to close it. */
export function Orders({ market, orders }: { market: LiveMarket; orders: readonly Order[] }): ReactElement {
  return (
    <ul className="rows" aria-label="Orders">
      {orders.map((order) => (
        <li key={order.number}>
          <span className={`badge ${order.side}`}>{order.side === "buy" ? "Bid" : "Ask"}</span>
          <span className="grow">
            {figure(toNumber(order.size))} at {formatEth(order.price)}
          </span>
          <span className={order.status === "filled" ? "up" : "muted"}>{order.status}</span>
          <Review label={verbFor(order)} title={`${verbFor(order)} order ${order.number}`}>
            {(close) => <CloseOrder market={market} order={order} onDone={close} />}
          </Review>
        </li>
      ))}
    </ul>
  );
}

function CloseOrder({ market, order, onDone }: { market: LiveMarket; order: Order; onDone(): void }): ReactElement {
  const { relayer, toggle } = useGasless();
  async function offer(): Promise<Offer> {
    const venue = await openVenue(market);
    const filled = order.status === "filled";
    const action = await (filled ? planClaim : planCancel)(venue, order, { surplus: relayer !== undefined });
    const place = relayer ? "surplus" : "wallet";
    const outcome = `${filled ? "Claimed" : "Cancelled"} order ${order.number}.`;
    return {
      lines: [
        [`ETH to your ${place}`, formatEth(order.holds.eth)],
        [`vTokens to your ${place}`, formatAmount(order.holds.vTokens)],
      ],
      prepare: (owner) => onDex(venue.dex, owner, action, outcome, relayer),
    };
  }
  return (
    <Checkout
      label={`${verbFor(order)} order`}
      inputs={["close", market.address, order, relayer]}
      offer={offer}
      onDone={onDone}
    >
      <p className="muted">
        Any fees that the order has earned come on top.
        {order.holds.vTokens > 0n && " Each whole vToken pays for an NFT in the market's Buy tab."}
      </p>
      {toggle}
    </Checkout>
  );
}
