// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {FixedPointMathLib} from "solady/src/utils/FixedPointMathLib.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {Compounding} from "../math/Compounding.sol";
import {Reserves} from "../math/Reserves.sol";
import {Curve} from "./Curve.sol";

/// @notice A swap on its way along the curve. One side is fixed by the user; the other floats and bears the fee.
struct Trade {
    bool isBuy;
    bool inBaseQty;
    uint256 qty;
    uint256 limitPrice;
    uint256 feeRate;
    uint256 protocolTake;
    // Of `qty`, not yet traded
    uint256 remaining;
    // Paid or received so far on the floating side, fees included
    uint256 floating;
    uint256 protocolFee;
    bool hasCrossed;
    int24 lastCrossed;
}

using TradeLib for Trade global;

/// @title The arithmetic of a swap between two ticks
library TradeLib {
    /// @notice Trades towards `target` until it is reached or nothing remains. The fee is worked out on a fee-free
    /// estimate and compounded first; the trade itself then runs on the curve as the fee left it.
    /// @dev Compounding moves the price by under a thirtieth of the estimated move, so it can neither pass the target
    /// nor leave the leg ending behind its start.
    function runLeg(Trade memory self, Curve memory curve, uint256 target) internal pure {
        if (curve.price == target || self.remaining == 0) return;
        uint256 liq = curve.liquidity();
        (uint256 end, uint256 used, uint256 floating) = _step(self, liq, curve.price, target);
        unchecked {
            // `floating` is under 2^192 and the rate under 2^16.
            uint256 fee = (floating * self.feeRate) / 1e6;
            if ((liq >> 128) | (fee >> 127) != 0) revert ICrocErrors.AmountTooLarge();
            uint256 protocolFee = (fee * self.protocolTake) >> 8;
            liq = Compounding.compound(curve, liq, fee - protocolFee, !self.inBaseQty);
            if (liq != 0) (end, used, floating) = _step(self, liq, curve.price, target);

            curve.price = end;
            self.remaining -= used;
            self.protocolFee += protocolFee;
            // The fee is at most a fifteenth of the output.
            self.floating += fixesInput(self) ? Reserves.lessMargin(floating - fee) : floating + fee + Reserves.MARGIN;
        }
    }

    /// @notice A tick's price belongs to the ranges above it, so a sell leaves them by buying one more unit of price
    /// from the liquidity below, for no output.
    /// @return paid False if what remains of a fixed input is too little; the pool keeps it and the swap is over
    function stepBelow(Trade memory self, Curve memory curve, uint256 liqBelow) internal pure returns (bool paid) {
        unchecked {
            uint256 price = curve.price;
            uint256 toll = Reserves.quoteBetween(liqBelow, price - 1, price) + 1;
            if (self.inBaseQty) {
                self.floating += toll;
            } else if (toll <= self.remaining) {
                self.remaining -= toll;
            } else {
                self.remaining = 0;
                return false;
            }
            curve.price = price - 1;
            return true;
        }
    }

    function flows(Trade memory self) internal pure returns (int128 baseFlow, int128 quoteFlow) {
        unchecked {
            (uint256 base, uint256 quote) = (self.qty - self.remaining, self.floating);
            if (!self.inBaseQty) (base, quote) = (quote, base);
            (baseFlow, quoteFlow) = (Reserves.toFlow(base), Reserves.toFlow(quote));
            return self.isBuy ? (baseFlow, -quoteFlow) : (-baseFlow, quoteFlow);
        }
    }

    function fixesInput(Trade memory self) internal pure returns (bool) {
        return self.isBuy == self.inBaseQty;
    }

    /// @dev A fee-free trade of all that remains, cut short at `target`.
    /// @return end The price after it
    /// @return used The part of the fixed side that it takes
    /// @return floating The other side, rounded down
    function _step(
        Trade memory self,
        uint256 liq,
        uint256 price,
        uint256 target
    ) private pure returns (uint256 end, uint256 used, uint256 floating) {
        used = self.remaining;
        bool isBuy = self.isBuy;
        end = self.inBaseQty ? _afterBase(liq, price, used, isBuy) : _afterQuote(liq, price, used, isBuy);
        if (isBuy ? end > target : end < target) {
            end = target;
            uint256 amount = _between(liq, price, end, self.inBaseQty);
            unchecked {
                used =
                    fixesInput(self)
                        ? FixedPointMathLib.min(used, amount + Reserves.MARGIN)
                        : Reserves.lessMargin(amount);
            }
        }
        floating = _between(liq, price, end, !self.inBaseQty);
    }

    /// @dev The price after `amount` of base comes in or goes out, rounded down, which is against the trader. Zero if
    /// the curve does not hold that much.
    function _afterBase(uint256 liq, uint256 price, uint256 amount, bool comesIn) private pure returns (uint256) {
        unchecked {
            if (comesIn) return price + (amount << 64) / liq;
            return FixedPointMathLib.zeroFloorSub(price, FixedPointMathLib.divUp(amount << 64, liq));
        }
    }

    /// @dev The price after `amount` of quote goes out or comes in, rounded up, which is against the trader. It
    /// saturates where the result would be beyond every valid price.
    function _afterQuote(uint256 liq, uint256 price, uint256 amount, bool goesOut) private pure returns (uint256) {
        unchecked {
            // Both are the quote reserve times the price.
            uint256 before = liq << 64;
            uint256 change = amount * price;
            // Leaving 2^-110 of the reserve would lift even the lowest price past the highest.
            if (goesOut && change + (before >> 110) >= before) return type(uint256).max;
            return FixedPointMathLib.fullMulDivUp(before, price, goesOut ? before - change : before + change);
        }
    }

    function _between(uint256 liq, uint256 a, uint256 b, bool inBase) private pure returns (uint256) {
        if (a > b) (a, b) = (b, a);
        return inBase ? Reserves.baseBetween(liq, a, b) : Reserves.quoteBetween(liq, a, b);
    }
}
