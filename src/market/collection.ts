import {
  Contract,
  type Filter,
  Interface,
  type Log,
  type Provider,
  type TransactionRequest,
  zeroPadValue,
} from "ethers";
import { chunksOf, readEach, unlessReverted } from "../chain/read";
import { repeatsIn, sortIds, tally, without } from "../eligibility/tokenId";
import { UserError } from "../errors";
import { formatIds, plural } from "./units";

/** In the order of the vault's `assetKind()`. */
export const COLLECTION_KINDS = ["ERC-721", "ERC-1155", "CryptoPunks", "CryptoKitties"] as const;

/** An NFT contract and the transfer rules that it follows. */
export interface Collection {
  address: string;
  kind: (typeof COLLECTION_KINDS)[number];
  provider: Provider;
}

/** A transaction that is ready to send. `what` reads on from "cannot". */
export interface Prepared {
  what: string;
  request: TransactionRequest;
}

const PUNKS = 10_000;
const SEARCH_STEP = 200;
const RECENT_BLOCKS = 9000;
const MOST_SEARCHES = 30;

const ABI = new Interface([
  "function supportsInterface(bytes4) view returns (bool)",
  "function ownerOf(uint256) view returns (address)",
  "function punkIndexToAddress(uint256) view returns (address)",
  "function balanceOf(address) view returns (uint256)",
  "function balanceOfBatch(address[], uint256[]) view returns (uint256[])",
  "function tokenOfOwnerByIndex(address, uint256) view returns (uint256)",
  "function isApprovedForAll(address, address) view returns (bool)",
  "function setApprovalForAll(address, bool)",
  "function approve(address, uint256)",
  "function offerPunkForSaleToAddress(uint256, uint256, address)",
  "event Transfer(address indexed from, address indexed to, uint256 indexed id)",
  "event TransferSingle(address indexed, address indexed from, address indexed to, uint256 id, uint256)",
  "event TransferBatch(address indexed, address indexed from, address indexed to, uint256[] ids, uint256[])",
]);

function contractOf({ address, provider }: Pick<Collection, "address" | "provider">): Contract {
  return new Contract(address, ABI, provider);
}

/** The standard that a contract says it follows, by ERC-165. */
export async function standardOf(provider: Provider, address: string): Promise<"ERC-721" | "ERC-1155" | undefined> {
  const supports = (id: string): Promise<unknown> =>
    unlessReverted(contractOf({ address, provider }).supportsInterface(id));
  const [erc721, erc1155] = await Promise.all([supports("0x80ac58cd"), supports("0xd9b67a26")]);
  return erc721 ? "ERC-721" : erc1155 ? "ERC-1155" : undefined;
}

/** How many copies of each id `owner` has. */
export async function copiesHeld(collection: Collection, owner: string, ids: readonly bigint[]): Promise<bigint[]> {
  const token = contractOf(collection);
  if (collection.kind === "ERC-1155") {
    const read = (chunk: bigint[]): Promise<bigint[]> => token.balanceOfBatch(Array(chunk.length).fill(owner), chunk);
    return (await readEach(chunksOf(ids, SEARCH_STEP), read)).flatMap((balances) => [...balances]);
  }
  const ownerOf = collection.kind === "CryptoPunks" ? token.punkIndexToAddress : token.ownerOf;
  const owners = await readEach(ids, (id) => unlessReverted<string>(ownerOf(id)));
  return owners.map((found) => (found?.toLowerCase() === owner.toLowerCase() ? 1n : 0n));
}

/** Refuses a list with no id, or one that repeats an id which has no copies. */
export function requireWellFormed({ kind }: Pick<Collection, "kind">, copies: readonly bigint[]): void {
  if (copies.length === 0) throw new UserError("no NFT is named; give at least one id");
  const repeats = kind === "ERC-1155" ? [] : repeatsIn(copies);
  if (repeats.length > 0) throw new UserError(`named twice: ${formatIds(repeats)}; only an ERC-1155 id has copies`);
}

/** The ids of which `owner` has fewer copies than are listed, in words; nothing if there is none. */
export async function shortfall(
  collection: Collection,
  owner: string,
  copies: readonly bigint[],
): Promise<string | undefined> {
  const { ids, amounts } = tally(copies);
  const held = await copiesHeld(collection, owner, ids);
  const lacking = ids.filter((_, index) => held[index] < amounts[index]);
  if (lacking.length === 0) return undefined;
  const first = ids.indexOf(lacking[0]);
  if (collection.kind === "ERC-1155") return `${held[first]} of the ${amounts[first]} copies of id ${ids[first]}`;
  return `no NFT with the id${lacking.length === 1 ? "" : "s"} ${formatIds(lacking)}`;
}

/** What `owner` must send before `spender` can take these NFTs. */
export async function approvals(
  collection: Collection,
  owner: string,
  spender: string,
  ids: readonly bigint[],
): Promise<Prepared[]> {
  const call = (what: string, name: string, args: unknown[]): Prepared => ({
    what,
    request: { to: collection.address, data: ABI.encodeFunctionData(name, args) },
  });
  if (collection.kind === "CryptoPunks") {
    return ids.map((id) => call(`offer punk ${id} to ${spender} alone`, "offerPunkForSaleToAddress", [id, 0, spender]));
  }
  if (collection.kind === "CryptoKitties") {
    return ids.map((id) => call(`approve kitty ${id} to ${spender}`, "approve", [spender, id]));
  }
  if (await contractOf(collection).isApprovedForAll(owner, spender)) return [];
  return [call(`approve ${spender} to move the collection's NFTs`, "setApprovalForAll", [spender, true])];
}

