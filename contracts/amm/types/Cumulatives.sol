// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @notice The oracle's three running totals: an observation, or a tick's share of them.
/// @dev | unused 4 | initialized 1 | g | secondsPerLiquidityX128 160 | g | tickSeconds 56 | g | time 32 |
/// Each total wraps at its own width. The guard bit `g` above it is stored as zero and absorbs its carry or borrow, so
/// that one addition or subtraction of words serves all three.
type Cumulatives is uint256;

using CumulativesLib for Cumulatives global;

library CumulativesLib {
    uint256 private constant TICK_SECONDS = 33;
    uint256 private constant SECONDS_PER_LIQUIDITY = 90;
    uint256 private constant GUARDS = (1 << 32) | (1 << 89) | (1 << 250);
    uint256 private constant INITIALIZED = 1 << 251;
    uint256 private constant TOTALS = (INITIALIZED - 1) ^ GUARDS;

    /// @notice Initialised, with every total at zero.
    Cumulatives internal constant ZERO = Cumulatives.wrap(INITIALIZED);
    /// @notice Not initialised, but not zero either: it pays for a storage slot ahead of its use.
    Cumulatives internal constant PLACEHOLDER = Cumulatives.wrap(1);

    /// @notice Initialised totals, each argument taken modulo its width.
    function pack(uint256 elapsed, int256 ticks, uint256 perLiquidityX128) internal pure returns (Cumulatives) {
        return
            Cumulatives.wrap(
                INITIALIZED |
                    (uint256(uint160(perLiquidityX128)) << SECONDS_PER_LIQUIDITY) |
                    (uint256(uint56(uint256(ticks))) << TICK_SECONDS) |
                    uint32(elapsed)
            );
    }

    function time(Cumulatives self) internal pure returns (uint32) {
        return uint32(Cumulatives.unwrap(self));
    }

    function tickSeconds(Cumulatives self) internal pure returns (int56) {
        return int56(uint56(Cumulatives.unwrap(self) >> TICK_SECONDS));
    }

    function secondsPerLiquidityX128(Cumulatives self) internal pure returns (uint160) {
        return uint160(Cumulatives.unwrap(self) >> SECONDS_PER_LIQUIDITY);
    }

    function initialized(Cumulatives self) internal pure returns (bool) {
        return Cumulatives.unwrap(self) & INITIALIZED != 0;
    }

    /// @notice The seconds since an observation, which stay right when the 32-bit clock wraps.
    function age(Cumulatives self) internal view returns (uint256) {
        unchecked {
            return uint32(block.timestamp - Cumulatives.unwrap(self));
        }
    }

    function plus(Cumulatives self, Cumulatives other) internal pure returns (Cumulatives) {
        unchecked {
            return Cumulatives.wrap(((Cumulatives.unwrap(self) + Cumulatives.unwrap(other)) & TOTALS) | INITIALIZED);
        }
    }

    function minus(Cumulatives self, Cumulatives other) internal pure returns (Cumulatives) {
        unchecked {
            uint256 difference = (Cumulatives.unwrap(self) | GUARDS) - Cumulatives.unwrap(other);
            return Cumulatives.wrap((difference & TOTALS) | INITIALIZED);
        }
    }

    /// @notice The totals `elapsed` seconds on, below 2^32, at one tick and liquidity. No liquidity counts as 1.
    function advance(
        Cumulatives self,
        uint256 elapsed,
        int256 tick,
        uint256 liquidity
    ) internal pure returns (Cumulatives) {
        unchecked {
            uint256 perLiquidityX128 = liquidity == 0 ? elapsed << 128 : (elapsed << 128) / liquidity;
            return self.plus(pack(elapsed, tick * int256(elapsed), perLiquidityX128));
        }
    }

    /// @notice The totals `elapsed` seconds after one observation, on the straight line to the next.
    function interpolate(Cumulatives self, Cumulatives next, uint256 elapsed) internal pure returns (Cumulatives) {
        unchecked {
            Cumulatives span = next.minus(self);
            uint256 duration = span.time();
            int256 tick = span.tickSeconds() / int256(duration);
            uint256 perLiquidityX128 = (span.secondsPerLiquidityX128() * elapsed) / duration;
            return self.plus(pack(elapsed, tick * int256(elapsed), perLiquidityX128));
        }
    }
}
