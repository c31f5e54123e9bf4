import { type JsonRpcApiProvider, toBeHex, toQuantity } from "ethers";
import { IERC20Metadata__factory } from "../../typechain-types";
import { attach } from "../chain/attach";
import { unlessReverted } from "../chain/read";
import { UserError } from "../errors";

interface Trace {
  structLogs: { op: string; stack: string[] }[];
}

/** On a fork, sets an account's balance of an ERC-20, by writing the word of storage from which `balanceOf` reads it. */
export async function deal(fork: JsonRpcApiProvider, token: string, account: string, amount: bigint): Promise<void> {
  const { balanceOf } = attach(IERC20Metadata__factory, token, fork);
  const call = await balanceOf.populateTransaction(account);
  const options = { disableMemory: true, disableStorage: true };
  const { structLogs }: Trace = await fork.send("debug_traceCall", [call, "latest", options]);
  const slots = structLogs.filter(({ op }) => op === "SLOAD").map(({ stack }) => stack[stack.length - 1]);

  // A proxy's own words are read first, and the balance last.
  for (const slot of [...new Set(slots)].reverse().map((word) => toQuantity(BigInt(word.replace(/^(0x)?/, "0x"))))) {
    const before = await fork.getStorage(token, slot);
    await fork.send("hardhat_setStorageAt", [token, slot, toBeHex(amount, 32)]);
    if ((await unlessReverted(balanceOf(account))) === amount) return;
    await fork.send("hardhat_setStorageAt", [token, slot, before]);
  }
  throw new UserError(`the token at ${token} computes its balances, so a fork cannot hand it out; choose another pool`);
}
