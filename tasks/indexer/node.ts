// What the launcher asks the chain's node. A node's URL may hold a key, so no message shows it.
import { FetchRequest, toQuantity } from "ethers";
import type { AddressBook } from "../../src/addressBook";
import { UserError } from "../../src/errors";

/** A block, by which a chain can be told from another of the same id. */
export interface Anchor {
  number: number;
  hash: string;
}

export class NodeUnavailable extends UserError {}

const TIMEOUT_MS = 10_000;

export class ChainNode {
  readonly isLocal: boolean;

  constructor(readonly url: string) {
    if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) {
      throw new UserError("the indexer needs the http:// or https:// URL of a node; configure one for the network");
    }
    this.isLocal = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(url).hostname);
  }

  async head(): Promise<number> {
    return Number(await this.ask("eth_blockNumber"));
  }

  /** Undefined if the chain is shorter. */
  async block(number: number): Promise<Anchor | undefined> {
    const block = (await this.ask("eth_getBlockByNumber", toQuantity(number), false)) as { hash: string } | null;
    return block ? { number, hash: block.hash } : undefined;
  }

  /** The block in which the deployment began. */
  async deploymentBlock({ chainId, startBlock }: AddressBook): Promise<Anchor> {
    const [actual, block] = await Promise.all([this.ask("eth_chainId").then(Number), this.block(startBlock)]);
    if (actual !== chainId)
      throw new NodeUnavailable(`the node is on chain ${actual}, and the address book is for ${chainId}`);
    if (block) return block;
    throw new NodeUnavailable(
      `the node has no block ${startBlock}, where the deployment starts; deploy, or let it sync`,
    );
  }

  private async ask(method: string, ...params: unknown[]): Promise<unknown> {
    const request = new FetchRequest(this.url);
    request.body = { jsonrpc: "2.0", id: 1, method, params };
    request.timeout = TIMEOUT_MS;
    const result: unknown = await request
      .send()
      .then((response) => response.bodyJson.result)
      .catch(() => undefined);
    if (result === undefined)
      throw new NodeUnavailable("the node does not answer; check its URL and that it is running");
    return result;
  }
}
