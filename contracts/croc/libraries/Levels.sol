// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {Curve} from "../types/Curve.sol";
import {Range} from "../types/Range.sol";
import {Level, Pool} from "../types/Records.sol";
import {SizeLib} from "../types/Size.sol";
import {UNKNOWN_WINDOW} from "../types/Window.sol";
import {TickIndex} from "./TickIndex.sol";

/// @title The liquidity that starts and ends at each tick
library Levels {
    /// @notice Bit 0 of a level's lots. It is added with a pivot's first lots and removed with its last.
    uint96 internal constant PIVOT_MARK = 1;

    /// @notice Adds a range's lots to its two ticks, or takes them away, and changes the curve if the range is active.
    /// @param lowerLots The range's lots, and the mark if a bid pivot opens or closes
    /// @param upperLots The range's lots, and the mark if an ask pivot opens or closes
    /// @return The range's mileage
    function change(
        Pool storage pool,
        Curve memory curve,
        Range memory range,
        uint96 lowerLots,
        uint96 upperLots,
        bool adding
    ) internal returns (uint64) {
        if (lowerLots == 0) return mileage(pool, curve, range);
        if (range.contains(curve.price)) {
            uint256 liq = toLiquidity(lowerLots);
            curve.concLiq = adding ? curve.concLiq + liq : curve.concLiq - liq;
        }
        uint64 lowerOdometer = changeAt(pool, curve, range.lower, lowerLots, true, adding);
        uint64 upperOdometer = changeAt(pool, curve, range.upper, upperLots, false, adding);
        return range.mileage(curve.price, curve.concGrowth, lowerOdometer, upperOdometer);
    }

    /// @notice Changes one side of one level, and keeps the index and the curve's window true.
    /// @dev A new level's odometer starts at zero: any origin will do, since only differences of mileage are used.
    /// @param lots Not zero
    function changeAt(
        Pool storage pool,
        Curve memory curve,
        int24 tick,
        uint96 lots,
        bool bidSide,
        bool adding
    ) internal returns (uint64 odometer) {
        Level storage level = pool.levels[tick];
        (uint256 bids, uint256 asks) = (level.bidLots, level.askLots);
        odometer = level.odometer;
        bool wasEmpty = bids | asks == 0;

        uint256 side = bidSide ? bids : asks;
        side = adding ? side + lots : side - lots;
        if (side > type(uint96).max) revert ICrocErrors.AmountTooLarge();
        (bids, asks) = bidSide ? (side, asks) : (bids, side);

        bool isEmpty = bids | asks == 0;
        pool.levels[tick] = Level(uint96(bids), uint96(asks), isEmpty ? 0 : odometer);
        if (wasEmpty || isEmpty) {
            TickIndex.flip(pool, tick);
            if (curve.window.touches(tick)) curve.window = UNKNOWN_WINDOW;
        }
    }

    function mileage(Pool storage pool, Curve memory curve, Range memory range) internal view returns (uint64) {
        return
            range.mileage(
                curve.price,
                curve.concGrowth,
                pool.levels[range.lower].odometer,
                pool.levels[range.upper].odometer
            );
    }

    function toLots(uint256 liq) internal pure returns (uint96) {
        if (liq % SizeLib.STEP != 0 || liq >> 106 != 0) revert ICrocErrors.InvalidLots(liq);
        return uint96(liq >> 10);
    }

    /// @dev Ignores the pivot mark.
    function toLiquidity(uint96 lots) internal pure returns (uint256) {
        return uint256(lots & ~PIVOT_MARK) << 10;
    }
}
