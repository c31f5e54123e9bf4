import type { Signer } from "ethers";
import { IERC20Metadata__factory, IWETH__factory } from "../../typechain-types";
import { contractAddress } from "../addressBook";
import { deposit, type DepositQuote, quoteDeposit, type ShareTrade, type TokenAmounts } from "../alpha/deposit";
import { boundsOf, DEFAULT_SLIPPAGE } from "../alpha/slippage";
import { quoteWithdraw, withdraw } from "../alpha/withdraw";
import { attach } from "../chain/attach";
import { UserError } from "../errors";
import type { Market } from "./market";
import { isToken0 } from "./price";
import { submit } from "./send";
import { formatAmount, formatEth } from "./units";

// A managed vault deals in token0 and token1. These functions enter and leave a market's with vTokens and plain ETH.

/** More ether than there is. */
const UNLIMITED = 1n << 120n;

/** Shares of a market's managed vault, and what goes in or comes out for them. */
export interface Stake {
  shares: bigint;
  vTokens: bigint;
  eth: bigint;
}

export interface ProvisionQuote extends Stake {
  offer: TokenAmounts;
  quote: DepositQuote;
}

function managedVaultOf({ managedVault, symbol }: Market): string {
  if (managedVault) return managedVault;
  throw new UserError(`${symbol} has no managed vault; a market file's \`strategy\` section creates one`);
}

const wethOf = (market: Market): string => contractAddress(market.book, "WETH");

function amountsOf(market: Market, vTokens: bigint, eth: bigint): TokenAmounts {
  return isToken0(market.address, wethOf(market))
    ? { amount0: vTokens, amount1: eth }
    : { amount0: eth, amount1: vTokens };
}

/** Names a managed vault's two amounts. */
export function stakeOf(market: Market, { shares, amount0, amount1 }: ShareTrade): Stake {
  const [vTokens, eth] = isToken0(market.address, wethOf(market)) ? [amount0, amount1] : [amount1, amount0];
  return { shares, vTokens, eth };
}

/** What a deposit of at most `vTokens` and `maxEth` takes and mints. Without `maxEth`, the ETH matches the vTokens. */
export async function quoteProvision(market: Market, vTokens: bigint, maxEth?: bigint): Promise<ProvisionQuote> {
  const vault = managedVaultOf(market);
  if (maxEth === undefined) {
    const held = await attach(IERC20Metadata__factory, vault, market.provider).totalSupply();
    if (held === 0n) throw new UserError("the managed vault is empty, so it has no ratio to match; name the ETH too");
  }
  const offer = amountsOf(market, vTokens, maxEth ?? UNLIMITED);
  const quote = await quoteDeposit(market.provider, vault, offer);
  const stake = stakeOf(market, quote);
  if (stake.eth === UNLIMITED) throw new UserError("the managed vault holds only ETH; say how much ETH to deposit");
  return { ...stake, offer, quote };
}

/** Refuses a deposit that `owner` cannot pay for, even with the `incoming` vTokens that it will mint first. */
export async function requireProvisionFunds(
  market: Market,
  owner: string,
  { vTokens, eth }: Stake,
  incoming: bigint = 0n,
): Promise<void> {
  const [held, ether, wrapped] = await Promise.all([
    market.vault.balanceOf(owner),
    market.provider.getBalance(owner),
    attach(IERC20Metadata__factory, wethOf(market), market.provider).balanceOf(owner),
  ]);
  const lacking = (needs: string, has: string): UserError =>
    new UserError(`cannot deposit: it takes ${needs}, and ${owner} has ${has}; deposit less`);
  if (held + incoming < vTokens) throw lacking(`${formatAmount(vTokens)} vTokens`, formatAmount(held + incoming));
  if (ether + wrapped < eth) throw lacking(formatEth(eth), formatEth(ether + wrapped));
}

/** Makes a quoted deposit, first wrapping the ETH that the signer's WETH does not cover. */
export async function provideLiquidity(
  market: Market,
  signer: Signer,
  quoted: ProvisionQuote,
  slippage: number = DEFAULT_SLIPPAGE,
): Promise<Stake> {
  const [vault, weth, owner] = [managedVaultOf(market), wethOf(market), await signer.getAddress()];
  await requireProvisionFunds(market, owner, quoted);
  // Wrapping for the present ratio leaves neither WETH nor a sliver of a vToken behind.
  const present = stakeOf(market, await quoteDeposit(market.provider, vault, quoted.offer));
  if (present.eth > boundsOf(quoted.eth, slippage).most) {
    const change = `it now takes ${formatEth(present.eth)}, not ${formatEth(quoted.eth)}`;
    throw new UserError(`cannot deposit: ${change}; quote it again, or allow more slippage`);
  }
  const value = present.eth - (await attach(IERC20Metadata__factory, weth, market.provider).balanceOf(owner));
  if (value > 0n)
    await submit("wrap ETH", signer, await attach(IWETH__factory, weth).deposit.populateTransaction({ value }));
  return stakeOf(market, await deposit(signer, vault, quoted.offer, { quote: quoted.quote, slippage }));
}

/** What `holder` would get for `shares` now. */
export async function quoteExit(market: Market, holder: string, shares: bigint): Promise<Stake> {
  return stakeOf(market, await quoteWithdraw(market.provider, managedVaultOf(market), holder, shares));
}

/** Makes a quoted withdrawal, then unwraps the WETH that it brought. */
export async function withdrawLiquidity(
  market: Market,
  signer: Signer,
  { shares, vTokens, eth }: Stake,
  slippage: number = DEFAULT_SLIPPAGE,
): Promise<Stake> {
  const quote = amountsOf(market, vTokens, eth);
  const paid = stakeOf(market, await withdraw(signer, managedVaultOf(market), shares, { quote, slippage }));
  if (paid.eth > 0n) {
    const unwrapping = await attach(IWETH__factory, wethOf(market)).withdraw.populateTransaction(paid.eth);
    await submit("unwrap the WETH that the withdrawal paid", signer, unwrapping);
  }
  return paid;
}
