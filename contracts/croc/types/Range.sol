// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {FixedPointMathLib} from "solady/src/utils/FixedPointMathLib.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {Prices} from "../math/Prices.sol";
import {Reserves} from "../math/Reserves.sol";

/// @notice The ticks `[lower, upper)`, checked, with their prices.
struct Range {
    int24 lower;
    int24 upper;
    uint256 lowerPrice;
    uint256 upperPrice;
}

using RangeLib for Range global;

library RangeLib {
    function between(int256 lower, int256 upper) internal pure returns (Range memory) {
        if (lower >= upper || lower < Prices.MIN_TICK || upper > Prices.MAX_TICK) {
            revert ICrocErrors.InvalidRange(lower, upper);
        }
        return Range(int24(lower), int24(upper), Prices.atTick(int24(lower)), Prices.atTick(int24(upper)));
    }

    function contains(Range memory self, uint256 price) internal pure returns (bool) {
        return self.lowerPrice <= price && price < self.upperPrice;
    }

    /// @notice What `liq` holds at `price`, rounded down.
    function reserves(
        Range memory self,
        uint256 liq,
        uint256 price
    ) internal pure returns (uint256 base, uint256 quote) {
        price = _clamp(self, price);
        return (Reserves.baseBetween(liq, self.lowerPrice, price), Reserves.quoteBetween(liq, price, self.upperPrice));
    }

    /// @notice What minting `liq` at `price` costs: its reserves, and the margin on each side that the range holds.
    function cost(Range memory self, uint256 liq, uint256 price) internal pure returns (uint256 base, uint256 quote) {
        (base, quote) = reserves(self, liq, price);
        if (price >= self.lowerPrice) base += Reserves.MARGIN;
        if (price < self.upperPrice) quote += Reserves.MARGIN;
    }

    /// @notice The liquidity that holds `amount` of one token at `price`, rounded down.
    function liquidityFor(
        Range memory self,
        uint256 amount,
        bool inBase,
        uint256 price
    ) internal pure returns (uint256) {
        price = _clamp(self, price);
        (uint256 low, uint256 high) = inBase ? (self.lowerPrice, price) : (price, self.upperPrice);
        return Reserves.liquidityFor(amount, inBase, low, high);
    }

    /// @notice The growth inside the range since some fixed moment, modulo 2^64, from its ticks' odometers.
    function mileage(
        Range memory self,
        uint256 price,
        uint256 concGrowth,
        uint64 lowerOdometer,
        uint64 upperOdometer
    ) internal pure returns (uint64) {
        unchecked {
            if (price < self.lowerPrice) return lowerOdometer - upperOdometer;
            if (price >= self.upperPrice) return upperOdometer - lowerOdometer;
            return uint64(concGrowth) - lowerOdometer - upperOdometer;
        }
    }

    function _clamp(Range memory self, uint256 price) private pure returns (uint256) {
        return FixedPointMathLib.clamp(price, self.lowerPrice, self.upperPrice);
    }
}
