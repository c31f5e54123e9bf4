// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {LibBit} from "solady/src/utils/LibBit.sol";
import {Prices} from "../math/Prices.sol";
import {Pool} from "../types/Records.sol";
import {Window, WindowLib} from "../types/Window.sol";

/// @title Which ticks bound a range
/// @dev Three layers of bits: 256 ticks to a word, 256 words to a region, and 32 regions. Any search takes at most
/// five reads, however far apart the ticks are.
library TickIndex {
    /// @dev Added to a tick to make it a place in the index. A whole number of regions, so words keep their edges.
    int256 private constant OFFSET = 1 << 20;

    /// @notice Adds a tick that is absent, or removes one that is present.
    function flip(Pool storage pool, int24 tick) internal {
        uint256 place = _placeOf(tick);
        if (!_flipBit(pool.ticks, place)) return;
        if (!_flipBit(pool.tickWords, place >> 8)) return;
        pool.params.tickRegions ^= uint32(1 << (place >> 16));
    }

    /// @notice The window of a price whose tick is `tick`.
    function windowAround(Pool storage pool, int24 tick) internal view returns (Window) {
        unchecked {
            uint256 place = _placeOf(tick);
            uint256 bits = pool.ticks[place >> 8];
            uint256 higher = _beyond(bits, place & 0xff, true);
            int256 edge = (int256(tick) >> 8) << 8;
            // Bit 0 stands in for the lower edge, and `ffs(0)`, which is 256, for the upper.
            return WindowLib.between(edge + int256(LibBit.fls((bits ^ higher) | 1)), edge + int256(LibBit.ffs(higher)));
        }
    }

    /// @notice The nearest tick strictly above or below `tick`; if there is none, one that no price can reach.
    function nextBeyond(Pool storage pool, int24 tick, bool upward) internal view returns (int24) {
        uint256 place = _placeOf(tick);
        uint256 word = place >> 8;
        uint256 bits = _beyond(pool.ticks[word], place & 0xff, upward);
        if (bits == 0) {
            uint256 region = word >> 8;
            bits = _beyond(pool.tickWords[region], word & 0xff, upward);
            if (bits == 0) {
                bits = _beyond(pool.params.tickRegions, region, upward);
                if (bits == 0) return upward ? Prices.MAX_TICK + 1 : Prices.MIN_TICK - 1;
                region = _nearest(bits, upward);
                bits = pool.tickWords[region];
            }
            word = (region << 8) | _nearest(bits, upward);
            bits = pool.ticks[word];
        }
        unchecked {
            return int24(int256((word << 8) | _nearest(bits, upward)) - OFFSET);
        }
    }

    /// @return emptiedOrOpened Whether the layer above has to follow
    function _flipBit(mapping(uint256 => uint256) storage layer, uint256 place) private returns (bool emptiedOrOpened) {
        uint256 bit = 1 << (place & 0xff);
        uint256 before = layer[place >> 8];
        layer[place >> 8] = before ^ bit;
        return before == 0 || before == bit;
    }

    function _beyond(uint256 bits, uint256 position, bool upward) private pure returns (uint256) {
        unchecked {
            return bits & (upward ? ~uint256(1) << position : (1 << position) - 1);
        }
    }

    function _nearest(uint256 bits, bool upward) private pure returns (uint256) {
        return upward ? LibBit.ffs(bits) : LibBit.fls(bits);
    }

    function _placeOf(int24 tick) private pure returns (uint256) {
        unchecked {
            return uint256(tick + OFFSET);
        }
    }
}
