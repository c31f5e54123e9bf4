// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {ICrocEvents} from "../interfaces/ICrocEvents.sol";
import {Args, ArgsLib} from "../types/Args.sol";
import {Callpath, UserCode} from "./Codes.sol";
import {Store} from "./Store.sol";

/// @title The calls that users have allowed routers to make for them
/// @dev Approvals by callpath and by salt are counted apart. Neither reaches a command that grants rights.
library Routers {
    using ArgsLib for bytes;

    uint256 private constant UNLIMITED = type(uint32).max;
    /// @dev A list of callpaths takes a fifth word for its length; the salted form has four.
    uint256 private constant SHORTEST_LIST = 5 * 32;

    /// @notice Code 72: `(72, router, nCalls, uint256 salt)` or `(72, router, nCalls, uint16[] callpaths)`.
    function approve(address user, bytes calldata cmd) internal {
        Args args = cmd.words(4);
        (address router, uint32 nCalls) = (args.addr(1), args.u32(2));
        if (cmd.length < SHORTEST_LIST) return _setSalted(user, router, args.word(3), nCalls);

        (Args callpaths, uint256 count) = cmd.listAt(3);
        for (uint256 i; i < count; ++i) {
            uint16 callpath = callpaths.u16(i);
            if (_grantsRights(callpath)) revert ICrocErrors.CallpathNotDelegable(callpath);
            _set(user, router, callpath, nCalls);
        }
    }

    /// @notice Spends one of the caller's calls for `client` on a callpath.
    function spend(address client, uint16 callpath) internal {
        uint256 left = Store.state().routerCalls[client][msg.sender][callpath];
        if (left == 0) revert ICrocErrors.RouterNotApproved(client, msg.sender);
        if (left != UNLIMITED) _set(client, msg.sender, callpath, uint32(left - 1));
    }

    /// @notice Spends one of the caller's calls for `client` under a salt.
    function spendSalted(address client, uint256 salt, uint16 callpath, bytes calldata cmd) internal {
        uint256 left = Store.state().saltedRouterCalls[client][msg.sender][salt];
        if (left == 0) revert ICrocErrors.RouterNotApproved(client, msg.sender);
        if (_grantsRights(callpath)) {
            uint256 code = cmd.code();
            if (code == UserCode.APPROVE_ROUTER || code == UserCode.RESET_NONCE || code == UserCode.RESET_NONCE_IF) {
                revert ICrocErrors.CodeNotDelegable(uint8(code));
            }
        }
        if (left != UNLIMITED) _setSalted(client, msg.sender, salt, uint32(left - 1));
    }

    function _set(address user, address router, uint16 callpath, uint32 nCalls) private {
        Store.state().routerCalls[user][router][callpath] = nCalls;
        emit ICrocEvents.CrocRouterApproval(user, router, callpath, nCalls);
    }

    function _setSalted(address user, address router, uint256 salt, uint32 nCalls) private {
        Store.state().saltedRouterCalls[user][router][salt] = nCalls;
        emit ICrocEvents.CrocSaltedRouterApproval(user, router, salt, nCalls);
    }

    function _grantsRights(uint16 callpath) private pure returns (bool) {
        return callpath == Callpath.BOOT || callpath == Callpath.COLD;
    }
}
