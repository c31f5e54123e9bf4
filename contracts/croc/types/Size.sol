// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {Reserves} from "../math/Reserves.sol";
import {Range} from "./Range.sol";

enum Unit {
    Liquidity,
    Base,
    Quote
}

/// @notice How much to mint or burn, as the user put it.
struct Size {
    Unit unit;
    // At most 2^128 - 1
    uint256 qty;
}

using SizeLib for Size global;

/// @title From a token amount to liquidity
/// @dev A mint rounds so that it costs no more than the amount, and a burn so that it pays no less.
library SizeLib {
    /// @notice Range and knockout liquidity comes in multiples of this: a pair of lots.
    uint256 internal constant STEP = 2048;

    function ofAmbient(Size memory self, bool isMint, uint256 price) internal pure returns (uint256 liq) {
        if (self.unit == Unit.Liquidity) return self.qty;
        liq = Reserves.ambientFor(_amount(self, isMint), self.unit == Unit.Base, price);
        if (!isMint) ++liq;
    }

    function ofRange(
        Size memory self,
        bool isMint,
        Range memory range,
        uint256 price
    ) internal pure returns (uint256 liq) {
        if (self.unit == Unit.Liquidity) return self.qty;
        liq = range.liquidityFor(_amount(self, isMint), self.unit == Unit.Base, price);
        liq -= liq % STEP;
        if (!isMint) liq += STEP;
    }

    /// @notice The flows of a mint that costs `base` and `quote`. The side that sized it is charged exactly `qty`,
    /// which is never less than its cost.
    function charge(Size memory self, uint256 base, uint256 quote) internal pure returns (int128, int128) {
        if (self.unit == Unit.Base) base = self.qty;
        else if (self.unit == Unit.Quote) quote = self.qty;
        return (Reserves.toFlow(base), Reserves.toFlow(quote));
    }

    function _amount(Size memory self, bool isMint) private pure returns (uint256) {
        return isMint ? Reserves.lessMargin(self.qty) : self.qty + Reserves.MARGIN;
    }
}
