// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {Curve, ONE} from "../types/Curve.sol";

/// @title Turns a fee into ambient liquidity
/// @dev A fee in one token multiplies that virtual reserve by `1 + x` and leaves the other alone. So liquidity grows
/// by `1 + g = sqrt(1 + x)`, and the price moves by the same factor. Every rounding leaves the curve needing less than
/// the fee brought in.
library Compounding {
    /// @param liq The curve's liquidity, under 2^128
    /// @param fee Under 2^127
    /// @return grown The curve's liquidity afterwards, or 0 if the curve is unchanged
    function compound(Curve memory curve, uint256 liq, uint256 fee, bool inBase) internal pure returns (uint256 grown) {
        uint256 price = curve.price;
        uint256 g = _growth(liq, price, fee, inBase);
        if (g == 0) return 0;
        unchecked {
            // Rounded so that the reserve which got no fee does not have to grow.
            curve.price = inBase ? (price * (ONE + g) + (ONE - 1)) >> 48 : (price << 48) / (ONE + g);

            (uint256 deflator, uint256 seeds, uint256 concGrowth) = (
                curve.seedDeflator,
                curve.ambientSeeds,
                curve.concGrowth
            );
            uint256 backed = liq * (ONE + g);
            grown = _grow(curve, g);
            if (grown << 48 <= backed) return grown;

            // The seeds were worth a fraction of a unit more than `liq`, and growth has carried it into a whole unit
            // that nobody paid for. At an extreme price one unit is a fortune, so grow as if it had been there already.
            (curve.seedDeflator, curve.ambientSeeds, curve.concGrowth) = (deflator, seeds, concGrowth);
            uint256 factor = backed / (liq + 1);
            return factor > ONE ? _grow(curve, factor - ONE) : liq;
        }
    }

    /// @return g In Q16.48: `x/2 - x^2/8`, which is less than `sqrt(1 + x) - 1`
    function _growth(uint256 liq, uint256 price, uint256 fee, bool inBase) private pure returns (uint256 g) {
        unchecked {
            // Twice the worth of one unit of price, which pays for rounding the shifted price.
            uint256 heldBack = 2 * ((inBase ? liq >> 64 : (liq << 64) / (price * price)) + 1);
            if (fee <= heldBack) return 0;
            fee -= heldBack;
            // In Q64.64. Above 1 the series is no use, and the fee just stays in the pool.
            uint256 x = inBase ? (fee << 128) / (liq * price) : (fee * price) / liq;
            if (x > 1 << 64) return 0;
            return ((x << 66) - x * x) >> 83;
        }
    }

    function _grow(Curve memory curve, uint256 g) private pure returns (uint256 liq) {
        unchecked {
            uint256 deflator = (((ONE + curve.seedDeflator) * (ONE + g)) >> 48) - ONE;
            // At its ceiling the deflator stops, rather than stop the pool.
            if (deflator > type(uint64).max) deflator = type(uint64).max;
            curve.seedDeflator = deflator;

            uint256 perUnit = (g << 48) / (ONE + deflator);
            uint256 seeds = (curve.concLiq * perUnit) >> 48;
            curve.ambientSeeds += seeds;
            // `seeds` was rounded down, and ranges must not be promised more than were made.
            curve.concGrowth += (perUnit * seeds) / (seeds + 1);
        }
        return curve.liquidity();
    }
}
