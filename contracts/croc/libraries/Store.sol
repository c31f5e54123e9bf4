// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {CrocLayout} from "../CrocLayout.sol";
import {Switches} from "../types/Records.sol";

/// @title The one way to the storage that `CrocLayout` declares
library Store {
    /// @dev The ERC-7201 location of "estuary.croc.Dex".
    bytes32 internal constant NAMESPACE = 0x1688d2acd4d01c5060fcae27688caaaf4892c52bcd8b1bee05e1cd8c1e6b6400;
    uint256 internal constant SWITCHES_SLOT = 0;
    uint256 internal constant SIDECARS_SLOT = 1;

    function state() internal pure returns (CrocLayout.State storage pointer) {
        assembly ("memory-safe") {
            pointer.slot := NAMESPACE
        }
    }

    function switches() internal pure returns (Switches storage pointer) {
        assembly ("memory-safe") {
            pointer.slot := SWITCHES_SLOT
        }
    }

    function sidecars() internal pure returns (address[65536] storage pointer) {
        assembly ("memory-safe") {
            pointer.slot := SIDECARS_SLOT
        }
    }
}
