// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {FixedPointMathLib} from "solady/src/utils/FixedPointMathLib.sol";
import {ICrocPermitOracle} from "../interfaces/ICrocCallbacks.sol";
import {Prices} from "../math/Prices.sol";
import {OpenPool} from "../types/OpenPool.sol";
import {Directive, Hop} from "../types/Order.sol";
import {Range, RangeLib} from "../types/Range.sol";
import {OffGridTerms, Pool} from "../types/Records.sol";
import {Size, Unit} from "../types/Size.sol";
import {Trade} from "../types/Trade.sol";
import {Ambient} from "./Ambient.sol";
import {OffGrid} from "./OffGrid.sol";
import {Permits} from "./Permits.sol";
import {Ranges} from "./Ranges.sol";
import {Store} from "./Store.sol";
import {Surplus} from "./Surplus.sol";
import {Swaps} from "./Swaps.sol";

/// @title Runs one hop of a long-form order, settling nothing
library Hops {
    /// @notice A hop under way.
    struct Run {
        address user;
        Hop hop;
        bool entersInBase;
        // The previous hop's flow in this hop's entry token
        int256 carried;
        int256 baseFlow;
        int256 quoteFlow;
        OpenPool open;
    }

    // How a directive's quantity `q` combines with the gap; any other type gives `gap - q`.
    uint8 private constant NO_ROLL = 0;
    uint8 private constant ROLL_PLUS_Q = 1;
    uint8 private constant ROLL_MINUS_Q = 2;
    uint8 private constant ROLL_SHARE_OF_GAP = 4;
    uint8 private constant ROLL_GAP_PLUS_Q = 5;
    int256 private constant WHOLE_GAP = 10_000;

    function execute(
        Hop memory hop,
        address user,
        address entry,
        address exit,
        int256 carried
    ) internal returns (int256 entryFlow, int256 exitFlow) {
        Run memory run;
        (run.user, run.hop, run.entersInBase, run.carried) = (user, hop, entry < exit, carried);
        (address base, address quote) = run.entersInBase ? (entry, exit) : (exit, entry);
        for (uint256 i; i < hop.directives.length; ++i) {
            Directive memory directive = hop.directives[i];
            _runDirective(run, directive, run.open.open(base, quote, directive.poolIdx));
        }
        return run.entersInBase ? (run.baseFlow, run.quoteFlow) : (run.quoteFlow, run.baseFlow);
    }

    function _runDirective(Run memory run, Directive memory directive, Pool storage pool) private {
        uint256 feeRate = pool.params.feeRate;
        if (Permits.isPermissioned(pool.params.oracleFlags)) {
            bytes memory question = abi.encodeCall(
                ICrocPermitOracle.checkApprovedForCrocPool,
                (
                    run.user,
                    msg.sender,
                    run.open.base,
                    run.open.quote,
                    directive.ambient,
                    directive.swap,
                    directive.ranges,
                    uint16(feeRate)
                )
            );
            feeRate = Permits.discountedRate(run.open, question, feeRate);
        }
        if (!directive.swapDefer) _swap(run, directive, pool, feeRate);
        _ambient(run, directive);
        for (uint256 i; i < directive.ranges.length; ++i) _range(run, directive, directive.ranges[i], pool);
        if (directive.swapDefer) _swap(run, directive, pool, feeRate);
    }

    function _swap(Run memory run, Directive memory directive, Pool storage pool, uint256 feeRate) private {
        ICrocPermitOracle.SwapDirective memory order = directive.swap;
        Trade memory trade;
        (trade.isBuy, trade.inBaseQty, trade.qty, trade.limitPrice) = (
            order.isBuy,
            order.inBaseQty,
            order.qty,
            order.limitPrice
        );
        if (order.rollType != NO_ROLL) {
            bool isCredit;
            (trade.qty, isCredit) = _roll(run, directive, order.rollType, order.qty);
            trade.isBuy = isCredit == order.inBaseQty;
            if (trade.isBuy != order.isBuy) trade.limitPrice = trade.isBuy ? Prices.MAX : Prices.MIN;
        }
        if (trade.qty == 0) return;

        (trade.feeRate, trade.protocolTake) = (feeRate, pool.params.protocolTake);
        (int128 baseFlow, int128 quoteFlow) = Swaps.execute(trade, run.open, pool, run.user);
        _add(run, baseFlow, quoteFlow);
    }

    function _ambient(Run memory run, Directive memory directive) private {
        ICrocPermitOracle.AmbientDirective memory order = directive.ambient;
        (Size memory size, bool isMint) = _size(run, directive, order.rollType, order.liquidity, order.isAdd);
        if (size.qty == 0) return;
        uint256 liq = size.ofAmbient(isMint, run.open.curve.price);
        if (liq == 0) return;

        (int128 baseFlow, int128 quoteFlow, ) = isMint
            ? Ambient.mint(run.open, run.user, liq, Size(Unit.Liquidity, liq))
            : Ambient.burn(run.open, run.user, liq);
        _add(run, baseFlow, quoteFlow);
    }

    function _range(
        Run memory run,
        Directive memory directive,
        ICrocPermitOracle.RangeDirective memory order,
        Pool storage pool
    ) private {
        (Size memory size, bool isMint) = _size(run, directive, order.rollType, order.liquidity, order.isAdd);
        if (size.qty == 0) return;
        int256 origin = order.isTickRel ? Prices.tickOf(run.open.curve.price) : int24(0);
        Range memory range = RangeLib.between(origin + order.lowTick, origin + order.highTick);
        uint256 liq = size.ofRange(isMint, range, run.open.curve.price);
        if (liq == 0) return;

        if (isMint && !Ranges.isOnGrid(range, pool.params.tickSize)) _admitOffGrid(run, pool, range, liq);
        (int128 baseFlow, int128 quoteFlow, ) = isMint
            ? Ranges.mint(run.open, run.user, range, liq, Size(Unit.Liquidity, liq))
            : Ranges.burn(run.open, run.user, range, liq);
        _add(run, baseFlow, quoteFlow);
    }

    function _admitOffGrid(Run memory run, Pool storage pool, Range memory range, uint256 liq) private {
        bool inBase = run.hop.improveInBase;
        OffGridTerms memory terms;
        if (run.hop.improveEnabled) terms = Store.state().offGridTerms[inBase ? run.open.base : run.open.quote];
        OffGrid.check(terms, inBase, range, pool.params.tickSize, Prices.tickOf(run.open.curve.price), liq);
        // Otherwise the owner could burn all but a sliver, and keep the ticks for nothing.
        Ranges.positionOf(pool, run.user, range).atomic = true;
    }

    /// @dev A roll mints with a credit and burns to cover a debt, in the roll token.
    function _size(
        Run memory run,
        Directive memory directive,
        uint8 rollType,
        uint128 qty,
        bool isAdd
    ) private view returns (Size memory size, bool isMint) {
        if (rollType == NO_ROLL) return (Size(Unit.Liquidity, qty), isAdd);
        size.unit = _rollsBase(run, directive) ? Unit.Base : Unit.Quote;
        (size.qty, isMint) = _roll(run, directive, rollType, qty);
    }

    /// @return amount How much of the roll token to use, at most 2^128 - 1
    /// @return isCredit Whether it is there to be spent, as opposed to owed
    function _roll(
        Run memory run,
        Directive memory directive,
        uint8 rollType,
        uint128 qty
    ) private view returns (uint256 amount, bool isCredit) {
        int256 q = int256(uint256(qty));
        int256 rolled;
        if (rollType == ROLL_PLUS_Q) rolled = q;
        else if (rollType == ROLL_MINUS_Q) rolled = -q;
        else if (rollType == ROLL_SHARE_OF_GAP) rolled = (_gap(run, directive) * q) / WHOLE_GAP;
        else rolled = _gap(run, directive) + (rollType == ROLL_GAP_PLUS_Q ? q : -q);
        return (FixedPointMathLib.min(FixedPointMathLib.abs(rolled), type(uint128).max), rolled < 0);
    }

    /// @dev The flow in the roll token that nothing has yet offset.
    function _gap(Run memory run, Directive memory directive) private view returns (int256 gap) {
        bool inBase = _rollsBase(run, directive);
        gap = inBase ? run.baseFlow : run.quoteFlow;
        if (!directive.rollExit) gap += run.carried;
        if (directive.offsetSurplus)
            gap -= int256(Surplus.balanceOf(run.user, inBase ? run.open.base : run.open.quote));
    }

    function _rollsBase(Run memory run, Directive memory directive) private pure returns (bool) {
        return run.entersInBase != directive.rollExit;
    }

    function _add(Run memory run, int128 baseFlow, int128 quoteFlow) private pure {
        run.baseFlow += baseFlow;
        run.quoteFlow += quoteFlow;
    }
}
