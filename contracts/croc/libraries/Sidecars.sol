// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {ICrocEvents} from "../interfaces/ICrocEvents.sol";
import {ICrocSidecar} from "../interfaces/ICrocSidecar.sol";
import {Callbacks} from "./Callbacks.sol";
import {Callpath} from "./Codes.sol";
import {Store} from "./Store.sol";

/// @title The callpath table
library Sidecars {
    /// @param sidecar The zero address empties the callpath. On callpath 1, the DEX's own restores its built-in swap.
    function install(address sidecar, uint16 callpath) internal {
        if (callpath == Callpath.BOOT) revert ICrocErrors.BootPathIsFixed();
        bool builtIn = callpath == Callpath.SWAP && sidecar == address(this);
        if (sidecar != address(0) && !builtIn) {
            Callbacks.requireRole(sidecar, abi.encodeCall(ICrocSidecar.acceptCrocProxyRole, (address(this), callpath)));
        }
        if (callpath == Callpath.SWAP) Store.switches().swapPathReplaced = !builtIn;
        Store.sidecars()[callpath] = sidecar;
        emit ICrocEvents.UpgradeProxy(sidecar, callpath);
    }

    /// @notice Delegatecalls a callpath's sidecar, and passes on its result or its revert data untouched.
    /// @param selector That of `userCmd` or `protocolCmd`
    function run(uint16 callpath, bytes4 selector, bytes calldata cmd) internal returns (bytes memory) {
        address sidecar = Store.sidecars()[callpath];
        if (sidecar == address(0)) revert ICrocErrors.EmptyCallpath(callpath);
        if (!LowLevelCall.delegatecallNoReturn(sidecar, abi.encodeWithSelector(selector, cmd)))
            LowLevelCall.bubbleRevert();
        return LowLevelCall.returnData();
    }
}
