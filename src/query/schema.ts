// Generated from indexer/schema.graphql; do not edit. To rewrite it: npx ts-node scripts/query-types.ts
import type { Numeric } from "./types/fields";

export interface Schema {
  account: Account | null;
  accounts: Account[];
  activityEvent: ActivityEvent | null;
  activityEvents: ActivityEvent[];
  asset: Asset | null;
  assets: Asset[];
  burn: Burn | null;
  burns: Burn[];
  collect: Collect | null;
  collects: Collect[];
  dexPool: DexPool | null;
  dexPools: DexPool[];
  dexPoolTemplate: DexPoolTemplate | null;
  dexPoolTemplates: DexPoolTemplate[];
  dexPosition: DexPosition | null;
  dexPositions: DexPosition[];
  dexSwap: DexSwap | null;
  dexSwaps: DexSwap[];
  eligibilityModule: EligibilityModule | null;
  eligibilityModules: EligibilityModule[];
  factory: Factory | null;
  factories: Factory[];
  feature: Feature | null;
  features: Feature[];
  fee: Fee | null;
  fees: Fee[];
  feeChange: FeeChange | null;
  feeChanges: FeeChange[];
  feeReceipt: FeeReceipt | null;
  feeReceipts: FeeReceipt[];
  flash: Flash | null;
  flashes: Flash[];
  global: Global | null;
  globals: Global[];
  holding: Holding | null;
  holdings: Holding[];
  knockoutCross: KnockoutCross | null;
  knockoutCrosses: KnockoutCross[];
  knockoutPivot: KnockoutPivot | null;
  knockoutPivots: KnockoutPivot[];
  liquidityChange: LiquidityChange | null;
  liquidityChanges: LiquidityChange[];
  listedId: ListedId | null;
  listedIds: ListedId[];
  lpVault: LpVault | null;
  lpVaults: LpVault[];
  lpVaultDeposit: LpVaultDeposit | null;
  lpVaultDeposits: LpVaultDeposit[];
  lpVaultShare: LpVaultShare | null;
  lpVaultShares: LpVaultShare[];
  lpVaultSnapshot: LpVaultSnapshot | null;
  lpVaultSnapshots: LpVaultSnapshot[];
  lpVaultWithdrawal: LpVaultWithdrawal | null;
  lpVaultWithdrawals: LpVaultWithdrawal[];
  marketTrade: MarketTrade | null;
  marketTrades: MarketTrade[];
  mint: Mint | null;
  mints: Mint[];
  mintRequest: MintRequest | null;
  mintRequests: MintRequest[];
  pool: Pool | null;
  pools: Pool[];
  poolDayData: PoolDayData | null;
  poolDayDatas: PoolDayData[];
  poolHourData: PoolHourData | null;
  poolHourDatas: PoolHourData[];
  position: Position | null;
  positions: Position[];
  relayNonce: RelayNonce | null;
  relayNonces: RelayNonce[];
  relayedCall: RelayedCall | null;
  relayedCalls: RelayedCall[];
  routerApproval: RouterApproval | null;
  routerApprovals: RouterApproval[];
  surplusBalance: SurplusBalance | null;
  surplusBalances: SurplusBalance[];
  swap: Swap | null;
  swaps: Swap[];
  tick: Tick | null;
  ticks: Tick[];
  token: Token | null;
  tokens: Token[];
  vault: Vault | null;
  vaults: Vault[];
  /** How far the index has got. */
  _meta: _Meta_ | null;
}

/** An address that holds or has held a position, has used a vault, or manages one. */
export interface Account {
  __typename?: "Account";
  /** The address */
  id: string;
  activity: ActivityEvent[];
  trades: MarketTrade[];
  positions: Position[];
  lpVaultShares: LpVaultShare[];
  dexPositions: DexPosition[];
  surplusBalances: SurplusBalance[];
  routerApprovals: RouterApproval[];
}

