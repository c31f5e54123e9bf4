// Every function that changes state, by contract. Under `open` are those that anyone may call. Any other key is the
// error with which a stranger is refused; `silently` is a revert without data, as Uniswap's pools give.

const merge = (...tables) =>
  Object.fromEntries(
    [...new Set(tables.flatMap(Object.keys))].map((key) => [key, tables.flatMap((table) => table[key] ?? [])]),
  );

const ERC20 = { open: ["approve", "transfer", "transferFrom"] };
const RELATIVE_ALLOWANCES = { open: ["increaseAllowance", "decreaseAllowance"] };
const owned = (...names) => ({ OwnableUnauthorizedAccount: ["transferOwnership", "renounceOwnership", ...names] });
const PAUSABLE = { NotGuardian: ["pause"], OwnableUnauthorizedAccount: ["unpause", "setIsGuardian"] };

const CONFIGURED = {
  AlreadyInitialized: ["__NFTXEligibility_init", "__NFTXEligibility_init_bytes"],
  // A hook is open where it does nothing.
  open: ["beforeMintHook", "afterMintHook", "beforeRedeemHook"],
};
const MODULE = merge(CONFIGURED, { open: ["afterRedeemHook"] });
const PROVEN_MODULE = merge(MODULE, { open: ["processToken", "processTokens"] });
const BOUND_MODULE = merge(CONFIGURED, { NotVault: ["afterRedeemHook"] });
const CURATED = owned("setEligibilityPreferences", "setUniqueEligibilities");

const SIDECAR_FOR_USERS = { NotCalledThroughDex: ["userCmd"], UnknownCode: ["protocolCmd"] };

