// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {FixedPointMathLib} from "solady/src/utils/FixedPointMathLib.sol";
import {ONE} from "../interfaces/VaultTypes.sol";

/// @title The Dutch auction on a newly deposited NFT
/// @notice The premium halves every hour, and is lowered by its final value so that it ends at exactly zero.
library Premium {
    uint256 private constant HALF_LIFE = 1 hours;
    uint256 private constant STEPS_PER_HALVING = 1 << 16;
    uint256 private constant LN_2 = 693_147_180_559_945_309;

    /// @return The premium in vTokens, in this block
    function since(uint256 depositedAt, uint256 premiumMax, uint256 duration) internal view returns (uint256) {
        uint256 age = block.timestamp - depositedAt;
        uint256 atLastHalving = premiumMax >> (age / HALF_LIFE);
        uint256 atEnd = premiumMax >> (duration / HALF_LIFE);
        if (atLastHalving <= atEnd) return 0;

        uint256 steps = ((age % HALF_LIFE) * STEPS_PER_HALVING) / HALF_LIFE;
        // The exponent lies in (-ln 2, 0] and the result in (0.5, 1], so both casts are exact.
        uint256 decay = uint256(FixedPointMathLib.expWad(-int256((steps * LN_2) / STEPS_PER_HALVING)));
        return FixedPointMathLib.zeroFloorSub(FixedPointMathLib.fullMulDiv(atLastHalving, decay, ONE), atEnd);
    }
}
