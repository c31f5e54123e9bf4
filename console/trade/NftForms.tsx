import { type ReactElement, useState } from "react";
import type { Venue } from "../../src/market/trade/quote";
import { Segmented } from "../components/Controls";
import type { LiveMarket } from "../data/market";
import { Checkout } from "./Checkout";
import { VaultPicker, WalletPicker } from "./inputs";
import { mintOffer, redeemOffer, swapOffer, tradeOffer } from "./nftOffers";
import type { Offer } from "./offer";
import { type Selection, useSelection } from "./selection";

export interface FormProps {
  market: LiveMarket;
  slippage: number;
}

const WORDS = {
  buy: {
    eth: "Buy",
    vTokens: "Redeem",
    currency: "Pay with",
    hint: "Choose NFTs of the vault's to see what they cost.",
  },
  sell: { eth: "Sell", vTokens: "Mint", currency: "Receive", hint: "Choose NFTs of yours to see what they bring." },
};

/** Buys or sells for ETH. With vTokens as the currency, that is the vault's own redeem or mint. */
export function TradeForm({
  market,
  slippage,
  side,
  nfts,
}: FormProps & { side: "buy" | "sell"; nfts: Selection }): ReactElement {
  const [currency, setCurrency] = useState<"eth" | "vTokens">("eth");
  const [venue, onVenue] = useState<Venue>();
  const words = WORDS[side];
  const Picker = side === "buy" ? VaultPicker : WalletPicker;
  const offer = (): Promise<Offer> =>
    currency === "eth"
      ? tradeOffer(market, side, nfts.ids(), { slippage, venue, onVenue })
      : (side === "buy" ? redeemOffer : mintOffer)(market, nfts.ids());
  return (
    <Checkout
      label={words[currency]}
      hint={words.hint}
      inputs={[side, market.address, nfts.text, currency, venue, slippage]}
      offer={nfts.isEmpty ? undefined : offer}
      onDone={() => {
        nfts.setText("");
        onVenue(undefined);
      }}
    >
      <Picker label={`NFTs to ${side}`} market={market} selection={nfts} />
      <div className="spread">
        <span className="label">{words.currency}</span>
        <Segmented
          label={words.currency}
          options={[
            ["eth", "ETH"],
            ["vTokens", "vTokens"],
          ]}
          value={currency}
          onChange={setCurrency}
        />
      </div>
    </Checkout>
  );
}

export function SwapForm({ market, slippage, taken }: FormProps & { taken: Selection }): ReactElement {
  const given = useSelection();
  return (
    <Checkout
      label="Swap"
      hint="Give NFTs of yours for as many of the vault's."
      inputs={["swap", market.address, given.text, taken.text, slippage]}
      offer={given.isEmpty || taken.isEmpty ? undefined : () => swapOffer(market, given.ids(), taken.ids(), slippage)}
      onDone={() => [given, taken].forEach(({ setText }) => setText(""))}
    >
      <WalletPicker label="NFTs to give" market={market} selection={given} />
      <VaultPicker label="NFTs to take" market={market} selection={taken} />
    </Checkout>
  );
}
