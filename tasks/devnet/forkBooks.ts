// The address books around a fork: the forked chain's, which is only read, and the fork's own.
import { existsSync, readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { AddressBook } from "../../src/addressBook";
import { addressBookPath, readAddressBook } from "../../src/addressBookFile";
import { isDevelopmentChain } from "../../src/chain/network";
import { UserError } from "../../src/errors";
import { ask, type Upstream } from "../../src/fork/upstream";
import { FORK_NETWORK, type ForkOptions } from "./forkOptions";

export interface FoundBook {
  path: string;
  book: AddressBook;
}

export interface ForkBooks {
  /** The name of the fork's own book. */
  network: string;
  /** Books that may describe the forked chain, the likeliest first. */
  candidates: FoundBook[];
}

function booksIn(folder: string): FoundBook[] {
  // Journals, parameters and layouts lie there too, as `<network>.<kind>.json`.
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => /^[^.]+\.json$/.test(name)) : [];
  return names.flatMap((name) => {
    try {
      return [{ path: join(folder, name), book: readAddressBook(join(folder, name)) }];
    } catch {
      return [];
    }
  });
}

function samePort(url: string, other?: string): boolean {
  return other !== undefined && URL.canParse(other) && new URL(url).port === new URL(other).port;
}

async function isFork(upstream: Upstream): Promise<boolean> {
  return "forkedNetwork" in Object(await ask(upstream, "hardhat_metadata").catch(() => undefined));
}

export async function findBooks(
  root: string,
  { fork = "", forkBook }: ForkOptions,
  upstream: Upstream,
  chainId: number,
): Promise<ForkBooks> {
  const [usual, spare, named] = ["localhost", FORK_NETWORK, fork].map((name) => resolve(addressBookPath(root, name)));
  const given = forkBook === undefined ? undefined : { path: resolve(forkBook), book: readAddressBook(forkBook) };
  if (given && given.book.chainId !== chainId) {
    throw new UserError(`--fork-book: ${forkBook} is for chain ${given.book.chainId}, and the node is on ${chainId}`);
  }
  const nearby = booksIn(dirname(usual)).filter(({ book }) => book.chainId === chainId);
  const isServedThere = ({ path, book }: FoundBook): boolean =>
    path === named || samePort(upstream.url, book.services.rpc);
  // A devnet's book is of the chain at its own port alone, though another devnet has the very same addresses.
  const others = nearby.filter((found) => !isServedThere(found) && !found.book.services.rpc);
  const candidates = given ? [given] : [...nearby.filter(isServedThere), ...others];

  // That file may also be left from a fork that once had the node's port.
  if (candidates.some(({ path }) => path === spare) && (await isFork(upstream))) {
    throw new UserError(`${spare} is the book of the chain to fork; set ESTUARY_DEPLOYMENTS to another folder`);
  }
  const isUsualTaken = isDevelopmentChain(chainId) || nearby.some(({ path }) => path === usual);
  return {
    network: isUsualTaken ? FORK_NETWORK : "localhost",
    candidates: candidates.filter(({ path }) => path !== spare),
  };
}
