// Gets a launcher the NFTs that a market file needs, from those who hold them on the forked chain.
import { Contract, getAddress, Interface, type JsonRpcApiProvider, ZeroAddress } from "ethers";
import type { AddressBook } from "../addressBook";
import { chunksOf, readEach, unlessReverted } from "../chain/read";
import { previewEligible } from "../eligibility/preview";
import { firstIds } from "../eligibility/rule";
import { tally } from "../eligibility/tokenId";
import { UserError } from "../errors";
import { type Collection, copiesHeld, findOwned, recentLogs } from "../market/collection";
import { countOf, isDemo, type MarketSpec, mistake } from "../market/file/spec";
import { findCollection } from "../market/launch/state";
import { submit } from "../market/send";
import { formatIds, plural } from "../market/units";
import { asAccount, isWalletCode } from "./accounts";

/** For the trades that follow a launch. */
const SPARE_NFTS = 10;
/** Each id that is tried costs the forked node a request or two. */
const MOST_GUESSES = 2000;
const SEARCH_STEP = 20;

const ABI = new Interface([
  "function ownerOf(uint256) view returns (address)",
  "function punkIndexToAddress(uint256) view returns (address)",
  "function transferFrom(address, address, uint256)",
  "function safeTransferFrom(address, address, uint256, uint256, bytes)",
  "function transferPunk(address, uint256)",
  "function transfer(address, uint256)",
  "event Transfer(address indexed from, address indexed to, uint256 indexed id)",
  "event TransferSingle(address indexed, address indexed from, address indexed to, uint256 id, uint256)",
  "event TransferBatch(address indexed, address indexed from, address indexed to, uint256[] ids, uint256[])",
]);

/** Copies of one id, and who has them. */
export interface Lot {
  holder: string;
  id: bigint;
  copies: number;
}

interface Search {
  fork: JsonRpcApiProvider;
  collection: Collection;
  launcher: string;
  /** The only account to take from, if the user has named one. */
  holder?: string;
  /** The collection's latest transfers, which show who has what. */
  received: { holder: string; id: bigint }[];
}

function transferData({ kind }: Collection, { holder, id, copies }: Lot, to: string): string {
  if (kind === "ERC-1155") return ABI.encodeFunctionData("safeTransferFrom", [holder, to, id, copies, "0x"]);
  if (kind === "ERC-721") return ABI.encodeFunctionData("transferFrom", [holder, to, id]);
  return ABI.encodeFunctionData(kind === "CryptoPunks" ? "transferPunk" : "transfer", [to, id]);
}

async function latestTransfers({ address, provider }: Collection): Promise<Search["received"]> {
  const topics = [["Transfer", "TransferSingle", "TransferBatch"].map((name) => ABI.getEvent(name)?.topicHash ?? "")];
  const logs = await recentLogs(provider, { address, topics });
  return logs.reverse().flatMap((log) => {
    const args = log.topics.length === 4 ? ABI.parseLog(log)?.args : undefined;
    return args ? [...(args.ids ?? [args.id])].map((id: bigint) => ({ holder: args.to as string, id })) : [];
  });
}

/** Who has an id. No standard tells for an ERC-1155, so there the named holder and the latest receivers are asked. */
async function lotsOf({ collection, launcher, holder, received }: Search, id: bigint): Promise<Lot[]> {
  if (collection.kind === "ERC-1155") {
    const others = holder ? [holder] : received.filter((each) => each.id === id).map((each) => each.holder);
    const accounts = [...new Set([launcher, ...others])].filter((account) => account !== ZeroAddress);
    const held = await readEach(accounts, (account) => copiesHeld(collection, account, [id]));
    return accounts.map((each, at) => ({ holder: each, id, copies: Number(held[at][0]) })).filter((lot) => lot.copies);
  }
  const token = new Contract(collection.address, ABI, collection.provider);
  const owner = await unlessReverted<string>(
    token[collection.kind === "CryptoPunks" ? "punkIndexToAddress" : "ownerOf"](id),
  );
  return owner && owner !== ZeroAddress ? [{ holder: owner, id, copies: 1 }] : [];
}

