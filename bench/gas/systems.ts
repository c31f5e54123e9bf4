import canonicalFactory from "@uniswap/v3-core/artifacts/contracts/UniswapV3Factory.sol/UniswapV3Factory.json";
import { ethers } from "hardhat";
import type { AddressBook } from "../../src/addressBook";
import { loadScenario, replay } from "../../test/conformance/replay";
import type { GasRow } from "../../test/conformance/scenario";

/** Sees each measured transaction while it can still be traced. */
export type Inspector = (operation: string, transactionHash: string) => Promise<void>;

export interface System {
  name: string;
  original: string;
  measure(book: AddressBook, inspect?: Inspector): Promise<GasRow[]>;
}

/** Beside the gas that the original used when the scenario was recorded. */
function besideRecording(scenario: string): System["measure"] {
  return (book, inspect) => replay(loadScenario(scenario), book.contracts, inspect);
}

/** Beside Uniswap's published bytecode, in this run. */
async function besideCanonicalPool(book: AddressBook, inspect?: Inspector): Promise<GasRow[]> {
  const scenario = loadScenario("gas-pool");
  const factory = await (await ethers.getContractFactory(canonicalFactory.abi, canonicalFactory.bytecode)).deploy();
  const theirs = await replay(scenario, { UniswapV3Factory: await factory.getAddress() });
  const ours = await replay(scenario, book.contracts, inspect);
  return ours.map((row, i) => ({ ...row, original: theirs[i].gas }));
}

export const SYSTEMS: System[] = [
  { name: "pool", original: "Uniswap v3", measure: besideCanonicalPool },
  { name: "vault", original: "NFTX v3", measure: besideRecording("gas-nftx") },
  { name: "managed", original: "Charm", measure: besideRecording("gas-alpha") },
  { name: "dex", original: "Ambient", measure: besideRecording("gas-croc") },
];
