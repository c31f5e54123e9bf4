import type { Parameters } from "./parameters";

/** What a development chain gets when it has no parameter file. */
export function developmentParameters(chainId: number, proposers: string[]): Parameters {
  return {
    chainId,
    timelockDelay: 0,
    proposers,
    guardians: [],
    oracleLength: 102,
    confirmations: 1,
    implementations: {},
    at: (key) => key,
  };
}
