// Notices what Ponder does not: that the chain under it has been replaced, or that it has stopped following.
import type { AddressBook } from "../../src/addressBook";
import { isDevelopmentChain } from "../../src/chain";
import type { Anchor, ChainNode } from "./node";
import type { Storage } from "./storage";

const STALL_MS = 60_000;
/** Past this, a new backfill is quicker than taking the blocks one by one. */
const FAR_BEHIND = 1000;

/** The deepest reorg that Ponder is sure to undo on a local chain, and the most that it allows for on any chain. */
function finality(chainId: number): number {
  return isDevelopmentChain(chainId) ? 30 : 240;
}

/** The newest block of the deployment that no reorg is expected to replace. */
export async function finalBlock(node: ChainNode, { chainId, startBlock }: AddressBook): Promise<number> {
  return Math.max(startBlock, (await node.head()) - finality(chainId));
}

export async function isReplaced(anchor: Anchor, node: ChainNode, chainId: number): Promise<boolean> {
  const block = await node.block(anchor.number);
  // A real network's node that lacks the block is only behind.
  return block ? block.hash !== anchor.hash : isDevelopmentChain(chainId);
}

export class Watch {
  private progress?: { block: number; since: number };
  private hasCaughtUp = false;

  constructor(
    private readonly node: ChainNode,
    private readonly book: AddressBook,
    private anchor: Anchor,
  ) {}

  /** Moves the anchor up with the chain. False if the chain no longer has it. */
  async followChain(save: Storage["setAnchor"]): Promise<boolean> {
    const number = await finalBlock(this.node, this.book);
    // Read before the old one is checked, so that a reorg in between cannot pass unseen.
    const next = number > this.anchor.number ? await this.node.block(number) : undefined;
    if (await isReplaced(this.anchor, this.node, this.book.chainId)) return false;
    if (next) await save((this.anchor = next));
    return true;
  }

  /** Why an index that has finished its backfill should be restarted, if it should. */
  async trouble(origin: string): Promise<string | undefined> {
    const report = await fetch(`${origin}/healthy`, { signal: AbortSignal.timeout(STALL_MS) })
      .then((response) => response.json() as Promise<{ status: string; indexedBlock: number; nodeBlock: number }>)
      .catch(() => undefined);
    if (!report || report.status === "node unreachable") return (this.progress = undefined);

    const { status, indexedBlock: block, nodeBlock } = report;
    this.hasCaughtUp ||= status === "ok";
    if (this.hasCaughtUp && nodeBlock - block > FAR_BEHIND) return `the index is ${nodeBlock - block} blocks behind`;
    if (status === "ok" && block >= nodeBlock) return (this.progress = undefined);
    if (this.progress?.block !== block) this.progress = { block, since: Date.now() };
    return Date.now() - this.progress.since > STALL_MS ? `the index has stalled at block ${block}` : undefined;
  }
}
