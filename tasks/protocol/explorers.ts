import { Etherscan } from "@nomicfoundation/hardhat-verify/etherscan";
import { Sourcify } from "@nomicfoundation/hardhat-verify/sourcify";
import { setTimeout as sleep } from "node:timers/promises";
import { type Explorer, ExplorerUnusable } from "../../src/ops/verify";

const ATTEMPTS = 6;
const FIRST_PAUSE_MS = 500;
const PASSING = /rate limit|too many requests|\b429\b|does not have bytecode|Pending in queue/i;
const LASTING = /invalid api.?key|missing.*api.?key|network request failed|fetch failed/i;

/** Tries again while a service is busy or behind the chain, and keeps its key out of any message. */
async function patiently<Value>(request: () => Promise<Value>, apiKey?: string): Promise<Value> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await request();
    } catch (error) {
      const said = (error as Error).message.replace(/\s+/g, " ");
      const message = apiKey ? said.replaceAll(apiKey, "<key>") : said;
      if (LASTING.test(message)) throw new ExplorerUnusable(`${message}; check the explorer's URL and the key`);
      // The error is not passed on as a cause, since it holds the key.
      if (attempt === ATTEMPTS || !PASSING.test(message)) throw new Error(message);
      await sleep(FIRST_PAUSE_MS * 2 ** (attempt - 1));
    }
  }
}

/** Etherscan's own API, which serves every chain, or the one at `apiUrl`. */
export function etherscan(apiKey: string, chainId: number, apiUrl?: string): Explorer {
  const client = new Etherscan(apiKey, "", "", chainId);
  // Given a chain id, the constructor ignores its URL.
  if (apiUrl) client.apiUrl = apiUrl;

  /** hardhat-verify has no call for proxies. */
  const ask = (parameters: Record<string, string>, method: string): Promise<string> =>
    patiently(async () => {
      const url = new URL(client.apiUrl);
      const query = new URLSearchParams({ apikey: apiKey, chainid: `${chainId}`, module: "contract", ...parameters });
      url.search = `${query}`;
      const response = await fetch(url, { method, body: method === "POST" ? query : undefined });
      if (!response.ok) throw new Error(`the explorer answered with status ${response.status}`);
      const { status, result } = (await response.json()) as { status: string; result: string };
      if (status !== "1") throw new Error(result);
      return result;
    }, apiKey);

  return {
    name: "Etherscan",
    isVerified: (address) => patiently(() => client.isVerified(address), apiKey),
    async verify({ address, input, qualifiedName, compiler, constructorArguments }) {
      const submit = (): ReturnType<Etherscan["verify"]> =>
        client.verify(address, JSON.stringify(input), qualifiedName, `v${compiler}`, constructorArguments);
      const receipt = await patiently(submit, apiKey).catch((error: Error) =>
        /already verified/i.test(error.message) ? undefined : Promise.reject(error),
      );
      if (!receipt) return;
      const status = await patiently(() => client.getVerificationStatus(receipt.message), apiKey);
      if (!status.isSuccess() && !status.isAlreadyVerified()) throw new Error(status.message);
    },
    async link(address, expectedimplementation) {
      const guid = await ask({ action: "verifyproxycontract", address, expectedimplementation }, "POST");
      await ask({ action: "checkproxyverification", guid }, "GET");
    },
  };
}

export function sourcify(chainId: number, apiUrl: string): Explorer {
  const client = new Sourcify(chainId, apiUrl.replace(/\/$/, ""), "");
  return {
    name: "Sourcify",
    isVerified: async (address) => (await patiently(() => client.isVerified(address))) !== false,
    async verify({ address, input, metadata }) {
      const names = Object.keys((JSON.parse(metadata) as { sources: object }).sources);
      const files = Object.fromEntries(names.map((name) => [name, input.sources[name].content]));
      await patiently(() => client.verify(address, { "metadata.json": metadata, ...files }));
    },
  };
}
