// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IUniswapV3Pool} from "@uniswap/v3-core/contracts/interfaces/IUniswapV3Pool.sol";
import {FullMath} from "@uniswap/v4-core/src/libraries/FullMath.sol";
import {Amounts} from "./Amounts.sol";
import {Getter} from "./Getter.sol";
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

/// @title Reads a pool, and the calling contract's positions in it, through Uniswap's own interface
library PoolReader {
    uint256 private constant Q128 = 1 << 128;

    function spot(IUniswapV3Pool pool) internal view returns (Spot memory price) {
        Getter.ask(address(pool), pool.slot0.selector, 0);
        price.sqrtPriceX96 = uint160(Getter.answerAt(0));
        price.tick = int24(int256(Getter.answerAt(1)));
        price.unlocked = Getter.answerAt(6) != 0;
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

    function feeGrowth(IUniswapV3Pool pool) internal view returns (FeeGrowth memory total) {
        total.token0 = Getter.word(address(pool), pool.feeGrowthGlobal0X128.selector, 0);
        total.token1 = Getter.word(address(pool), pool.feeGrowthGlobal1X128.selector, 0);
    }

    /// @dev Always the pool's record and never a copy, since anyone can add liquidity in the vault's name.
    function liquidityIn(IUniswapV3Pool pool, Range memory range) internal view returns (uint128) {
        // Such are the base and limit ranges before the first rebalance.
        if (range.lower == range.upper) return 0;
        return uint128(Getter.word(address(pool), pool.positions.selector, _key(range)));
    }

    /// @dev A position's liquidity, and what the pool would owe it if it were touched now. Working that out costs half
    /// as much as touching it.
    function position(
        IUniswapV3Pool pool,
        Range memory range,
        int24 tick,
        FeeGrowth memory total
    ) internal view returns (uint128 liquidity, Amounts memory earned) {
        liquidity = liquidityIn(pool, range);
        // Every burn is followed by a full collection, so a position without liquidity is owed nothing.
        if (liquidity == 0) return (0, earned);
        // The rest of the record: the growth inside when it was last touched, and what was booked then.
        (uint256 last0, uint256 last1) = (Getter.answerAt(1), Getter.answerAt(2));
        (earned.amount0, earned.amount1) = (Getter.answerAt(3), Getter.answerAt(4));

        // Growth wraps around. The sums cannot: a quotient is at most (2^256 - 1)(2^128 - 1) / 2^128.
        unchecked {
            (uint256 below0, uint256 below1) = _growthBelow(pool, range.lower, tick, total);
            (last0, last1) = (last0 + below0, last1 + below1);
            (below0, below1) = _growthBelow(pool, range.upper, tick, total);
            earned.amount0 += FullMath.mulDiv(below0 - last0, liquidity, Q128);
            earned.amount1 += FullMath.mulDiv(below1 - last1, liquidity, Q128);
        }
    }

    /// @dev A tick records the growth on its far side from the price, in the third and fourth of its fields.
    function _growthBelow(
        IUniswapV3Pool pool,
        int24 boundary,
        int24 tick,
        FeeGrowth memory total
    ) private view returns (uint256 below0, uint256 below1) {
        Getter.ask(address(pool), pool.ticks.selector, uint256(int256(boundary)));
        (below0, below1) = (Getter.answerAt(2), Getter.answerAt(3));
        unchecked {
            if (tick < boundary) return (total.token0 - below0, total.token1 - below1);
        }
    }

    function _key(Range memory range) private view returns (uint256) {
        return uint256(keccak256(abi.encodePacked(address(this), range.lower, range.upper)));
    }
}
