import type { ConfigurableTaskDefinition } from "hardhat/types";
import { defineReadingTask, defineSendingTask } from "../chainTask";
import type { BalanceOptions, DepositOptions, SwapOptions, WithdrawOptions } from "./dex";
import type { CloseOptions, ListOptions, PlaceOptions, RedeemOptions } from "./orders";

const SYMBOL = "The market's symbol";
const ACCOUNT = "The account to show: any address, or a number from 0 (the default)";
const ASSET = "ETH, or a market's symbol";
const MAX_PREMIUM = "The most premium to pay for NFTs that entered the vault lately, such as 0.5 ETH; by default none";

function relayable(task: ConfigurableTaskDefinition): ConfigurableTaskDefinition {
  return task
    .addFlag("gasless", "Only sign: a relayer sends it, for a tip from your DEX surplus")
    .addOptionalParam("relayer", "The URL of a relayer to use in place of the address book's; implies --gasless");
}

function trading(task: ConfigurableTaskDefinition): ConfigurableTaskDefinition {
  return relayable(task)
    .addFlag("surplus", "Pay from your DEX surplus first and receive into it, as --gasless does")
    .addPositionalParam("symbol", SYMBOL);
}

function closing(task: ConfigurableTaskDefinition): ConfigurableTaskDefinition {
  return trading(task)
    .addOptionalParam("ids", "NFTs of the vault to take in place of the vTokens, with commas between")
    .addOptionalParam("maxPremium", MAX_PREMIUM);
}

trading(
  defineSendingTask<PlaceOptions>("order:place", "Places a limit order on the DEX", async (options, session) =>
    (await import("./orders")).place(options, session),
  ),
)
  .addVariadicPositionalParam("order", "buy 2 at 1.2 ETH | sell ids 3 7 at 2 ETH | sell 1.5 vTokens at 2 ETH")
  .addOptionalParam("list", "A Merkle market's id list, if it is not beside the address book");

defineReadingTask<ListOptions>("order:list", "Shows an account's limit orders", async (options, session) =>
  (await import("./orders")).list(options, session),
)
  .addPositionalParam("symbol", SYMBOL)
  .addOptionalParam("from", ACCOUNT);

closing(
  defineSendingTask<CloseOptions>("order:cancel", "Takes back orders that have not filled", async (options, session) =>
    (await import("./orders")).cancel(options, session),
  ),
).addVariadicPositionalParam("orders", "The orders' numbers, as order:list shows them");

closing(
  defineSendingTask<CloseOptions>(
    "order:claim",
    "Collects filled orders: ETH, vTokens or NFTs",
    async (options, session) => (await import("./orders")).claim(options, session),
  ),
).addOptionalVariadicPositionalParam("orders", "The orders' numbers; by default all that have filled", []);

defineSendingTask<RedeemOptions>(
  "nft:redeem",
  "Turns vTokens in the wallet into chosen NFTs",
  async (options, session) => (await import("./orders")).redeemNfts(options, session),
)
  .addPositionalParam("symbol", SYMBOL)
  .addVariadicPositionalParam("ids", "NFTs in the vault; 7:3 is three copies of an ERC-1155 id")
  .addOptionalParam("maxPremium", MAX_PREMIUM);

trading(
  defineSendingTask<SwapOptions>("dex:swap", "Buys or sells vTokens for ETH on the DEX", async (options, session) =>
    (await import("./dex")).swap(options, session),
  ),
)
  .addPositionalParam("side", "buy or sell")
  .addPositionalParam("amount", "How many vTokens, such as 0.5")
  .addOptionalParam("slippage", "How much worse than its quote the swap may be", "1%");

defineSendingTask<DepositOptions>("dex:deposit", "Moves ETH or vTokens into a DEX surplus", async (options, session) =>
  (await import("./dex")).deposit(options, session),
)
  .addPositionalParam("amount", "How much, such as 0.5")
  .addPositionalParam("asset", ASSET)
  .addOptionalParam("to", "The address whose surplus grows; by default your own");

relayable(
  defineSendingTask<WithdrawOptions>(
    "dex:withdraw",
    "Moves your DEX surplus to your wallet",
    async (options, session) => (await import("./dex")).withdraw(options, session),
  ),
)
  .addPositionalParam("amount", "How much, such as 0.5, or all")
  .addPositionalParam("asset", ASSET);

defineReadingTask<BalanceOptions>("dex:balance", "Shows an account's DEX surplus", async (options, session) =>
  (await import("./dex")).balance(options, session),
).addOptionalParam("from", ACCOUNT);