/** A mint, redeem or swap on a vault. */
export interface ActivityEvent {
  __typename?: "ActivityEvent";
  /** The block number and log index, zero-padded, so that ids are in time order */
  id: string;
  block: Numeric;
  timestamp: Numeric;
  transactionHash: string;
  logIndex: number;
  vault: Vault;
  type: ActivityType;
  /** The depositor of a mint or swap; the recipient of a redeem */
  account: Account;
  /** Who received the vTokens or NFTs */
  to: string;
  /** The transaction's sender */
  origin: string;
  /** The ids that came in; for a redeem, those that left */
  nftIds: Numeric[];
  /** The copies of each of `nftIds` */
  amounts: Numeric[];
  /** The ids that left, once for each copy */
  specificIds: Numeric[];
  /** WETH paid to the fee distributor: the fee, and the part of any premium that depositors do not get */
  fee: Numeric;
  /** WETH paid to the depositors of the NFTs that left */
  premium: Numeric;
  /** The same as `timestamp` */
  date: Numeric;
}

export type ActivityType = "mint" | "redeem" | "swap";

/** An NFT collection. Its details are null where the contract gives no usable answer. */
export interface Asset {
  __typename?: "Asset";
  /** Its address */
  id: string;
  name: string | null;
  symbol: string | null;
  vaults: Vault[];
}

/** Liquidity removed from a pool. A burn of 0 only books a position's fees. */
export interface Burn {
  __typename?: "Burn";
  /** The block number and log index, zero-padded, so that ids are in time order */
  id: string;
  block: Numeric;
  timestamp: Numeric;
  transactionHash: string;
  logIndex: number;
  pool: Pool;
  /** The transaction's sender */
  origin: string;
  amount0: Numeric;
  amount1: Numeric;
  owner: string;
  tickLower: number;
  tickUpper: number;
  /** Liquidity */
  amount: Numeric;
}

export type ChangeType = "mint" | "burn" | "harvest" | "claim" | "recover";

/** Tokens paid out to a position's owner. */
export interface Collect {
  __typename?: "Collect";
  /** The block number and log index, zero-padded, so that ids are in time order */
  id: string;
  block: Numeric;
  timestamp: Numeric;
  transactionHash: string;
  logIndex: number;
  pool: Pool;
  /** The transaction's sender */
  origin: string;
  amount0: Numeric;
  amount1: Numeric;
  owner: string;
  recipient: string;
  tickLower: number;
  tickUpper: number;
}

/** A pool of the DEX. Amounts are raw token units. */
export interface DexPool {
  __typename?: "DexPool";
  /** The pool hash */
  id: string;
  base: string;
  quote: string;
  baseToken: Token;
  quoteToken: Token;
  poolIdx: Numeric;
  /** In millionths */
  feeRate: number;
  tickSize: number;
  /** In tens of seconds */
  jitThresh: number;
  knockoutBits: number;
  oracleFlags: number;
  /** The square root of base per quote, Q64.64 */
  price: Numeric;
  /** Active: ambient, and the ranges and knockouts around the price */
  liquidity: Numeric;
  volumeBase: Numeric;
  volumeQuote: Numeric;
  swapCount: Numeric;
  createdAt: Numeric;
  swaps: DexSwap[];
  liquidityChanges: LiquidityChange[];
  positions: DexPosition[];
  knockoutCrosses: KnockoutCross[];
  feeChanges: FeeChange[];
}

/** The settings that a new DEX pool of one index copies. */
export interface DexPoolTemplate {
  __typename?: "DexPoolTemplate";
  /** The pool index */
  id: string;
  poolIdx: Numeric;
  /** In millionths */
  feeRate: number;
  tickSize: number;
  /** In tens of seconds */
  jitThresh: number;
  knockoutBits: number;
  oracleFlags: number;
  enabled: boolean;
}

