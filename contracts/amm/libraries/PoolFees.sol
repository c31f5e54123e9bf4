// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {FullMath} from "@uniswap/v4-core/src/libraries/FullMath.sol";
import {UnsafeMath} from "@uniswap/v4-core/src/libraries/UnsafeMath.sol";
import {PoolStorage} from "../PoolStorage.sol";
import {LiquidityWord} from "../types/LiquidityWord.sol";

/// @title Shares income between the liquidity in range and the protocol
/// @dev Fee growth and protocol fees wrap, as in Uniswap. Shares round down, and the dust stays in the pool.
library PoolFees {
    /// @notice Fee rates are in millionths.
    uint256 internal constant SCALE = 1e6;

    /// @notice What each unit of a non-zero liquidity earns from `amount`, in Q128.
    function growth(uint256 amount, uint256 liquidity) internal pure returns (uint256) {
        if (amount >> 128 == 0) return UnsafeMath.simpleMulDiv(amount, 1 << 128, liquidity);
        return FullMath.mulDiv(amount, 1 << 128, liquidity);
    }

    function protocolCut(LiquidityWord depth, bool isToken0, uint256 fee) internal pure returns (uint256) {
        uint256 divisor = depth.protocolDivisor(isToken0);
        return divisor == 0 ? 0 : fee / divisor;
    }

    function creditLiquidity(PoolStorage.Layout storage pool, bool isToken0, uint256 growthX128) internal {
        if (isToken0) pool.feeGrowth.add(growthX128, 0);
        else pool.feeGrowth.add(0, growthX128);
    }

    function creditProtocol(PoolStorage.Layout storage pool, bool isToken0, uint256 amount) internal {
        unchecked {
            if (isToken0) pool.protocolFees0 += uint128(amount);
            else pool.protocolFees1 += uint128(amount);
        }
    }

    /// @notice Gives the protocol its part of a fee, and the liquidity in range the rest.
    function share(PoolStorage.Layout storage pool, LiquidityWord depth, bool isToken0, uint256 amount) internal {
        if (amount == 0) return;
        uint256 cut = protocolCut(depth, isToken0, amount);
        if (cut != 0) {
            creditProtocol(pool, isToken0, cut);
            amount -= cut;
        }
        creditLiquidity(pool, isToken0, growth(amount, depth.liquidity()));
    }

    /// @notice Takes the protocol's fees, up to the amounts asked for.
    function debitProtocol(
        PoolStorage.Layout storage pool,
        uint128 most0,
        uint128 most1
    ) internal returns (uint128 amount0, uint128 amount1) {
        amount0 = _collectable(pool.protocolFees0, most0);
        amount1 = _collectable(pool.protocolFees1, most1);
        pool.protocolFees0 -= amount0;
        pool.protocolFees1 -= amount1;
    }

    /// @dev One wei stays behind, as in Uniswap, so that the next swap does not pay for a fresh slot.
    function _collectable(uint128 accrued, uint128 most) private pure returns (uint128) {
        if (most < accrued) return most;
        return accrued == 0 ? 0 : accrued - 1;
    }
}
