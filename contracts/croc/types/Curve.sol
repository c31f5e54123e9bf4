// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {StoredCurve} from "./Records.sol";
import {Window} from "./Window.sol";

/// @dev 1 in Q16.48, the format of growth.
uint256 constant ONE = 1 << 48;

/// @notice A pool's price and liquidity, unpacked while a command works on them.
/// @dev The rule that keeps pools apart although they share one balance: with `L` the whole number that `liquidity()`
/// returns, every change takes in at least the change in `L * price` base and in `L / price` quote.
struct Curve {
    uint256 price;
    // Shares of full-range liquidity, the uncollected rewards of ranges included
    uint256 ambientSeeds;
    // Of the ranges and knockouts around the price
    uint256 concLiq;
    // A seed is worth `1 + seedDeflator` liquidity
    uint256 seedDeflator;
    // The seeds earned by one unit of liquidity that was always in range; only its low 64 bits are kept
    uint256 concGrowth;
    Window window;
}

using CurveLib for Curve global;

library CurveLib {
    /// @dev Two reads in place of the six that the fields would take.
    function load(Curve memory self, StoredCurve storage stored) internal view {
        uint256 first;
        uint256 second;
        assembly ("memory-safe") {
            first := sload(stored.slot)
            second := sload(add(stored.slot, 1))
        }
        unpack(self, first, second);
    }

    /// @notice Fills in the curve from the two words of a `StoredCurve`.
    function unpack(Curve memory self, uint256 first, uint256 second) internal pure {
        self.price = uint128(first);
        self.ambientSeeds = first >> 128;
        self.concLiq = uint256(uint96(second)) << 10;
        self.seedDeflator = uint64(second >> 96);
        self.concGrowth = uint64(second >> 160);
        self.window = Window.wrap(uint32(second >> 224));
    }

    /// @dev Only what adds liquidity can fail here, so no exit can.
    /// @return active The pool's liquidity, for the event that follows
    function store(Curve memory self, StoredCurve storage stored) internal returns (uint128 active) {
        uint256 liq = liquidity(self);
        if ((liq >> 128) | (self.concLiq >> 106) != 0) revert ICrocErrors.AmountTooLarge();
        uint256 first = self.price | (self.ambientSeeds << 128);
        uint256 second =
            (self.concLiq >> 10) |
                (self.seedDeflator << 96) |
                (uint256(uint64(self.concGrowth)) << 160) |
                (uint256(Window.unwrap(self.window)) << 224);
        assembly ("memory-safe") {
            sstore(stored.slot, first)
            sstore(add(stored.slot, 1), second)
        }
        return uint128(liq);
    }

    /// @notice The active liquidity.
    function liquidity(Curve memory self) internal pure returns (uint256) {
        unchecked {
            return ((self.ambientSeeds * (ONE + self.seedDeflator)) >> 48) + self.concLiq;
        }
    }

    function toLiquidityDown(Curve memory self, uint256 seeds) internal pure returns (uint256) {
        unchecked {
            return (seeds * (ONE + self.seedDeflator)) >> 48;
        }
    }

    /// @param liq Under 2^208
    function toSeedsDown(Curve memory self, uint256 liq) internal pure returns (uint256) {
        unchecked {
            return (liq << 48) / (ONE + self.seedDeflator);
        }
    }
}
