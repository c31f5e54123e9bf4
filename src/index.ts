export * from "./addressBook";
export * from "./addressBookFile";
export * from "./errors";
export * from "./eligibility";
export * from "./market";
export * as amm from "./amm";
export * as alpha from "./alpha";
export * as croc from "./croc";
export * as contracts from "../typechain-types";