/** Taking from a contract, a vault above all, would leave its books wrong. */
async function mayTake({ fork, launcher, holder }: Search, lot: Lot): Promise<boolean> {
  if (lot.holder === launcher) return true;
  return holder ? lot.holder === holder : isWalletCode(await fork.getCode(lot.holder));
}

/** Eligible ids that someone may hold, the likeliest first. */
async function* candidates(search: Search, { rule }: MarketSpec, count: number): AsyncGenerator<bigint[]> {
  const { fork, collection, holder, received } = search;
  const keep = (ids: bigint[]): Promise<bigint[]> => previewEligible(fork, rule, collection.address, ids);
  const guesses = (): bigint[] => firstIds(rule, MOST_GUESSES);
  if (holder) return yield [...new Set(await findOwned(collection, holder, { count, keep, guesses }))];
  const lately = received.map(({ id }) => id);
  for (const ids of chunksOf([...new Set([...lately, ...guesses()])], SEARCH_STEP)) yield keep(ids);
}

/** Moves up to `count` copies of some ids to the launcher, and returns the lots that it then has of them. */
async function take(search: Search, ids: readonly bigint[], count: number): Promise<Lot[]> {
  const { fork, collection, launcher } = search;
  const taken: Lot[] = [];
  for (const found of (await readEach(ids, (id) => lotsOf(search, id))).flat()) {
    const lot = { ...found, copies: Math.min(found.copies, count - total(taken)) };
    if (lot.copies <= 0 || !(await mayTake(search, lot))) continue;
    if (lot.holder !== launcher) {
      const request = { to: collection.address, data: transferData(collection, lot, launcher) };
      await asAccount(fork, lot.holder, (signer) => submit(`take NFT ${lot.id} from ${lot.holder}`, signer, request));
    }
    taken.push(lot);
  }
  return taken;
}

const total = (lots: readonly Lot[]): number => lots.reduce((sum, { copies }) => sum + copies, 0);

/**
 * On a fork, gives `launcher` the NFTs that a market's pools need and a few more, by impersonating their holders: any
 * wallets that have eligible ones, or else `holder` alone. Returns what changed hands.
 */
export async function borrowNfts(
  fork: JsonRpcApiProvider,
  book: AddressBook,
  spec: MarketSpec,
  accounts: { launcher: string; holder?: string },
): Promise<Lot[]> {
  const [launcher, holder] = [getAddress(accounts.launcher), accounts.holder && getAddress(accounts.holder)];
  const collection = isDemo(spec) ? undefined : await findCollection({ provider: fork, book, spec, launcher });
  if (!collection) return [];
  const search = { fork, collection, launcher, holder, received: holder ? [] : await latestTransfers(collection) };
  const [whose, wayOut] = holder
    ? [`${holder} has`, "another holder"]
    : ["wallets have", "a holder with --fork-holder"];

  const lots: Lot[] = [];
  const listed = tally([spec.liquidity, spec.dex].flatMap((each) => (typeof each?.nfts === "object" ? each.nfts : [])));
  for (const [at, id] of listed.ids.entries()) {
    const taken = await take(search, [id], Number(listed.amounts[at]));
    if (total(taken) < listed.amounts[at]) {
      const key = Array.isArray(spec.dex?.nfts) && spec.dex.nfts.includes(id) ? "dex.nfts" : "liquidity.nfts";
      throw mistake(
        spec,
        key,
        `on the fork, ${whose} too few of NFT ${formatIds([id])}; list others, or name ${wayOut}`,
      );
    }
    lots.push(...taken);
  }

  const needed = countOf(spec.liquidity) + countOf(spec.dex);
  const wanted = needed + SPARE_NFTS;
  for await (const ids of candidates(search, spec, wanted)) {
    lots.push(
      ...(await take(
        search,
        ids.filter((id) => !listed.ids.includes(id)),
        wanted - total(lots),
      )),
    );
    if (total(lots) >= wanted) break;
  }
  if (total(lots) >= needed) return lots.filter((lot) => lot.holder !== launcher);
  const found = `the pools need ${plural(needed, "eligible NFT")}, and of those that ${whose}, ${total(lots)} were found`;
  throw new UserError(`${spec.at("collection")}: ${found}; ask for fewer, list their ids, or name ${wayOut}`);
}
