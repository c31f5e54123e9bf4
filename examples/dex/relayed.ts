// An account with no ETH in its wallet signs a swap. Another account sends it, and is tipped from the signer's surplus.
//   npx hardhat run examples/dex/relayed.ts
import { formatEther, parseEther, Wallet } from "ethers";
import { ethers } from "hardhat";
import type { AddressBook } from "../../src/addressBook";
import { chainTime } from "../../src/chain/read";
import * as croc from "../../src/croc";
import { dexSender, openDex } from "../../src/croc/chain";
import { openPool, run } from "./setup";

export async function relayedExample(book: AddressBook, say: (line: string) => void): Promise<void> {
  const [funder, , relayer] = await ethers.getSigners();
  const { contract: dex, query, address } = openDex(ethers.provider, book);
  const pool = await openPool(book, funder);

  const signer = Wallet.createRandom();
  const gift = { recv: signer.address, value: parseEther("2"), token: croc.NATIVE };
  await dex.connect(funder).userCmd(...croc.depositSurplus(gift), { value: gift.value });

  const [qty, minOut] = [parseEther("1"), parseEther("0.98")];
  const swap = croc.swap({ ...pool, isBuy: true, inBaseQty: true, qty, minOut, reserveFlags: croc.Surplus.Both });
  const call = await croc.signRelayedCall(signer, swap, {
    chainId: book.chainId,
    dex: address,
    deadline: (await chainTime(ethers.provider)) + 300,
    tip: { token: croc.NATIVE, amount: parseEther("0.01") },
  });

  // `call` is plain JSON, and would travel to the relayer here.
  await dex.connect(relayer).userCmdRelayer(...croc.relayArgs(call));
  say(`The signer has ${formatEther(await query.querySurplus(signer, pool.quote))} WETH`);
  say(`The relayer has earned ${formatEther(await query.querySurplus(relayer, croc.NATIVE))} ETH`);

  const replay = dex.connect(relayer).userCmdRelayer(...croc.relayArgs(call));
  await replay.catch((error: unknown) => say(`A replay is refused with ${dexSender.revertOf(error)?.name}`));
}

if (require.main === module) run(relayedExample);
