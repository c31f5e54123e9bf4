import { getRequestListener } from "@hono/node-server";
import { toQuantity } from "ethers";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { StateCache } from "./stateCache";
import { ask, type Upstream, UpstreamFailure, UpstreamRefusal } from "./upstream";

const READS = /^(net_version|eth_(chainId|blockNumber|feeHistory|get[A-Z]\w+))$/;
const SERVER_ERROR = -32_000;
/** More blocks than Hardhat expects a reorg of any chain to undo. */
const BEYOND_REORGS = 10_000;

interface Call {
  id?: unknown;
  method?: unknown;
  params?: unknown[];
}

export interface GatewayOptions {
  cache?: StateCache;
  /**
   * The fork's block. Hardhat remembers nothing that it reads near the head of a chain, and asks again at every opcode
   * that needs it. So it is told of a head far beyond this block.
   */
  block?: number;
  /** Called when the node has failed the fork, which would report that in words of its own or not at all. */
  onFailure?(failure: UpstreamFailure): void;
}

export interface Gateway {
  url: string;
  close(): Promise<void>;
}

/**
 * Stands between a fork and its node, on loopback. It passes on reads alone, so nothing can be written to the forked
 * chain. And the fork never learns the node's URL, so none of its errors, logs or files can hold a key.
 */
export async function openGateway(
  upstream: Upstream,
  { cache, block, onFailure }: GatewayOptions = {},
): Promise<Gateway> {
  async function resultOf({ method, params = [] }: Call): Promise<unknown> {
    if (typeof method !== "string" || !READS.test(method)) throw new Error("a fork only reads from the forked chain");
    if (method === "eth_blockNumber" && block !== undefined) return toQuantity(block + BEYOND_REORGS);
    const read = (): Promise<unknown> => ask(upstream, method, params);
    return cache ? cache.through(method, params, read) : read();
  }

  async function answer(call: Call): Promise<object> {
    const envelope = { jsonrpc: "2.0", id: call.id };
    try {
      return { ...envelope, result: await resultOf(call) };
    } catch (error) {
      const { message } = error as Error;
      // Callers search the logs in smaller pieces when they are refused. Anything else, the fork cannot do without.
      const isFatal =
        error instanceof UpstreamRefusal ? call.method !== "eth_getLogs" : error instanceof UpstreamFailure;
      if (isFatal) onFailure?.(new UpstreamFailure(message));
      // On these words, Hardhat would ask again for minutes.
      return { ...envelope, error: { code: SERVER_ERROR, message: message.replace(/missing trie node/gi, "pruned") } };
    }
  }

  async function respond(request: Request): Promise<Response> {
    const body = (await request.json().catch(() => ({}))) as Call | Call[];
    return Response.json(Array.isArray(body) ? await Promise.all(body.map(answer)) : await answer(body));
  }

  const server = createServer(getRequestListener(respond, { overrideGlobalObjects: false }));
  // A connection that is closed just as the fork reuses it would fail a request.
  server.keepAliveTimeout = 0;
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
