// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ICrocPermitOracle} from "../interfaces/ICrocCallbacks.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {ICrocEvents} from "../interfaces/ICrocEvents.sol";
import {Args, ArgsLib} from "../types/Args.sol";
import {OpenPool} from "../types/OpenPool.sol";
import {OffGridTerms, Params} from "../types/Records.sol";
import {Callbacks} from "./Callbacks.sol";
import {ProtocolCode} from "./Codes.sol";
import {Permits} from "./Permits.sol";
import {Store} from "./Store.sol";

/// @title The authority's commands that need no sudo: templates, pools' settings and takes
library OpsCommands {
    using ArgsLib for bytes;

    /// @dev Half, in 256ths.
    uint8 private constant MAX_TAKE = 128;
    uint128 private constant MAX_INITIAL_LIQUIDITY = 9_999_999;

    function run(bytes calldata cmd) internal {
        uint256 code = cmd.code();
        if (code == ProtocolCode.DISABLE_TEMPLATE) _disableTemplate(cmd.words(2).word(1));
        else if (code == ProtocolCode.SET_TEMPLATE) _setTemplate(cmd.words(7));
        else if (code == ProtocolCode.REVISE_POOL) _revisePool(cmd.words(8));
        else if (code == ProtocolCode.SET_INITIAL_LIQUIDITY) _setInitialLiquidity(cmd.words(2).u128(1));
        else if (code == ProtocolCode.SET_OFF_GRID_TERMS) _setOffGridTerms(cmd.words(4));
        else if (code == ProtocolCode.SET_TAKE) _setTake(_take(cmd));
        else if (code == ProtocolCode.RESYNC_TAKE) _resyncTake(cmd.words(4));
        else if (code == ProtocolCode.SET_RELAYER_TAKE) _setRelayerTake(_take(cmd));
        else revert ICrocErrors.UnknownCode(code);
    }

    function _disableTemplate(uint256 poolIdx) private {
        Store.state().templates[poolIdx].enabled = false;
        emit ICrocEvents.DisablePoolTemplate(poolIdx);
    }

    /// @dev `(110, poolIdx, feeRate, tickSize, jitThresh, knockoutBits, oracleFlags)`
    function _setTemplate(Args args) private {
        uint256 poolIdx = args.word(1);
        Params memory params;
        params.enabled = true;
        (params.feeRate, params.tickSize, params.jitThresh) = (args.u16(2), args.u16(3), args.u8(4));
        (params.knockoutBits, params.oracleFlags) = (args.u8(5), args.u8(6));
        if (Permits.isPermissioned(params.oracleFlags)) {
            Callbacks.requireRole(Permits.oracleOf(poolIdx), abi.encodeCall(ICrocPermitOracle.acceptsPermitOracle, ()));
        }
        Store.state().templates[poolIdx] = params;
        emit ICrocEvents.SetPoolTemplate(
            poolIdx,
            params.feeRate,
            params.tickSize,
            params.jitThresh,
            params.knockoutBits,
            params.oracleFlags
        );
    }

    /// @dev `(111, base, quote, poolIdx, feeRate, tickSize, jitThresh, knockoutBits)`
    function _revisePool(Args args) private {
        OpenPool memory open;
        Params storage params = open.open(args.addr(1), args.addr(2), args.word(3)).params;
        (uint16 feeRate, uint16 tickSize, uint8 jitThresh, uint8 knockoutBits) = (
            args.u16(4),
            args.u16(5),
            args.u8(6),
            args.u8(7)
        );
        (params.feeRate, params.tickSize, params.jitThresh, params.knockoutBits) = (
            feeRate,
            tickSize,
            jitThresh,
            knockoutBits
        );
        emit ICrocEvents.RevisePool(open.hash, feeRate, tickSize, jitThresh, knockoutBits);
    }

    function _setInitialLiquidity(uint128 liq) private {
        if (liq == 0 || liq > MAX_INITIAL_LIQUIDITY) revert ICrocErrors.InvalidInitialLiquidity(liq);
        Store.switches().initialLiquidity = liq;
        emit ICrocEvents.SetNewPoolLiq(liq);
    }

    /// @dev `(113, token, unitCollateral, awayTicks)`
    function _setOffGridTerms(Args args) private {
        (address token, uint128 unitCollateral, uint16 awayTicks) = (args.addr(1), args.u128(2), args.u16(3));
        Store.state().offGridTerms[token] = OffGridTerms(unitCollateral, awayTicks);
        emit ICrocEvents.PriceImproveThresh(token, unitCollateral, awayTicks);
    }

    function _setTake(uint8 take) private {
        Store.switches().protocolTake = take;
        emit ICrocEvents.SetTakeRate(take);
    }

    /// @dev `(115, base, quote, poolIdx)`
    function _resyncTake(Args args) private {
        OpenPool memory open;
        uint8 take = Store.switches().protocolTake;
        open.open(args.addr(1), args.addr(2), args.word(3)).params.protocolTake = take;
        emit ICrocEvents.ResyncTakeRate(open.base, open.quote, open.poolIdx, take);
    }

    function _setRelayerTake(uint8 take) private {
        Store.switches().relayerTake = take;
        emit ICrocEvents.SetRelayerTakeRate(take);
    }

    function _take(bytes calldata cmd) private pure returns (uint8 take) {
        take = cmd.words(2).u8(1);
        if (take > MAX_TAKE) revert ICrocErrors.TakeTooHigh(take);
    }
}
