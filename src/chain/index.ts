export * from "./network";
export * from "./revert";
export * from "./send";