/** What one owner has or had in one range of a DEX pool. A limit order is a position of type `knockout`. */
export interface DexPosition {
  __typename?: "DexPosition";
  /** `<pool>-<owner>`, then `#<bidTick>#<askTick>` unless ambient, then `#<1 for a bid, or 0>#<pivotTime>` */
  id: string;
  owner: string;
  pool: DexPool;
  positionType: PositionType;
  /** The lower tick; 0 for ambient liquidity */
  bidTick: number;
  /** The upper tick; 0 for ambient liquidity */
  askTick: number;
  /** For a knockout */
  isBid: boolean | null;
  /** For a knockout */
  pivotTime: Numeric | null;
  /** For a knockout; it says whether the order has filled */
  pivot: KnockoutPivot | null;
  /** Liquidity held, or filled and not yet claimed; seeds, for ambient liquidity */
  liq: Numeric;
  /** Paid in, less paid out */
  baseFlow: Numeric;
  /** Paid in, less paid out */
  quoteFlow: Numeric;
  createdAt: Numeric;
  changes: LiquidityChange[];
}

/** A trade on the DEX. */
export interface DexSwap {
  __typename?: "DexSwap";
  /** The block number and log index, zero-padded, so that ids are in time order */
  id: string;
  block: Numeric;
  timestamp: Numeric;
  transactionHash: string;
  logIndex: number;
  pool: DexPool;
  user: string;
  /** The transaction's sender: a relayer, for a relayed trade */
  origin: string;
  /** True when base was paid for quote */
  isBuy: boolean;
  /** Which token `qty` is in */
  inBaseQty: boolean;
  /** The amount asked for on the fixed side */
  qty: Numeric;
  /** Positive when paid to the pool */
  baseFlow: Numeric;
  /** Positive when paid to the pool */
  quoteFlow: Numeric;
  /** After the trade */
  price: Numeric;
}

/** The rule that says which ids a vault accepts. A setting is null in the kinds of module that lack it. */
export interface EligibilityModule {
  __typename?: "EligibilityModule";
  /** Its address */
  id: string;
  moduleIndex: Numeric;
  name: string | null;
  /** Null for a module that no vault uses */
  vault: Vault | null;
  /** Null if it fits any collection */
  targetAsset: string | null;
  /** Who can edit the rule; null if nobody can */
  owner: string | null;
  /** Range and RangeExtended */
  rangeStart: Numeric | null;
  /** Range and RangeExtended */
  rangeEnd: Numeric | null;
  /** Merkle and ENSMerkleEligibility */
  merkleRoot: string | null;
  /** Merkle and ENSMerkleEligibility */
  merkleReference: string | null;
  /** Merkle and ENSMerkleEligibility */
  merkleLeavesURI: string | null;
  /** ENSMerkleEligibility */
  minExpirationTime: Numeric | null;
  /** Unique, Deny and MintRequest */
  negateEligOnRedeem: boolean | null;
  /** MintRequest */
  allowTrustedApprovals: boolean | null;
  /** Defer */
  deferAddress: string | null;
  /** Defer */
  deferVaultId: Numeric | null;
  /** Trait: a JSON list of `selector`, `word`, `comparison` and `value` */
  conditions: string | null;
  listedIds: ListedId[];
  mintRequests: MintRequest[];
}

/** The pool factory. */
export interface Factory {
  __typename?: "Factory";
  /** Its address */
  id: string;
  poolCount: Numeric;
}

/** Which operations a vault allows. */
export interface Feature {
  __typename?: "Feature";
  /** The vault's address */
  id: string;
  enableMint: boolean;
  enableRedeem: boolean;
  enableSwap: boolean;
}

/** Fee rates for each NFT, scaled by 1e18. */
export interface Fee {
  __typename?: "Fee";
  /** A vault's address, or `global` for the factory's defaults */
  id: string;
  mintFee: Numeric;
  redeemFee: Numeric;
  swapFee: Numeric;
}

