// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {Callpath} from "../libraries/Codes.sol";
import {Session} from "../libraries/Session.sol";
import {SudoCommands} from "../libraries/SudoCommands.sol";
import {ArgsLib} from "../types/Args.sol";
import {CrocSidecar} from "./CrocSidecar.sol";

/// @title Callpath 9999: the sudo commands, which still work in safe mode
contract CrocSafeModeSidecar is CrocSidecar {
    function userCmd(bytes calldata cmd) external payable {
        revert ICrocErrors.UnknownCode(ArgsLib.code(cmd));
    }

    function protocolCmd(bytes calldata cmd) external override {
        Session.user();
        SudoCommands.run(cmd);
    }

    function _callpath() internal pure override returns (uint16) {
        return Callpath.SAFE_MODE;
    }
}
