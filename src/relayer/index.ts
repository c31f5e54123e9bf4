// The client's side, which runs in a browser. The service is in `./service`.
export { Refusal, type RefusalCode, type RelayRequest, type RelayTerms } from "./api";
export * from "./client";