/** A DEX pool's fee rate, at its creation and whenever it changes. */
export interface FeeChange {
  __typename?: "FeeChange";
  /** The block number and log index, zero-padded, so that ids are in time order */
  id: string;
  block: Numeric;
  timestamp: Numeric;
  transactionHash: string;
  logIndex: number;
  pool: DexPool;
  /** In millionths */
  feeRate: number;
}

/** One receiver's share of a vault's fees. */
export interface FeeReceipt {
  __typename?: "FeeReceipt";
  /** The block number and log index, zero-padded, so that ids are in time order */
  id: string;
  block: Numeric;
  timestamp: Numeric;
  transactionHash: string;
  logIndex: number;
  vault: Vault;
  /** The pool or account that was paid */
  receiver: string;
  /** Set when the receiver is the vault's reward pool */
  pool: Pool | null;
  /** In WETH */
  amount: Numeric;
  /** The same as `timestamp` */
  date: Numeric;
}

/** A flash loan from a pool. */
export interface Flash {
  __typename?: "Flash";
  /** The block number and log index, zero-padded, so that ids are in time order */
  id: string;
  block: Numeric;
  timestamp: Numeric;
  transactionHash: string;
  logIndex: number;
  pool: Pool;
  /** The transaction's sender */
  origin: string;
  amount0: Numeric;
  amount1: Numeric;
  sender: string;
  recipient: string;
  /** Paid on top of the loan */
  amount0Paid: Numeric;
  /** Paid on top of the loan */
  amount1Paid: Numeric;
}

/** The vault factory's settings, and counts for the whole protocol. */
export interface Global {
  __typename?: "Global";
  /** Always `global` */
  id: string;
  /** The fees of a vault that has set none of its own */
  fees: Fee | null;
  feeDistributor: string | null;
  /** The fee tier of the pools that price vault fees and receive them */
  rewardFeeTier: number | null;
  /** In seconds */
  twapInterval: Numeric;
  /** In seconds */
  premiumDuration: Numeric;
  /** In vTokens */
  premiumMax: Numeric;
  /** Scaled by 1e18 */
  depositorPremiumShare: Numeric;
  vaultCount: Numeric;
  lpVaultCount: Numeric;
  dexPoolCount: Numeric;
  /** NFTs in all vaults */
  totalHoldings: Numeric;
  /** WETH that all vaults have paid to the fee distributor */
  totalFees: Numeric;
}

/** An id that a vault holds now. */
export interface Holding {
  __typename?: "Holding";
  /** `<vault>-<tokenId>` */
  id: string;
  vault: Vault;
  tokenId: Numeric;
  /** Copies held; 1 for an ERC-721 */
  amount: Numeric;
  /** When a copy last came in */
  dateAdded: Numeric;
  /** Of that copy */
  depositor: string;
}

/** A pivot knocked out. These rows make up claim proofs. */
export interface KnockoutCross {
  __typename?: "KnockoutCross";
  /** The block number and log index, zero-padded, so that ids are in time order */
  id: string;
  block: Numeric;
  timestamp: Numeric;
  transactionHash: string;
  logIndex: number;
  pool: DexPool;
  tick: number;
  isBid: boolean;
  pivotTime: Numeric;
  feeMileage: Numeric;
  commitEntropy: Numeric;
}

/** The limit orders on one side of one tick, which fill together. */
export interface KnockoutPivot {
  __typename?: "KnockoutPivot";
  /** `<pool>#<tick>#<1 for bids, or 0>#<pivotTime>` */
  id: string;
  pool: DexPool;
  /** Where they fill: the lower tick of bids, the upper tick of asks */
  tick: number;
  isBid: boolean;
  pivotTime: Numeric;
  /** Liquidity waiting, or that filled */
  liq: Numeric;
  knockedOut: boolean;
  cross: KnockoutCross | null;
  positions: DexPosition[];
}

