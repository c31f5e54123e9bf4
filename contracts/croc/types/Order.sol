// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ICrocPermitOracle} from "../interfaces/ICrocCallbacks.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {Args, ArgsLib} from "./Args.sol";

/// @notice How one token of a long-form order settles.
struct Channel {
    address token;
    int128 limitQty;
    uint128 dustThresh;
    bool useSurplus;
}

/// @notice What to do in one pool.
struct Directive {
    uint256 poolIdx;
    ICrocPermitOracle.AmbientDirective ambient;
    ICrocPermitOracle.RangeDirective[] ranges;
    ICrocPermitOracle.SwapDirective swap;
    bool rollExit;
    bool swapDefer;
    bool offsetSurplus;
}

/// @notice The pools of one pair: the tokens of the channels before and after it.
struct Hop {
    Directive[] directives;
    bool improveEnabled;
    bool improveInBase;
}

/// @notice A long-form order. Hop `i` runs from channel `i` to channel `i + 1`.
struct Order {
    Channel[] channels;
    Hop[] hops;
}

/// @title Decodes a long-form order: a flat run of ABI words, each list led by its count
/// @dev Each reader takes the bytes that are left, and returns those left after it.
library OrderLib {
    using ArgsLib for bytes;

    uint256 private constant SCHEMA = 1;

    function decode(bytes calldata cmd) internal pure returns (Order memory order) {
        if (cmd.code() != SCHEMA) revert ICrocErrors.UnknownOrderSchema(cmd.code());
        uint256 hops = cmd.words(6).u8(5);
        order = Order(new Channel[](hops + 1), new Hop[](hops));
        _readChannel(order.channels[0], cmd[32:]);
        cmd = cmd[6 * 32:];
        for (uint256 i; i < hops; ++i) cmd = _readHop(order.hops[i], order.channels[i + 1], cmd);
    }

    function _readHop(Hop memory hop, Channel memory exit, bytes calldata cmd) private pure returns (bytes calldata) {
        hop.directives = new Directive[](cmd.words(1).u8(0));
        cmd = cmd[32:];
        for (uint256 i; i < hop.directives.length; ++i) cmd = _readDirective(hop.directives[i], cmd);

        _readChannel(exit, cmd);
        Args args = cmd.words(6);
        (hop.improveEnabled, hop.improveInBase) = (args.flag(4), args.flag(5));
        return cmd[6 * 32:];
    }

    function _readChannel(Channel memory channel, bytes calldata cmd) private pure {
        Args args = cmd.words(4);
        channel.token = args.addr(0);
        channel.limitQty = args.i128(1);
        channel.dustThresh = args.u128(2);
        channel.useSurplus = args.flag(3);
    }

    function _readDirective(Directive memory directive, bytes calldata cmd) private pure returns (bytes calldata) {
        Args args = cmd.words(5);
        directive.poolIdx = args.word(0);
        directive.ambient = ICrocPermitOracle.AmbientDirective(args.flag(1), args.u8(2), args.u128(3));
        directive.ranges = new ICrocPermitOracle.RangeDirective[](args.u8(4));
        cmd = cmd[5 * 32:];
        for (uint256 i; i < directive.ranges.length; ++i) cmd = _readRange(directive.ranges[i], cmd);

        args = cmd.words(8);
        directive.swap = ICrocPermitOracle.SwapDirective(
            args.flag(0),
            args.flag(1),
            args.u8(2),
            args.u128(3),
            args.u128(4)
        );
        (directive.rollExit, directive.swapDefer, directive.offsetSurplus) = (args.flag(5), args.flag(6), args.flag(7));
        return cmd[8 * 32:];
    }

    function _readRange(
        ICrocPermitOracle.RangeDirective memory range,
        bytes calldata cmd
    ) private pure returns (bytes calldata) {
        Args args = cmd.words(6);
        (range.lowTick, range.highTick, range.isTickRel) = (args.i24(0), args.i24(1), args.flag(2));
        (range.isAdd, range.rollType, range.liquidity) = (args.flag(3), args.u8(4), args.u128(5));
        return cmd[6 * 32:];
    }
}
