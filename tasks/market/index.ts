import { types } from "hardhat/config";
import type { ConfigurableTaskDefinition } from "hardhat/types";
import { defineReadingTask, defineSendingTask } from "../chainTask";
import { defineTask } from "../define";
import type { EditOptions, IdOptions } from "./curate";
import type { FileOptions } from "./launch";
import type { BuyOptions, SellOptions, SwapOptions } from "./trade";

const SYMBOL = "The market's symbol";
const IDS = "Token ids; 7:3 is three copies of an ERC-1155 id";
const LIST = "A Merkle market's id list, if it is not beside the address book";

function withFile(task: ConfigurableTaskDefinition): ConfigurableTaskDefinition {
  return task
    .addPositionalParam("file", "A market file")
    .addOptionalParam("from", "The launcher: an account's address, or its number from 0 (the default)")
    .addFlag("json", "Print only JSON on standard output");
}

function withBounds(task: ConfigurableTaskDefinition, limit: string): ConfigurableTaskDefinition {
  return task
    .addPositionalParam("symbol", SYMBOL)
    .addOptionalParam("slippage", "How much worse than the quote the trade may turn out", "1%")
    .addOptionalParam("limit", `${limit}, as in "1.5 ETH"`)
    .addFlag("quote", "Show the quote and send nothing");
}

function withIds(task: ConfigurableTaskDefinition): ConfigurableTaskDefinition {
  return task.addPositionalParam("symbol", SYMBOL).addVariadicPositionalParam("ids", IDS);
}

const VENUE = "Take this route, even if another is better: pool, dex or split";

defineTask<{ file: string; json: boolean }>(
  "eligibility:list",
  "Reads a list of ids and shows its Merkle root",
  async (options) => (await import("./idList")).showIdList(options),
)
  .addPositionalParam("file", "A JSON array, one id a line, or a spreadsheet's CSV")
  .addFlag("json", "Print only JSON on standard output");

withFile(
  defineTask<FileOptions>(
    "market:check",
    "Shows what launching a market file would do and cost",
    async (options, hre) => (await import("./launch")).check(options, hre),
  ),
);

withFile(
  defineTask<FileOptions>(
    "market:launch",
    "Launches a market file, or finishes a launch that failed",
    async (options, hre) => (await import("./launch")).launch(options, hre),
  ),
).addFlag("yes", "Send to a real network without asking");

defineReadingTask<{ symbol?: string; owner?: string }>(
  "market:status",
  "Shows a market's prices, fees and holdings",
  async (options, session) => (await import("./status")).showStatus(options, session),
)
  .addOptionalPositionalParam("symbol", `${SYMBOL}; without it, every market`)
  .addOptionalParam("owner", "Also list NFTs that this address could sell; on a devnet, the first account");

withBounds(
  defineSendingTask<BuyOptions>("nft:buy", "Buys NFTs from a market for ETH", async (options, session) =>
    (await import("./trade")).buy(options, session),
  ),
  "The most to pay in all",
)
  .addOptionalVariadicPositionalParam("ids", IDS, [])
  .addOptionalParam("any", "In place of ids: this many NFTs, the cheapest first", undefined, types.int)
  .addOptionalParam("venue", VENUE);

withBounds(
  defineSendingTask<SellOptions>("nft:sell", "Sells NFTs to a market for ETH", async (options, session) =>
    (await import("./trade")).sell(options, session),
  ),
  "The least to get in all",
)
  .addVariadicPositionalParam("ids", IDS)
  .addOptionalParam("venue", VENUE)
  .addOptionalParam("list", LIST);

withBounds(
  defineSendingTask<SwapOptions>("nft:swap", "Swaps NFTs for others in a market's vault", async (options, session) =>
    (await import("./trade")).swap(options, session),
  ),
  "The most to pay in fees",
)
  .addPositionalParam("give", "The ids to give, with commas between")
  .addPositionalParam("take", "As many ids to take from the vault")
  .addOptionalParam("list", LIST);

defineReadingTask<IdOptions>(
  "eligibility:show",
  "Shows a market's rule, and whether it accepts some ids",
  async (options, session) => (await import("./curate")).showRule(options, session),
)
  .addPositionalParam("symbol", SYMBOL)
  .addOptionalVariadicPositionalParam("ids", "Token ids", [])
  .addOptionalParam("list", LIST);

defineSendingTask<EditOptions>("eligibility:edit", "Edits a market's rule, as its curator", async (options, session) =>
  (await import("./curate")).editRule(options, session),
)
  .addPositionalParam("symbol", SYMBOL)
  .addOptionalParam("allow", "Ids to accept, with commas between, or a file of them")
  .addOptionalParam("refuse", "Ids to refuse, with commas between, or a file of them")
  .addOptionalParam("range", "rangeExtended: the first id and the last, as in 0,999")
  .addOptionalParam("negateOnRedeem", "unique, deny: whether an id that leaves is shut out", undefined, types.boolean)
  .addOptionalParam("addGuardian", "mintRequest: an address that may also answer requests")
  .addOptionalParam("removeGuardian", "mintRequest: an address that may answer them no longer")
  .addOptionalParam("curator", "Hand the rule to this address")
  .addFlag("freeze", "End all editing, for good");

withIds(
  defineSendingTask<IdOptions>(
    "request:make",
    "Puts NFTs in escrow for a market's curator to admit",
    async (options, session) => (await import("./curate")).makeRequest(options, session),
  ),
);

defineReadingTask<IdOptions>("request:list", "Lists a market's open mint requests", async (options, session) =>
  (await import("./curate")).listRequests(options, session),
).addPositionalParam("symbol", SYMBOL);

withIds(
  defineSendingTask<IdOptions>(
    "request:approve",
    "Admits requested NFTs and mints their vTokens",
    async (options, session) => (await import("./curate")).approveRequests(options, session),
  ),
).addOptionalParam("holder", "Only this address's requests, where several ask for one ERC-1155 id");

withIds(
  defineSendingTask<IdOptions>("request:withdraw", "Takes requested NFTs back from escrow", async (options, session) =>
    (await import("./curate")).withdrawRequests(options, session),
  ),
);
