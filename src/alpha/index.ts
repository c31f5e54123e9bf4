export * from "./create";
export * from "./deposit";
export * from "./keeper";
export * from "./oracle";
export {
  DEFAULT_TICK_TOLERANCE,
  planRebalance,
  rebalance,
  type Rebalanced,
  type RebalancePlan,
  type TickBounds,
  type Wait,
  whyWaiting,
} from "./rebalance";
export { DEFAULT_SLIPPAGE } from "./slippage";
export * from "./strategy";
export { readVault, type VaultState } from "./vault";
export * from "./withdraw";
