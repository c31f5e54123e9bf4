// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {VaultParams} from "./AlphaTypes.sol";

/// @title A vault's manager and the settings in the manager's hands
/// @notice Setters are for the manager alone, apply at once (the fee excepted) and move no liquidity. The TWAP check is
/// among the settings, so a dishonest manager can rebalance at a false price and take nearly everything.
/// @dev Three setters come in two widths, because both are in use by clients of Alpha Vaults. They obey the same rule.
interface IAlphaProVaultSettings {
    event UpdatePendingManager(address manager);
    event UpdateManager(address manager);
    event UpdateRebalanceDelegate(address delegate);
    event UpdateManagerFee(uint24 managerFee);
    event UpdateMaxTotalSupply(uint256 maxTotalSupply);
    event UpdateBaseThreshold(int24 threshold);
    event UpdateLimitThreshold(int24 threshold);
    event UpdateFullRangeWeight(uint24 weight);
    event UpdatePeriod(uint32 period);
    event UpdateMinTickMove(int24 minTickMove);
    event UpdateMaxTwapDeviation(int24 maxTwapDeviation);
    event UpdateTwapDuration(uint32 twapDuration);

    error NotFactory(address caller);
    error NotManager(address caller);
    error NotPendingManager(address caller);
    error ManagerFeeTooHigh(uint256 fee);
    error InvalidThreshold(int24 threshold, int24 tickSpacing);
    error WeightTooHigh(uint256 weight);
    error PeriodTooLong(uint256 period);
    error NegativeTicks(int24 ticks);
    error ZeroTwapDuration();

    /// @notice Takes the first settings. Only the factory may call, and it does so once, as it creates the vault.
    function initialize(VaultParams calldata params) external;

    /// @notice Nominates the next manager. Zero cancels.
    function setManager(address nominee) external;

    /// @notice Makes the nominee, who must be the caller, the manager, and the owner of any uncollected manager fees.
    function acceptManager() external;

    /// @notice Reserves rebalancing for `delegate` and the manager. Zero opens it to anyone.
    function setRebalanceDelegate(address delegate) external;

    /// @notice Sets the manager's cut of earnings from the end of the next rebalance on: at most 200,000 (20%).
    function setManagerFee(uint24 fee) external;

    function setManagerFee(uint256 fee) external;

    /// @notice Caps the shares, the locked ones included. A cap below the supply stops deposits only.
    function setMaxTotalSupply(uint256 cap) external;

    /// @notice Sets how far the base range reaches on each side of the price: a positive multiple of the tick spacing.
    function setBaseThreshold(int24 threshold) external;

    /// @notice Sets the width of the limit range: a positive multiple of the tick spacing.
    function setLimitThreshold(int24 threshold) external;

    /// @notice Sets the full-range position, in parts per million of the largest that the holdings could fund.
    function setFullRangeWeight(uint24 weight) external;

    function setFullRangeWeight(uint256 weight) external;

    /// @notice Sets the least time between rebalances, in seconds below 2^32.
    function setPeriod(uint32 newPeriod) external;

    function setPeriod(uint256 newPeriod) external;

    /// @notice Sets how far the price must move between rebalances.
    function setMinTickMove(int24 ticks) external;

    /// @notice Sets the distance from the TWAP at which rebalancing is refused. Zero therefore stops all rebalancing.
    function setMaxTwapDeviation(int24 ticks) external;

    /// @notice Sets the TWAP's window, in seconds above zero.
    function setTwapDuration(uint32 duration) external;

    function manager() external view returns (address);

    function pendingManager() external view returns (address);

    function rebalanceDelegate() external view returns (address);

    /// @notice The manager's cut that the next rebalance adopts.
    function pendingManagerFee() external view returns (uint256);

    function maxTotalSupply() external view returns (uint256);

    function baseThreshold() external view returns (int24);

    function limitThreshold() external view returns (int24);

    function fullRangeWeight() external view returns (uint256);

    function period() external view returns (uint256);

    function minTickMove() external view returns (int24);

    function maxTwapDeviation() external view returns (int24);

    function twapDuration() external view returns (uint32);
}
