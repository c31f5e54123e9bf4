// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {FullMath} from "@uniswap/v4-core/src/libraries/FullMath.sol";
import {SqrtPriceMath} from "@uniswap/v4-core/src/libraries/SqrtPriceMath.sol";
import {UnsafeMath} from "@uniswap/v4-core/src/libraries/UnsafeMath.sol";
import {PoolFees} from "./PoolFees.sol";

/// @title One step of a swap, at constant liquidity, to the wei as Uniswap v3 takes it
/// @dev Inputs and fees round up and outputs down. The amount between two valid prices is below 2^192, so nothing here
/// overflows. SqrtPriceMath is only asked for a price short of the target, so none of its errors can surface.
library SwapStep {
    /// @notice Spends up to `budget`, fee included, moving the price from `from` toward `target`.
    /// @return to The price reached
    /// @return amountIn What was spent, fee included
    function exactInput(
        uint160 from,
        uint160 target,
        uint128 liquidity,
        uint256 budget,
        uint256 feeRate
    ) internal pure returns (uint160 to, uint256 amountIn, uint256 amountOut, uint256 fee) {
        unchecked {
            bool zeroForOne = target < from;
            uint256 net =
                budget >> 236 == 0
                    ? (budget * (PoolFees.SCALE - feeRate)) / PoolFees.SCALE
                    : FullMath.mulDiv(budget, PoolFees.SCALE - feeRate, PoolFees.SCALE);
            amountIn = _input(from, target, liquidity, zeroForOne);
            if (net >= amountIn) {
                to = target;
                fee = _feeOn(amountIn, feeRate);
                amountIn += fee;
            } else {
                to =
                    zeroForOne
                        ? SqrtPriceMath.getNextSqrtPriceFromAmount0RoundingUp(from, liquidity, net, true)
                        : SqrtPriceMath.getNextSqrtPriceFromAmount1RoundingDown(from, liquidity, net, true);
                // What is too little to move the price any further counts as fee.
                fee = budget - _input(from, to, liquidity, zeroForOne);
                amountIn = budget;
            }
            amountOut = _output(from, to, liquidity, zeroForOne);
        }
    }

    /// @notice Buys up to `wanted`, moving the price from `from` toward `target`.
    /// @return to The price reached
    /// @return amountIn What was spent, fee included
    function exactOutput(
        uint160 from,
        uint160 target,
        uint128 liquidity,
        uint256 wanted,
        uint256 feeRate
    ) internal pure returns (uint160 to, uint256 amountIn, uint256 amountOut, uint256 fee) {
        unchecked {
            bool zeroForOne = target < from;
            amountOut = _output(from, target, liquidity, zeroForOne);
            if (wanted >= amountOut) {
                to = target;
            } else {
                // The price rounds away from `from`, so it releases at least what is wanted. The pool keeps any more.
                to =
                    zeroForOne
                        ? SqrtPriceMath.getNextSqrtPriceFromAmount1RoundingDown(from, liquidity, wanted, false)
                        : SqrtPriceMath.getNextSqrtPriceFromAmount0RoundingUp(from, liquidity, wanted, false);
                amountOut = wanted;
            }
            amountIn = _input(from, to, liquidity, zeroForOne);
            fee = _feeOn(amountIn, feeRate);
            amountIn += fee;
        }
    }

    function _input(uint160 from, uint160 to, uint128 liquidity, bool zeroForOne) private pure returns (uint256) {
        return
            zeroForOne
                ? SqrtPriceMath.getAmount0Delta(to, from, liquidity, true)
                : SqrtPriceMath.getAmount1Delta(from, to, liquidity, true);
    }

    function _output(uint160 from, uint160 to, uint128 liquidity, bool zeroForOne) private pure returns (uint256) {
        return
            zeroForOne
                ? SqrtPriceMath.getAmount1Delta(to, from, liquidity, false)
                : SqrtPriceMath.getAmount0Delta(from, to, liquidity, false);
    }

    /// @dev The fee is a share of the whole input, of which `net` is the rest. The factory keeps the rate below 100%.
    function _feeOn(uint256 net, uint256 feeRate) private pure returns (uint256) {
        unchecked {
            return UnsafeMath.divRoundingUp(net * feeRate, PoolFees.SCALE - feeRate);
        }
    }
}
