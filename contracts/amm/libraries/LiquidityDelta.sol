// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @title Liquidity arithmetic with Uniswap's failures
library LiquidityDelta {
    /// @notice `liquidity + delta`; "LS" if that is negative, "LA" if it passes 128 bits.
    /// @dev Both must fit 128 bits.
    function applyTo(int256 delta, uint256 liquidity) internal pure returns (uint256 sum) {
        unchecked {
            sum = liquidity + uint256(delta);
            if (sum >> 128 != 0) revert(delta < 0 ? "LS" : "LA");
        }
    }

    /// @notice An amount to mint or burn, as a signed number. Reverts with no data if it does not fit an int128.
    function from(uint128 amount) internal pure returns (int256) {
        require(amount >> 127 == 0);
        return int256(uint256(amount));
    }
}
