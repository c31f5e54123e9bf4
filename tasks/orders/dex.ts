import { UserError } from "../../src/errors";
import { quoted } from "../../src/files/errors";
import { formatAmount, formatEth, MILLION, parsePercent } from "../../src/market/units";
import * as orders from "../../src/orders";
import { addressOption } from "../market/options";
import type { Session } from "../session";
import { accountShown, type DeliveryOptions, describeTip, isGasless, prepareDelivery, settlement } from "./delivery";
import { venueOf } from "./orders";

export interface SwapOptions extends DeliveryOptions {
  symbol: string;
  side: string;
  amount: string;
  slippage: string;
}

export interface DepositOptions {
  amount: string;
  asset: string;
  to?: string;
}

export interface WithdrawOptions extends DeliveryOptions {
  amount: string;
  asset: string;
}

export interface BalanceOptions {
  from?: string;
}

export async function swap(options: SwapOptions, session: Session): Promise<void> {
  const [side, size] = [orders.parseSide(options.side), orders.parseAmount("the amount", options.amount)];
  const millionths = parsePercent(options.slippage, 6);
  if (millionths === undefined) {
    throw new UserError(`--slippage: ${quoted(options.slippage)} is not a percentage; write it as 0.5%`);
  }
  const venue = await venueOf(session, options);
  const slippage = Number(millionths) / MILLION;
  const plan = await orders.planSwap(venue, side, size, { ...settlement(options), slippage });
  const { tip, send } = await prepareDelivery(session, options, venue.dex, plan.action);

  const goods = `${formatAmount(size)} ${venue.market.symbol}`;
  const [verb, bound, done] = side === "buy" ? ["Buy", "most", "Bought"] : ["Sell", "least", "Sold"];
  const terms = `${verb} ${goods} for ${formatEth(plan.eth)}, and at ${bound} ${formatEth(plan.bound)}.`;
  await session.confirm([terms, ...describeTip(tip)]);
  const receipt = await send();
  const { baseFlow } = orders.loggedFlows(venue.dex, receipt);
  const eth = side === "buy" ? baseFlow : -baseFlow;
  const { hash } = receipt;
  session.report({ side, size, eth, tip, hash }, [`${done} ${goods} for ${formatEth(eth)} in ${hash}.`]);
}

export async function deposit(options: DepositOptions, session: Session): Promise<void> {
  const [dex, signer] = [orders.openDex(session.provider, session.book), await session.signer()];
  const [amount, asset] = [
    orders.parseAmount("the amount", options.amount),
    orders.findAsset(session.book, options.asset),
  ];
  const to = addressOption("--to", options.to) ?? signer.address;

  const { send } = await prepareDelivery(session, { gasless: false }, dex, orders.planDeposit(asset, amount, to));
  await session.confirm([`Deposit ${formatAmount(amount)} ${asset.symbol} into the DEX surplus of ${to}.`]);
  const { hash } = await send();
  const surplus = await dex.query.querySurplus(to, asset.token);
  session.report({ ...asset, amount, to, surplus, hash }, [
    `The surplus is now ${formatAmount(surplus)} ${asset.symbol}.`,
  ]);
}

export async function withdraw(options: WithdrawOptions, session: Session): Promise<void> {
  const [dex, { address }] = [orders.openDex(session.provider, session.book), await session.signer()];
  const asset = orders.findAsset(session.book, options.asset);
  const plan = (size: bigint): Promise<orders.DexAction> => orders.planWithdrawal(dex, asset, size, address);
  const all = options.amount.toLowerCase() === "all";
  const asked = all
    ? await dex.query.querySurplus(address, asset.token)
    : orders.parseAmount("the amount", options.amount);

  // All the ETH is all but the tip, which does not depend on the amount and so can be priced on one wei.
  const leavesTip = all && asset === orders.ETH && isGasless(options);
  const { tip, send } = await prepareDelivery(session, options, dex, await plan(leavesTip ? 1n : asked));
  const amount = leavesTip ? asked - tip : asked;
  await session.confirm([`Withdraw ${formatAmount(amount)} ${asset.symbol} to ${address}.`, ...describeTip(tip)]);
  const { hash } = await send(await plan(amount));
  const surplus = await dex.query.querySurplus(address, asset.token);
  session.report({ ...asset, amount, surplus, tip, hash }, [
    `The surplus is now ${formatAmount(surplus)} ${asset.symbol}.`,
  ]);
}

export async function balance(options: BalanceOptions, session: Session): Promise<void> {
  const owner = await accountShown(session, options.from);
  const surplus = await orders.readSurplus(orders.openDex(session.provider, session.book), session.book, owner);
  const lines = surplus.map(({ amount, symbol }) => `  ${formatAmount(amount)} ${symbol}`);
  session.report({ owner, surplus }, [`DEX surplus of ${owner}`, ...lines]);
}
