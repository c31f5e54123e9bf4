export { ceilTick, floorTick } from "../math";
export * from "./liquidity";
export * from "./pool";
export * from "./price";
