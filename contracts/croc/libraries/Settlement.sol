// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {SafeTransferLib} from "solady/src/utils/SafeTransferLib.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {OpenPool} from "../types/OpenPool.sol";
import {Session} from "./Session.sol";
import {Surplus} from "./Surplus.sol";

/// @title Moves tokens and the native coin in and out
library Settlement {
    address internal constant NATIVE = address(0);

    /// @notice Settles a pool's two flows. Both surplus balances are written before any token is called.
    /// @param reserveFlags Bit 0 sends base through the user's surplus, and bit 1 quote
    function settle(
        OpenPool memory open,
        address user,
        int256 baseFlow,
        int256 quoteFlow,
        uint256 reserveFlags
    ) internal {
        if (reserveFlags & 1 != 0) baseFlow = Surplus.absorb(user, open.base, baseFlow);
        if (reserveFlags & 2 != 0) quoteFlow = Surplus.absorb(user, open.quote, quoteFlow);
        move(user, open.base, baseFlow);
        move(user, open.quote, quoteFlow);
    }

    /// @notice Settles a flow with the user's wallet.
    function move(address user, address token, int256 flow) internal {
        unchecked {
            if (flow > 0) collect(user, token, uint256(flow));
            else if (flow < 0) pay(user, token, uint256(-flow));
        }
    }

    /// @dev All pools and surplus share one balance of each token, so a short delivery would be paid by others. It is
    /// checked every time, because a token can start charging a fee long after its pools were created.
    function collect(address from, address token, uint256 amount) internal {
        if (token == NATIVE) return Session.spendValue(amount);
        uint256 before = SafeTransferLib.balanceOf(token, address(this));
        if (!SafeERC20.trySafeTransferFrom(IERC20(token), from, address(this), amount)) _fail(token);
        uint256 held = SafeTransferLib.balanceOf(token, address(this));
        unchecked {
            uint256 delivered = held > before ? held - before : 0;
            if (delivered < amount) revert ICrocErrors.TokenDeliveredLess(token, amount, delivered);
        }
    }

    function pay(address to, address token, uint256 amount) internal {
        if (token == NATIVE) Session.sendNative(to, amount);
        else if (!SafeERC20.trySafeTransfer(IERC20(token), to, amount)) _fail(token);
    }

    function _fail(address token) private view {
        if (token.code.length == 0) revert ICrocErrors.TokenHasNoCode(token);
        revert ICrocErrors.TokenTransferFailed(token);
    }
}
