// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {FixedPointMathLib} from "solady/src/utils/FixedPointMathLib.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";

/// @title Tokens from liquidity, and liquidity from tokens
/// @dev Everything rounds down. Liquidity and amounts are under 2^129 and prices under 2^125, so no product of two
/// of them overflows.
library Reserves {
    /// @notice The wei that a rounded-down amount is moved in the pool's favour. One would do; clients expect four.
    uint256 internal constant MARGIN = 4;

    function baseBetween(uint256 liq, uint256 low, uint256 high) internal pure returns (uint256) {
        unchecked {
            return (liq * (high - low)) >> 64;
        }
    }

    function quoteBetween(uint256 liq, uint256 low, uint256 high) internal pure returns (uint256) {
        unchecked {
            return FixedPointMathLib.fullMulDiv(liq << 64, high - low, low * high);
        }
    }

    /// @notice What ambient liquidity holds.
    function ambient(uint256 liq, uint256 price) internal pure returns (uint256 base, uint256 quote) {
        unchecked {
            return ((liq * price) >> 64, (liq << 64) / price);
        }
    }

    /// @notice The ambient liquidity that holds `amount` of one token.
    function ambientFor(uint256 amount, bool inBase, uint256 price) internal pure returns (uint256) {
        unchecked {
            return inBase ? (amount << 64) / price : (amount * price) >> 64;
        }
    }

    /// @notice The liquidity that holds `amount` of one token across two prices.
    function liquidityFor(uint256 amount, bool inBase, uint256 low, uint256 high) internal pure returns (uint256) {
        if (low == high) revert ICrocErrors.RangeHoldsNoSuchToken(inBase);
        unchecked {
            if (inBase) return (amount << 64) / (high - low);
            return FixedPointMathLib.fullMulDiv(amount * low, high, (high - low) << 64);
        }
    }

    function lessMargin(uint256 amount) internal pure returns (uint256) {
        return FixedPointMathLib.zeroFloorSub(amount, MARGIN);
    }

    /// @notice An amount as a flow that the user pays. Its negation, which always fits, is one that the user receives.
    function toFlow(uint256 amount) internal pure returns (int128) {
        if (amount >> 127 != 0) revert ICrocErrors.AmountTooLarge();
        return int128(int256(amount));
    }
}
