// A router trades for a client who has approved it for a number of calls.
//   npx hardhat run examples/dex/router.ts
import { formatEther, parseEther } from "ethers";
import { ethers } from "hardhat";
import type { AddressBook } from "../../src/addressBook";
import * as croc from "../../src/croc";
import { dexSender, openDex } from "../../src/croc/chain";
import { openPool, run } from "./setup";

export async function routerExample(book: AddressBook, say: (line: string) => void): Promise<void> {
  // A router is usually a contract. The DEX looks only at its caller's address, so an account can play the part.
  const [funder, , client, router] = await ethers.getSigners();
  const { contract: dex, query } = openDex(ethers.provider, book);
  const pool = await openPool(book, funder);

  const deposit = { recv: client.address, value: parseEther("5"), token: croc.NATIVE };
  await dex.connect(client).userCmd(...croc.depositSurplus(deposit), { value: deposit.value });
  const approval = { router: router.address, nCalls: 2, callpaths: [croc.Callpath.Swap] };
  await dex.connect(client).userCmd(...croc.approveRouter(approval));
  say("The client deposits 5 ETH, and approves the router for 2 swaps");

  // The client pays and receives. The router only spends gas.
  const qty = parseEther("1");
  const swap = croc.swap({ ...pool, isBuy: true, inBaseQty: true, qty, reserveFlags: croc.Surplus.Both });
  const callAsRouter = dex.connect(router)["userCmdRouter(uint16,bytes,address)"];
  for (const call of [1, 2, 3]) {
    try {
      await callAsRouter(...swap, client);
      say(`Call ${call}: the client has ${formatEther(await query.querySurplus(client, pool.quote))} WETH`);
    } catch (error) {
      say(`Call ${call}: refused with ${dexSender.revertOf(error)?.name}`);
    }
  }
}

if (require.main === module) run(routerExample);
