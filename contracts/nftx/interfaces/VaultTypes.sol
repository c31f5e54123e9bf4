// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @dev The vTokens that one NFT, or one ERC-1155 copy, is worth. Fee rates and shares use the same scale.
uint256 constant ONE = 1e18;

/// @notice What can be paused; each value is the number of its lock in the vault factory.
enum Operation {
    CreateVault,
    Mint,
    Redeem,
    Swap,
    FlashLoan
}

/// @notice What one operation on one vault costs. All zero when it is free.
/// @param pool The pool whose time-weighted price turns vTokens into ETH
/// @param rate The fee in vTokens for each copy
struct FeeTerms {
    address distributor;
    address pool;
    uint32 twapInterval;
    uint256 rate;
    uint256 premiumMax;
    uint256 premiumDuration;
    uint256 depositorShare;
}
