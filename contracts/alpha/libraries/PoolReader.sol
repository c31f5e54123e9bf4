// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IUniswapV3Pool} from "@uniswap/v3-core/contracts/interfaces/IUniswapV3Pool.sol";
import {FullMath} from "@uniswap/v4-core/src/libraries/FullMath.sol";
import {Amounts} from "./Amounts.sol";
import {Range} from "./Range.sol";

/// @dev A pool's price. `unlocked` is false before it has one, and during its callbacks.
struct Spot {
    uint160 sqrtPriceX96;
    int24 tick;
    bool unlocked;
}

/// @dev Fees per unit of liquidity, as Q128 numbers. They wrap around, so only differences have a meaning.
struct FeeGrowth {
    uint256 token0;
    uint256 token1;
}

/// @dev What a pool records about one position.
struct PoolPosition {
    uint128 liquidity;
    uint256 feeGrowthInside0;
    uint256 feeGrowthInside1;
    uint128 owed0;
    uint128 owed1;
}

/// @title Reads a pool, and the calling contract's positions in it, through Uniswap's own interface
library PoolReader {
    uint256 private constant Q128 = 1 << 128;

    function spot(IUniswapV3Pool pool) internal view returns (Spot memory price) {
        (price.sqrtPriceX96, price.tick, , , , , price.unlocked) = pool.slot0();
    }

    /// @dev The mean tick of the last `duration` seconds, truncated towards zero.
    function twap(IUniswapV3Pool pool, uint32 duration) internal view returns (int24) {
        uint32[] memory secondsAgo = new uint32[](2);
        secondsAgo[0] = duration;
        (int56[] memory cumulative, ) = pool.observe(secondsAgo);
        // The accumulator may wrap around, and a mean of ticks fits a tick.
        unchecked {
            return int24((cumulative[1] - cumulative[0]) / int56(uint56(duration)));
        }
    }

    function feeGrowth(IUniswapV3Pool pool) internal view returns (FeeGrowth memory) {
        return FeeGrowth(pool.feeGrowthGlobal0X128(), pool.feeGrowthGlobal1X128());
    }

    /// @dev Always the pool's record and never a copy, since anyone can add liquidity in the vault's name.
    function position(IUniswapV3Pool pool, Range memory range) internal view returns (PoolPosition memory held) {
        // Such are the base and limit ranges before the first rebalance.
        if (range.lower == range.upper) return held;
        bytes32 key = keccak256(abi.encodePacked(address(this), range.lower, range.upper));
        (held.liquidity, held.feeGrowthInside0, held.feeGrowthInside1, held.owed0, held.owed1) = pool.positions(key);
    }

    /// @dev What the pool would owe `held` if it were touched now. Working that out costs half as much as touching it.
    function earnings(
        IUniswapV3Pool pool,
        Range memory range,
        PoolPosition memory held,
        int24 tick,
        FeeGrowth memory total
    ) internal view returns (Amounts memory earned) {
        FeeGrowth memory belowUpper = _growthBelow(pool, range.upper, tick, total);
        FeeGrowth memory belowLower = _growthBelow(pool, range.lower, tick, total);
        // Growth wraps around. The sums cannot: a quotient is at most (2^256 - 1)(2^128 - 1) / 2^128.
        unchecked {
            uint256 growth = belowUpper.token0 - belowLower.token0 - held.feeGrowthInside0;
            earned.amount0 = FullMath.mulDiv(growth, held.liquidity, Q128) + held.owed0;
            growth = belowUpper.token1 - belowLower.token1 - held.feeGrowthInside1;
            earned.amount1 = FullMath.mulDiv(growth, held.liquidity, Q128) + held.owed1;
        }
    }

    /// @dev A tick records the growth on its far side from the price.
    function _growthBelow(
        IUniswapV3Pool pool,
        int24 boundary,
        int24 tick,
        FeeGrowth memory total
    ) private view returns (FeeGrowth memory below) {
        (, , below.token0, below.token1, , , , ) = pool.ticks(boundary);
        if (tick >= boundary) return below;
        unchecked {
            below.token0 = total.token0 - below.token0;
            below.token1 = total.token1 - below.token1;
        }
    }
}
