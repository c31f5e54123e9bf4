// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {FullMath} from "@uniswap/v4-core/src/libraries/FullMath.sol";
import {Amounts} from "./Amounts.sol";

/// @title Prices a deposit by the ratio of the vault's holdings, never by their value
/// @dev Shares round down and payments up, in favour of those who already hold shares. Products take 512 bits.
library ShareMath {
    /// @dev The most shares that `offer` buys, and what they cost. Zero shares if the vault holds nothing.
    function priceDeposit(
        Amounts memory offer,
        Amounts memory totals,
        uint256 supply
    ) internal pure returns (uint256 shares, Amounts memory cost) {
        if (totals.amount0 != 0 && _token0RunsOutFirst(offer, totals)) {
            shares = FullMath.mulDiv(offer.amount0, supply, totals.amount0);
            cost.amount0 = offer.amount0;
            cost.amount1 = FullMath.mulDivRoundingUp(offer.amount0, totals.amount1, totals.amount0);
        } else if (totals.amount1 != 0) {
            shares = FullMath.mulDiv(offer.amount1, supply, totals.amount1);
            cost.amount0 = FullMath.mulDivRoundingUp(offer.amount1, totals.amount0, totals.amount1);
            cost.amount1 = offer.amount1;
        }
    }

    /// @dev Adds to `sum` the part of two amounts that `shares` are entitled to.
    function addShareOf(
        Amounts memory sum,
        uint256 whole0,
        uint256 whole1,
        uint256 shares,
        uint256 supply
    ) internal pure {
        sum.add(FullMath.mulDiv(whole0, shares, supply), FullMath.mulDiv(whole1, shares, supply));
    }

    /// @dev A deposit is priced on totals that round down, so one that left at once would gain its part of what they do
    /// not count. A deposit stays idle, so only proceeds that the idle tokens cover can be such a return.
    /// @param dust The leaver's part of what the totals do not count
    function denyRoundTripGain(Amounts memory proceeds, Amounts memory dust, Amounts memory idle) internal pure {
        uint256 less0 = Math.saturatingSub(proceeds.amount0, dust.amount0);
        uint256 less1 = Math.saturatingSub(proceeds.amount1, dust.amount1);
        if (less0 <= idle.amount0 && less1 <= idle.amount1) (proceeds.amount0, proceeds.amount1) = (less0, less1);
    }

    /// @dev Whether offer0 × total1 ≤ offer1 × total0.
    function _token0RunsOutFirst(Amounts memory offer, Amounts memory totals) private pure returns (bool) {
        (uint256 leftHigh, uint256 leftLow) = Math.mul512(offer.amount0, totals.amount1);
        (uint256 rightHigh, uint256 rightLow) = Math.mul512(offer.amount1, totals.amount0);
        return leftHigh < rightHigh || (leftHigh == rightHigh && leftLow <= rightLow);
    }
}
