// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {FullMath} from "@uniswap/v4-core/src/libraries/FullMath.sol";
import {UnsafeMath} from "@uniswap/v4-core/src/libraries/UnsafeMath.sol";
import {Curve} from "./Curve.sol";
import {PoolFees} from "./PoolFees.sol";

/// @title One step of a swap, at constant liquidity, to the wei as Uniswap v3 takes it
/// @dev Inputs and fees round up and outputs down. The amount between two valid prices is below 2^192, so nothing here
/// overflows.
library SwapStep {
    /// @notice Spends up to `budget`, fee included, moving the price from `from` toward `target`.
    /// @return to The price reached
    /// @return amountIn What was spent, fee included
    function exactInput(
        uint256 from,
        uint256 target,
        uint256 liquidity,
        uint256 budget,
        uint256 feeRate
    ) internal pure returns (uint256 to, uint256 amountIn, uint256 amountOut, uint256 fee) {
        unchecked {
            uint256 net =
                budget >> 236 == 0
                    ? (budget * (PoolFees.SCALE - feeRate)) / PoolFees.SCALE
                    : FullMath.mulDiv(budget, PoolFees.SCALE - feeRate, PoolFees.SCALE);
            amountIn = _input(from, target, liquidity);
            if (net >= amountIn) {
                to = target;
                fee = _feeOn(amountIn, feeRate);
                amountIn += fee;
            } else {
                to =
                    target < from
                        ? Curve.afterToken0In(from, liquidity, net)
                        : Curve.afterToken1In(from, liquidity, net);
                // What is too little to move the price any further counts as fee.
                fee = budget - _input(from, to, liquidity);
                amountIn = budget;
            }
            amountOut = _output(from, to, liquidity);
        }
    }

    /// @notice Buys up to `wanted`, moving the price from `from` toward `target`.
    /// @return to The price reached
    /// @return amountIn What was spent, fee included
    function exactOutput(
        uint256 from,
        uint256 target,
        uint256 liquidity,
        uint256 wanted,
        uint256 feeRate
    ) internal pure returns (uint256 to, uint256 amountIn, uint256 amountOut, uint256 fee) {
        unchecked {
            amountOut = _output(from, target, liquidity);
            if (wanted >= amountOut) {
                to = target;
            } else {
                // The price rounds away from `from`, so it releases at least what is wanted. The pool keeps any more.
                to =
                    target < from
                        ? Curve.afterToken1Out(from, liquidity, wanted)
                        : Curve.afterToken0Out(from, liquidity, wanted);
                amountOut = wanted;
            }
            amountIn = _input(from, to, liquidity);
            fee = _feeOn(amountIn, feeRate);
            amountIn += fee;
        }
    }

    function _input(uint256 from, uint256 to, uint256 liquidity) private pure returns (uint256) {
        return to < from ? Curve.amount0Up(to, from, liquidity) : Curve.amount1Up(from, to, liquidity);
    }

    function _output(uint256 from, uint256 to, uint256 liquidity) private pure returns (uint256) {
        return to < from ? Curve.amount1Down(to, from, liquidity) : Curve.amount0Down(from, to, liquidity);
    }

    /// @dev The fee is a share of the whole input, of which `net` is the rest. The factory keeps the rate below 100%.
    function _feeOn(uint256 net, uint256 feeRate) private pure returns (uint256) {
        unchecked {
            return UnsafeMath.divRoundingUp(net * feeRate, PoolFees.SCALE - feeRate);
        }
    }
}
