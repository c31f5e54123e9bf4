// The events that are indexed, by source. A test compares them with the compiled contracts.
import { parseAbi } from "viem";

export const VaultFactory = parseAbi([
  "event NewVault(uint256 indexed vaultId, address vaultAddress, address assetAddress, string name, string symbol)",
  "event UpdateFactoryFees(uint256 mintFee, uint256 redeemFee, uint256 swapFee)",
  "event UpdateVaultFees(uint256 vaultId, uint256 mintFee, uint256 redeemFee, uint256 swapFee)",
  "event DisableVaultFees(uint256 vaultId)",
  "event NewFeeDistributor(address oldDistributor, address newDistributor)",
  "event NewTwapInterval(uint32 twapInterval)",
  "event NewPremiumDuration(uint256 premiumDuration)",
  "event NewPremiumMax(uint256 premiumMax)",
  "event NewDepositorPremiumShare(uint256 depositorPremiumShare)",
]);

export const Vault = parseAbi([
  "event VaultInit(uint256 indexed vaultId, address assetAddress, bool is1155, bool allowAllItems)",
  "event ManagerSet(address manager)",
  "event EligibilityDeployed(uint256 moduleIndex, address eligibilityAddr)",
  "event EnableMintUpdated(bool enabled)",
  "event EnableRedeemUpdated(bool enabled)",
  "event EnableSwapUpdated(bool enabled)",
  "event MetadataUpdated(string newName, string newSymbol)",
  "event Minted(uint256[] nftIds, uint256[] amounts, address to, address depositor)",
  "event Redeemed(uint256[] specificIds, address to)",
  "event Swapped(uint256[] nftIds, uint256[] amounts, uint256[] specificIds, address to, address depositor)",
  "event PremiumShared(address depositor, uint256 wethPremium)",
  "event FeesDistributed(uint256 wethFees)",
]);

export const FeeDistributor = parseAbi([
  "event WethDistributedToPool(uint256 vaultId, uint256 amount)",
  "event WethDistributedToAddress(uint256 vaultId, address receiver, uint256 amount)",
  "event VTokensDistributedToPool(address pool, address vToken, uint256 amount)",
  "event NewRewardFeeTier(uint24 rewardFeeTier)",
]);

export const MarketRouter = parseAbi([
  "event Bought(uint256 indexed vaultId, address indexed buyer, uint256 copies, uint256 cost, uint256 vaultFee)",
  "event Sold(uint256 indexed vaultId, address indexed seller, uint256 copies, uint256 proceeds, uint256 vaultFee)",
]);

export const EligibilityManager = parseAbi(["event ModuleDeployed(uint256 indexed moduleIndex, address clone)"]);

export const Module = parseAbi([
  "event OwnershipTransferred(address indexed previousOwner, address indexed newOwner)",
  "event UniqueEligibilitiesSet(uint256[] tokenIds, bool isEligible)",
  "event RangeSet(uint256 rangeStart, uint256 rangeEnd)",
  "event TokenProven(uint256 tokenId)",
  "event negateEligilityOnRedeemSet(bool negate)",
  "event AllowTrustedApprovalsSet(bool allow)",
  "event Request(address sender, uint256[] nftIds, uint256[] amounts)",
  "event RequestApproved(address holder, uint256 nftId)",
  "event RequestClosed(address holder, uint256 nftId, bool minted)",
]);

// Each kind of module logs its own settings under one name, so each is a source of its own.
export const MerkleModule = parseAbi([
  "event NFTXEligibilityInit(bytes32 merkleRoot, string merkleReference, string merkleLeavesURI)",
]);

export const UniqueModule = parseAbi([
  "event NFTXEligibilityInit(address owner, address vault, bool negateElig, bool finalize, uint256[] tokenIds)",
]);

export const DeferModule = parseAbi(["event NFTXEligibilityInit(address deferAddress, uint256 deferVaultId)"]);

export const TraitModule = parseAbi([
  "struct Condition { bytes4 selector; uint8 word; uint8 comparison; uint256 value; }",
  "event NFTXEligibilityInit(address collection, Condition[] conditions)",
]);

export const PoolFactory = parseAbi([
  "event PoolCreated(address indexed token0, address indexed token1, uint24 indexed fee, int24 tickSpacing, address pool)",
]);

export const Pool = parseAbi([
  "event Initialize(uint160 sqrtPriceX96, int24 tick)",
  "event Mint(address sender, address indexed owner, int24 indexed tickLower, int24 indexed tickUpper, uint128 amount, uint256 amount0, uint256 amount1)",
  "event Burn(address indexed owner, int24 indexed tickLower, int24 indexed tickUpper, uint128 amount, uint256 amount0, uint256 amount1)",
  "event Collect(address indexed owner, address recipient, int24 indexed tickLower, int24 indexed tickUpper, uint128 amount0, uint128 amount1)",
  "event Swap(address indexed sender, address indexed recipient, int256 amount0, int256 amount1, uint160 sqrtPriceX96, uint128 liquidity, int24 tick)",
  "event Flash(address indexed sender, address indexed recipient, uint256 amount0, uint256 amount1, uint256 paid0, uint256 paid1)",
  "event CollectProtocol(address indexed sender, address indexed recipient, uint128 amount0, uint128 amount1)",
]);

