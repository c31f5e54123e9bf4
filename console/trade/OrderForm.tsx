import { type ReactElement, useState } from "react";
import { formatAmount, formatEth } from "../../src/market/units";
import { openVenue, parseAmount, parsePrice, planOrder, sendAction, type Side } from "../../src/orders";
import { Empty } from "../components/Card";
import { Field, Segmented } from "../components/Controls";
import { announce } from "../components/Toasts";
import type { LiveMarket } from "../data/market";
import { formatVTokens } from "../format";
import { Checkout } from "./Checkout";
import { useFunding, useGasless } from "./inputs";
import { minting } from "./nftOffers";
import { earlierSteps, type Offer, onDex } from "./offer";

/** Places a limit order on the DEX. */
export function OrderForm({ market }: { market: LiveMarket }): ReactElement {
  const [side, setSide] = useState<Side>("buy");
  const [count, setCount] = useState("1");
  const [price, setPrice] = useState("");
  const { relayer, toggle } = useGasless();
  // A mint is the vault's own transaction, which no relayer can send.
  const funding = useFunding(market, { vTokensOnly: relayer !== undefined });
  const isBid = side === "buy";
  if (market.dexPrice === 0n) return <Empty>This market has no pool on the DEX, where limit orders wait.</Empty>;

  async function offer(): Promise<Offer> {
    const { vTokens: size, ids } = isBid
      ? { vTokens: parseAmount("the number", count.trim()), ids: [] }
      : funding.read();
    const limit = parsePrice("the price", price.trim());
    const venue = await openVenue(market);
    const plan = await planOrder(venue, { side, size, limit }, { surplus: relayer !== undefined });
    const outcome = `Placed an order to ${side} ${formatAmount(size)} at ${formatEth(plan.price)}.`;
    return {
      lines: [
        ["Fills at, for each", formatEth(plan.price)],
        [isBid ? "To claim once filled" : "You set aside", formatVTokens(size)],
        ["Venue's fee", "None: the order earns it"],
      ],
      total: [isBid ? "You set aside" : "To claim once filled", formatEth(plan.eth)],
      async prepare(owner) {
        if (ids.length === 0) return onDex(venue.dex, owner, plan.action, outcome, relayer);
        const mint = await minting(market, owner, ids);
        return {
          lines: [...mint.lines, ...earlierSteps(mint.steps + 1)],
          async send(signer) {
            announce(await mint.send(signer));
            await sendAction(signer, venue.dex, plan.action);
            return outcome;
          },
        };
      },
    };
  }

  const filledIn = price.trim() !== "" && (isBid ? count.trim() !== "" : !funding.isEmpty);
  return (
    <Checkout
      label={isBid ? "Place bid" : "Place ask"}
      hint={`${isBid ? "A bid waits below" : "An ask waits above"} the DEX's price, and fills when trades carry the price through it.`}
      inputs={["order", market.address, side, price, relayer, isBid ? count : funding.inputs]}
      offer={filledIn ? offer : undefined}
      onDone={() => {
        setPrice("");
        funding.clear();
      }}
    >
      <Segmented
        label="Side"
        className="wide"
        options={[
          ["buy", "Bid"],
          ["sell", "Ask"],
        ]}
        value={side}
        onChange={setSide}
      />
      {isBid ? <Field label="Number" unit="NFTs" value={count} onChange={setCount} /> : funding.fields}
      <Field
        label="Price of each"
        unit="ETH"
        value={price}
        onChange={setPrice}
        aside={<span className="muted">DEX: {formatEth(market.dexPrice)}</span>}
      />
      {toggle}
    </Checkout>
  );
}