/** A change to a position on the DEX. */
export interface LiquidityChange {
  __typename?: "LiquidityChange";
  /** The block number and log index, zero-padded, so that ids are in time order */
  id: string;
  block: Numeric;
  timestamp: Numeric;
  transactionHash: string;
  logIndex: number;
  pool: DexPool;
  positionType: PositionType;
  /** The lower tick; 0 for ambient liquidity */
  bidTick: number;
  /** The upper tick; 0 for ambient liquidity */
  askTick: number;
  /** For a knockout */
  isBid: boolean | null;
  /** For a knockout */
  pivotTime: Numeric | null;
  position: DexPosition;
  /** The position's owner */
  user: string;
  changeType: ChangeType;
  /** Liquidity added or removed; seeds, for ambient liquidity */
  liq: Numeric;
  /** Positive when paid to the pool */
  baseFlow: Numeric;
  /** Positive when paid to the pool */
  quoteFlow: Numeric;
}

/** An id on a module's list now: refused by Deny, proven to a Merkle module, and accepted by the others. */
export interface ListedId {
  __typename?: "ListedId";
  /** `<module>-<tokenId>` */
  id: string;
  module: EligibilityModule;
  tokenId: Numeric;
}

/** An AlphaProVault: managed liquidity in one pool. */
export interface LpVault {
  __typename?: "LpVault";
  /** Its address */
  id: string;
  /** Its shares */
  token: Token;
  /** Null if the pool is of another factory than this deployment's */
  pool: Pool | null;
  manager: Account;
  rebalanceDelegate: string;
  maxTotalSupply: Numeric;
  baseThreshold: number;
  limitThreshold: number;
  /** In millionths */
  fullRangeWeight: number;
  /** In seconds */
  period: Numeric;
  minTickMove: number;
  maxTwapDeviation: number;
  /** In seconds */
  twapDuration: Numeric;
  /** The rate in force, in millionths; 0 before the first rebalance */
  protocolFee: number;
  /** The rate in force, in millionths; 0 before the first rebalance */
  managerFee: number;
  /** The rate that the next rebalance adopts */
  pendingManagerFee: number;
  /** 0 before the first rebalance */
  baseLower: number;
  /** 0 before the first rebalance */
  baseUpper: number;
  /** 0 before the first rebalance */
  limitLower: number;
  /** 0 before the first rebalance */
  limitUpper: number;
  /** 0 before the first rebalance */
  lastTick: number;
  /** Of the last rebalance */
  lastTimestamp: Numeric;
  totalSupply: Numeric;
  /** Its holdings at the end of the block of its last deposit, withdrawal or rebalance; null if the node no longer had that state */
  total0: Numeric | null;
  /** Its holdings at the end of the block of its last deposit, withdrawal or rebalance; null if the node no longer had that state */
  total1: Numeric | null;
  /** Harvested for the shareholders, in all */
  feesToken0: Numeric;
  /** Harvested for the shareholders, in all */
  feesToken1: Numeric;
  rebalanceCount: Numeric;
  createdAt: Numeric;
  shares: LpVaultShare[];
  positions: Position[];
  deposits: LpVaultDeposit[];
  withdrawals: LpVaultWithdrawal[];
  snapshots: LpVaultSnapshot[];
}

/** A deposit into a managed vault. */
export interface LpVaultDeposit {
  __typename?: "LpVaultDeposit";
  /** The block number and log index, zero-padded, so that ids are in time order */
  id: string;
  block: Numeric;
  timestamp: Numeric;
  transactionHash: string;
  logIndex: number;
  vault: LpVault;
  sender: string;
  to: string;
  shares: Numeric;
  amount0: Numeric;
  amount1: Numeric;
}

/** The shares of a managed vault that one account holds now. */
export interface LpVaultShare {
  __typename?: "LpVaultShare";
  /** `<vault>-<account>` */
  id: string;
  vault: LpVault;
  account: Account;
  shares: Numeric;
}

