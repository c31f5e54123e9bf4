import type { Provider, Signer } from "ethers";
import { AlphaProVault__factory, IERC20Metadata__factory } from "../../typechain-types";
import { providerOf } from "../chain";
import { attach } from "../chain/attach";
import { UserError } from "../errors";
import { allowVault } from "./allowance";
import { formatPercent } from "./format";
import { eventIn, submit } from "./send";
import { boundsOf, DEFAULT_SLIPPAGE } from "./slippage";

const LOCKED_SHARES = 1000n;

export interface TokenAmounts {
  amount0: bigint;
  amount1: bigint;
}

export interface ShareTrade extends TokenAmounts {
  shares: bigint;
}

export interface DepositQuote extends ShareTrade {
  /** The fraction of the deposit that buys no share: lost to rounding, or locked by a first deposit. */
  roundingLoss: number;
}

export interface DepositOptions {
  /** By default, the signer. */
  to?: string;
  /** How far each amount may stray from the quote, as a fraction. It bounds the rounding loss too. */
  slippage?: number;
  /** A quote that the user has seen and accepted; by default, a fresh one. */
  quote?: DepositQuote;
}

/** What a deposit of at most `offer` would take and mint now, to the wei. It needs no balance or approval. */
export async function quoteDeposit(provider: Provider, vault: string, offer: TokenAmounts): Promise<DepositQuote> {
  if (offer.amount0 < 0n || offer.amount1 < 0n) throw new UserError("cannot deposit a negative amount");
  const contract = attach(AlphaProVault__factory, vault, provider);
  const [supply, cap, [total0, total1]] = await Promise.all([
    contract.totalSupply(),
    contract.maxTotalSupply(),
    contract.getTotalAmounts(),
  ]);
  const quote = supply === 0n ? firstDeposit(offer) : laterDeposit(offer, { amount0: total0, amount1: total1 }, supply);
  const newSupply = (supply || LOCKED_SHARES) + quote.shares;
  if (newSupply > cap) {
    throw new UserError(`cannot deposit: that makes ${newSupply} shares and the vault's cap is ${cap}; deposit less`);
  }
  return quote;
}

/** Deposits at most `offer`, approving what it needs, within `slippage` of the quote in both directions. */
export async function deposit(
  signer: Signer,
  vault: string,
  offer: TokenAmounts,
  options: DepositOptions = {},
): Promise<ShareTrade> {
  const owner = await signer.getAddress();
  const { slippage = DEFAULT_SLIPPAGE, to = owner } = options;
  const quote = options.quote ?? (await quoteDeposit(providerOf(signer), vault, offer));
  const [bounds0, bounds1] = [boundsOf(quote.amount0, slippage), boundsOf(quote.amount1, slippage)];
  if (quote.roundingLoss > Math.max(slippage, DEFAULT_SLIPPAGE)) {
    throw new UserError(`cannot deposit: rounding would lose ${formatPercent(quote.roundingLoss)} of it; deposit more`);
  }

  // Minimums alone would let a moved price take the whole offer of the token that is in surplus.
  const contract = attach(AlphaProVault__factory, vault, signer);
  const ceiling = async (token: string, quoted: bigint, ...limits: bigint[]): Promise<bigint> => {
    const held = await attach(IERC20Metadata__factory, token, signer).balanceOf(owner);
    return limits.reduce((a, b) => (a < b ? a : b), held > quoted ? held : quoted);
  };
  const most0 = await ceiling(await contract.token0(), quote.amount0, offer.amount0, bounds0.most);
  const most1 = await ceiling(await contract.token1(), quote.amount1, offer.amount1, bounds1.most);
  await allowVault(signer, vault, most0, most1);
  const request = await contract.deposit.populateTransaction(most0, most1, bounds0.least, bounds1.least, to);
  const receipt = await submit("deposit", signer, request);
  const { shares, amount0, amount1 } = eventIn(receipt, vault, "Deposit");
  return { shares, amount0, amount1 };
}

function firstDeposit({ amount0, amount1 }: TokenAmounts): DepositQuote {
  const minted = amount0 > amount1 ? amount0 : amount1;
  if (minted <= LOCKED_SHARES) {
    throw new UserError(`cannot deposit: a first deposit must exceed ${LOCKED_SHARES} of a token's smallest unit`);
  }
  return { shares: minted - LOCKED_SHARES, amount0, amount1, roundingLoss: Number(LOCKED_SHARES) / Number(minted) };
}

function laterDeposit(offer: TokenAmounts, totals: TokenAmounts, supply: bigint): DepositQuote {
  const token0Binds = totals.amount0 > 0n && offer.amount0 * totals.amount1 <= offer.amount1 * totals.amount0;
  const [offered, total] = token0Binds ? [offer.amount0, totals.amount0] : [offer.amount1, totals.amount1];
  if (total === 0n) throw new UserError("cannot deposit: the vault has shares but holds nothing; use another vault");
  if (offered === 0n) throw new UserError(`cannot deposit: the vault holds token${token0Binds ? 0 : 1}; offer some`);
  const shares = (offered * supply) / total;
  if (shares === 0n) throw new UserError("cannot deposit: the amounts are too small to be worth a share");
  const costOf = (held: bigint): bigint => (offered * held + total - 1n) / total;
  return {
    shares,
    amount0: costOf(totals.amount0),
    amount1: costOf(totals.amount1),
    roundingLoss: Number((offered * supply) % total) / Number(offered * supply),
  };
}
