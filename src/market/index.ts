export { loadMarketFile, readMarketSettings } from "./file/load";
export { marketJsonSchema, type MarketSettings, type Strategy } from "./file/schema";
export type { MarketSpec } from "./file/spec";
export { findMarket } from "./entry";
