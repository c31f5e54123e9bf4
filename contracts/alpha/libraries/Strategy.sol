// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {SignedMath} from "@openzeppelin/contracts/utils/math/SignedMath.sol";
import {IUniswapV3Pool} from "@uniswap/v3-core/contracts/interfaces/IUniswapV3Pool.sol";
import {TickMath} from "@uniswap/v4-core/src/libraries/TickMath.sol";
import {ONE_HUNDRED_PERCENT} from "../interfaces/AlphaTypes.sol";
import {Amounts} from "./Amounts.sol";
import {Wiring} from "./CloneArgs.sol";
import {PoolReader, Spot} from "./PoolReader.sol";
import {Range, RangeLib} from "./Range.sol";

/// @dev The settings that a rebalance reads. One slot.
struct Strategy {
    int24 baseThreshold;
    int24 limitThreshold;
    uint24 fullRangeWeight;
    uint32 period;
    int24 minTickMove;
    int24 maxTwapDeviation;
    uint32 twapDuration;
    uint24 pendingManagerFee;
}

/// @dev What the last rebalance left in force. One slot, all zero before the first.
struct Placement {
    int24 baseLower;
    int24 baseUpper;
    int24 limitLower;
    int24 limitUpper;
    int24 tick;
    uint40 timestamp;
    uint24 protocolFee;
    uint24 managerFee;
}

using StrategyLib for Strategy global;

/// @title The rule: when a vault may rebalance, and where its tokens then go
library StrategyLib {
    using PoolReader for IUniswapV3Pool;

    // Keepers written for Alpha Vaults match on these four strings.
    // solhint-disable gas-custom-errors

    function checkDue(Strategy storage self, Placement storage last, int24 tick) internal view {
        require(block.timestamp >= uint256(last.timestamp) + self.period, "PE");
        require(last.timestamp == 0 || _distance(tick, last.tick) >= self.minTickMove, "TM");
    }

    function checkNearTwap(Strategy storage self, IUniswapV3Pool pool, int24 tick) internal view {
        require(_distance(tick, pool.twap(self.twapDuration)) < self.maxTwapDeviation, "TP");
    }

    function checkRangesFit(Strategy storage self, int24 tickSpacing, int24 tick) internal view {
        int256 reach = SignedMath.max(self.baseThreshold, self.limitThreshold) + tickSpacing;
        require(_distance(tick, 0) + reach <= TickMath.MAX_TICK, "PB");
    }

    // solhint-enable gas-custom-errors

    /// @dev Mints the full-range, the base and the limit position, each from what the one before left of `idle`.
    function place(
        Strategy storage self,
        Wiring memory wiring,
        Spot memory spot,
        Amounts memory idle
    ) internal returns (Range memory base, Range memory limit) {
        Range memory cell = RangeLib.containing(spot.tick, wiring.tickSpacing);
        base = Range(cell.lower - self.baseThreshold, cell.upper + self.baseThreshold);

        _placeFull(self, wiring, spot, idle);
        _mint(wiring.pool, base, base.liquidityFor(spot.sqrtPriceX96, idle), idle);
        uint128 liquidity;
        (limit, liquidity) = _chooseLimit(cell, self.limitThreshold, spot, idle);
        _mint(wiring.pool, limit, liquidity, idle);
    }

    function _placeFull(Strategy storage self, Wiring memory wiring, Spot memory spot, Amounts memory idle) private {
        uint256 weight = self.fullRangeWeight;
        if (weight == 0) return;
        Range memory full = RangeLib.full(wiring.tickSpacing);
        // The weight is at most 100%, so the result still fits.
        uint128 liquidity = uint128((full.liquidityFor(spot.sqrtPriceX96, idle) * weight) / ONE_HUNDRED_PERCENT);
        _mint(wiring.pool, full, liquidity, idle);
    }

    /// @dev A bid of token1 below the price or an ask of token0 above it, whichever is the larger.
    function _chooseLimit(
        Range memory cell,
        int24 width,
        Spot memory spot,
        Amounts memory idle
    ) private pure returns (Range memory, uint128) {
        Range memory bid = Range(cell.lower - width, cell.lower);
        Range memory ask = Range(cell.upper, cell.upper + width);
        uint128 bidLiquidity = bid.liquidityFor(spot.sqrtPriceX96, idle);
        uint128 askLiquidity = ask.liquidityFor(spot.sqrtPriceX96, idle);
        return bidLiquidity > askLiquidity ? (bid, bidLiquidity) : (ask, askLiquidity);
    }

    /// @dev Reverts if the pool takes more than `idle`, so accrued fees can never end up in a position.
    function _mint(IUniswapV3Pool pool, Range memory range, uint128 liquidity, Amounts memory idle) private {
        if (liquidity == 0) return;
        (uint256 paid0, uint256 paid1) = pool.mint(address(this), range.lower, range.upper, liquidity, "");
        idle.subtract(paid0, paid1);
    }

    function _distance(int256 a, int256 b) private pure returns (int256) {
        // Both are ticks.
        unchecked {
            return a > b ? a - b : b - a;
        }
    }
}
