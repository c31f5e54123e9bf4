// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {LiquidityDelta} from "../libraries/LiquidityDelta.sol";

/// @notice One owner's liquidity in one range, and what it may collect.
/// @dev As in Uniswap, the amounts owed wrap at 128 bits: an owner must collect before then.
struct PositionState {
    uint128 liquidity;
    uint256 feeGrowthInside0LastX128;
    uint256 feeGrowthInside1LastX128;
    uint128 tokensOwed0;
    uint128 tokensOwed1;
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
        uint128 liquidity = self.liquidity;
        if (delta == 0) require(liquidity != 0, "NP");
        else self.liquidity = LiquidityDelta.applyTo(delta, liquidity);

        // Growth wraps by design. A product that wraps loses only bits that the 128-bit amounts owed cannot hold.
        unchecked {
            fees0 = ((feeGrowthInside0X128 - self.feeGrowthInside0LastX128) * liquidity) >> 128;
            fees1 = ((feeGrowthInside1X128 - self.feeGrowthInside1LastX128) * liquidity) >> 128;
        }
        self.feeGrowthInside0LastX128 = feeGrowthInside0X128;
        self.feeGrowthInside1LastX128 = feeGrowthInside1X128;
    }

    function credit(PositionState storage self, uint256 amount0, uint256 amount1) internal {
        if (amount0 | amount1 == 0) return;
        unchecked {
            (self.tokensOwed0, self.tokensOwed1) = (
                uint128(self.tokensOwed0 + amount0),
                uint128(self.tokensOwed1 + amount1)
            );
        }
    }

    /// @notice Takes what is owed, up to the amounts asked for.
    function debit(
        PositionState storage self,
        uint128 most0,
        uint128 most1
    ) internal returns (uint128 amount0, uint128 amount1) {
        (uint128 owed0, uint128 owed1) = (self.tokensOwed0, self.tokensOwed1);
        amount0 = most0 < owed0 ? most0 : owed0;
        amount1 = most1 < owed1 ? most1 : owed1;
        unchecked {
            (self.tokensOwed0, self.tokensOwed1) = (owed0 - amount0, owed1 - amount1);
        }
    }
}
