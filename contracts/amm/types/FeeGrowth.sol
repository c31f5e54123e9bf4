// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @notice The fee growth of both tokens: two Q128 numbers that wrap at 256 bits.
/// @dev Both are nearly always close to zero, on one side or the other, and they change together. So each is written
/// in signed digits of 127 bits, lowest first, and a slot holds one digit of each:
///
///     | token1's digit 127 | unused 1 | token0's digit 127 | more 1 |
///
/// A slot counts only if all before it have `more` set. Growth of up to a quarter of a token for each unit of liquidity
/// takes one slot where Uniswap takes two. Beyond that it takes two, of which the second seldom changes. The third
/// holds the last two bits.
struct FeeGrowth {
    uint256[3] digits;
}

using FeeGrowthLib for FeeGrowth global;

library FeeGrowthLib {
    uint256 private constant WIDTH = 127;
    /// @dev A digit runs from -HALF up to HALF - 1.
    uint256 private constant HALF = 1 << 126;
    uint256 private constant MORE = 1;

    function load(FeeGrowth storage self) internal view returns (uint256 growth0X128, uint256 growth1X128) {
        uint256 word = self.digits[0];
        (growth0X128, growth1X128) = (_digit0(word), _digit1(word));
        unchecked {
            for (uint256 i = 1; word & MORE != 0; ++i) {
                word = self.digits[i];
                growth0X128 += _digit0(word) << (i * WIDTH);
                growth1X128 += _digit1(word) << (i * WIDTH);
            }
        }
    }

    function store(FeeGrowth storage self, uint256 growth0X128, uint256 growth1X128) internal {
        unchecked {
            for (uint256 i; ; ++i) {
                uint256 word = _pack(growth0X128, growth1X128);
                (growth0X128, growth1X128) = (_carry(growth0X128), _carry(growth1X128));
                if (growth0X128 | growth1X128 == 0) {
                    self.digits[i] = word;
                    return;
                }
                self.digits[i] = word | MORE;
            }
        }
    }

    /// @notice Adds to both. Unless a lowest digit carries, it touches only the first slot.
    function add(FeeGrowth storage self, uint256 growth0X128, uint256 growth1X128) internal {
        unchecked {
            uint256 word = self.digits[0];
            (uint256 sum0, uint256 sum1) = (_digit0(word) + growth0X128, _digit1(word) + growth1X128);
            if (_carry(sum0) | _carry(sum1) == 0) {
                self.digits[0] = _pack(sum0, sum1) | (word & MORE);
            } else {
                (sum0, sum1) = self.load();
                self.store(sum0 + growth0X128, sum1 + growth1X128);
            }
        }
    }

    function clear(FeeGrowth storage self) internal {
        self.digits[0] = 0;
    }

    function _digit0(uint256 word) private pure returns (uint256) {
        return _digit1(word << 128);
    }

    function _digit1(uint256 word) private pure returns (uint256) {
        return uint256(int256(word) >> 129);
    }

    /// @dev The lowest digit of each number.
    function _pack(uint256 value0, uint256 value1) private pure returns (uint256) {
        return (value1 << 129) | ((value0 << 129) >> 128);
    }

    /// @dev What is left of a number for its higher digits.
    function _carry(uint256 value) private pure returns (uint256) {
        unchecked {
            return uint256(int256(value + HALF) >> WIDTH);
        }
    }
}
