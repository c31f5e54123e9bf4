import type { JsonRpcApiProvider } from "ethers";
import type { Patience } from "./courier";
import type { NetworkFiles } from "./files";

/** A network as the person at the terminal meets it. */
export interface Operator {
  network: string;
  provider: JsonRpcApiProvider;
  files: NetworkFiles;
  /** The account that sends, checksummed. */
  account: string;
  say(line: string): void;
  /** Shows what is about to be sent, and throws if it may not be. */
  confirm(lines: readonly string[]): Promise<void>;
  patience?: Patience;
}

/** Whether the node makes a block for each transaction and none otherwise, so that waiting for one is in vain. */
export function minesOnDemand(provider: JsonRpcApiProvider): Promise<boolean> {
  return provider.send("hardhat_getAutomine", []).then(Boolean, () => false);
}
