// A deployed DEX. Unlike the builders above it, this folder needs the typed contracts.
export * from "./action";
export * from "./dex";
export { fetchClaimProof, type KnockoutKey, knockoutKeys, loggedFlows } from "./events";
export * from "./routers";
