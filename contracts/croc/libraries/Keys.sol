// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {EfficientHashLib} from "solady/src/utils/EfficientHashLib.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";

/// @title The keys of pools, positions, pivots and side pockets
library Keys {
    function pool(address base, address quote, uint256 poolIdx) internal pure returns (bytes32) {
        if (base >= quote) revert ICrocErrors.TokensOutOfOrder(base, quote);
        return EfficientHashLib.hash(uint160(base), uint160(quote), poolIdx);
    }

    /// @dev | owner 160 | lower 24 | upper 24 |
    function range(address owner, int24 lower, int24 upper) internal pure returns (uint256) {
        return (uint256(uint160(owner)) << 48) | (uint256(uint24(lower)) << 24) | uint24(upper);
    }

    /// @dev | range key 208 | pivotTime 32 | isBid 1 |
    function order(
        address owner,
        int24 lower,
        int24 upper,
        bool isBid,
        uint32 pivotTime
    ) internal pure returns (uint256) {
        return (range(owner, lower, upper) << 33) | (uint256(pivotTime) << 1) | (isBid ? 1 : 0);
    }

    /// @dev | tick, with its sign | isBid 1 |
    function pivot(int24 tick, bool isBid) internal pure returns (int256) {
        return (int256(tick) << 1) | (isBid ? int256(1) : int256(0));
    }

    /// @notice The address that holds one of an owner's side pockets. Salt 0 is the owner itself.
    function pocket(address owner, uint256 salt) internal pure returns (address) {
        return salt == 0 ? owner : derived(owner, salt);
    }

    function derived(address from, uint256 salt) internal pure returns (address) {
        return address(uint160(uint256(EfficientHashLib.hash(uint160(from), salt))));
    }
}
