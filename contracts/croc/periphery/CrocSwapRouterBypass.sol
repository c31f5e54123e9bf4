// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {CrocClient} from "../CrocClient.sol";

/// @title Offers the DEX's `swap` whether or not its hot path is open, by a router call for its caller
/// @notice The caller approves this router on the DEX, for callpath 1. Tokens and refunds never pass through it.
contract CrocSwapRouterBypass is CrocClient {
    uint16 private constant SWAP_CALLPATH = 1;

    constructor(address dex) CrocClient(dex) {}

    /// @notice As `ICrocSwapDex.swap`.
    function swap(
        address /* base */,
        address /* quote */,
        uint256 /* poolIdx */,
        bool /* isBuy */,
        bool /* inBaseQty */,
        uint128 /* qty */,
        uint16 /* tip */,
        uint128 /* limitPrice */,
        uint128 /* minOut */,
        uint8 /* reserveFlags */
    ) external payable returns (int128 baseFlow, int128 quoteFlow) {
        // Callpath 1 takes these very arguments.
        bytes memory flows = DEX.userCmdRouter{value: msg.value}(SWAP_CALLPATH, msg.data[4:], msg.sender);
        return abi.decode(flows, (int128, int128));
    }
}