/** A managed vault at a rebalance. */
export interface LpVaultSnapshot {
  __typename?: "LpVaultSnapshot";
  /** The block number and log index, zero-padded, so that ids are in time order */
  id: string;
  block: Numeric;
  timestamp: Numeric;
  transactionHash: string;
  logIndex: number;
  vault: LpVault;
  tick: number;
  totalAmount0: Numeric;
  totalAmount1: Numeric;
  totalSupply: Numeric;
  /** Harvested for the shareholders since the previous snapshot */
  fees0: Numeric;
  /** Harvested for the shareholders since the previous snapshot */
  fees1: Numeric;
}

/** A withdrawal from a managed vault. */
export interface LpVaultWithdrawal {
  __typename?: "LpVaultWithdrawal";
  /** The block number and log index, zero-padded, so that ids are in time order */
  id: string;
  block: Numeric;
  timestamp: Numeric;
  transactionHash: string;
  logIndex: number;
  vault: LpVault;
  sender: string;
  to: string;
  shares: Numeric;
  amount0: Numeric;
  amount1: Numeric;
}

/** NFTs bought or sold for ETH through the market router. */
export interface MarketTrade {
  __typename?: "MarketTrade";
  /** The block number and log index, zero-padded, so that ids are in time order */
  id: string;
  block: Numeric;
  timestamp: Numeric;
  transactionHash: string;
  logIndex: number;
  vault: Vault;
  type: TradeType;
  /** The buyer or seller */
  account: Account;
  /** The redeem or mint, which names the ids */
  activity: ActivityEvent;
  copies: Numeric;
  /** Wei paid for a buy, `vaultFee` included; wei received for a sale, after `vaultFee` */
  amount: Numeric;
  /** In wei, with any premium */
  vaultFee: Numeric;
}

/** Liquidity added to a pool. */
export interface Mint {
  __typename?: "Mint";
  /** The block number and log index, zero-padded, so that ids are in time order */
  id: string;
  block: Numeric;
  timestamp: Numeric;
  transactionHash: string;
  logIndex: number;
  pool: Pool;
  /** The transaction's sender */
  origin: string;
  amount0: Numeric;
  amount1: Numeric;
  sender: string;
  owner: string;
  tickLower: number;
  tickUpper: number;
  /** Liquidity */
  amount: Numeric;
}

/** A holder's latest request that a curator admit one id. */
export interface MintRequest {
  __typename?: "MintRequest";
  /** `<module>-<holder>-<tokenId>` */
  id: string;
  module: EligibilityModule;
  holder: string;
  tokenId: Numeric;
  amount: Numeric;
  status: RequestStatus;
  requestedAt: Numeric;
}

/** A Uniswap v3 pool. Amounts are raw token units, and so are prices for a token whose `decimals` is null. */
export interface Pool {
  __typename?: "Pool";
  /** Its address */
  id: string;
  token0: Token;
  token1: Token;
  /** In millionths */
  feeTier: number;
  tickSpacing: number;
  /** The vault whose vToken it trades; token0's, if both are vTokens */
  vault: Vault | null;
  /** Q64.96; 0 until the pool has a price */
  sqrtPrice: Numeric;
  tick: number | null;
  /** In range */
  liquidity: Numeric;
  /** Whole token0 for one whole token1 */
  token0Price: Numeric;
  /** Whole token1 for one whole token0 */
  token1Price: Numeric;
  volumeToken0: Numeric;
  volumeToken1: Numeric;
  /** The fee tier's share of swap inputs, and flash-loan fees */
  feesToken0: Numeric;
  /** The fee tier's share of swap inputs, and flash-loan fees */
  feesToken1: Numeric;
  /** Swaps, mints, burns, collects and flash loans */
  txCount: Numeric;
  /** Its balance, less what was sent to it outside any operation */
  totalValueLockedToken0: Numeric;
  /** Its balance, less what was sent to it outside any operation */
  totalValueLockedToken1: Numeric;
  createdAtTimestamp: Numeric;
  createdAtBlockNumber: Numeric;
  ticks: Tick[];
  positions: Position[];
  swaps: Swap[];
  mints: Mint[];
  burns: Burn[];
  collects: Collect[];
  flashes: Flash[];
  poolHourData: PoolHourData[];
  poolDayData: PoolDayData[];
  lpVaults: LpVault[];
}

