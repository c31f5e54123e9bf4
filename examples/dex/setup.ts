import { parseEther, type Signer } from "ethers";
import hre from "hardhat";
import { deployProtocol } from "../../deploy/run";
import { type AddressBook, contractAddress } from "../../src/addressBook";
import * as croc from "../../src/croc";
import { DevWETH__factory, ICrocSwapDex__factory } from "../../typechain-types";

/** Opens an ETH/WETH pool at a price of 1, with 100 of each. Any ERC-20 would do in place of WETH. */
export async function openPool(book: AddressBook, funder: Signer): Promise<croc.Pool> {
  const dex = ICrocSwapDex__factory.connect(contractAddress(book, "CrocSwapDex"), funder);
  const weth = DevWETH__factory.connect(contractAddress(book, "WETH"), funder);
  const [qty, spare] = [parseEther("100"), parseEther("101")];
  await weth.deposit({ value: spare });
  await weth.approve(dex, spare);

  // The DEX refunds the ETH that a command does not use.
  const pool = croc.poolOf(croc.NATIVE, await weth.getAddress());
  await dex.userCmd(...croc.initPool({ ...pool, price: croc.priceFromAmounts(1n, 1n) }), { value: spare });
  await dex.userCmd(...croc.mintAmbient({ ...pool, unit: "quote", qty }), { value: spare });
  return pool;
}

/** Runs an example on a fresh in-process chain. */
export function run(example: (book: AddressBook, say: (line: string) => void) => Promise<unknown>): void {
  deployProtocol(hre)
    .then((book) => example(book, console.log))
    .catch((error: unknown) => {
      console.error(error);
      process.exitCode = 1;
    });
}
