// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IGuardianPausable} from "./IGuardianPausable.sol";
import {FeeTerms, Operation} from "./VaultTypes.sol";

/// @title Creates vaults, and holds their fees, their premium auction and their locks
/// @notice Setters are for the owner unless they say otherwise. Rates and shares are scaled by 1e18.
interface INFTXVaultFactoryV3 is IGuardianPausable {
    event NewVault(uint256 indexed vaultId, address vaultAddress, address assetAddress, string name, string symbol);
    event Upgraded(address indexed beaconImplementation);
    event UpdateFactoryFees(uint256 mintFee, uint256 redeemFee, uint256 swapFee);
    event UpdateVaultFees(uint256 vaultId, uint256 mintFee, uint256 redeemFee, uint256 swapFee);
    event DisableVaultFees(uint256 vaultId);
    event NewFeeDistributor(address oldDistributor, address newDistributor);
    event NewEligibilityManager(address oldEligManager, address newEligManager);
    event FeeExclusion(address feeExcluded, bool excluded);
    event NewTwapInterval(uint32 twapInterval);
    event NewPremiumDuration(uint256 premiumDuration);
    event NewPremiumMax(uint256 premiumMax);
    event NewDepositorPremiumShare(uint256 depositorPremiumShare);

    error FeeDistributorNotSet();
    error ZeroAddress();
    error AssetIsNotAContract(address assetAddress);
    error VaultAlreadyExists(address vaultAddress);
    error UnknownVault(uint256 vaultId);
    error CallerIsNotVault();
    error FeeExceedsLimit();
    error ZeroTwapInterval();
    error DepositorPremiumShareExceedsLimit();
    error ZeroAmountRequested();
    error NFTInventoryExceeded();

    /// @notice Runs once, makes the caller the owner and sets the three default fees to 10%.
    function __NFTXVaultFactory_init(
        address vaultImpl,
        uint32 twapInterval_,
        uint256 premiumDuration_,
        uint256 premiumMax_,
        uint256 depositorPremiumShare_
    ) external;

    /// @notice Creates a vault that the caller manages. Open to anyone.
    /// @dev The address depends on asset, name and symbol alone, so someone else can take it first and be its manager.
    /// Read your vault's address from your own `NewVault` event, never from `computeVaultAddress`.
    /// @param allowAllItems False makes a vault that accepts nothing until it is given an eligibility module
    function createVault(
        string calldata name,
        string calldata symbol,
        address assetAddress,
        bool is1155,
        bool allowAllItems
    ) external returns (uint256 vaultId);

    /// @notice Moves every vault to a new implementation.
    function upgradeBeaconTo(address newImplementation) external;

    /// @notice The fees of vaults that have none of their own; each at most 50%.
    function setFactoryFees(uint256 mintFee, uint256 redeemFee, uint256 swapFee) external;

    /// @notice The owner or that vault. Zeros make the vault free.
    function setVaultFees(uint256 vaultId, uint256 mintFee, uint256 redeemFee, uint256 swapFee) external;

    /// @notice The owner or that vault. Returns the vault to the factory's fees.
    function disableVaultFees(uint256 vaultId) external;

    function setFeeDistributor(address feeDistributor_) external;

    function setEligibilityManager(address eligibilityManager_) external;

    /// @notice An excluded caller pays neither fee nor premium, unless it passes `forceFees`.
    function setFeeExclusion(address excludedAddr, bool excluded) external;

    function setTwapInterval(uint32 twapInterval_) external;

    /// @notice Counts in whole hours, and applies to NFTs already deposited.
    function setPremiumDuration(uint256 premiumDuration_) external;

    /// @notice In vTokens; applies to NFTs already deposited.
    function setPremiumMax(uint256 premiumMax_) external;

    function setDepositorPremiumShare(uint256 depositorPremiumShare_) external;

    /// @notice For vaults: all that the calling vault needs to charge `payer`, in one read. Reverts `Paused` if the
    /// operation is locked and `payer` is not the owner.
    function termsFor(
        uint256 vaultId,
        Operation operation,
        address payer,
        bool forceFees
    ) external view returns (FeeTerms memory);

    /// @notice The wei that minting `copies` costs in this block, for a caller that is not excluded.
    function quoteMint(uint256 vaultId, uint256 copies) external view returns (uint256 fee);

    /// @notice What redeeming these ids costs in this block, for a caller that is not excluded.
    /// @return fee In wei
    /// @return premium In wei, on top of the fee
    /// @return vTokenPremium The figure that `vTokenPremiumLimit` is compared with
    function quoteRedeem(
        uint256 vaultId,
        uint256[] calldata idsOut
    ) external view returns (uint256 fee, uint256 premium, uint256 vTokenPremium);

    /// @notice As `quoteRedeem`, for a swap that takes these ids out.
    function quoteSwap(
        uint256 vaultId,
        uint256[] calldata idsOut
    ) external view returns (uint256 fee, uint256 premium, uint256 vTokenPremium);

    /// @notice An ERC-721's premium in vTokens; zeros if the vault does not hold it.
    function getVTokenPremium721(
        uint256 vaultId,
        uint256 tokenId
    ) external view returns (uint256 premium, address depositor);

    /// @notice The premium in vTokens on the next `amount` copies, with an entry for each deposit that they draw on,
    /// oldest first. Zero and empty if the vault holds no copy.
    function getVTokenPremium1155(
        uint256 vaultId,
        uint256 tokenId,
        uint256 amount
    ) external view returns (uint256 totalPremium, uint256[] memory premiums, address[] memory depositors);

    /// @notice The time-weighted price of one of the AMM's pools, as token1 per token0 in Q96; 0 if it has none yet.
    function getTwapX96(address pool) external view returns (uint256 priceX96);

    /// @notice A vault's own fees, or else the factory's.
    function vaultFees(uint256 vaultId) external view returns (uint256 mintFee, uint256 redeemFee, uint256 swapFee);

    function vault(uint256 vaultId) external view returns (address);

    function numVaults() external view returns (uint256);

    function allVaults() external view returns (address[] memory);

    function vaultsForAsset(address assetAddress) external view returns (address[] memory);

    function computeVaultAddress(
        address assetAddress,
        string calldata name,
        string calldata symbol
    ) external view returns (address);

    function isLocked(uint256 lockId) external view returns (bool);

    function beacon() external view returns (address);

    /// @notice The code that every vault runs.
    function implementation() external view returns (address);

    function feeDistributor() external view returns (address);

    function eligibilityManager() external view returns (address);

    function excludedFromFees(address addr) external view returns (bool);

    function factoryMintFee() external view returns (uint64);

    function factoryRedeemFee() external view returns (uint64);

    function factorySwapFee() external view returns (uint64);

    function twapInterval() external view returns (uint32);

    function premiumDuration() external view returns (uint256);

    function premiumMax() external view returns (uint256);

    function depositorPremiumShare() external view returns (uint256);
}
