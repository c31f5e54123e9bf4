// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {ICrocEvents} from "../interfaces/ICrocEvents.sol";
import {Prices} from "../math/Prices.sol";
import {Curve} from "../types/Curve.sol";
import {OpenPool} from "../types/OpenPool.sol";
import {Level, Pool} from "../types/Records.sol";
import {Trade} from "../types/Trade.sol";
import {UNKNOWN_WINDOW} from "../types/Window.sol";
import {Levels} from "./Levels.sol";
import {Pivots} from "./Pivots.sol";
import {Store} from "./Store.sol";
import {TickIndex} from "./TickIndex.sol";

/// @title A swap's way across ticks
/// @dev `_advance` only reads, and a crossing changes nothing that lies ahead of it. So a quote is the swap itself,
/// less the writing down.
library Swaps {
    /// @notice Runs a trade whose direction, quantity, limit and rates are set, and records it. The caller settles.
    function execute(
        Trade memory trade,
        OpenPool memory open,
        Pool storage pool,
        address user
    ) internal returns (int128 baseFlow, int128 quoteFlow) {
        Curve memory curve = open.curve;
        if (!_start(trade, curve.price)) revert ICrocErrors.LimitBehindPrice(trade.limitPrice, curve.price);
        if (_isOver(trade, curve)) return (0, 0);
        while (_advance(trade, curve, pool)) _recordCrossing(open, pool, trade.lastCrossed, trade.isBuy);

        (baseFlow, quoteFlow) = trade.flows();
        uint128 liquidity = curve.store(pool.curve);
        if (trade.protocolFee != 0) {
            unchecked {
                // Each fee is under 2^127.
                Store.state().protocolFees[trade.inBaseQty ? open.quote : open.base] += trade.protocolFee;
            }
        }
        emit ICrocEvents.CrocSwap(
            open.hash,
            user,
            trade.isBuy,
            trade.inBaseQty,
            uint128(trade.qty),
            baseFlow,
            quoteFlow,
            uint128(curve.price),
            liquidity
        );
    }

    /// @notice Runs a trade on the curve in memory only.
    function preview(
        Trade memory trade,
        Curve memory curve,
        Pool storage pool
    ) internal view returns (int128 baseFlow, int128 quoteFlow) {
        bool going = _start(trade, curve.price);
        while (going) going = _advance(trade, curve, pool);
        return trade.flows();
    }

    /// @dev Brings the limit within the valid prices, so that reaching their end just ends the swap.
    /// @return False if the limit is behind the price
    function _start(Trade memory trade, uint256 price) private pure returns (bool) {
        trade.remaining = trade.qty;
        uint256 limit = trade.limitPrice;
        if (trade.isBuy) {
            if (limit >= Prices.MAX) trade.limitPrice = Prices.MAX - 1;
            return limit >= price;
        }
        if (limit < Prices.MIN) trade.limitPrice = Prices.MIN;
        return limit <= price;
    }

    /// @dev Trades up to the next tick that bounds a range, and crosses it. Each leg compounds its own fee, so where
    /// legs end shows in the result: at that tick, and before it at the first edge of a 256-tick word, but at no other.
    /// @return crossed False when the swap is over
    function _advance(Trade memory trade, Curve memory curve, Pool storage pool) private view returns (bool crossed) {
        if (_isOver(trade, curve)) return false;
        if (!curve.window.isKnown()) curve.window = TickIndex.windowAround(pool, _currentTick(trade, curve));

        int24 next = trade.isBuy ? curve.window.above() : curve.window.below();
        if (!_runTo(trade, curve, next)) return false;
        curve.window = UNKNOWN_WINDOW;

        Level storage level = pool.levels[next];
        if (level.bidLots | level.askLots == 0) {
            next = TickIndex.nextBeyond(pool, next, trade.isBuy);
            if (!_runTo(trade, curve, next)) return false;
            level = pool.levels[next];
        }
        (trade.hasCrossed, trade.lastCrossed) = (true, next);
        return _cross(trade, curve, Levels.toLiquidity(level.bidLots), Levels.toLiquidity(level.askLots));
    }

    /// @return mustCross A buy has crossed a tick once it reaches its price; a sell only if it goes on
    function _runTo(Trade memory trade, Curve memory curve, int24 tick) private pure returns (bool mustCross) {
        uint256 tickPrice = Prices.atTick(tick);
        uint256 limit = trade.limitPrice;
        trade.runLeg(curve, trade.isBuy == limit < tickPrice ? limit : tickPrice);
        return curve.price == tickPrice && (trade.isBuy || !_isOver(trade, curve));
    }

    function _cross(
        Trade memory trade,
        Curve memory curve,
        uint256 starting,
        uint256 ending
    ) private pure returns (bool) {
        // What leaves the curve is part of `concLiq`, and each term is under 2^106.
        unchecked {
            if (trade.isBuy) {
                curve.concLiq += starting - ending;
            } else {
                if (!trade.stepBelow(curve, curve.liquidity() + ending - starting)) return false;
                curve.concLiq += ending - starting;
            }
            return true;
        }
    }

    function _recordCrossing(OpenPool memory open, Pool storage pool, int24 tick, bool upward) private {
        Level storage level = pool.levels[tick];
        uint96 leaving = upward ? level.askLots : level.bidLots;
        unchecked {
            // Always, even when the two are equal: the odometer has changed sides whether or not anything grew.
            level.odometer = uint64(open.curve.concGrowth) - level.odometer;
        }
        if (leaving & Levels.PIVOT_MARK != 0) Pivots.knockOut(open, tick, !upward);
    }

    function _currentTick(Trade memory trade, Curve memory curve) private pure returns (int24) {
        if (!trade.hasCrossed) return Prices.tickOf(curve.price);
        unchecked {
            return trade.isBuy ? trade.lastCrossed : trade.lastCrossed - 1;
        }
    }

    function _isOver(Trade memory trade, Curve memory curve) private pure returns (bool) {
        return trade.remaining == 0 || curve.price == trade.limitPrice;
    }
}
