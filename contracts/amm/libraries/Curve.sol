// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {UnsafeMath} from "@uniswap/v4-core/src/libraries/UnsafeMath.sol";
import {FixedPointMathLib} from "solady/src/utils/FixedPointMathLib.sol";

/// @title Token amounts and prices along a stretch of constant liquidity
/// @dev The results are SqrtPriceMath's, to the wei. It serves any input; this takes only valid square-root prices, in
/// order, and liquidity below 2^128, which spares a swap's every step its sorting, casts and checks. Within those
/// bounds an amount is below 2^192, and nothing overflows.
library Curve {
    uint256 private constant Q96 = 1 << 96;

    /// @notice The token0 between two prices: liquidity / low - liquidity / high.
    function amount0Down(uint256 low, uint256 high, uint256 liquidity) internal pure returns (uint256) {
        unchecked {
            return FixedPointMathLib.rawDiv(FixedPointMathLib.fullMulDiv(liquidity << 96, high - low, high), low);
        }
    }

    function amount0Up(uint256 low, uint256 high, uint256 liquidity) internal pure returns (uint256) {
        unchecked {
            return UnsafeMath.divRoundingUp(_mulDivUp(liquidity << 96, high - low, high), low);
        }
    }

    /// @notice The token1 between two prices: liquidity * (high - low).
    function amount1Down(uint256 low, uint256 high, uint256 liquidity) internal pure returns (uint256) {
        unchecked {
            return _mulX96(liquidity, high - low, 0);
        }
    }

    function amount1Up(uint256 low, uint256 high, uint256 liquidity) internal pure returns (uint256) {
        unchecked {
            return _mulX96(liquidity, high - low, Q96 - 1);
        }
    }

    // The four moves round the price in the pool's favour. Each amount must be less than would reach some valid price.

    function afterToken0In(uint256 price, uint256 liquidity, uint256 amount) internal pure returns (uint256) {
        unchecked {
            uint256 scaled = liquidity << 96;
            // Where the exact denominator would overflow, Uniswap falls back on a coarser form, and so must we.
            if (amount > FixedPointMathLib.rawDiv(~scaled, price)) {
                return UnsafeMath.divRoundingUp(scaled, FixedPointMathLib.rawDiv(scaled, price) + amount);
            }
            return _mulDivUp(scaled, price, scaled + amount * price);
        }
    }

    function afterToken0Out(uint256 price, uint256 liquidity, uint256 amount) internal pure returns (uint256) {
        unchecked {
            return _mulDivUp(liquidity << 96, price, (liquidity << 96) - amount * price);
        }
    }

    function afterToken1In(uint256 price, uint256 liquidity, uint256 amount) internal pure returns (uint256) {
        unchecked {
            return price + FixedPointMathLib.fullMulDiv(amount, Q96, liquidity);
        }
    }

    function afterToken1Out(uint256 price, uint256 liquidity, uint256 amount) internal pure returns (uint256) {
        unchecked {
            return price - _mulDivUp(amount, Q96, liquidity);
        }
    }

    /// @dev (liquidity * valueX96 + rounding) >> 96. The whole and the fraction multiply apart, so that each fits.
    function _mulX96(uint256 liquidity, uint256 valueX96, uint256 rounding) private pure returns (uint256) {
        unchecked {
            return liquidity * (valueX96 >> 96) + ((liquidity * (valueX96 & (Q96 - 1)) + rounding) >> 96);
        }
    }

    function _mulDivUp(uint256 a, uint256 b, uint256 divisor) private pure returns (uint256) {
        unchecked {
            bool inexact = FixedPointMathLib.rawMulMod(a, b, divisor) != 0;
            return FixedPointMathLib.fullMulDiv(a, b, divisor) + SafeCast.toUint(inexact);
        }
    }
}
