// A configuration loads this file too, so Hardhat's runtime and the SDK are imported only when a fixture runs.
import type { JsonRpcApiProvider, Signer } from "ethers";
import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { dirname, join } from "node:path";
import type { AddressBook } from "../../src/addressBook";
import type { ProtocolContracts } from "../../src/contracts";
import type { Market } from "../../src/market/market";
import type { Parameters } from "../../src/ops/parameters";

/** The settings of a parameter file that a test may want to change. */
export type ProtocolSettings = Partial<
  Pick<Parameters, "weth" | "timelockDelay" | "proposers" | "guardians" | "treasury" | "oracleLength">
>;

export interface Estuary {
  book: AddressBook;
  /** `hre.ethers.provider`, if the project has `hardhat-ethers`. */
  provider: JsonRpcApiProvider;
  /** Typed, by their names in the address book, and connected to the first account. */
  contracts: ProtocolContracts;
  /** Signs as the timelock that owns everything, with no delay. */
  governance: Signer;
  /** Launches a market file, by default from the first account. `book` is left as it is; the market has its own. */
  launch(file: string, launcher?: Signer): Promise<Market>;
}

/** Deploys the whole protocol on Hardhat's network, by the steps that production takes. */
export async function deployEstuary(hre: HardhatRuntimeEnvironment, settings: ProtocolSettings = {}): Promise<Estuary> {
  const sdk = await import("../../src");
  const { impersonate } = await import("../../src/ops/rehearsal");
  const { leavesOf } = await import("../../src/eligibility/rule");
  const { JsonRpcSigner } = await import("ethers");
  const book = await (await import("../../deploy/run")).deployProtocol(hre, settings);

  // Hardhat's Chai matchers work best on its own provider, which has all of ethers' that the SDK uses.
  const { ethers } = hre as unknown as { ethers?: { provider: JsonRpcApiProvider } };
  const provider = ethers?.provider ?? sdk.providerFor(hre.network.provider, book.chainId);
  const [first, timelock] = [await provider.getSigner(0), book.contracts.Governance];
  await impersonate(provider, timelock);
  return {
    book,
    provider,
    contracts: sdk.protocolContracts(book, first),
    governance: ethers ? await provider.getSigner(timelock) : new JsonRpcSigner(provider, timelock),
    async launch(file, launcher = first) {
      const spec = await sdk.loadMarketFile(file);
      const markets = { [spec.symbol]: await sdk.launchMarket(launcher, book, spec) };
      return sdk.openMarket(provider, { ...book, markets }, spec.symbol, () => leavesOf(spec.rule) ?? []);
    },
  };
}

/** The protocol, for `loadFixture`. */
export async function estuaryFixture(): Promise<Estuary> {
  return deployEstuary((await import("hardhat")).default);
}

/** The protocol with the example market, FLOOR, for `loadFixture`. The first account has NFTs left to sell. */
export async function marketFixture(): Promise<Estuary & { market: Market }> {
  const estuary = await estuaryFixture();
  const market = await estuary.launch(join(dirname(require.resolve("estuary/package.json")), "examples/market.yaml"));
  return { ...estuary, book: market.book, market };
}
