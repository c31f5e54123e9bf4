import { type Eip1193Provider, BrowserProvider, JsonRpcProvider, type Provider, type Signer } from "ethers";
import { UserError } from "../errors";

const DEVELOPMENT_CHAINS = [31_337, 1337];
const CONNECTION_FAILURES =
  /ECONNREFUSED|ECONNRESET|ENOTFOUND|EAI_AGAIN|EPIPE|ETIMEDOUT|EHOSTUNREACH|UND_ERR_|^TIMEOUT$/;

/** Ethers would otherwise answer from a cache for 250 ms, so a read after a transaction could see the state before. */
const OPTIONS = { staticNetwork: true, cacheTimeout: -1, pollingInterval: 500 };

/** Whether a chain's ether is play money. */
export function isDevelopmentChain(chainId: number | bigint): boolean {
  return DEVELOPMENT_CHAINS.includes(Number(chainId));
}

/** A provider for a node's URL or a wallet, on a chain whose id is known. It never answers from a cache. */
export function providerFor(node: string | Eip1193Provider, chainId: number): JsonRpcProvider | BrowserProvider {
  if (typeof node !== "string") return new BrowserProvider(node, chainId, OPTIONS);
  return new JsonRpcProvider(node, chainId, { ...OPTIONS, batchStallTime: 0 });
}

export function providerOf(signer: Signer): Provider {
  if (!signer.provider) throw new UserError("the signer has no provider; connect it to a node");
  return signer.provider;
}

/** Whether an error means that the node could not be reached, as opposed to an answer from it. */
export function isConnectionFailure(error: unknown, depth: number = 0): boolean {
  if (typeof error !== "object" || error === null || depth > 4) return false;
  const { code, message, cause, error: inner, info } = error as Record<string, unknown>;
  if (CONNECTION_FAILURES.test(String(code)) || code === "SERVER_ERROR") return true;
  if (/^HH10[89]:|^HH110:|socket hang up/.test(String(message))) return true;
  return [cause, inner, info].some((nested) => isConnectionFailure(nested, depth + 1));
}
