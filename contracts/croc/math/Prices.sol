// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {TickMath} from "@uniswap/v4-core/src/libraries/TickMath.sol";

/// @title Ticks and their Q64.64 square-root prices
/// @dev A tick's price is Uniswap's Q64.96 one, rounded up to 64 fractional bits.
library Prices {
    int24 internal constant MIN_TICK = -665454;
    int24 internal constant MAX_TICK = 831818;

    /// @dev The end ticks' prices. `MIN` is a valid price and `MAX`, a little under 2^124, is not.
    uint256 internal constant MIN = 65538;
    uint256 internal constant MAX = 21267430153580247136652501917186561138;

    function atTick(int24 tick) internal pure returns (uint256) {
        unchecked {
            return (uint256(TickMath.getSqrtPriceAtTick(tick)) + type(uint32).max) >> 32;
        }
    }

    /// @notice The highest tick whose price is at most `price`, which must be valid.
    function tickOf(uint256 price) internal pure returns (int24) {
        return TickMath.getTickAtSqrtPrice(uint160(price << 32));
    }
}
