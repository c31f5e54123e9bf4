// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {FixedPointMathLib} from "solady/src/utils/FixedPointMathLib.sol";
import {LiquidityDelta} from "../libraries/LiquidityDelta.sol";
import {FeeGrowth} from "./FeeGrowth.sol";

/// @notice One owner's liquidity in one range, and what it may collect.
/// @dev As in Uniswap, the amounts owed wrap at 128 bits: an owner must collect before then.
struct PositionState {
    uint256 liquidity;
    FeeGrowth feeGrowthInsideLast;
    /// | token1 128 | token0 128 |, so that both change in one write
    uint256 owed;
}

using PositionStateLib for PositionState global;

library PositionStateLib {
    /// @notice Uniswap's position key: `keccak256(abi.encodePacked(owner, lower, upper))`.
    function key(address owner, int24 lower, int24 upper) internal pure returns (bytes32 hash) {
        assembly ("memory-safe") {
            mstore(0, or(shl(48, owner), or(shl(24, and(lower, 0xffffff)), and(upper, 0xffffff))))
            hash := keccak256(6, 26)
        }
    }

    /// @notice Changes the liquidity, and returns the fees earned since the last change for the caller to `credit`.
    function update(
        PositionState storage self,
        int256 delta,
        uint256 feeGrowthInside0X128,
        uint256 feeGrowthInside1X128
    ) internal returns (uint256 fees0, uint256 fees1) {
        uint256 liquidity = self.liquidity;
        if (delta == 0) require(liquidity != 0, "NP");
        else self.liquidity = LiquidityDelta.applyTo(delta, liquidity);

        (uint256 last0, uint256 last1) = self.feeGrowthInsideLast.load();
        // Growth wraps by design. A product that wraps loses only bits that the 128-bit amounts owed cannot hold.
        unchecked {
            fees0 = ((feeGrowthInside0X128 - last0) * liquidity) >> 128;
            fees1 = ((feeGrowthInside1X128 - last1) * liquidity) >> 128;
        }
        self.feeGrowthInsideLast.store(feeGrowthInside0X128, feeGrowthInside1X128);
    }

    function tokensOwed(PositionState storage self) internal view returns (uint256 owed0, uint256 owed1) {
        uint256 owed = self.owed;
        return (uint128(owed), owed >> 128);
    }

    function credit(PositionState storage self, uint256 amount0, uint256 amount1) internal {
        if (amount0 | amount1 == 0) return;
        (uint256 owed0, uint256 owed1) = self.tokensOwed();
        unchecked {
            self.owed = ((owed1 + amount1) << 128) | uint128(owed0 + amount0);
        }
    }

    /// @notice Takes what is owed, up to the amounts asked for.
    function debit(
        PositionState storage self,
        uint256 most0,
        uint256 most1
    ) internal returns (uint256 amount0, uint256 amount1) {
        (uint256 owed0, uint256 owed1) = self.tokensOwed();
        (amount0, amount1) = (FixedPointMathLib.min(most0, owed0), FixedPointMathLib.min(most1, owed1));
        unchecked {
            self.owed = ((owed1 - amount1) << 128) | (owed0 - amount0);
        }
    }
}
