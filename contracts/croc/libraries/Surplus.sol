// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {FixedPointMathLib} from "solady/src/utils/FixedPointMathLib.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {ICrocEvents} from "../interfaces/ICrocEvents.sol";
import {Store} from "./Store.sol";

/// @title Balances that users keep inside the DEX
library Surplus {
    function balanceOf(address owner, address token) internal view returns (uint256) {
        return Store.state().surplus[owner][token];
    }

    function credit(address owner, address token, uint256 amount) internal {
        if (amount != 0) _set(owner, token, balanceOf(owner, token) + amount);
    }

    function debit(address owner, address token, uint256 amount) internal {
        uint256 balance = balanceOf(owner, token);
        if (amount > balance) revert ICrocErrors.InsufficientSurplus(token, amount, balance);
        if (amount != 0) _set(owner, token, balance - amount);
    }

    /// @notice Takes the amount that a command's `size` names: that much, all for zero, or all but `-size`.
    function take(address owner, address token, int128 size) internal returns (uint256 amount) {
        amount = FixedPointMathLib.abs(size);
        if (size <= 0) {
            uint256 balance = balanceOf(owner, token);
            if (amount > balance) revert ICrocErrors.InsufficientSurplus(token, amount, balance);
            amount = balance - amount;
        }
        debit(owner, token, amount);
    }

    /// @notice Settles as much of a flow as the balance can: all of a credit, and a debt until the balance is empty.
    /// @return rest What the owner still has to pay
    function absorb(address owner, address token, int256 flow) internal returns (int256 rest) {
        uint256 balance = balanceOf(owner, token);
        int256 left = int256(balance) - flow;
        if (left < 0) (left, rest) = (0, -left);
        if (uint256(left) != balance) _set(owner, token, uint256(left));
    }

    function _set(address owner, address token, uint256 balance) private {
        if (balance > type(uint128).max) revert ICrocErrors.AmountTooLarge();
        Store.state().surplus[owner][token] = balance;
        emit ICrocEvents.CrocSurplus(owner, token, uint128(balance));
    }
}
