// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {CrocClient} from "../CrocClient.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {ICrocImpact} from "../interfaces/ICrocImpact.sol";

/// @title Quotes swaps
/// @dev It has no arithmetic of its own that could differ from the swap's: the DEX runs that without writing.
contract CrocImpact is ICrocImpact, ICrocErrors, CrocClient {
    constructor(address dex) CrocClient(dex) {}

    /// @inheritdoc ICrocImpact
    function calcImpact(
        address base,
        address quote,
        uint256 poolIdx,
        bool isBuy,
        bool inBaseQty,
        uint128 qty,
        uint16 poolTip,
        uint128 limitPrice
    ) external view returns (int128 baseFlow, int128 quoteFlow, uint128 finalPrice) {
        return DEX.previewSwap(base, quote, poolIdx, isBuy, inBaseQty, qty, poolTip, limitPrice);
    }

    function dex_() public view override(ICrocImpact, CrocClient) returns (address) {
        return super.dex_();
    }
}
