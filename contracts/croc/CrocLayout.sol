// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {OffGridTerms, Params, Pool, Switches, Treasury} from "./types/Records.sol";

/// @title The DEX's storage, declared once
/// @dev The DEX and every sidecar inherit this, so that tools can compare their layouts, and reach it through `Store`.
abstract contract CrocLayout {
    /// @custom:storage-location erc7201:estuary.croc.Dex
    struct State {
        address authority;
        Treasury treasury;
        mapping(bytes32 poolHash => Pool) pools;
        mapping(uint256 poolIdx => Params) templates;
        mapping(address token => OffGridTerms) offGridTerms;
        mapping(address token => uint256) protocolFees;
        mapping(address owner => mapping(address token => uint256)) surplus;
        mapping(address user => mapping(bytes32 salt => uint256)) nonces;
        mapping(address user => mapping(address router => mapping(uint16 callpath => uint256))) routerCalls;
        mapping(address user => mapping(address router => mapping(uint256 salt => uint256))) saltedRouterCalls;
    }

    // The published client reads these two straight from slot 0 and slot `1 + callpath`, so they cannot move into the
    // namespace.
    Switches internal _switches;
    address[65536] internal _sidecars;
}