export const ACCESS = {
  UniswapV3FactoryUpgradeable: merge(
    owned("enableFeeAmount", "setFeeDistributor", "setRewardTierCardinality", "upgradeBeaconTo"),
    { open: ["createPool"], InvalidInitialization: ["__UniswapV3FactoryUpgradeable_init"] },
  ),
  UniswapV3PoolBeacon: { NotFactory: ["setFeeDistributor", "upgradeTo"] },
  UniswapV3PoolUpgradeable: {
    open: ["initialize", "mint", "burn", "collect", "swap", "flash", "increaseObservationCardinalityNext"],
    silently: ["setFeeProtocol", "collectProtocol"],
    NotFeeDistributor: ["distributeRewards"],
    InvalidInitialization: ["__UniswapV3PoolUpgradeable_init"],
  },

  NFTXVaultFactoryUpgradeableV3: merge(
    owned("setFeeDistributor", "setEligibilityManager", "setFeeExclusion", "setFactoryFees", "upgradeBeaconTo"),
    { OwnableUnauthorizedAccount: ["setTwapInterval", "setPremiumDuration", "setPremiumMax"] },
    { OwnableUnauthorizedAccount: ["setDepositorPremiumShare"], InvalidInitialization: ["__NFTXVaultFactory_init"] },
    { open: ["createVault"], CallerIsNotVault: ["setVaultFees", "disableVaultFees"] },
    PAUSABLE,
  ),
  Beacon: { NotFactory: ["upgradeTo"] },
  NFTXVaultUpgradeableV3: merge(ERC20, RELATIVE_ALLOWANCES, owned("rescueTokens"), {
    open: ["mint", "redeem", "swap", "flashLoan"],
    NotManager: [
      ...["setFees", "disableVaultFees", "setVaultFeatures", "setVaultMetadata"],
      ...["deployEligibilityStorage", "setManager", "finalizeVault"],
    ],
    InvalidInitialization: ["__NFTXVault_init"],
  }),
  NFTXFeeDistributorV3: merge(
    owned("setReceivers", "setTreasuryAddress", "changeRewardFeeTier", "setNFTXRouter", "rescueTokens"),
    { open: ["distribute"], SenderNotNFTXRouter: ["distributeVTokensToPool"] },
    PAUSABLE,
  ),
  MarketRouter: {
    open: ["buyNFTs", "sellNFTs", "swapNFTs", "addLiquidity", "removeLiquidity"],
    UnexpectedCaller: ["uniswapV3SwapCallback"],
  },

  NFTXEligibilityManager: merge(owned("addModule", "updateModule"), {
    open: ["deployEligibility"],
    InvalidInitialization: ["__NFTXEligibilityManager_init"],
  }),
  NFTXListEligibility: MODULE,
  NFTXRangeEligibility: MODULE,
  NFTXMerkleEligibility: PROVEN_MODULE,
  NFTXRangeExtendedEligibility: merge(MODULE, CURATED),
  NFTXUniqueEligibility: merge(BOUND_MODULE, CURATED),
  NFTXDenyEligibility: merge(BOUND_MODULE, CURATED),
  NFTXMintRequestEligibility: merge(BOUND_MODULE, PAUSABLE, owned("setEligibilityPreferences", "finalizeEligibility"), {
    open: ["requestMint", "claimUnminted", "reclaimRequestedMint"],
    NotCurator: ["approveMintRequests", "setUniqueEligibilities"],
  }),
  NFTXDeferEligibility: MODULE,
  NFTXGen0KittyEligibility: MODULE,
  NFTXENSMerkleEligibility: PROVEN_MODULE,
  NFTXTraitEligibility: MODULE,

  AlphaProVaultFactory: {
    open: ["createVault"],
    NotGovernance: ["setProtocolFee", "setGovernance"],
    NotPendingGovernance: ["acceptGovernance"],
  },
  AlphaProVault: merge(ERC20, RELATIVE_ALLOWANCES, {
    open: ["deposit", "withdraw"],
    // These three are open in a vault that names no delegate.
    NotRebalancer: ["openPool", "rebalance", "rebalanceWithin"],
    NotManager: [
      ...["setBaseThreshold", "setLimitThreshold", "setFullRangeWeight", "setPeriod", "setMinTickMove"],
      ...["setMaxTwapDeviation", "setTwapDuration", "setMaxTotalSupply", "setManagerFee", "setRebalanceDelegate"],
      ...["setManager", "collectManager", "sweep", "emergencyBurn"],
    ],
    NotPendingManager: ["acceptManager"],
    NotGovernance: ["collectProtocol"],
    NotFactory: ["initialize"],
    NotPool: ["uniswapV3MintCallback"],
  }),

  CrocSwapDex: {
    open: ["swap", "userCmd"],
    RouterNotApproved: ["userCmdRouter"],
    InvalidSignature: ["userCmdRelayer"],
    NotAuthority: ["protocolCmd", "transferAuthority"],
  },
  CrocLiquiditySidecar: SIDECAR_FOR_USERS,
  CrocLongFormSidecar: SIDECAR_FOR_USERS,
  CrocKnockoutSidecar: SIDECAR_FOR_USERS,
  CrocColdSidecar: { NotCalledThroughDex: ["userCmd", "protocolCmd"] },
  CrocSafeModeSidecar: { UnknownCode: ["userCmd"], NotCalledThroughDex: ["protocolCmd"] },
  CrocPolicy: {
    NotGovernor: ["opsResolution", "setPolicy"],
    NotTreasury: ["treasuryResolution", "forcePolicy", "transferGovernance"],
    NotEmergency: ["emergencyHalt", "emergencyReset"],
    PolicyForbids: ["invokePolicy"],
  },
  CrocHaltSwitch: merge(owned("setIsGuardian"), { NotGuardian: ["halt"], open: ["acceptAdmin"] }),
  CrocLpToken: merge(ERC20, { NotDex: ["depositCrocLiq", "withdrawCrocLiq"] }),
  CrocSwapRouter: { open: ["swap"] },
  CrocSwapRouterBypass: { open: ["swap"] },
};