/** A UTC day on which a pool was used, and its state at the end. */
export interface PoolDayData {
  __typename?: "PoolDayData";
  /** `<pool>-<days since 1970>` */
  id: string;
  /** The day's first second */
  date: Numeric;
  pool: Pool;
  /** `token0Price` as the period began */
  open: Numeric;
  high: Numeric;
  low: Numeric;
  close: Numeric;
  /** Q64.96; 0 until the pool has a price */
  sqrtPrice: Numeric;
  tick: number | null;
  /** In range */
  liquidity: Numeric;
  /** Whole token0 for one whole token1 */
  token0Price: Numeric;
  /** Whole token1 for one whole token0 */
  token1Price: Numeric;
  volumeToken0: Numeric;
  volumeToken1: Numeric;
  /** The fee tier's share of swap inputs, and flash-loan fees */
  feesToken0: Numeric;
  /** The fee tier's share of swap inputs, and flash-loan fees */
  feesToken1: Numeric;
  /** Swaps, mints, burns, collects and flash loans */
  txCount: Numeric;
}

/** An hour in which a pool was used, and its state at the end. */
export interface PoolHourData {
  __typename?: "PoolHourData";
  /** `<pool>-<hours since 1970>` */
  id: string;
  periodStartUnix: Numeric;
  pool: Pool;
  /** `token0Price` as the period began */
  open: Numeric;
  high: Numeric;
  low: Numeric;
  close: Numeric;
  /** Q64.96; 0 until the pool has a price */
  sqrtPrice: Numeric;
  tick: number | null;
  /** In range */
  liquidity: Numeric;
  /** Whole token0 for one whole token1 */
  token0Price: Numeric;
  /** Whole token1 for one whole token0 */
  token1Price: Numeric;
  volumeToken0: Numeric;
  volumeToken1: Numeric;
  /** The fee tier's share of swap inputs, and flash-loan fees */
  feesToken0: Numeric;
  /** The fee tier's share of swap inputs, and flash-loan fees */
  feesToken1: Numeric;
  /** Swaps, mints, burns, collects and flash loans */
  txCount: Numeric;
}

/** Liquidity in a range, held through the position manager's NFT or directly in the pool. */
export interface Position {
  __typename?: "Position";
  /** The NFT's id, or `<pool>-<owner>#<tickLower>#<tickUpper>` for a position held directly */
  id: string;
  /** Null for a position held directly */
  tokenId: Numeric | null;
  /** The zero address once the NFT is burnt */
  owner: string;
  pool: Pool;
  tickLower: number;
  tickUpper: number;
  liquidity: Numeric;
  depositedToken0: Numeric;
  depositedToken1: Numeric;
  /** Principal taken out of the range, collected or not */
  withdrawnToken0: Numeric;
  /** Principal taken out of the range, collected or not */
  withdrawnToken1: Numeric;
  /** Principal and fees paid out */
  collectedToken0: Numeric;
  /** Principal and fees paid out */
  collectedToken1: Numeric;
}

export type PositionType = "ambient" | "concentrated" | "knockout";

/** The nonce that a user's next relayed call under one salt must carry. */
export interface RelayNonce {
  __typename?: "RelayNonce";
  /** `<user>-<salt>` */
  id: string;
  user: string;
  salt: string;
  nonce: Numeric;
}

/** A signed command that a relayer sent. Its effects precede it in the transaction. */
export interface RelayedCall {
  __typename?: "RelayedCall";
  /** The block number and log index, zero-padded, so that ids are in time order */
  id: string;
  block: Numeric;
  timestamp: Numeric;
  transactionHash: string;
  logIndex: number;
  /** The signer */
  user: string;
  /** The DEX's caller */
  relayer: string;
  salt: string;
  nonce: Numeric;
  tipToken: string;
  /** Paid from the signer's surplus, the protocol's share included */
  tip: Numeric;
  tipRecv: string;
}

