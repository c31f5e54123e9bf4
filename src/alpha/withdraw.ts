import type { Provider, Signer } from "ethers";
import { AlphaProVault__factory } from "../../typechain-types";
import { providerOf } from "../chain";
import { attach } from "../chain/attach";
import { UserError } from "../errors";
import type { ShareTrade, TokenAmounts } from "./deposit";
import { eventIn, explained, submit } from "./send";
import { boundsOf, DEFAULT_SLIPPAGE } from "./slippage";

export interface WithdrawOptions {
  /** By default, the signer. */
  to?: string;
  /** How far each amount may fall below the quote, as a fraction. */
  slippage?: number;
  /** A quote that the user has seen and accepted; by default, a fresh one. */
  quote?: TokenAmounts;
}

/** What `holder` would get for `shares` now, to the wei: the withdrawal itself, simulated. */
export async function quoteWithdraw(
  provider: Provider,
  vault: string,
  holder: string,
  shares: bigint,
): Promise<ShareTrade> {
  const contract = attach(AlphaProVault__factory, vault, provider);
  const held = await contract.balanceOf(holder);
  if (shares <= 0n || shares > held) {
    throw new UserError(`cannot withdraw ${shares} shares: ${holder} holds ${held} in vault ${vault}`);
  }
  const simulation = contract.withdraw.staticCall(shares, 0, 0, holder, { from: holder });
  const [amount0, amount1] = await explained("withdraw", simulation);
  return { shares, amount0, amount1 };
}

/** Burns the signer's shares for at least the quote less `slippage`. */
export async function withdraw(
  signer: Signer,
  vault: string,
  shares: bigint,
  options: WithdrawOptions = {},
): Promise<ShareTrade> {
  const holder = await signer.getAddress();
  const { slippage = DEFAULT_SLIPPAGE, to = holder } = options;
  const quote = options.quote ?? (await quoteWithdraw(providerOf(signer), vault, holder, shares));
  if (quote.amount0 === 0n && quote.amount1 === 0n) {
    throw new UserError(`cannot withdraw: ${shares} shares are too few to be paid anything; withdraw more`);
  }
  const [least0, least1] = [quote.amount0, quote.amount1].map((amount) => boundsOf(amount, slippage).least);
  const request = await attach(AlphaProVault__factory, vault).withdraw.populateTransaction(shares, least0, least1, to);
  const { amount0, amount1 } = eventIn(await submit("withdraw", signer, request), vault, "Withdraw");
  return { shares, amount0, amount1 };
}
