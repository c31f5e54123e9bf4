import { bigint, bytes, entity, id, int, list, optional, reference, text, total } from "./fields";

export const Token = entity(
  "Token",
  "An ERC-20 in a vault or pool. Its details are null where the contract gives no usable answer.",
  {
    id: id("Its address; the zero address stands for the native coin on the DEX"),
    name: optional(text()),
    symbol: optional(text()),
    decimals: optional(int()),
  },
);

export const Account = entity(
  "Account",
  "An address that holds or has held a position, has used a vault, or manages one.",
  { id: id("The address") },
  {
    activity: list("ActivityEvent", "account"),
    trades: list("MarketTrade", "account"),
    positions: list("Position", "owner"),
    lpVaultShares: list("LpVaultShare", "account"),
    dexPositions: list("DexPosition", "owner"),
    surplusBalances: list("SurplusBalance", "user"),
    routerApprovals: list("RouterApproval", "user"),
  },
);

export const Global = entity("Global", "The vault factory's settings, and counts for the whole protocol.", {
  id: id("Always `global`"),
  fees: optional(reference("Fee", "The fees of a vault that has set none of its own")),
  feeDistributor: optional(bytes()),
  rewardFeeTier: optional(int("The fee tier of the pools that price vault fees and receive them")),
  twapInterval: total("In seconds"),
  premiumDuration: total("In seconds"),
  premiumMax: total("In vTokens"),
  depositorPremiumShare: total("Scaled by 1e18"),
  vaultCount: total(),
  lpVaultCount: total(),
  dexPoolCount: total(),
  totalHoldings: total("NFTs in all vaults"),
  totalFees: total("WETH that all vaults have paid to the fee distributor"),
});

export const Head = {
  ...entity("Head", "The latest indexed block. Unlike Ponder's checkpoint, it goes back when blocks are undone.", {
    id: id(),
    number: bigint(),
    timestamp: bigint(),
    hash: bytes(),
    parentHash: bytes(),
  }),
  internal: true,
};
