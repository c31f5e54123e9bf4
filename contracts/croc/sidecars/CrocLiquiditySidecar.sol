// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ICrocLpConduit} from "../interfaces/ICrocCallbacks.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {Ambient} from "../libraries/Ambient.sol";
import {Callbacks} from "../libraries/Callbacks.sol";
import {Callpath, UserCode} from "../libraries/Codes.sol";
import {Permits} from "../libraries/Permits.sol";
import {Ranges} from "../libraries/Ranges.sol";
import {Session} from "../libraries/Session.sol";
import {Settlement} from "../libraries/Settlement.sol";
import {Args, ArgsLib} from "../types/Args.sol";
import {OpenPool} from "../types/OpenPool.sol";
import {Range, RangeLib} from "../types/Range.sol";
import {Size, Unit} from "../types/Size.sol";
import {CrocSidecar} from "./CrocSidecar.sol";

/// @title Callpath 2: one mint, burn or harvest of ambient or range liquidity
contract CrocLiquiditySidecar is CrocSidecar {
    /// @notice A command under way.
    struct Change {
        uint256 action;
        Size size;
        address user;
        // The user, or a conduit
        address owner;
        // What a conduit is told, filled in by the action
        int24 lower;
        int24 upper;
        uint256 amount;
        uint64 mileage;
    }

    /// @param cmd `(code, base, quote, poolIdx, lowerTick, upperTick, qty, limitLower, limitHigher, reserveFlags,
    /// lpConduit)`
    function userCmd(bytes calldata cmd) external payable returns (int128 baseFlow, int128 quoteFlow) {
        Change memory change;
        change.user = Session.user();
        Args args = ArgsLib.words(cmd, 11);
        (change.action, change.size.unit) = _splitCode(args.u8(0));
        change.size.qty = args.u128(6);
        address conduit = args.addr(10);
        change.owner = conduit == address(0) ? change.user : conduit;

        OpenPool memory open;
        open.open(args.addr(1), args.addr(2), args.word(3));
        _checkPrice(open.curve.price, args.u128(7), args.u128(8));

        (int24 lower, int24 upper) = (args.i24(4), args.i24(5));
        bool isAmbient = change.action == UserCode.MINT_AMBIENT || change.action == UserCode.BURN_AMBIENT;
        (baseFlow, quoteFlow) = isAmbient
            ? _ambient(change, open)
            : _range(change, open, RangeLib.between(lower, upper));

        if (change.owner != change.user) _askConduit(change, open.hash);
        Settlement.settle(open, change.user, baseFlow, quoteFlow, args.u8(9));
    }

    function _callpath() internal pure override returns (uint16) {
        return Callpath.LIQUIDITY;
    }

    function _ambient(Change memory change, OpenPool memory open) private returns (int128 baseFlow, int128 quoteFlow) {
        bool isMint = _isMint(change);
        uint256 liq = change.size.ofAmbient(isMint, open.curve.price);
        Permits.checkLiquidity(open, change.user, isMint, 0, 0, liq);
        (baseFlow, quoteFlow, change.amount) =
            isMint ? Ambient.mint(open, change.owner, liq, change.size) : Ambient.burn(open, change.owner, liq);
        change.mileage = uint64(open.curve.seedDeflator);
    }

    function _range(
        Change memory change,
        OpenPool memory open,
        Range memory range
    ) private returns (int128 baseFlow, int128 quoteFlow) {
        bool isMint = _isMint(change);
        uint256 liq = change.action == UserCode.HARVEST ? 0 : change.size.ofRange(isMint, range, open.curve.price);
        Permits.checkLiquidity(open, change.user, isMint, range.lower, range.upper, liq);
        (change.lower, change.upper, change.amount) = (range.lower, range.upper, liq);

        if (isMint) {
            uint16 tickSize = open.records().params.tickSize;
            if (!Ranges.isOnGrid(range, tickSize)) revert ICrocErrors.OffGrid(range.lower, range.upper, tickSize);
            (baseFlow, quoteFlow, change.mileage) = Ranges.mint(open, change.owner, range, liq, change.size);
        } else if (change.action == UserCode.BURN_RANGE) {
            (baseFlow, quoteFlow, change.mileage) = Ranges.burn(open, change.owner, range, liq);
        } else {
            (baseFlow, quoteFlow, change.mileage) = Ranges.harvest(open, change.owner, range);
        }
    }

    /// @dev The pool and the position are already written, so whatever the conduit reads of them is whole.
    function _askConduit(Change memory change, bytes32 poolHash) private {
        // The two questions take the same arguments.
        bytes4 selector =
            _isMint(change) ? ICrocLpConduit.depositCrocLiq.selector : ICrocLpConduit.withdrawCrocLiq.selector;
        bytes memory question = abi.encodeWithSelector(
            selector,
            change.user,
            poolHash,
            change.lower,
            change.upper,
            change.amount,
            change.mileage
        );
        if (!Callbacks.agrees(change.owner, question)) revert ICrocErrors.ConduitRefused(change.owner);
    }

    /// @dev Codes 1 to 5 are the actions, sized in liquidity. A second digit sizes a mint or a burn in base (1) or
    /// in quote (2).
    function _splitCode(uint256 code) private pure returns (uint256 action, Unit unit) {
        if (code >= UserCode.MINT_RANGE && code <= UserCode.HARVEST) return (code, Unit.Liquidity);
        action = code / 10;
        uint256 digit = code % 10;
        if (action < UserCode.MINT_RANGE || action > UserCode.BURN_AMBIENT || digit == 0 || digit > 2) {
            revert ICrocErrors.UnknownCode(code);
        }
        unit = Unit(digit);
    }

    function _checkPrice(uint256 price, uint256 lowest, uint256 highest) private pure {
        if (price < lowest || price > highest) revert ICrocErrors.PriceOutsideLimits(price, lowest, highest);
    }

    function _isMint(Change memory change) private pure returns (bool) {
        return change.action == UserCode.MINT_RANGE || change.action == UserCode.MINT_AMBIENT;
    }
}
