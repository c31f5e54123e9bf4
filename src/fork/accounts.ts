import { type JsonRpcApiProvider, JsonRpcSigner, parseEther, toQuantity } from "ethers";

const GAS_MONEY = parseEther("1");

/** Whether an account's code is none, or only an EIP-7702 pointer to another's. */
export function isWalletCode(code: string): boolean {
  return code === "0x" || /^0xef0100[0-9a-f]{40}$/i.test(code);
}

/**
 * Makes a fork's own accounts plain ones. Their keys are public, so on real networks they have been delegated to code
 * that sweeps any ether sent to them and takes no NFT.
 */
export async function clearDelegations(fork: JsonRpcApiProvider): Promise<void> {
  for (const { address } of await fork.listAccounts()) {
    if ((await fork.getCode(address)) !== "0x") await fork.send("hardhat_setCode", [address, "0x"]);
  }
}

/** Runs `work` with a signer for any address of a fork, which is given ether for gas if it lacks it. */
export async function asAccount<Result>(
  fork: JsonRpcApiProvider,
  address: string,
  work: (signer: JsonRpcSigner) => Promise<Result>,
): Promise<Result> {
  if ((await fork.getBalance(address)) < GAS_MONEY) {
    await fork.send("hardhat_setBalance", [address, toQuantity(GAS_MONEY)]);
  }
  await fork.send("hardhat_impersonateAccount", [address]);
  try {
    return await work(new JsonRpcSigner(fork, address));
  } finally {
    await fork.send("hardhat_stopImpersonatingAccount", [address]);
  }
}