export type RequestStatus = "pending" | "approved" | "minted" | "reclaimed";

/** Calls that a router may still make in a user's name. */
export interface RouterApproval {
  __typename?: "RouterApproval";
  /** `<user>-<router>-callpath-<callpath>` or `<user>-<router>-salt-<salt>` */
  id: string;
  user: string;
  router: string;
  /** Null for the salted form, which covers every callpath */
  callpath: number | null;
  /** Null for the listed form */
  salt: Numeric | null;
  /** 4294967295 never runs out */
  callsLeft: Numeric;
}

/** What a user keeps of one token inside the DEX; 0 once spent. */
export interface SurplusBalance {
  __typename?: "SurplusBalance";
  /** `<user>-<token>` */
  id: string;
  user: string;
  /** The zero address for the native coin */
  token: string;
  amount: Numeric;
}

/** A trade in a pool. Amounts are positive when paid to the pool. */
export interface Swap {
  __typename?: "Swap";
  /** The block number and log index, zero-padded, so that ids are in time order */
  id: string;
  block: Numeric;
  timestamp: Numeric;
  transactionHash: string;
  logIndex: number;
  pool: Pool;
  /** The transaction's sender */
  origin: string;
  amount0: Numeric;
  amount1: Numeric;
  token0: Token;
  token1: Token;
  sender: string;
  recipient: string;
  /** After the trade */
  sqrtPriceX96: Numeric;
  /** After the trade */
  tick: number;
  /** In range after the trade */
  liquidity: Numeric;
}

/** A tick at which some position starts or ends now. */
export interface Tick {
  __typename?: "Tick";
  /** `<pool>#<tickIdx>` */
  id: string;
  pool: Pool;
  tickIdx: number;
  liquidityGross: Numeric;
  liquidityNet: Numeric;
}

/** An ERC-20 in a vault or pool. Its details are null where the contract gives no usable answer. */
export interface Token {
  __typename?: "Token";
  /** Its address; the zero address stands for the native coin on the DEX */
  id: string;
  name: string | null;
  symbol: string | null;
  decimals: number | null;
}

export type TradeType = "buy" | "sell";

/** Holds the NFTs of one collection and issues a vToken for each. Counts are of copies, for an ERC-1155. */
export interface Vault {
  __typename?: "Vault";
  /** Its address */
  id: string;
  vaultId: Numeric;
  /** Its vToken */
  token: Token;
  asset: Asset;
  /** Null once finalized */
  manager: Account | null;
  is1155: boolean;
  allowAllItems: boolean;
  isFinalized: boolean;
  features: Feature;
  /** The fees in force */
  fees: Fee;
  usesFactoryFees: boolean;
  eligibilityModule: EligibilityModule | null;
  /** NFTs held now */
  totalHoldings: Numeric;
  /** Distinct ids held now: the length of `holdings` */
  holdingCount: Numeric;
  /** NFTs deposited by minting */
  totalMints: Numeric;
  /** NFTs redeemed */
  totalRedeems: Numeric;
  /** NFTs swapped out */
  totalSwaps: Numeric;
  /** WETH paid to the fee distributor */
  totalFees: Numeric;
  createdAt: Numeric;
  /** Always 0, since no role can shut a vault down; NFTX's queries filter on it */
  shutdownDate: Numeric;
  holdings: Holding[];
  activity: ActivityEvent[];
  trades: MarketTrade[];
  feeReceipts: FeeReceipt[];
  pools: Pool[];
}

/** All but `number` are null until the index nears the chain's head. */
export interface _Block_ {
  __typename?: "_Block_";
  number: number;
  hash: string | null;
  timestamp: number | null;
  parentHash: string | null;
}

export interface _Meta_ {
  __typename?: "_Meta_";
  block: _Block_;
  deployment: string;
  /** Always false: the indexer stops rather than skip an event */
  hasIndexingErrors: boolean;
}
