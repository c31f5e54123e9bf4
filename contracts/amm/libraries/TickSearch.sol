// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {BitMath} from "@uniswap/v4-core/src/libraries/BitMath.sol";
import {TickBitmap} from "@uniswap/v4-core/src/libraries/TickBitmap.sol";
import {PriceWord} from "../types/PriceWord.sol";

/// @title Finds where a swap's next step ends
/// @dev A step ends at the next initialised tick or at the edge of the bitmap's word, whichever comes first. Steps
/// round, so they must end exactly where Uniswap's do.
///
/// To spare most swaps the bitmap, the price word remembers a gap around the current tick. These always hold:
/// - low <= tick < high;
/// - no tick strictly between low and high is initialised;
/// - an end that is marked as initialised is so. An unmarked end may or may not be.
library TickSearch {
    /// @notice Gives a pool with no ticks yet the widest gap.
    function openGap(PriceWord price) internal pure returns (PriceWord) {
        return price.withGapLow(type(int24).min, false).withGapHigh(type(int24).max, false);
    }

    /// @notice Records that a tick has become initialised, or has ceased to be.
    /// @dev Reverts with no data, as Uniswap does, for a tick that is not a multiple of the spacing.
    function flip(
        mapping(int16 => uint256) storage bitmap,
        PriceWord price,
        int24 tick,
        int24 spacing,
        bool initialized
    ) internal returns (PriceWord) {
        require(tick % spacing == 0);
        TickBitmap.flipTick(bitmap, tick, spacing);
        if (tick <= price.tick()) {
            (int256 low, ) = price.gapLow();
            return tick < low ? price : price.withGapLow(tick, initialized);
        }
        (int256 high, ) = price.gapHigh();
        return tick > high ? price : price.withGapHigh(tick, initialized);
    }

    /// @notice Moves the gap to the far side of an initialised tick that the price has just crossed.
    function gapBeyond(PriceWord price, int256 tick, bool downward) internal pure returns (PriceWord) {
        unchecked {
            return
                downward
                    ? price.withGapLow(tick - 1, false).withGapHigh(tick, true)
                    : price.withGapLow(tick, true).withGapHigh(tick + 1, false);
        }
    }

    /// @notice Where a step down ends: at or below the current tick, and perhaps below the lowest valid one.
    /// @dev `learnt` is `price`, its gap widened by whatever had to be read.
    function below(
        mapping(int16 => uint256) storage bitmap,
        PriceWord price,
        int24 spacing
    ) internal view returns (int256 tick, bool initialized, PriceWord learnt) {
        unchecked {
            int256 bit = TickBitmap.compress(int24(price.tick()), spacing);
            int256 edge = (bit & ~int256(0xff)) * spacing;
            (tick, initialized) = price.gapLow();
            if (tick < edge) return (edge, false, price);
            if (initialized) return (tick, true, price);

            // The shift drops the higher ticks and leaves the current one in the top bit.
            uint256 word = bitmap[int16(bit >> 8)] << (~uint256(bit) & 0xff);
            if (word == 0) return (edge, false, price.withGapLow(edge - 1, false));
            tick = (bit - 255 + int256(uint256(BitMath.mostSignificantBit(word)))) * spacing;
            return (tick, true, price.withGapLow(tick, true));
        }
    }

    /// @notice Where a step up ends: above the current tick, and perhaps above the highest valid one.
    /// @dev `learnt` is `price`, its gap widened by whatever had to be read.
    function above(
        mapping(int16 => uint256) storage bitmap,
        PriceWord price,
        int24 spacing
    ) internal view returns (int256 tick, bool initialized, PriceWord learnt) {
        unchecked {
            int256 bit = int256(TickBitmap.compress(int24(price.tick()), spacing)) + 1;
            int256 edge = (bit | 0xff) * spacing;
            (tick, initialized) = price.gapHigh();
            if (tick > edge) return (edge, false, price);
            if (initialized) return (tick, true, price);

            // The shift drops the lower ticks and leaves the next one up in the bottom bit.
            uint256 word = bitmap[int16(bit >> 8)] >> (uint256(bit) & 0xff);
            if (word == 0) return (edge, false, price.withGapHigh(edge + 1, false));
            tick = (bit + int256(uint256(BitMath.leastSignificantBit(word)))) * spacing;
            return (tick, true, price.withGapHigh(tick, true));
        }
    }
}
