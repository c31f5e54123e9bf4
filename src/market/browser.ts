// All of a market that needs no file: a web page can import this.
export { type Collection, type Prepared } from "./collection";
export { curatorOf, prepareRuleEdit, type RuleEdit } from "./curation";
export { findMarket } from "./entry";
export { type Gate, gateOf, prepareDeposit, type Verdict, verdictsOn } from "./gate";
export { cheapestHoldings, type Holding, holdingsOf, requireInVault } from "./holdings";
export { type Leaves, type Market, openMarket } from "./market";
export * from "./requests";
export { submitAll } from "./send";
export { marketStatus, type MarketStatus, type PriceRange, sellableBy } from "./status";
export * from "./trade/execute";
export {
  type Charges,
  quoteBuy,
  type QuoteOptions,
  quoteSell,
  quoteSwap,
  type Route,
  type SwapQuote,
  type TradeQuote,
  type Venue,
} from "./trade/quote";
