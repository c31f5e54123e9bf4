// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @notice All that an ordinary swap changes, bar its fee. Zero until the pool has a price.
/// @dev | sqrtPriceX96 160 | unused 6 | gapHigh 24 + 1 | gapLow 24 + 1 | observationIndex 16 | tick 24 |
/// Each end of the gap is a tick and, in the bit below, whether it is known to be initialised: see TickSearch.
type PriceWord is uint256;

using PriceWordLib for PriceWord global;

library PriceWordLib {
    uint256 private constant INDEX = 24;
    uint256 private constant GAP_LOW = 40;
    uint256 private constant GAP_HIGH = 65;
    uint256 private constant PRICE = 96;
    uint256 private constant GAP_END_MASK = (1 << 25) - 1;

    function isSet(PriceWord self) internal pure returns (bool) {
        return PriceWord.unwrap(self) != 0;
    }

    function differsFrom(PriceWord self, PriceWord other) internal pure returns (bool) {
        return PriceWord.unwrap(self) != PriceWord.unwrap(other);
    }

    function sqrtPriceX96(PriceWord self) internal pure returns (uint256) {
        return PriceWord.unwrap(self) >> PRICE;
    }

    function tick(PriceWord self) internal pure returns (int256) {
        return int24(uint24(PriceWord.unwrap(self)));
    }

    function observationIndex(PriceWord self) internal pure returns (uint256) {
        return uint16(PriceWord.unwrap(self) >> INDEX);
    }

    function gapLow(PriceWord self) internal pure returns (int256 end, bool initialized) {
        return _gapEnd(self, GAP_LOW);
    }

    function gapHigh(PriceWord self) internal pure returns (int256 end, bool initialized) {
        return _gapEnd(self, GAP_HIGH);
    }

    /// @param newSqrtPriceX96 Must fit 160 bits
    function withPrice(PriceWord self, uint256 newSqrtPriceX96, int256 newTick) internal pure returns (PriceWord) {
        uint256 kept = PriceWord.unwrap(self) & ((1 << PRICE) - (1 << INDEX));
        return PriceWord.wrap((newSqrtPriceX96 << PRICE) | kept | uint24(uint256(newTick)));
    }

    /// @param index Must fit 16 bits
    function withObservationIndex(PriceWord self, uint256 index) internal pure returns (PriceWord) {
        return PriceWord.wrap((PriceWord.unwrap(self) & ~(uint256(type(uint16).max) << INDEX)) | (index << INDEX));
    }

    function withGapLow(PriceWord self, int256 end, bool initialized) internal pure returns (PriceWord) {
        return _withGapEnd(self, GAP_LOW, end, initialized);
    }

    function withGapHigh(PriceWord self, int256 end, bool initialized) internal pure returns (PriceWord) {
        return _withGapEnd(self, GAP_HIGH, end, initialized);
    }

    function _gapEnd(PriceWord self, uint256 offset) private pure returns (int256 end, bool initialized) {
        unchecked {
            uint256 word = PriceWord.unwrap(self);
            return (int256(word << (231 - offset)) >> 232, word & (1 << offset) != 0);
        }
    }

    function _withGapEnd(
        PriceWord self,
        uint256 offset,
        int256 end,
        bool initialized
    ) private pure returns (PriceWord) {
        uint256 field = ((uint256(end) << 1) | (initialized ? 1 : 0)) & GAP_END_MASK;
        return PriceWord.wrap((PriceWord.unwrap(self) & ~(GAP_END_MASK << offset)) | (field << offset));
    }
}