export const PositionManager = parseAbi([
  "event Transfer(address indexed from, address indexed to, uint256 indexed tokenId)",
  "event IncreaseLiquidity(uint256 indexed tokenId, uint128 liquidity, uint256 amount0, uint256 amount1)",
  "event DecreaseLiquidity(uint256 indexed tokenId, uint128 liquidity, uint256 amount0, uint256 amount1)",
  "event Collect(uint256 indexed tokenId, address recipient, uint256 amount0, uint256 amount1)",
]);

export const LpVaultFactory = parseAbi([
  "struct VaultParams { address pool; address manager; uint24 managerFee; address rebalanceDelegate; uint256 maxTotalSupply; int24 baseThreshold; int24 limitThreshold; uint24 fullRangeWeight; uint32 period; int24 minTickMove; int24 maxTwapDeviation; uint32 twapDuration; string name; string symbol; }",
  "event VaultConfigured(address indexed vault, VaultParams params)",
]);

export const LpVault = parseAbi([
  "event Transfer(address indexed from, address indexed to, uint256 value)",
  "event Deposit(address indexed sender, address indexed to, uint256 shares, uint256 amount0, uint256 amount1)",
  "event Withdraw(address indexed sender, address indexed to, uint256 shares, uint256 amount0, uint256 amount1)",
  "event CollectFees(uint256 feesToVault0, uint256 feesToVault1, uint256 feesToProtocol0, uint256 feesToProtocol1, uint256 feesToManager0, uint256 feesToManager1)",
  "event Snapshot(int24 tick, uint256 totalAmount0, uint256 totalAmount1, uint256 totalSupply)",
  "event Rebalance(int24 baseLower, int24 baseUpper, int24 limitLower, int24 limitUpper, uint24 protocolFee, uint24 managerFee)",
  "event UpdateManager(address manager)",
  "event UpdateRebalanceDelegate(address delegate)",
  "event UpdateManagerFee(uint24 managerFee)",
  "event UpdateMaxTotalSupply(uint256 maxTotalSupply)",
  "event UpdateBaseThreshold(int24 threshold)",
  "event UpdateLimitThreshold(int24 threshold)",
  "event UpdateFullRangeWeight(uint24 weight)",
  "event UpdatePeriod(uint32 period)",
  "event UpdateMinTickMove(int24 minTickMove)",
  "event UpdateMaxTwapDeviation(int24 maxTwapDeviation)",
  "event UpdateTwapDuration(uint32 twapDuration)",
]);

export const Dex = parseAbi([
  "event SetPoolTemplate(uint256 indexed poolIdx, uint16 feeRate, uint16 tickSize, uint8 jitThresh, uint8 knockout, uint8 oracleFlags)",
  "event DisablePoolTemplate(uint256 indexed poolIdx)",
  "event CrocPoolCreated(bytes32 indexed pool, address indexed base, address indexed quote, uint256 poolIdx, uint128 price, uint128 poolLiquidity)",
  "event RevisePool(bytes32 indexed pool, uint16 feeRate, uint16 tickSize, uint8 jitThresh, uint8 knockout)",
  "event CrocSwap(bytes32 indexed pool, address indexed user, bool isBuy, bool inBaseQty, uint128 qty, int128 baseFlow, int128 quoteFlow, uint128 price, uint128 poolLiquidity)",
  "event CrocAmbient(bytes32 indexed pool, address indexed owner, uint8 action, uint128 seeds, int128 baseFlow, int128 quoteFlow, uint128 poolLiquidity)",
  "event CrocRange(bytes32 indexed pool, address indexed owner, uint8 action, int24 lowerTick, int24 upperTick, uint128 liq, int128 baseFlow, int128 quoteFlow, uint128 poolLiquidity)",
  "event CrocKnockout(bytes32 indexed pool, address indexed owner, uint8 action, int24 lowerTick, int24 upperTick, bool isBid, uint32 pivotTime, uint128 liq, int128 baseFlow, int128 quoteFlow, uint128 poolLiquidity)",
  "event CrocKnockoutCross(bytes32 indexed pool, int24 indexed tick, bool isBid, uint32 pivotTime, uint64 feeMileage, uint160 commitEntropy)",
  "event CrocSurplus(address indexed owner, address indexed token, uint128 balance)",
  "event CrocRouterApproval(address indexed user, address indexed router, uint16 callpath, uint32 nCalls)",
  "event CrocSaltedRouterApproval(address indexed user, address indexed router, uint256 salt, uint32 nCalls)",
  "event CrocNonceReset(address indexed user, bytes32 indexed salt, uint32 nonce)",
  "event CrocRelayed(address indexed user, address indexed relayer, bytes32 salt, uint32 nonce, address tipToken, uint128 tip, address tipRecv)",
]);
