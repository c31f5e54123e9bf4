import {
  bigint,
  bigints,
  boolean,
  bytes,
  choice,
  entity,
  event,
  id,
  internal,
  list,
  optional,
  reference,
  startingAt,
  text,
  total,
} from "./fields";

export const Vault = entity(
  "Vault",
  "Holds the NFTs of one collection and issues a vToken for each. Counts are of copies, for an ERC-1155.",
  {
    id: id("Its address"),
    vaultId: bigint(),
    token: reference("Token", "Its vToken"),
    asset: reference("Asset"),
    manager: optional(reference("Account", "Null once finalized")),
    is1155: boolean(),
    allowAllItems: boolean(),
    isFinalized: startingAt(true, boolean()),
    features: reference("Feature"),
    fees: reference("Fee", "The fees in force"),
    usesFactoryFees: startingAt(true, boolean()),
    eligibilityModule: optional(reference("EligibilityModule")),
    totalHoldings: total("NFTs held now"),
    holdingCount: total("Distinct ids held now: the length of `holdings`"),
    totalMints: total("NFTs deposited by minting"),
    totalRedeems: total("NFTs redeemed"),
    totalSwaps: total("NFTs swapped out"),
    totalFees: total("WETH paid to the fee distributor"),
    createdAt: bigint(),
    shutdownDate: total("Always 0, since no role can shut a vault down; NFTX's queries filter on it"),
    lastActivity: internal(optional(text())),
  },
  {
    holdings: list("Holding", "vault"),
    activity: list("ActivityEvent", "vault"),
    trades: list("MarketTrade", "vault"),
    feeReceipts: list("FeeReceipt", "vault"),
    pools: list("Pool", "vault"),
  },
);

export const VaultNumber = {
  ...entity("VaultNumber", "Finds a vault from the number by which the factory and the distributor log it.", {
    id: id(),
    vault: text(),
  }),
  internal: true,
};

export const Asset = entity(
  "Asset",
  "An NFT collection. Its details are null where the contract gives no usable answer.",
  { id: id("Its address"), name: optional(text()), symbol: optional(text()) },
  { vaults: list("Vault", "asset") },
);

export const Feature = entity("Feature", "Which operations a vault allows.", {
  id: id("The vault's address"),
  enableMint: startingAt(false, boolean()),
  enableRedeem: startingAt(false, boolean()),
  enableSwap: startingAt(false, boolean()),
});

export const Fee = entity("Fee", "Fee rates for each NFT, scaled by 1e18.", {
  id: id("A vault's address, or `global` for the factory's defaults"),
  mintFee: bigint(),
  redeemFee: bigint(),
  swapFee: bigint(),
});

export const Holding = entity("Holding", "An id that a vault holds now.", {
  id: id("`<vault>-<tokenId>`"),
  vault: reference("Vault"),
  tokenId: bigint(),
  amount: bigint("Copies held; 1 for an ERC-721"),
  dateAdded: bigint("When a copy last came in"),
  depositor: bytes("Of that copy"),
});

export const ActivityEvent = event("ActivityEvent", "A mint, redeem or swap on a vault.", {
  vault: reference("Vault"),
  type: choice("ActivityType", ["mint", "redeem", "swap"]),
  account: reference("Account", "The depositor of a mint or swap; the recipient of a redeem"),
  to: bytes("Who received the vTokens or NFTs"),
  origin: bytes("The transaction's sender"),
  nftIds: bigints("The ids that came in; for a redeem, those that left"),
  amounts: bigints("The copies of each of `nftIds`"),
  specificIds: bigints("The ids that left, once for each copy"),
  fee: total("WETH paid to the fee distributor: the fee, and the part of any premium that depositors do not get"),
  premium: total("WETH paid to the depositors of the NFTs that left"),
  date: bigint("The same as `timestamp`"),
});

export const FeeReceipt = event("FeeReceipt", "One receiver's share of a vault's fees.", {
  vault: reference("Vault"),
  receiver: bytes("The pool or account that was paid"),
  pool: optional(reference("Pool", "Set when the receiver is the vault's reward pool")),
  amount: bigint("In WETH"),
  date: bigint("The same as `timestamp`"),
});

export const MarketTrade = event("MarketTrade", "NFTs bought or sold for ETH through the market router.", {
  vault: reference("Vault"),
  type: choice("TradeType", ["buy", "sell"]),
  account: reference("Account", "The buyer or seller"),
  activity: reference("ActivityEvent", "The redeem or mint, which names the ids"),
  copies: bigint(),
  amount: bigint("Wei paid for a buy, `vaultFee` included; wei received for a sale, after `vaultFee`"),
  vaultFee: bigint("In wei, with any premium"),
});
