// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {Position} from "../types/Records.sol";

/// @title What a range or knockout position holds and has earned
/// @dev Mileage wraps, so it is only ever subtracted: two mileages are never compared or averaged.
library Positions {
    /// @notice Adds liquidity, spreading what was earned so far over the new total, rounded down.
    /// @param liq Already on the range's levels, which keeps the total under 2^106
    function add(Position storage self, uint256 liq, uint64 mileage) internal {
        uint256 held = self.size;
        uint256 total = held + liq;
        if (total == 0) return;
        unchecked {
            uint64 carried = uint64((held * (mileage - self.mileage)) / total);
            (self.size, self.mileage, self.mintedAt) = (uint128(total), mileage - carried, uint32(block.timestamp));
        }
    }

    /// @notice Takes liquidity away, and clears the record if none is left.
    /// @return from The mileage from which the part taken has earned
    function remove(Position storage self, uint256 liq, uint8 jitThresh) internal returns (uint64 from) {
        uint256 held = self.size;
        if (liq > held) revert ICrocErrors.BurnExceedsPosition(liq, held);
        if (liq < held && self.atomic) revert ICrocErrors.AtomicPosition(held);
        uint256 allowedFrom = self.mintedAt + uint256(jitThresh) * 10;
        if (block.timestamp < allowedFrom) revert ICrocErrors.BurnTooSoon(allowedFrom);

        from = self.mileage;
        if (liq == held) clear(self);
        else self.size = uint128(held - liq);
    }

    function clear(Position storage self) internal {
        (self.size, self.mileage, self.mintedAt, self.atomic) = (0, 0, 0, false);
    }

    /// @notice The seeds that `liq` earned between two mileages, rounded down.
    function earned(uint256 liq, uint64 from, uint64 to) internal pure returns (uint256 seeds) {
        unchecked {
            return (liq * (to - from)) >> 48;
        }
    }
}
