import type { Provider, Signer, TransactionReceipt } from "ethers";
import type { z } from "zod/v4";
import { chainTime } from "../chain/read";
import { decodeUserCommand, NATIVE, type RelayedCall, relayArgs, signRelayedCall } from "../croc";
import { type Dex, type DexAction, dexSender, requireFunds, userCmdRequest } from "../croc/chain";
import { UserError } from "../errors";
import { printable } from "../files/errors";
import { formatEth } from "../market/units";
import { Refusal, refusalAnswer, relayAnswer, type RelayRequest, type RelayTerms, relayTerms } from "./api";
import { currentFees, gasLimitFor, tipCovering } from "./pricing";

/** The most that relaying adds to a command's gas: the signature, a fresh nonce and the tip. */
const RELAY_GAS = 65_000n;
/** What it adds when the protocol takes a share of the tip. */
const TAKE_GAS = 23_000n;
/** What it adds to a payment of ETH into a new wallet. An estimate from that wallet takes it to exist already. */
const NEW_WALLET_GAS = 25_000n;
/** How many times the node's own gas price a relayer may ask. */
const MAX_MARKUP = 3n;
const LIFETIME_SECONDS = 300;
const REQUEST_TIMEOUT_MS = 120_000;
const POLL_MS = 500;

/** What it will cost to have an action relayed. */
export interface RelayQuote {
  url: string;
  terms: RelayTerms;
  action: DexAction;
  /** In wei, from the signer's surplus. The relayer keeps whatever its gas does not use. */
  tip: bigint;
}

/** Asks a relayer for its terms, and checks that it serves this DEX. */
export async function fetchTerms(url: string, dex: Dex): Promise<RelayTerms> {
  const terms = await ask(url, "terms", relayTerms);
  if (terms.chainId !== dex.chainId || terms.dex.toLowerCase() !== dex.address.toLowerCase()) {
    throw new UserError(`the relayer at ${url} serves another deployment: ${terms.dex} on chain ${terms.chainId}`);
  }
  return terms;
}

/** Prices the tip for an action that settles through surplus, and checks that `owner` can pay both. Signs nothing. */
export async function quoteRelay(url: string, dex: Dex, owner: string, action: DexAction): Promise<RelayQuote> {
  const [terms, fees, { relayerTake: take }] = await Promise.all([
    fetchTerms(url, dex),
    currentFees(dex.provider),
    dex.query.querySettings(),
    requireFunds(dex, owner, action, { gasless: true }),
  ]);
  const gasPrice = BigInt(terms.gasPrice);
  if (gasPrice > MAX_MARKUP * fees.maxFeePerGas) {
    throw new UserError(`the relayer at ${url} asks over ${MAX_MARKUP} times the going gas price; use another`);
  }
  const request = { ...userCmdRequest(dex, action), from: owner };
  const gas = await dexSender.explained(action.what, dex.provider.estimateGas(request));
  const paysWallet = decodeUserCommand(...action.call).kind === "disburseSurplus";
  const gasLimit = gasLimitFor(gas + RELAY_GAS + (take > 0n ? TAKE_GAS : 0n) + (paysWallet ? NEW_WALLET_GAS : 0n));
  // A tenth more, since the gas price may rise while the signer decides.
  const tip = tipCovering((gasLimit * gasPrice * 11n) / 10n, take);

  const left = (await dex.query.querySurplus(owner, NATIVE)) + (action.leastEthOut ?? 0n) - (action.ethIn ?? 0n);
  if (left < tip) {
    throw new UserError(
      `cannot ${action.what}: the relayer's tip is ${formatEth(tip)}, and the surplus of ${owner} would have ` +
        `${formatEth(left)} left for it; add to it with dex:deposit, from any account`,
    );
  }
  return { url, terms, action, tip };
}

/** Signs the quoted action, for this relayer alone and for five minutes, and waits until it has run. */
export async function relay(signer: Signer, dex: Dex, quote: RelayQuote): Promise<TransactionReceipt> {
  const { url, terms, action, tip } = quote;
  const deadline = (await chainTime(dex.provider)) + LIFETIME_SECONDS;
  const options = { chainId: dex.chainId, dex: dex.address, deadline, relayer: terms.relayer };
  const signing = signRelayedCall(signer, action.call, { ...options, tip: { token: NATIVE, amount: tip } });
  const call = await dexSender.explained(action.what, signing);
  const hash = await postCall(url, { signer: await signer.getAddress(), ...call });

  const receipt = await receiptBy(dex.provider, hash, deadline);
  if (!receipt) throw new UserError(`cannot ${action.what}: ${hash} was not mined, and the signature has expired`);
  if (!(await carries(dex, receipt, call))) {
    throw new UserError(`the relayer at ${url} named another transaction, ${hash}; check your balances in 5 minutes`);
  }
  if (receipt.status !== 1) {
    throw new UserError(`cannot ${action.what}: ${hash} reverted, as the chain changed while it waited; try again`);
  }
  return receipt;
}

/** Hands a signed call to a relayer. Returns the hash of its transaction, or throws a `Refusal`. */
export async function postCall(url: string, request: RelayRequest): Promise<string> {
  const init = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(request) };
  return (await ask(url, "relay", relayAnswer, init)).hash;
}

async function ask<Answer>(url: string, path: string, schema: z.ZodType<Answer>, init?: RequestInit): Promise<Answer> {
  if (!/^https?:\/\/[^/]/.test(url)) throw new UserError(`${printable(url)} is not a relayer's URL; use http(s)://…`);
  const signal = AbortSignal.timeout(REQUEST_TIMEOUT_MS);
  const response = await fetch(`${url.replace(/\/$/, "")}/${path}`, { ...init, signal }).catch((cause: unknown) => {
    const wayOut = init ? "it may still send the call within 5 minutes" : "start one with the relayer task";
    throw new UserError(`the relayer at ${url} does not answer; ${wayOut}`, { cause });
  });
  const body: unknown = await response.json().catch(() => undefined);
  const refusal = refusalAnswer.safeParse(body).data?.error;
  if (refusal) throw new Refusal(refusal.code, `the relayer refused: ${printable(refusal.message.slice(0, 500))}`);
  const answer = schema.safeParse(body);
  if (!answer.success) throw new UserError(`${url} does not answer as a relayer does (HTTP ${response.status})`);
  return answer.data;
}

async function receiptBy(provider: Provider, hash: string, deadline: number): Promise<TransactionReceipt | null> {
  for (;;) {
    // The time is read first, so that a missing receipt after the deadline is final.
    const expired = ((await provider.getBlock("latest"))?.timestamp ?? 0) > deadline;
    const receipt = await provider.getTransactionReceipt(hash);
    if (receipt || expired) return receipt;
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

async function carries(dex: Dex, receipt: TransactionReceipt, call: RelayedCall): Promise<boolean> {
  const { to, data } = await receipt.getTransaction();
  const expected = dex.contract.interface.encodeFunctionData("userCmdRelayer", relayArgs(call));
  return to?.toLowerCase() === dex.address.toLowerCase() && data === expected;
}
