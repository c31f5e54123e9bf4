import type { Signer, TransactionReceipt } from "ethers";
import {
  ICrocSwapDex__factory,
  IERC721Errors__factory,
  IERC1155Errors__factory,
  MarketRouter__factory,
  NFTXMintRequestEligibility__factory,
  NFTXTraitEligibility__factory,
  NFTXVaultFactoryUpgradeableV3__factory,
  NFTXVaultUpgradeableV3__factory,
} from "../../typechain-types";
import { sender } from "../chain/send";
import type { Prepared } from "./collection";
import { formatAmount, formatEth } from "./units";

const MOVED = "the price has moved since the quote; quote again, or allow more slippage";
const switchedOff = (what: string) => (): string => `the vault's manager has switched ${what} off; wait until it is on`;

export const { explained, revertOf, submit } = sender(
  [
    MarketRouter__factory,
    NFTXVaultUpgradeableV3__factory,
    NFTXVaultFactoryUpgradeableV3__factory,
    NFTXMintRequestEligibility__factory,
    NFTXTraitEligibility__factory,
    ICrocSwapDex__factory,
    IERC721Errors__factory,
    IERC1155Errors__factory,
  ].map(({ abi }) => abi),
  {
    NotEnoughEth: () => MOVED,
    InsufficientETHSent: () => MOVED,
    ProceedsTooLow: () => MOVED,
    "Price slippage check": () => "someone has moved the pool's price; check the market file again",
    FeeExceedsSale: ([fee, sale]) =>
      `the fee of ${formatEth(fee)} is more than the sale's ${formatEth(sale)}; sell fewer`,
    NotEnoughLiquidity: ([wanted, available]) =>
      `there is liquidity for ${formatAmount(available)} of the ${formatAmount(wanted)} vTokens; trade fewer`,
    InSafeMode: () => "governance has halted the DEX; take the pool route",
    InsufficientValue: () => MOVED,
    DeadlinePassed: () => "its deadline passed while it waited; try again",
    NotEligible: () => "the vault's rule refuses an id; eligibility:show tells which",
    Paused: () => "a guardian has paused this; wait until it is resumed",
    MintingDisabled: switchedOff("minting"),
    RedeemDisabled: switchedOff("redeeming"),
    SwapDisabled: switchedOff("swapping"),
    NotManager: () => "only the vault's manager may; sign with that account",
    VaultAlreadyExists: ([vault]) => `someone has just created it, at ${vault}; change the name or the symbol`,
    ModuleIsForAnotherAsset: ([asset]) => `the rule is made for the collection ${asset}; choose another rule`,
    OwnableUnauthorizedAccount: ([account]) => `${account} is not the rule's owner; sign with that account`,
    NotCurator: ([account]) => `${account} is not the rule's curator; sign with that account`,
    RequestAlreadyOpen: ([id]) => `there is a request for id ${id} already; withdraw it first`,
    NoOpenRequest: ([holder, id]) => `${holder} has no open request for id ${id}; request:list shows those that are`,
    AnswerTooShort: ([view, word]) => `the collection's view ${view} has no word ${word}, so the rule accepts nothing`,
  },
);

/** Sends transactions one after another, and stops at the first that fails. */
export async function submitAll(signer: Signer, transactions: readonly Prepared[]): Promise<TransactionReceipt[]> {
  const receipts: TransactionReceipt[] = [];
  for (const { what, request } of transactions) receipts.push(await submit(what, signer, request));
  return receipts;
}
