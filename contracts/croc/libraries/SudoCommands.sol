// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ICrocAuthority} from "../interfaces/ICrocCallbacks.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {ICrocEvents} from "../interfaces/ICrocEvents.sol";
import {ArgsLib} from "../types/Args.sol";
import {Treasury} from "../types/Records.sol";
import {Callbacks} from "./Callbacks.sol";
import {ProtocolCode} from "./Codes.sol";
import {Store} from "./Store.sol";
import {Surplus} from "./Surplus.sol";

/// @title The authority's commands over the DEX as a whole, on callpaths 3 and 9999
library SudoCommands {
    using ArgsLib for bytes;

    /// @dev Time for users to see who is about to be paid.
    uint64 private constant TREASURY_DELAY = 7 days;

    function run(bytes calldata cmd) internal {
        uint256 code = cmd.code();
        if (code == ProtocolCode.TRANSFER_AUTHORITY) transferAuthority(cmd.words(2).addr(1));
        else if (code == ProtocolCode.SET_HOT_PATH) _setHotPath(cmd.words(2).flag(1));
        else if (code == ProtocolCode.SET_SAFE_MODE) _setSafeMode(cmd.words(2).flag(1));
        else if (code == ProtocolCode.COLLECT_FEES) _collectFees(cmd.words(2).addr(1));
        else if (code == ProtocolCode.SET_TREASURY) _setTreasury(cmd.words(2).addr(1));
        else revert ICrocErrors.UnknownCode(code);
    }

    function transferAuthority(address authority) internal {
        Callbacks.requireRole(authority, abi.encodeCall(ICrocAuthority.acceptsCrocAuthority, ()));
        Store.state().authority = authority;
        emit ICrocEvents.AuthorityTransfer(authority);
    }

    function _setHotPath(bool open) private {
        Store.switches().hotPathOpen = open;
        emit ICrocEvents.HotPathOpen(open);
    }

    function _setSafeMode(bool on) private {
        Store.switches().safeMode = on;
        emit ICrocEvents.SafeMode(on);
    }

    function _collectFees(address token) private {
        Treasury memory treasury = Store.state().treasury;
        if (treasury.account == address(0)) revert ICrocErrors.TreasuryNotSet();
        if (block.timestamp < treasury.startTime) revert ICrocErrors.TreasuryNotReady(treasury.startTime);
        uint256 amount = Store.state().protocolFees[token];
        Store.state().protocolFees[token] = 0;
        Surplus.credit(treasury.account, token, amount);
        emit ICrocEvents.ProtocolDividend(token, treasury.account);
    }

    function _setTreasury(address account) private {
        if (account.code.length == 0) revert ICrocErrors.TreasuryHasNoCode(account);
        uint64 startTime = uint64(block.timestamp) + TREASURY_DELAY;
        Store.state().treasury = Treasury(account, startTime);
        emit ICrocEvents.TreasurySet(account, startTime);
    }
}
