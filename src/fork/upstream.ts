// What a fork asks of the node that it forks. The node's URL may hold a key, so no message shows any part of it.
import { FetchRequest, type FetchResponse, toQuantity, ZeroAddress } from "ethers";
import { UserError } from "../errors";
import { printable } from "../files/errors";

export interface Upstream {
  url: string;
  httpHeaders?: Record<string, string>;
}

/** The block that a fork starts from. */
export interface ForkPoint {
  chainId: number;
  block: number;
  hash: string;
}

/** The node cannot serve a fork, whatever it is asked next. */
export class UpstreamFailure extends UserError {}

/** The node will not answer this one request. */
export class UpstreamRefusal extends UserError {
  constructor(said: string, method: string) {
    super(`the forked node refuses ${method} (${said}); fork from another node`);
  }
}

interface Answer {
  result?: unknown;
  error?: { code?: number; message?: string };
}

const ATTEMPTS = 7;
const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 30_000;
const TIMEOUT_MS = 60_000;
/** Shorter parts of a URL, like `v2` or `mainnet`, are no keys. */
const SHORTEST_KEY = 8;

const RATE_LIMITED = /rate.?limit|too many requests|request (rate|count|limit)|compute units|capacity|quota|credits/i;
const PRUNED = /missing trie node|archive|pruned|historical state|state .*(not available|unavailable)|no state/i;
const BAD_KEY = /unauthori[sz]ed|authenticat|api.?key|project id|access token/i;

/** `text` without the URL, or any part of it or of the headers that could be a key. */
export function withoutKeys(text: string, { url, httpHeaders = {} }: Upstream): string {
  const { username, password, pathname, search } = new URL(url);
  const parts = [pathname, search, ...Object.values(httpHeaders)].flatMap((part) => part.split(/[/?&= ]/));
  const secrets = [username, password, ...parts.filter((part) => part.length >= SHORTEST_KEY)].filter(Boolean);
  const spellings = secrets.flatMap((secret) => [secret, ...new URLSearchParams(`_=${secret}`).values()]);
  const bare = text.replace(/\b(https?|wss?):\/\/\S+/gi, "<url>");
  return printable(spellings.reduce((rest, secret) => rest.replaceAll(secret, "<key>"), bare).slice(0, 300));
}

function post({ url, httpHeaders = {} }: Upstream, method: string, params: unknown[]): Promise<FetchResponse> {
  const request = new FetchRequest(url);
  request.body = { jsonrpc: "2.0", id: 1, method, params };
  request.timeout = TIMEOUT_MS;
  request.retryFunc = async () => false;
  for (const [name, value] of Object.entries(httpHeaders)) request.setHeader(name, value);
  return request.send();
}

function answerIn(response: FetchResponse): Answer {
  try {
    return Object(response.bodyJson) as Answer;
  } catch {
    return {};
  }
}

/** Trouble that may pass, and how long the node asks to be left alone. */
interface Setback {
  problem: string;
  pauseMs?: number;
}

async function askOnce(upstream: Upstream, method: string, params: unknown[]): Promise<Setback | Answer> {
  const response = await post(upstream, method, params).catch(({ code }: { code?: string }) => code ?? "no answer");
  // Many nodes refuse a long search of the logs, or never finish it. A fork can search in smaller pieces.
  const isSearch = method === "eth_getLogs";
  if (isSearch && response === "TIMEOUT") throw new UpstreamRefusal("it takes too long", method);
  if (typeof response === "string") {
    return { problem: `does not answer (${response}); check its URL and that it is running` };
  }
  const { statusCode: status, headers } = response;
  const { result, error } = answerIn(response);
  if (result !== undefined && !error) return { result };

  const said = error?.message ? withoutKeys(String(error.message), upstream) : `HTTP status ${status}`;
  const pauseMs = /^\d+$/.test(headers["retry-after"] ?? "") ? Number(headers["retry-after"]) * 1000 : undefined;
  if (status === 429 || error?.code === 429 || RATE_LIMITED.test(said)) {
    return { problem: `keeps limiting the rate of requests (${said}); wait, or use a node that allows more`, pauseMs };
  }
  if (isSearch) throw new UpstreamRefusal(said, method);
  if (PRUNED.test(said)) {
    const remedy = "fork a more recent block, or use an archive node";
    throw new UpstreamFailure(`the forked node has no state as old as the fork's block (${said}); ${remedy}`);
  }
  if (status === 401 || status === 403 || BAD_KEY.test(said)) {
    throw new UpstreamFailure(`the forked node refuses access (${said}); check the key in its URL`);
  }
  if (status >= 500) return { problem: `keeps failing (${said}); try again later, or use another node`, pauseMs };
  if (error) throw new UpstreamRefusal(said, method);
  throw new UpstreamFailure(`the URL to fork does not answer as an Ethereum node does (${said}); check it`);
}

/** One request, made again with growing pauses while the node is busy or away. */
export async function ask(
  upstream: Upstream,
  method: string,
  params: unknown[] = [],
  attempts: number = ATTEMPTS,
): Promise<unknown> {
  for (let attempt = 1; ; attempt++) {
    const outcome = await askOnce(upstream, method, params);
    if (!("problem" in outcome)) return outcome.result;
    const { problem, pauseMs = FIRST_PAUSE_MS * 2 ** (attempt - 1) } = outcome;
    if (attempt >= attempts || pauseMs > LONGEST_PAUSE_MS) throw new UpstreamFailure(`the forked node ${problem}`);
    await new Promise((resolve) => setTimeout(resolve, pauseMs));
  }
}

/** Finds the block to fork, by default the latest, and makes sure that the node has its state. */
export async function findForkPoint(upstream: Upstream, wanted?: number): Promise<ForkPoint> {
  // A wrong URL is the likeliest trouble here, and waiting does not mend it.
  const chainId = Number(await ask(upstream, "eth_chainId", [], 4));
  const latest = Number(await ask(upstream, "eth_blockNumber"));
  const block = wanted ?? latest;
  if (block > latest) throw new UserError(`the forked chain ends at block ${latest}; it has no block ${block} to fork`);
  const header = (await ask(upstream, "eth_getBlockByNumber", [toQuantity(block), false])) as { hash: string } | null;
  if (!header) throw new UpstreamFailure(`the forked node lacks block ${block}; fork another, or use an archive node`);
  await ask(upstream, "eth_getBalance", [ZeroAddress, toQuantity(block)]);
  return { chainId, block, hash: header.hash };
}
