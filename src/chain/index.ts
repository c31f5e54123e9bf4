export * from "./network";
export * from "./read";
export * from "./revert";
export * from "./send";
