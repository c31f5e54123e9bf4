// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {TransientSlot} from "@openzeppelin/contracts/utils/TransientSlot.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {Store} from "./Store.sol";

/// @title One call into the DEX: whom it acts for, and how much of its value is spent
/// @dev Both live in transient storage. The user is also the lock that all entry points share.
library Session {
    using TransientSlot for *;

    bytes32 private constant USER = Store.NAMESPACE;
    bytes32 private constant VALUE_SPENT = Store.NAMESPACE | bytes32(uint256(1));

    function open(address actingFor) internal {
        if (USER.asAddress().tload() != address(0)) revert ICrocErrors.Reentered();
        USER.asAddress().tstore(actingFor);
    }

    /// @notice Sends the user what is left of `msg.value`, whatever the command was, and releases the lock.
    function close(address actingFor) internal {
        if (msg.value != 0) {
            uint256 unspent = msg.value - VALUE_SPENT.asUint256().tload();
            VALUE_SPENT.asUint256().tstore(0);
            if (unspent != 0) sendNative(actingFor, unspent);
        }
        USER.asAddress().tstore(address(0));
    }

    /// @dev A sidecar called at its own address has no session, and stops here.
    function user() internal view returns (address actingFor) {
        actingFor = USER.asAddress().tload();
        if (actingFor == address(0)) revert ICrocErrors.NotCalledThroughDex();
    }

    /// @notice Takes `amount` out of `msg.value`, each wei of which can be spent once.
    function spendValue(uint256 amount) internal {
        uint256 spent = VALUE_SPENT.asUint256().tload() + amount;
        if (spent > msg.value) revert ICrocErrors.InsufficientValue(spent, msg.value);
        VALUE_SPENT.asUint256().tstore(spent);
    }

    function sendNative(address to, uint256 amount) internal {
        // solhint-disable-next-line avoid-low-level-calls
        (bool sent, ) = to.call{value: amount}("");
        if (!sent) revert ICrocErrors.NativeTransferFailed(to);
    }
}
