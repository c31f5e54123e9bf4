// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {Callpath, UserCode} from "../libraries/Codes.sol";
import {Knockout, Knockouts} from "../libraries/Knockouts.sol";
import {Permits} from "../libraries/Permits.sol";
import {Pivots} from "../libraries/Pivots.sol";
import {Session} from "../libraries/Session.sol";
import {Settlement} from "../libraries/Settlement.sol";
import {Args, ArgsLib} from "../types/Args.sol";
import {OpenPool} from "../types/OpenPool.sol";
import {RangeLib} from "../types/Range.sol";
import {Size, Unit} from "../types/Size.sol";
import {CrocSidecar} from "./CrocSidecar.sol";

/// @title Callpath 7: limit orders
contract CrocKnockoutSidecar is CrocSidecar {
    using ArgsLib for bytes;
    using Knockouts for Knockout;

    /// @param cmd `(code, base, quote, poolIdx, lowerTick, upperTick, isBid, reserveFlags, bytes args)`
    function userCmd(bytes calldata cmd) external payable returns (int128 baseFlow, int128 quoteFlow) {
        address user = Session.user();
        Args args = cmd.words(9);
        OpenPool memory open;
        open.open(args.addr(1), args.addr(2), args.word(3));
        Knockout memory order = Knockout(user, RangeLib.between(args.i24(4), args.i24(5)), args.flag(6));

        (baseFlow, quoteFlow) = _run(args.u8(0), order, open, cmd.bytesAt(8));
        Settlement.settle(open, user, baseFlow, quoteFlow, args.u8(7));
    }

    function _callpath() internal pure override returns (uint16) {
        return Callpath.KNOCKOUT;
    }

    function _run(
        uint256 code,
        Knockout memory order,
        OpenPool memory open,
        bytes calldata args
    ) private returns (int128, int128) {
        if (code == UserCode.MINT_KNOCKOUT) return _mint(order, open, args.words(2));
        if (code == UserCode.BURN_KNOCKOUT) return _burn(order, open, args.words(3));
        if (code == UserCode.CLAIM_KNOCKOUT) return _claim(order, open, args);
        if (code == UserCode.RECOVER_KNOCKOUT) return order.recover(open, args.words(1).u32(0));
        revert ICrocErrors.UnknownCode(code);
    }

    /// @dev `(qty, insideMid)`
    function _mint(Knockout memory order, OpenPool memory open, Args args) private returns (int128, int128) {
        Size memory size = Size(_deposited(order), args.u128(0));
        return order.mint(open, _permitted(order, open, size, true), size, args.flag(1));
    }

    /// @dev `(qty, inLiqQty, insideMid)`
    function _burn(Knockout memory order, OpenPool memory open, Args args) private returns (int128, int128) {
        Size memory size = Size(args.flag(1) ? Unit.Liquidity : _deposited(order), args.u128(0));
        return order.burn(open, _permitted(order, open, size, false), args.flag(2));
    }

    /// @dev `(root, uint256[] proof)`
    function _claim(Knockout memory order, OpenPool memory open, bytes calldata args) private returns (int128, int128) {
        (Args links, uint256 count) = args.listAt(1);
        (uint32 pivotTime, uint64 mileage) = Pivots.prove(
            order.history(open.records()),
            args.words(2).u160(0),
            links,
            count
        );
        return order.claim(open, pivotTime, mileage);
    }

    /// @dev Sizes a mint or a burn, and puts it to the pool's oracle.
    function _permitted(
        Knockout memory order,
        OpenPool memory open,
        Size memory size,
        bool isMint
    ) private returns (uint256 liq) {
        liq = size.ofRange(isMint, order.range, open.curve.price);
        Permits.checkLiquidity(open, order.owner, isMint, order.range.lower, order.range.upper, liq);
    }

    function _deposited(Knockout memory order) private pure returns (Unit) {
        return order.isBid ? Unit.Base : Unit.Quote;
    }
}
