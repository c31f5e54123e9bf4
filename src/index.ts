export * from "./browser";
export * from "./addressBookFile";
export * from "./eligibility";
export * from "./market";
export * as backtest from "./backtest";
