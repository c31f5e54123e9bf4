// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {TickMath} from "@uniswap/v4-core/src/libraries/TickMath.sol";
import {FixedPointMathLib} from "solady/src/utils/FixedPointMathLib.sol";
import {PoolStorage} from "../PoolStorage.sol";
import {CumulativesLib} from "../types/Cumulatives.sol";
import {LiquidityWord} from "../types/LiquidityWord.sol";
import {PositionState, PositionStateLib} from "../types/PositionState.sol";
import {PriceWord} from "../types/PriceWord.sol";
import {TickState, TickStateLib} from "../types/TickState.sol";
import {Curve} from "./Curve.sol";
import {LiquidityDelta} from "./LiquidityDelta.sol";
import {ObservationRing} from "./ObservationRing.sol";
import {ProxyArgs} from "./ProxyArgs.sol";
import {TickSearch} from "./TickSearch.sol";

/// @title The accounting of a mint or a burn
library PoolPositions {
    struct Change {
        int24 lower;
        int24 upper;
        /// The liquidity to add; negative to remove, and zero only to bring the position's fees up to date
        int256 delta;
        /// The pool's price word
        PriceWord price;
    }

    /// @notice Applies a change to the owner's position, and credits it with its fees and with whatever a burn frees.
    /// @return amount0 The token0 that a mint must pay, rounded up, or that a burn frees, rounded down
    /// @return amount1 Likewise, in token1
    function modify(
        PoolStorage.Layout storage pool,
        address owner,
        Change memory change
    ) internal returns (uint256 amount0, uint256 amount1) {
        TickStateLib.checkRange(change.lower, change.upper);
        PositionState storage position = pool.positions[PositionStateLib.key(owner, change.lower, change.upper)];
        (uint256 inside0, uint256 inside1) = _updateTicks(pool, change);
        (uint256 owed0, uint256 owed1) = position.update(change.delta, inside0, inside1);

        if (change.delta != 0) {
            _updatePool(pool, change);
            (amount0, amount1) = _amounts(change);
        }
        // Fees are below 2^128 and amounts below 2^192.
        unchecked {
            if (change.delta < 0) (owed0, owed1) = (owed0 + amount0, owed1 + amount1);
        }
        position.credit(owed0, owed1);
    }

    /// @dev Returns the range's fee growth, read after a mint has opened its ticks and before a burn clears them.
    function _updateTicks(
        PoolStorage.Layout storage pool,
        Change memory change
    ) private returns (uint256 inside0, uint256 inside1) {
        TickState storage lower = pool.ticks[change.lower];
        TickState storage upper = pool.ticks[change.upper];
        (bool flipLower, bool flipUpper) = _addLiquidity(lower, upper, change.delta);
        if (change.delta > 0) {
            if (flipLower) _open(pool, change, change.lower);
            if (flipUpper) _open(pool, change, change.upper);
        }
        (inside0, inside1) = _feeGrowthInside(pool, change, lower, upper);
        if (change.delta < 0) {
            if (flipLower) _clear(pool, change, change.lower);
            if (flipUpper) _clear(pool, change, change.upper);
        }
    }

    function _addLiquidity(
        TickState storage lower,
        TickState storage upper,
        int256 delta
    ) private returns (bool flipLower, bool flipUpper) {
        if (delta == 0) return (false, false);
        uint256 cap = TickStateLib.maxLiquidity(ProxyArgs.terms().tickSpacing());
        unchecked {
            return (lower.addLiquidity(delta, delta, cap), upper.addLiquidity(delta, -delta, cap));
        }
    }

    /// @dev By convention, all that happened before a tick was opened happened below it.
    function _open(PoolStorage.Layout storage pool, Change memory change, int24 tick) private {
        TickState storage state = pool.ticks[tick];
        if (tick <= change.price.tick()) {
            (uint256 global0, uint256 global1) = pool.feeGrowth.load();
            state.feeGrowthOutside.store(global0, global1);
            state.outside = ObservationRing.current(pool.observations, change.price, pool.depth);
        } else {
            state.outside = CumulativesLib.ZERO;
        }
        _flip(pool, change, tick, true);
    }

    function _clear(PoolStorage.Layout storage pool, Change memory change, int24 tick) private {
        pool.ticks[tick].clear();
        _flip(pool, change, tick, false);
    }

    function _flip(PoolStorage.Layout storage pool, Change memory change, int24 tick, bool initialized) private {
        PriceWord price = change.price;
        change.price = TickSearch.flip(pool.tickBitmap, price, tick, ProxyArgs.terms().tickSpacing(), initialized);
        if (change.price.differsFrom(price)) pool.price = change.price;
    }

    /// @dev These differences wrap by design. Out of range, the global growth cancels and is not read.
    function _feeGrowthInside(
        PoolStorage.Layout storage pool,
        Change memory change,
        TickState storage lower,
        TickState storage upper
    ) private view returns (uint256 inside0, uint256 inside1) {
        unchecked {
            int256 tick = change.price.tick();
            (inside0, inside1) = upper.feeGrowthOutside.load();
            if (change.lower <= tick && tick < change.upper) {
                (uint256 global0, uint256 global1) = pool.feeGrowth.load();
                (inside0, inside1) = (global0 - inside0, global1 - inside1);
            }
            (uint256 lower0, uint256 lower1) = lower.feeGrowthOutside.load();
            return tick < change.lower ? (lower0 - inside0, lower1 - inside1) : (inside0 - lower0, inside1 - lower1);
        }
    }

    /// @dev A mint out of range is remembered too, since a swap in the same block could bring it into range.
    function _updatePool(PoolStorage.Layout storage pool, Change memory change) private {
        PriceWord price = change.price;
        if (change.lower <= price.tick() && price.tick() < change.upper) {
            (uint256 index, LiquidityWord depth) = ObservationRing.record(pool.observations, price, pool.depth);
            pool.price = price.withObservationIndex(index);
            depth = depth.withLiquidity(LiquidityDelta.applyTo(change.delta, depth.liquidity()));
            pool.depth = change.delta > 0 ? depth.withLastMintTime(block.timestamp) : depth;
        } else if (change.delta > 0) {
            pool.depth = pool.depth.withLastMintTime(block.timestamp);
        }
    }

    function _amounts(Change memory change) private pure returns (uint256 amount0, uint256 amount1) {
        uint256 low = TickMath.getSqrtPriceAtTick(change.lower);
        uint256 high = TickMath.getSqrtPriceAtTick(change.upper);
        // The range holds token1 below this price and token0 above it.
        uint256 divide = FixedPointMathLib.clamp(change.price.sqrtPriceX96(), low, high);
        if (change.delta > 0) {
            uint256 added = uint256(change.delta);
            return (Curve.amount0Up(divide, high, added), Curve.amount1Up(low, divide, added));
        }
        unchecked {
            uint256 removed = uint256(-change.delta);
            return (Curve.amount0Down(divide, high, removed), Curve.amount1Down(low, divide, removed));
        }
    }
}
