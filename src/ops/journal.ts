import type { JsonRpcApiProvider } from "ethers";
import { renameSync } from "node:fs";
import { z } from "zod/v4";
import { isDevelopmentChain } from "../chain";
import { UserError } from "../errors";
import { readRecord, writeRecord } from "./files";

export const JOURNAL_VERSION = 1;

const hex = (bytes: number): z.ZodString => z.string().regex(new RegExp(`^0x[0-9a-fA-F]{${2 * bytes}}$`));
const count = z.int().nonnegative();

const entry = z.object({
  from: hex(20),
  /** The only nonce at which this transaction may be sent. */
  nonce: count,
  /** The chain's height when the nonce was chosen. */
  since: count,
  /** A hash of the recipient and the data. */
  digest: hex(32),
  /** The contract that it creates. */
  contract: z.string().optional(),
  /** Each broadcast that a node acknowledged. */
  hashes: z.array(hex(32)),
  mined: z.object({ hash: hex(32), block: count, address: hex(20).optional() }).optional(),
});

const content = z.object({
  version: z.literal(JOURNAL_VERSION),
  chainId: z.int().positive(),
  /** The latest block when the journal began. A development chain that lacks it has been restarted. */
  anchor: z.object({ number: count, hash: hex(32) }),
  /** The modules of a run that has not ended. */
  underway: z.array(z.string()),
  finished: z.array(z.string()),
  transactions: z.record(z.string(), entry),
});

export type JournalEntry = z.infer<typeof entry>;

/** What has been sent, and what was about to be. It holds no key and no URL. */
export type Journal = z.infer<typeof content> & { path: string; save(): void };

async function blockAt(provider: JsonRpcApiProvider, tag: string): Promise<Journal["anchor"] | undefined> {
  const block: { number: string; hash: string } | null = await provider.send("eth_getBlockByNumber", [tag, false]);
  return block ? { number: Number(block.number), hash: block.hash } : undefined;
}

/** Keeps a file of a chain that is gone, under another name. */
export function setAside(path: string): void {
  renameSync(path, path.replace(/json$/, "previous.json"));
}

/** Reads the journal at `path`, or begins one. Nothing is written until `save`. */
export async function openJournal(path: string, provider: JsonRpcApiProvider): Promise<Journal> {
  const chainId = Number((await provider.getNetwork()).chainId);
  let stored = readRecord(path, JOURNAL_VERSION, content);
  if (stored && stored.chainId !== chainId) {
    throw new UserError(`${path} is for chain ${stored.chainId}, but the node is on chain ${chainId}; check its URL`);
  }
  let outlived = false;
  if (stored && isDevelopmentChain(chainId)) {
    outlived = (await blockAt(provider, `0x${stored.anchor.number.toString(16)}`))?.hash !== stored.anchor.hash;
    if (outlived) stored = undefined;
  }
  const journal: Journal = {
    ...(stored ?? {
      version: JOURNAL_VERSION,
      chainId,
      anchor: (await blockAt(provider, "latest")) as Journal["anchor"],
      underway: [],
      finished: [],
      transactions: {},
    }),
    path,
    save() {
      if (outlived) setAside(path);
      outlived = false;
      writeRecord(path, content.parse(journal));
    },
  };
  return journal;
}
