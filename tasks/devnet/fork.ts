import { isAddress } from "ethers";
import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { join } from "node:path";
import type { AddressBook } from "../../src/addressBook";
import { addressBookPath } from "../../src/addressBookFile";
import { UserError } from "../../src/errors";
import { quoted } from "../../src/files/errors";
import { openGateway } from "../../src/fork/gateway";
import { stateCache } from "../../src/fork/stateCache";
import { findForkPoint, type Upstream } from "../../src/fork/upstream";
import { isDemo, type MarketSpec } from "../../src/market/file/spec";
import { urlVariable } from "../protocol/networks";
import { findBooks } from "./forkBooks";
import { forkHardhatNetwork } from "./forkChain";
import type { ForkOptions } from "./forkOptions";

/** A fork that has been checked, and has yet to start. */
export interface Fork {
  /** The name of its address book. */
  network: string;
  /** Turns Hardhat's chain into the fork, with the protocol and all that the market needs. Compile first. */
  start(): Promise<AddressBook>;
  /** Fails as soon as the forked node does, whatever `work` would have made of that. */
  guard<Result>(work: Promise<Result>): Promise<Result>;
}

const DEPENDENT = ["forkBlock", "forkBook", "forkWeth", "forkHolder", "forkPool"] as const;
const ADDRESSES = ["forkWeth", "forkHolder", "forkPool"] as const;

const flag = (option: string): string => `--fork-${option.slice("fork".length).toLowerCase()}`;

function checkOptions(options: ForkOptions, spec?: MarketSpec): void {
  const stray = options.fork === undefined && DEPENDENT.find((option) => options[option] !== undefined);
  if (stray) throw new UserError(`${flag(stray)} is for a fork; add --fork URL, or leave it out`);
  if ((options.forkBlock ?? 0) < 0) throw new UserError("--fork-block: give a block's number, from 0 up");
  for (const option of ADDRESSES) {
    const text = options[option];
    if (text === undefined || (text.startsWith("0x") && isAddress(text))) continue;
    throw new UserError(`${flag(option)}: ${quoted(text)} is not an address, or its checksum is wrong; copy it again`);
  }
  if (options.forkHolder && (!spec || isDemo(spec))) {
    throw new UserError("--fork-holder needs a collection of the forked chain; name one in a file, with --market");
  }
}

/** What `--fork` names. Its text may hold a key, so it is not quoted. */
function upstreamOf(fork: string, { networks }: HardhatRuntimeEnvironment["config"]): Upstream {
  const network = Object.hasOwn(networks, fork) ? networks[fork] : undefined;
  const upstream = network && "url" in network ? network : { url: fork.trim() };
  if (/^https?:\/\//i.test(upstream.url) && URL.canParse(upstream.url)) return upstream;
  if (upstream === network) throw new UserError(`--fork: network ${fork} has no http(s) URL; set ${urlVariable(fork)}`);
  const names = Object.keys(networks).filter((name) => name !== "hardhat");
  throw new UserError(`--fork: give a node's http:// or https:// URL, or one of the networks ${names.join(", ")}`);
}

/** Checks the fork that the options ask for, if they ask for one, and the node that it would read from. */
export async function openFork(
  options: ForkOptions,
  hre: HardhatRuntimeEnvironment,
  spec: MarketSpec | undefined,
  say: (line: string) => void,
): Promise<Fork | undefined> {
  checkOptions(options, spec);
  if (options.fork === undefined) return undefined;
  const { root } = hre.config.paths;
  const upstream = upstreamOf(options.fork, hre.config);
  const { chainId } = await findForkPoint(upstream, options.forkBlock);
  const { network, candidates } = await findBooks(root, options, upstream, chainId);

  const warn = ({ message }: Error): void => console.error(`Warning: ${message}`);
  let onFailure = warn;

  async function start(): Promise<AddressBook> {
    // Asked again, since the latest block's state may have been pruned during a long compile.
    const point = await findForkPoint(upstream, options.forkBlock);
    say(`Forking chain ${chainId} at block ${point.block}`);
    const cache = stateCache(point, options.forkBlock === undefined ? undefined : join(root, ".estuary", "forks"));
    const gateway = await openGateway(upstream, {
      cache,
      block: point.block,
      onFailure: (failure) => onFailure(failure),
    });
    const provider = await forkHardhatNetwork(hre, gateway.url, point.block);
    const setting = { hre, provider, point, options, candidates, bookPath: addressBookPath(root, network), say };
    return (await import("./forkSetUp")).setUpFork(setting, spec);
  }

  function guard<Result>(work: Promise<Result>): Promise<Result> {
    return new Promise<Result>((resolve, reject) => {
      onFailure = reject;
      work.then(resolve, reject);
    }).finally(() => (onFailure = warn));
  }

  return { network, start, guard };
}