/** The logs of the latest blocks, as far back as the node will search in a few requests. */
export async function recentLogs(provider: Provider, filter: Pick<Filter, "address" | "topics">): Promise<Log[]> {
  const pages: Log[][] = [];
  let [toBlock, span] = [await provider.getBlockNumber(), RECENT_BLOCKS];
  const oldest = Math.max(0, toBlock - RECENT_BLOCKS + 1);
  for (let asked = 0; asked < MOST_SEARCHES && toBlock >= oldest; asked++) {
    const fromBlock = Math.max(oldest, toBlock - span + 1);
    const logs = await provider.getLogs({ ...filter, fromBlock, toBlock }).catch(() => undefined);
    if (logs) {
      pages.unshift(logs);
      toBlock = fromBlock - 1;
    } else if (fromBlock === toBlock) break;
    else span = Math.ceil((toBlock - fromBlock + 1) / 4);
  }
  return pages.flat();
}

/** The ids that transfer logs leave with `owner`, and any ERC-1155 id ever sent. Some nodes give only the latest logs. */
async function idsReceived(collection: Collection, owner: string, fromBlock: number): Promise<bigint[]> {
  const topic = (name: string): string => ABI.getEvent(name)?.topicHash as string;
  const idsIn = (log: Log): bigint[] => {
    const args = log.topics.length === 4 ? ABI.parseLog(log)?.args : undefined;
    return args ? [...(args.ids ?? [args.id])] : [];
  };
  async function logged(...topics: (string | string[] | null)[]): Promise<bigint[]> {
    const [{ provider }, filter] = [collection, { address: collection.address, topics }];
    return (await provider.getLogs({ ...filter, fromBlock }).catch(() => recentLogs(provider, filter))).flatMap(idsIn);
  }
  const account = zeroPadValue(owner, 32);
  if (collection.kind === "ERC-1155") {
    return sortIds(await logged([topic("TransferSingle"), topic("TransferBatch")], null, null, account));
  }
  const [arrived, left] = await Promise.all([
    logged(topic("Transfer"), null, account),
    logged(topic("Transfer"), account),
  ]);
  return sortIds(without(arrived, left));
}

export interface Search {
  /** The search ends at this many copies. */
  count: number;
  /** Keeps the ids that will do. */
  keep(ids: bigint[]): Promise<bigint[]>;
  /** Ids to try if the collection does not list an owner's NFTs and its logs do not show them. */
  guesses?: () => readonly bigint[];
  /** No transfer is older. */
  fromBlock?: number;
}

/** Finds NFTs of `owner`'s, with an entry for each copy. No standard obliges a collection to tell, so it can miss some. */
export async function findOwned(collection: Collection, owner: string, search: Search): Promise<bigint[]> {
  const token = contractOf(collection);
  const { count, keep, guesses = () => [], fromBlock = 0 } = search;
  const balance = collection.kind === "ERC-1155" ? Infinity : Number(await unlessReverted(token.balanceOf(owner)));
  const listed = (index: number): Promise<bigint | undefined> =>
    unlessReverted(token.tokenOfOwnerByIndex(owner, index));

  async function* candidates(): AsyncGenerator<bigint[]> {
    if (collection.kind === "ERC-721" && (await listed(0)) !== undefined) {
      for (let start = 0; start < balance; start += SEARCH_STEP) {
        const indexes = Array.from({ length: Math.min(SEARCH_STEP, balance - start) }, (_, index) => start + index);
        yield (await readEach(indexes, listed)).filter((id) => id !== undefined);
      }
    }
    const step = Math.min(SEARCH_STEP, Math.max(count, 20));
    yield* chunksOf(await idsReceived(collection, owner, fromBlock), step);
    const everyPunk = (): bigint[] => Array.from({ length: PUNKS }, (_, id) => BigInt(id));
    yield* chunksOf(collection.kind === "CryptoPunks" ? everyPunk() : guesses(), SEARCH_STEP);
  }

  const found: bigint[] = [];
  const tried = new Set<bigint>();
  let seen = 0;
  if (balance === 0 || count === 0) return found;
  for await (const chunk of candidates()) {
    const ids = chunk.filter((id) => !tried.has(id) && tried.add(id));
    const held = await copiesHeld(collection, owner, ids);
    const owned = ids.filter((_, index) => held[index] > 0n);
    for (const id of await keep(owned)) {
      found.push(...Array<bigint>(Math.min(Number(held[ids.indexOf(id)]), count - found.length)).fill(id));
    }
    seen += owned.length;
    if (found.length >= count || seen >= balance) break;
  }
  return found;
}

/** As in "3 NFTs (2, 5, 7)". */
export function describeNfts(copies: readonly bigint[]): string {
  return `${plural(copies.length, "NFT")} (${formatIds(copies)})`;
}
