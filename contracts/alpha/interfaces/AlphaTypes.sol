// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @dev Fees and weights are parts per million.
uint256 constant ONE_HUNDRED_PERCENT = 1_000_000;

/// @dev The most that the protocol, and separately the manager, may take of what the positions earn: 20%.
uint256 constant MAX_FEE = 200_000;

/// @notice What a vault is created with. All but `pool`, `name` and `symbol` have a setter, which states their rule.
struct VaultParams {
    address pool;
    address manager;
    uint24 managerFee;
    address rebalanceDelegate;
    uint256 maxTotalSupply;
    int24 baseThreshold;
    int24 limitThreshold;
    uint24 fullRangeWeight;
    uint32 period;
    int24 minTickMove;
    int24 maxTwapDeviation;
    uint32 twapDuration;
    string name;
    string symbol;
}
