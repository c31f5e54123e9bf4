// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {ICrocEvents, LiquidityAction} from "../interfaces/ICrocEvents.sol";
import {Prices} from "../math/Prices.sol";
import {OpenPool} from "../types/OpenPool.sol";
import {Range} from "../types/Range.sol";
import {History, Pivot, Pool, Position} from "../types/Records.sol";
import {Size} from "../types/Size.sol";
import {Ambient} from "./Ambient.sol";
import {Keys} from "./Keys.sol";
import {Levels} from "./Levels.sol";
import {Positions} from "./Positions.sol";

/// @notice One owner's limit order. A bid is knocked out at the range's lower tick, and an ask at its upper.
struct Knockout {
    address owner;
    Range range;
    bool isBid;
}

/// @title Limit orders: ranges that are withdrawn for good when the price passes through. The caller settles.
library Knockouts {
    using Positions for Position;

    // A pool's `knockoutBits`: | on grid 1 | mode 2 | log2 of the width 4 |. Modes 2 and 3 allow straddling.
    uint8 private constant WIDTH_BITS = 0x0f;
    uint8 private constant MODE_BITS = 0x30;
    uint8 private constant MAY_STRADDLE = 0x20;
    uint8 private constant ON_GRID = 0x40;

    /// @param size What `liq` was sized from
    /// @param insideMid Whether the user accepts an order that straddles the price
    function mint(
        Knockout memory self,
        OpenPool memory open,
        uint256 liq,
        Size memory size,
        bool insideMid
    ) internal returns (int128 baseFlow, int128 quoteFlow) {
        uint96 lots = Levels.toLots(liq);
        if (lots == 0) revert ICrocErrors.KnockoutTooSmall();
        Pool storage pool = open.records();
        Pivot storage pivot = pool.pivots[_pivotKey(self)];
        bool opens = pivot.lots == 0;
        _admit(self, pool, pivot, Prices.tickOf(open.curve.price), insideMid);

        uint64 mileage = _changeLevels(self, open, lots, opens, true);
        // The level holds the pivot's lots and did not overflow.
        pivot.lots += lots;
        _position(self, pool, pivot.openedAt).add(liq, mileage);

        (uint256 base, uint256 quote) = self.range.cost(liq, open.curve.price);
        (baseFlow, quoteFlow) = size.charge(base, quote);
        _record(self, open, LiquidityAction.Mint, pivot.openedAt, liq, baseFlow, quoteFlow);
    }

    /// @notice Cancels part or all of an order in the live pivot, with its rewards.
    /// @param insideMid Whether the user accepts that the order may be partly filled
    function burn(
        Knockout memory self,
        OpenPool memory open,
        uint256 liq,
        bool insideMid
    ) internal returns (int128 baseFlow, int128 quoteFlow) {
        if (!insideMid) _checkSide(self, Prices.tickOf(open.curve.price), false);
        uint96 lots = Levels.toLots(liq);
        Pool storage pool = open.records();
        Pivot storage pivot = pool.pivots[_pivotKey(self)];
        uint32 pivotTime = pivot.openedAt;
        uint64 from = _position(self, pool, pivotTime).remove(liq, pool.params.jitThresh);

        bool closes = lots != 0 && lots == pivot.lots;
        if (closes) delete pool.pivots[_pivotKey(self)];
        else pivot.lots -= lots;
        uint256 seeds = Positions.earned(liq, from, _changeLevels(self, open, lots, closes, false));

        (uint256 base, uint256 quote) = self.range.reserves(liq, open.curve.price);
        (baseFlow, quoteFlow) = Ambient.payOut(open.curve, seeds, base, quote);
        _record(self, open, LiquidityAction.Burn, pivotTime, liq, baseFlow, quoteFlow);
    }

    /// @notice Pays a filled order and its rewards. The caller has proved the pivot's time and final mileage.
    function claim(
        Knockout memory self,
        OpenPool memory open,
        uint32 pivotTime,
        uint64 mileage
    ) internal returns (int128 baseFlow, int128 quoteFlow) {
        Position storage position = _position(self, open.records(), pivotTime);
        uint256 seeds = Positions.earned(position.size, position.mileage, mileage);
        return _close(self, open, LiquidityAction.Claim, pivotTime, seeds);
    }

    /// @notice Pays a filled order without a proof. Its rewards stay in the pool for good.
    /// @dev A pivot no later than the last one knocked out has ended, and one that was burned empty left no positions.
    function recover(
        Knockout memory self,
        OpenPool memory open,
        uint32 pivotTime
    ) internal returns (int128 baseFlow, int128 quoteFlow) {
        if (pivotTime > history(self, open.records()).pivotTime) revert ICrocErrors.NotKnockedOut(pivotTime);
        return _close(self, open, LiquidityAction.Recover, pivotTime, 0);
    }

    function history(Knockout memory self, Pool storage pool) internal view returns (History storage) {
        return pool.histories[_pivotKey(self)];
    }

    /// @dev Checks that the order may join the live pivot, or opens one for it.
    function _admit(
        Knockout memory self,
        Pool storage pool,
        Pivot storage pivot,
        int24 priceTick,
        bool insideMid
    ) private {
        uint8 bits = pool.params.knockoutBits;
        if (bits & MODE_BITS == 0) revert ICrocErrors.KnockoutsDisabled();
        bool opens = pivot.lots == 0;
        _checkSide(self, priceTick, insideMid && (!opens || bits & MAY_STRADDLE != 0));

        uint24 width = uint24(self.range.upper - self.range.lower);
        uint256 required = opens ? uint256(1) << (bits & WIDTH_BITS) : pivot.width;
        if (width != required) revert ICrocErrors.KnockoutWrongWidth(width, required);
        if (!opens) return;

        if (bits & ON_GRID != 0 && self.range.lower % int24(width) != 0) {
            revert ICrocErrors.KnockoutOffGrid(self.range.lower, width);
        }
        // A pivot is known by its time, so a second one in the same second could be claimed as the first.
        History storage past = history(self, pool);
        if (past.pivotTime == uint32(block.timestamp)) revert ICrocErrors.PivotJustKnockedOut();
        // The first order pays for the history's slot, rather than the swap that fills it.
        if (past.root == 0) past.root = 1;
        (pivot.openedAt, pivot.width) = (uint32(block.timestamp), uint16(width));
    }

    function _checkSide(Knockout memory self, int24 priceTick, bool mayStraddle) private pure {
        Range memory range = self.range;
        bool allowed =
            self.isBid
                ? (mayStraddle ? range.lower : range.upper) < priceTick
                : (mayStraddle ? range.upper : range.lower) >= priceTick;
        if (!allowed) revert ICrocErrors.KnockoutWrongSide(priceTick);
    }

    /// @param withMark Whether the pivot opens or closes with this change
    function _changeLevels(
        Knockout memory self,
        OpenPool memory open,
        uint96 lots,
        bool withMark,
        bool adding
    ) private returns (uint64 mileage) {
        uint96 marked = withMark ? lots | Levels.PIVOT_MARK : lots;
        (uint96 lowerLots, uint96 upperLots) = self.isBid ? (marked, lots) : (lots, marked);
        return Levels.change(open.records(), open.curve, self.range, lowerLots, upperLots, adding);
    }

    /// @dev Pays the whole position as it stood at its knockout tick, and `seeds`.
    function _close(
        Knockout memory self,
        OpenPool memory open,
        LiquidityAction action,
        uint32 pivotTime,
        uint256 seeds
    ) private returns (int128 baseFlow, int128 quoteFlow) {
        Position storage position = _position(self, open.records(), pivotTime);
        uint256 liq = position.size;
        position.clear();

        Range memory range = self.range;
        (uint256 base, uint256 quote) = range.reserves(liq, self.isBid ? range.lowerPrice : range.upperPrice);
        (baseFlow, quoteFlow) = Ambient.payOut(open.curve, seeds, base, quote);
        _record(self, open, action, pivotTime, liq, baseFlow, quoteFlow);
    }

    function _record(
        Knockout memory self,
        OpenPool memory open,
        LiquidityAction action,
        uint32 pivotTime,
        uint256 liq,
        int128 baseFlow,
        int128 quoteFlow
    ) private {
        emit ICrocEvents.CrocKnockout(
            open.hash,
            self.owner,
            action,
            self.range.lower,
            self.range.upper,
            self.isBid,
            pivotTime,
            uint128(liq),
            baseFlow,
            quoteFlow,
            open.save()
        );
    }

    function _position(
        Knockout memory self,
        Pool storage pool,
        uint32 pivotTime
    ) private view returns (Position storage) {
        return pool.orders[Keys.order(self.owner, self.range.lower, self.range.upper, self.isBid, pivotTime)];
    }

    function _pivotKey(Knockout memory self) private pure returns (int256) {
        return Keys.pivot(self.isBid ? self.range.lower : self.range.upper, self.isBid);
    }
}
