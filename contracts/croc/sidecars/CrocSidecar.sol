// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {CrocLayout} from "../CrocLayout.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {ArgsLib} from "../types/Args.sol";

/// @title What the sidecars have in common
/// @dev A sidecar follows `ICrocSidecar`, but declares `userCmd` itself, with its own results. Every command starts
/// with `Session.user()`, which refuses a call that did not come through the DEX.
abstract contract CrocSidecar is CrocLayout {
    /// @notice A sidecar has no commands for the authority unless it overrides this.
    function protocolCmd(bytes calldata cmd) external virtual {
        revert ICrocErrors.UnknownCode(ArgsLib.code(cmd));
    }

    /// @notice A sidecar accepts its own callpath only.
    function acceptCrocProxyRole(address, uint16 callpath) external pure returns (bool) {
        return callpath == _callpath();
    }

    function _callpath() internal pure virtual returns (uint16);
}
