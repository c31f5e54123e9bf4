// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";

/// @title A pool's dealings with its tokens, failing as Uniswap's do
library PoolTokens {
    /// @notice Sends tokens, unless the amount is zero.
    function pay(address token, address to, uint256 amount) internal {
        if (amount != 0) require(SafeERC20.trySafeTransfer(IERC20(token), to, amount), "TF");
    }

    /// @notice The pool's balance. Reverts with no data if the token does not answer.
    function held(address token) internal view returns (uint256 amount) {
        bytes4 selector = IERC20.balanceOf.selector;
        assembly ("memory-safe") {
            mstore(0, selector)
            mstore(4, address())
            let succeeded := staticcall(gas(), token, 0, 36, 0, 32)
            if iszero(and(succeeded, gt(returndatasize(), 31))) {
                revert(0, 0)
            }
            amount := mload(0)
        }
    }

    /// @notice The balance that the pool must have once it has been paid `amount`.
    function heldPlus(address token, uint256 amount) internal view returns (uint256 total) {
        unchecked {
            total = held(token) + amount;
            require(total >= amount);
        }
    }
}
