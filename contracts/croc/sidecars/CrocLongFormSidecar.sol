// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {Callpath} from "../libraries/Codes.sol";
import {Hops} from "../libraries/Hops.sol";
import {Session} from "../libraries/Session.sol";
import {Settlement} from "../libraries/Settlement.sol";
import {Store} from "../libraries/Store.sol";
import {Surplus} from "../libraries/Surplus.sol";
import {Channel, Order, OrderLib} from "../types/Order.sol";
import {CrocSidecar} from "./CrocSidecar.sol";

/// @title Callpath 4: swaps, mints and burns across many pools, settled once at the end
contract CrocLongFormSidecar is CrocSidecar {
    /// @return flows One for each channel of the order, with any forfeited dust still in it
    function userCmd(bytes calldata cmd) external payable returns (int128[] memory flows) {
        address user = Session.user();
        Order memory order = OrderLib.decode(cmd);
        Channel[] memory channels = order.channels;
        flows = new int128[](channels.length);

        int256 carried;
        for (uint256 i; i < order.hops.length; ++i) {
            (int256 entryFlow, int256 exitFlow) = Hops.execute(
                order.hops[i],
                user,
                channels[i].token,
                channels[i + 1].token,
                carried
            );
            flows[i] = _checked(channels[i], carried + entryFlow);
            carried = exitFlow;
        }
        flows[order.hops.length] = _checked(channels[order.hops.length], carried);
        _settle(user, channels, flows);
    }

    function _callpath() internal pure override returns (uint16) {
        return Callpath.LONG_FORM;
    }

    /// @dev Channels settle one by one, even two of one token, but the native coin's are summed and go last, under
    /// the last channel's flag. Every surplus balance is written before any token is called.
    function _settle(address user, Channel[] memory channels, int128[] memory flows) private {
        int256[] memory due = new int256[](channels.length);
        int256 nativeDue;
        for (uint256 i; i < channels.length; ++i) {
            Channel memory channel = channels[i];
            int256 flow = flows[i];
            if (flow == 0) continue;
            if (flow < 0 && uint256(-flow) <= channel.dustThresh) {
                // What the user forfeits would otherwise belong to nobody.
                Store.state().protocolFees[channel.token] += uint256(-flow);
            } else if (channel.token == Settlement.NATIVE) {
                nativeDue += flow;
            } else {
                due[i] = channel.useSurplus ? Surplus.absorb(user, channel.token, flow) : flow;
            }
        }
        if (nativeDue != 0 && channels[channels.length - 1].useSurplus) {
            nativeDue = Surplus.absorb(user, Settlement.NATIVE, nativeDue);
        }

        for (uint256 i; i < channels.length; ++i) Settlement.move(user, channels[i].token, due[i]);
        Settlement.move(user, Settlement.NATIVE, nativeDue);
    }

    function _checked(Channel memory channel, int256 flow) private pure returns (int128) {
        if (flow > channel.limitQty) revert ICrocErrors.FlowAboveLimit(channel.token, flow, channel.limitQty);
        if (flow < type(int128).min) revert ICrocErrors.AmountTooLarge();
        return int128(flow);
    }
}
