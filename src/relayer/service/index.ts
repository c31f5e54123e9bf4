import { getRequestListener } from "@hono/node-server";
import { JsonRpcApiProvider, type Signer } from "ethers";
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { type AddressBook, contractAddress } from "../../addressBook";
import { openDex } from "../../croc/chain";
import { UserError } from "../../errors";
import { printable } from "../../files/errors";
import { relayerApp } from "./http";
import { Relayer } from "./relayer";

export interface RelayerOptions {
  /** Pays the gas and earns the tips. Nothing else should send from it. Its provider must not cache answers. */
  signer: Signer;
  book: AddressBook;
  /** By default, only this machine can connect. */
  host?: string;
  /** By default, any free port. */
  port?: number;
  /** Requests a minute from one network address. */
  rate?: number;
  /** Origins whose pages may call, besides loopback ones. */
  origins?: readonly string[];
  /** How often unmined transactions are looked at. */
  tendEveryMs?: number;
  log?(line: string): void;
}

export interface RunningRelayer {
  url: string;
  /** The account that sends the transactions. */
  address: string;
  /** Stops listening, once the calls already accepted have been answered. */
  stop(): Promise<void>;
}

const REQUEST_TIMEOUT_MS = 30_000;

/** Serves `GET /terms` and `POST /relay`. */
export async function startRelayer(options: RelayerOptions): Promise<RunningRelayer> {
  const { signer, book, host = "127.0.0.1", port = 0, rate = 300, origins = [], tendEveryMs = 2000 } = options;
  const { log = () => {} } = options;
  const node = signer.provider;
  if (!(node instanceof JsonRpcApiProvider)) throw new UserError("the relayer's signer needs a JSON-RPC provider");
  const address = await signer.getAddress();
  if ((await node.getBalance(address)) === 0n) {
    throw new UserError(`the relayer's account ${address} has no ETH for gas; fund it, or choose another`);
  }

  const inspector = {
    dex: openDex(node, book),
    relayer: address,
    vaultFactory: contractAddress(book, "NFTXVaultFactory"),
  };
  const relayer = new Relayer(inspector, signer, node, log);
  const onError = (error: unknown): void => log(`Failed: ${summary(error)}`);
  const app = relayerApp(relayer, { rate, origins, onError });
  const listener = getRequestListener(app.fetch, { overrideGlobalObjects: false });
  const server = createServer({ requestTimeout: REQUEST_TIMEOUT_MS }, listener);
  const url = await listen(server, host, port);

  let tending: Promise<void> | undefined;
  const timer = setInterval(() => {
    tending ??= relayer
      .tend()
      .catch(onError)
      .finally(() => (tending = undefined));
  }, tendEveryMs);

  async function stop(): Promise<void> {
    clearInterval(timer);
    const closed = new Promise((resolve) => server.close(resolve));
    await relayer.drain();
    // The last answers are written in this turn of the event loop.
    await new Promise((resolve) => setImmediate(resolve));
    server.closeAllConnections();
    await closed;
  }
  return { url, address, stop };
}

async function listen(server: Server, host: string, port: number): Promise<string> {
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === "EADDRINUSE" ? "it is in use" : code;
    throw new UserError(`the relayer cannot listen on ${printable(host)}:${port} (${cause}); choose another`);
  }
  return `http://${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
}

/** Ethers' full message quotes the request, and with it the node's URL, which may hold a key. */
function summary(error: unknown): string {
  const { error: inner, shortMessage, message } = error as { error?: Error; shortMessage?: string; message?: string };
  return printable(String(inner?.message ?? shortMessage ?? message));
}
