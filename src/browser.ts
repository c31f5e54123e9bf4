// `estuary/browser`: all of the SDK that reads no file.
export * from "./addressBook";
export * from "./chain";
export * from "./contracts";
export * from "./errors";
export * from "./market/approvals";
export * from "./market/browser";
export * from "./market/depth";
export * from "./market/provide";
export * as amm from "./amm";
export * as alpha from "./alpha";
export * as croc from "./croc";
export * as orders from "./orders";
export * as relayer from "./relayer";
export * as contracts from "../typechain-types";
