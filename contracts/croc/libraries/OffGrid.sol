// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {FixedPointMathLib} from "solady/src/utils/FixedPointMathLib.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {Prices} from "../math/Prices.sol";
import {Reserves} from "../math/Reserves.sol";
import {Range} from "../types/Range.sol";
import {OffGridTerms} from "../types/Records.sol";

/// @title Ranges between a pool's grid lines
/// @dev Every extra tick costs the swaps that cross it, so such a range must be near the price and large enough.
library OffGrid {
    /// @param inBase Which token `terms` are in
    function check(
        OffGridTerms memory terms,
        bool inBase,
        Range memory range,
        uint16 tickSize,
        int24 priceTick,
        uint256 liq
    ) internal pure {
        uint256 away = FixedPointMathLib.max(
            FixedPointMathLib.dist(range.lower, priceTick),
            FixedPointMathLib.dist(range.upper, priceTick)
        );
        if (tickSize == 0 || terms.unitCollateral == 0 || away > terms.awayTicks) {
            revert ICrocErrors.OffGrid(range.lower, range.upper, tickSize);
        }
        uint256 least = _threshold(terms.unitCollateral, inBase, range, int24(uint24(tickSize)));
        if (liq < least) revert ICrocErrors.OffGridTooSmall(liq, least);
    }

    /// @dev Each end that sticks out from the grid must hold the unit of collateral.
    function _threshold(uint256 unit, bool inBase, Range memory range, int24 tickSize) private pure returns (uint256) {
        int24 lowerStub = _aboveGrid(-range.lower, tickSize);
        int24 upperStub = _aboveGrid(range.upper, tickSize);
        int24 width = range.upper - range.lower;
        if (width < lowerStub) return 2 * _bought(unit, inBase, range.lower, width);
        return _bought(unit, inBase, range.lower, lowerStub) + _bought(unit, inBase, range.upper, upperStub);
    }

    /// @dev The liquidity that `unit` buys across `ticks` ticks upward of `from`.
    function _bought(uint256 unit, bool inBase, int24 from, int24 ticks) private pure returns (uint256) {
        if (ticks == 0) return 0;
        return Reserves.liquidityFor(unit, inBase, Prices.atTick(from), Prices.atTick(from + ticks));
    }

    /// @dev How far a tick is above the grid line at or below it.
    function _aboveGrid(int24 tick, int24 tickSize) private pure returns (int24) {
        return ((tick % tickSize) + tickSize) % tickSize;
    }
}
