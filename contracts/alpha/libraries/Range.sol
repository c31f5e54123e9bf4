// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {FullMath} from "@uniswap/v4-core/src/libraries/FullMath.sol";
import {SqrtPriceMath} from "@uniswap/v4-core/src/libraries/SqrtPriceMath.sol";
import {TickMath} from "@uniswap/v4-core/src/libraries/TickMath.sol";
import {Amounts} from "./Amounts.sol";

/// @dev The ticks between which a position provides liquidity.
struct Range {
    int24 lower;
    int24 upper;
}

using RangeLib for Range global;

/// @title Converts between tokens and liquidity on a range, always rounding down
library RangeLib {
    uint256 private constant Q96 = 1 << 96;

    /// @dev The widest range that a pool with this spacing accepts.
    function full(int24 tickSpacing) internal pure returns (Range memory range) {
        (range.lower, range.upper) = (TickMath.minUsableTick(tickSpacing), TickMath.maxUsableTick(tickSpacing));
    }

    /// @dev The range, one spacing wide, that contains `tick`. A multiple of the spacing is its lower end.
    function containing(int24 tick, int24 tickSpacing) internal pure returns (Range memory) {
        int24 remainder = tick % tickSpacing;
        int24 lower = tick - (remainder < 0 ? remainder + tickSpacing : remainder);
        return Range(lower, lower + tickSpacing);
    }

    /// @dev What burning `liquidity` would release.
    function amountsFor(
        Range memory range,
        uint160 sqrtPriceX96,
        uint128 liquidity
    ) internal pure returns (uint256 amount0, uint256 amount1) {
        (uint160 low, uint160 price, uint160 high) = _clamp(range, sqrtPriceX96);
        amount0 = SqrtPriceMath.getAmount0Delta(price, high, liquidity, false);
        amount1 = SqrtPriceMath.getAmount1Delta(low, price, liquidity, false);
    }

    /// @dev The most liquidity that `funds` pay for. Token0 funds the part above the price, token1 the part below.
    function liquidityFor(
        Range memory range,
        uint160 sqrtPriceX96,
        Amounts memory funds
    ) internal pure returns (uint128) {
        (uint160 low, uint160 price, uint160 high) = _clamp(range, sqrtPriceX96);
        uint256 liquidity = type(uint256).max;
        if (price < high) liquidity = FullMath.mulDiv(funds.amount0, FullMath.mulDiv(price, high, Q96), high - price);
        if (price > low) liquidity = Math.min(liquidity, FullMath.mulDiv(funds.amount1, Q96, price - low));
        return SafeCast.toUint128(liquidity);
    }

    /// @dev The square-root prices of the range's ends, and the point between them that is nearest the pool's.
    function _clamp(
        Range memory range,
        uint160 sqrtPriceX96
    ) private pure returns (uint160 low, uint160 price, uint160 high) {
        low = TickMath.getSqrtPriceAtTick(range.lower);
        high = TickMath.getSqrtPriceAtTick(range.upper);
        price = sqrtPriceX96 < low ? low : sqrtPriceX96;
        if (price > high) price = high;
    }
}
