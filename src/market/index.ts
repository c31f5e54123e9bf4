export * from "./browser";
export { loadMarketFile, readMarketSettings } from "./file/load";
export { marketJsonSchema, type MarketSettings, type Strategy } from "./file/schema";
export type { MarketSpec } from "./file/spec";
export { checkMarket, launchMarket, type LaunchOptions, type LaunchPlan } from "./launch";
export { savedLeaves, saveMarket } from "./store";
