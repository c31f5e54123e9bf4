// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @title Quotes swaps
interface ICrocImpact {
    /// @notice The flows and the final price of a swap made now, ignoring any permit oracle.
    /// @dev A limit at or behind the price gives zero flows and the current price.
    function calcImpact(
        address base,
        address quote,
        uint256 poolIdx,
        bool isBuy,
        bool inBaseQty,
        uint128 qty,
        uint16 poolTip,
        uint128 limitPrice
    ) external view returns (int128 baseFlow, int128 quoteFlow, uint128 finalPrice);

    function dex_() external view returns (address);
}
