// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {TickMath} from "@uniswap/v4-core/src/libraries/TickMath.sol";
import {FixedPointMathLib} from "solady/src/utils/FixedPointMathLib.sol";

/// @title The tick of a price, as TickMath finds it but for a third of the gas
library PriceTick {
    /// @dev ln(2^96 / 1e18) * 1e18: what `lnWad` gives at tick 0.
    int256 private constant LOG_AT_TICK_ZERO = 25_095_597_659_861_927_392;
    /// @dev 2^128 / (ln(1.0001) / 2 * 1e18)
    int256 private constant TICKS_PER_LOG_X128 = 6_805_987_615_114_600_976_396_344;
    /// @dev 2^-12 of a tick. The logarithm is good to 1e-12 of a tick; a tick's price is rounded up to a whole number,
    /// which moves the lowest by at most 5e-6 of a tick.
    int256 private constant DOUBT_X128 = 1 << 116;

    /// @notice The greatest tick whose price is at most `sqrtPriceX96`, which must be a valid price.
    function tickOf(uint256 sqrtPriceX96) internal pure returns (int256 tick) {
        unchecked {
            int256 logarithm = FixedPointMathLib.lnWad(int256(sqrtPriceX96)) - LOG_AT_TICK_ZERO;
            int256 estimateX128 = logarithm * TICKS_PER_LOG_X128;
            tick = (estimateX128 + DOUBT_X128) >> 128;
            bool inDoubt = tick != (estimateX128 - DOUBT_X128) >> 128;
            if (inDoubt && TickMath.getSqrtPriceAtTick(int24(tick)) > sqrtPriceX96) --tick;
        }
    }
}
