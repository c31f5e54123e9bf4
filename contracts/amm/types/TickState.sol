// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {TickMath} from "@uniswap/v4-core/src/libraries/TickMath.sol";
import {LiquidityDelta} from "../libraries/LiquidityDelta.sol";
import {Cumulatives} from "./Cumulatives.sol";
import {FeeGrowth} from "./FeeGrowth.sol";

/// @notice A tick at which positions start or end.
/// @dev "Outside" is the side away from the current price. Those values wrap, and only their differences have meaning.
struct TickState {
    uint128 liquidityGross;
    int128 liquidityNet;
    FeeGrowth feeGrowthOutside;
    Cumulatives outside;
}

using TickStateLib for TickState global;

library TickStateLib {
    function checkRange(int24 lower, int24 upper) internal pure {
        require(lower < upper, "TLU");
        require(lower >= TickMath.MIN_TICK, "TLM");
        require(upper <= TickMath.MAX_TICK, "TUM");
    }

    /// @notice The cap on a tick's gross liquidity: with every usable tick at the cap, the sum still fits 128 bits.
    function maxLiquidity(int24 spacing) internal pure returns (uint128) {
        unchecked {
            uint256 ticksEachSide = uint256(uint24(TickMath.MAX_TICK)) / uint24(spacing);
            return uint128(type(uint128).max / (2 * ticksEachSide + 1));
        }
    }

    /// @notice Adds or removes a position's liquidity at one of its ends.
    /// @param netDelta `delta` at a position's lower end, its negation at the upper
    /// @return flipped Whether the tick gained its first liquidity or lost its last
    function addLiquidity(
        TickState storage self,
        int256 delta,
        int256 netDelta,
        uint256 cap
    ) internal returns (bool flipped) {
        (uint128 gross, int128 net) = (self.liquidityGross, self.liquidityNet);
        uint256 newGross = LiquidityDelta.applyTo(delta, gross);
        require(newGross <= cap, "LO");
        // The net is never larger in size than the gross, which the cap keeps far below 2^127.
        unchecked {
            (self.liquidityGross, self.liquidityNet) = (uint128(newGross), int128(net + netDelta));
        }
        return gross == 0 || newGross == 0;
    }

    /// @notice Forgets a tick whose liquidity is already zero.
    function clear(TickState storage self) internal {
        self.feeGrowthOutside.clear();
        self.outside = Cumulatives.wrap(0);
    }

    /// @notice Turns the outside values round as the price passes, and returns the liquidity that a move upward adds.
    function cross(
        TickState storage self,
        uint256 feeGrowth0X128,
        uint256 feeGrowth1X128,
        Cumulatives totals
    ) internal returns (int256 liquidityNet) {
        (uint256 outside0, uint256 outside1) = self.feeGrowthOutside.load();
        unchecked {
            self.feeGrowthOutside.store(feeGrowth0X128 - outside0, feeGrowth1X128 - outside1);
        }
        self.outside = totals.minus(self.outside);
        return self.liquidityNet;
    }
}
