import type { Signer, TransactionReceipt, TransactionRequest } from "ethers";
import { IERC20Metadata__factory } from "../../../typechain-types";
import { attach } from "../../chain/attach";
import { UserError } from "../../errors";
import { formatAmount, formatEth } from "../../market/units";
import type { UserCall } from "../codec";
import { NATIVE } from "../constants";
import { type Dex, dexSender } from "./dex";

/** A command with what it takes from its user, so that it can be checked, and then sent or relayed. */
export interface DexAction {
  /** Completes "cannot …" in errors. */
  what: string;
  call: UserCall;
  /** Whether the command draws on surplus before the wallet. A relayed one must, to spend ETH. */
  usesSurplus: boolean;
  /** The most wei that it takes. */
  ethIn?: bigint;
  /** The most that it takes of a token of 18 decimals. */
  tokenIn?: { token: string; symbol: string; amount: bigint };
  /** The least wei that it adds to the surplus, from which a tip can be paid. */
  leastEthOut?: bigint;
}

/** What the wallet must add to the surplus. */
export interface WalletShare {
  eth: bigint;
  /** The allowance to give first; 0 if the present one will do. */
  approval: bigint;
}

export function userCmdRequest(dex: Dex, { call }: Pick<DexAction, "call">): TransactionRequest {
  return { to: dex.address, data: dex.contract.interface.encodeFunctionData("userCmd", call) };
}

/** Throws unless `owner` can pay for the action. Without gas, a wallet can neither attach ETH nor approve. */
export async function requireFunds(
  dex: Dex,
  owner: string,
  { what, usesSurplus, ethIn = 0n, tokenIn }: DexAction,
  { gasless = false }: { gasless?: boolean } = {},
): Promise<WalletShare> {
  const beyondSurplus = async (token: string, amount: bigint): Promise<bigint> => {
    const surplus = usesSurplus ? await dex.query.querySurplus(owner, token) : 0n;
    return amount > surplus ? amount - surplus : 0n;
  };
  const lacking = (needs: string, has: string, wayOut: string): UserError =>
    new UserError(`cannot ${what}: it takes ${needs}, and ${owner} has ${has}; ${wayOut}`);

  const eth = await beyondSurplus(NATIVE, ethIn);
  const wallet = gasless ? 0n : await dex.provider.getBalance(owner);
  if (eth > wallet) {
    const has = formatEth(ethIn - eth + wallet) + (gasless ? " of surplus" : "");
    throw lacking(`up to ${formatEth(ethIn)}`, has, gasless ? "add to it with dex:deposit" : "fund the account");
  }
  if (!tokenIn) return { eth, approval: 0n };

  const { token, symbol, amount } = tokenIn;
  const erc20 = attach(IERC20Metadata__factory, token, dex.provider);
  const [tokens, held, allowed] = await Promise.all([
    beyondSurplus(token, amount),
    erc20.balanceOf(owner),
    erc20.allowance(owner, dex.address),
  ]);
  const [needs, has] = [amount, amount - tokens + held].map((each) => `${formatAmount(each)} ${symbol}`);
  if (tokens > held) throw lacking(needs, needs === has ? "a few wei less" : has, "use a smaller amount");
  if (tokens > allowed && gasless) {
    throw new UserError(`cannot ${what} without gas: the ${symbol} is in the wallet; move it with dex:deposit first`);
  }
  return { eth, approval: tokens > allowed ? tokens : 0n };
}

/** Sends an action from the signer's own wallet, after approving no more than it takes. */
export async function sendAction(signer: Signer, dex: Dex, action: DexAction): Promise<TransactionReceipt> {
  const { eth, approval } = await requireFunds(dex, await signer.getAddress(), action);
  if (action.tokenIn && approval > 0n) {
    const token = attach(IERC20Metadata__factory, action.tokenIn.token, signer);
    await dexSender.send(`approve ${action.tokenIn.symbol} for the DEX`, token.approve(dex.address, approval));
  }
  return dexSender.submit(action.what, signer, { ...userCmdRequest(dex, action), value: eth });
}
