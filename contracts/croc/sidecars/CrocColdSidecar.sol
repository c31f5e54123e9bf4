// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IERC20Permit} from "@openzeppelin/contracts/token/ERC20/extensions/IERC20Permit.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {ICrocCondOracle, ICrocNonceOracle, ICrocPermitOracle} from "../interfaces/ICrocCallbacks.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {ICrocEvents} from "../interfaces/ICrocEvents.sol";
import {Ambient} from "../libraries/Ambient.sol";
import {Callbacks} from "../libraries/Callbacks.sol";
import {Callpath, ProtocolCode, UserCode} from "../libraries/Codes.sol";
import {Keys} from "../libraries/Keys.sol";
import {OpsCommands} from "../libraries/OpsCommands.sol";
import {Permits} from "../libraries/Permits.sol";
import {Relays} from "../libraries/Relays.sol";
import {Routers} from "../libraries/Routers.sol";
import {Session} from "../libraries/Session.sol";
import {Settlement} from "../libraries/Settlement.sol";
import {Store} from "../libraries/Store.sol";
import {SudoCommands} from "../libraries/SudoCommands.sol";
import {Surplus} from "../libraries/Surplus.sol";
import {Prices} from "../math/Prices.sol";
import {Reserves} from "../math/Reserves.sol";
import {Args, ArgsLib} from "../types/Args.sol";
import {OpenPool} from "../types/OpenPool.sol";
import {Params, Pool} from "../types/Records.sol";
import {CrocSidecar} from "./CrocSidecar.sol";

/// @title Callpath 3: new pools, surplus, approvals, nonces and governance
contract CrocColdSidecar is CrocSidecar {
    using ArgsLib for bytes;

    uint256 private constant BOTH_THROUGH_SURPLUS = 3;

    function userCmd(bytes calldata cmd) external payable {
        address user = Session.user();
        uint256 code = cmd.code();
        if (code == UserCode.DEPOSIT) _deposit(user, cmd.words(4));
        else if (code == UserCode.DISBURSE) _disburse(user, cmd.words(4));
        else if (code == UserCode.TRANSFER) _transfer(user, cmd.words(4));
        else if (code == UserCode.SIDE_POCKET) _movePocket(user, cmd.words(5));
        else if (code == UserCode.DEPOSIT_WITH_PERMIT) _depositWithPermit(user, cmd.words(8));
        else if (code == UserCode.INIT_POOL) _initPool(user, cmd.words(5));
        else if (code == UserCode.APPROVE_ROUTER) Routers.approve(user, cmd);
        else if (code == UserCode.RESET_NONCE) _resetNonce(user, cmd.words(3));
        else if (code == UserCode.RESET_NONCE_IF) _resetNonceIf(user, cmd.words(5), cmd.bytesAt(4));
        else if (code == UserCode.GATE) _gate(user, cmd.words(3), cmd.bytesAt(2));
        else revert ICrocErrors.UnknownCode(code);
    }

    function protocolCmd(bytes calldata cmd) external override {
        Session.user();
        if (cmd.code() < ProtocolCode.FIRST_WITHOUT_SUDO) SudoCommands.run(cmd);
        else OpsCommands.run(cmd);
    }

    function _callpath() internal pure override returns (uint16) {
        return Callpath.COLD;
    }

    /// @dev `(71, base, quote, poolIdx, price)`. The first liquidity belongs to nobody, so a pool is never empty.
    function _initPool(address user, Args args) private {
        OpenPool memory open;
        Pool storage pool = open.locate(args.addr(1), args.addr(2), args.word(3));
        Params memory params = Store.state().templates[open.poolIdx];
        uint128 price = args.u128(4);
        if (!params.enabled) revert ICrocErrors.TemplateDisabled(open.poolIdx);
        if (pool.params.enabled) revert ICrocErrors.PoolExists(open.base, open.quote, open.poolIdx);
        if (price < Prices.MIN || price >= Prices.MAX) revert ICrocErrors.InvalidPrice(price);
        if (Permits.isPermissioned(params.oracleFlags)) {
            Callbacks.requireApproval(
                Permits.oracleOf(open.poolIdx),
                abi.encodeCall(
                    ICrocPermitOracle.checkApprovedForCrocInit,
                    (user, msg.sender, open.base, open.quote, open.poolIdx)
                )
            );
        }

        params.protocolTake = Store.switches().protocolTake;
        pool.params = params;
        open.curve.price = price;
        (uint256 base, uint256 quote) = Ambient.addSeeds(open.curve, Store.switches().initialLiquidity);
        emit ICrocEvents.CrocPoolCreated(open.hash, open.base, open.quote, open.poolIdx, price, open.save());
        Settlement.settle(open, user, Reserves.toFlow(base), Reserves.toFlow(quote), BOTH_THROUGH_SURPLUS);
    }

    /// @dev `(73, recv, value, token)`
    function _deposit(address user, Args args) private {
        (uint128 value, address token) = (args.u128(2), args.addr(3));
        Surplus.credit(args.addr(1), token, value);
        Settlement.move(user, token, int256(uint256(value)));
    }

    /// @dev `(83, recv, value, token, deadline, v, r, s)`. Anyone who sees a permit can submit it first, so its failure
    /// is ignored: the transfer decides.
    function _depositWithPermit(address user, Args args) private {
        LowLevelCall.callNoReturn(
            args.addr(3),
            abi.encodeCall(
                IERC20Permit.permit,
                (
                    user,
                    address(this),
                    args.u128(2),
                    args.word(4),
                    args.u8(5),
                    bytes32(args.word(6)),
                    bytes32(args.word(7))
                )
            )
        );
        _deposit(user, args);
    }

    /// @dev `(74, recv, size, token)`
    function _disburse(address user, Args args) private {
        (address recv, address token) = (args.addr(1), args.addr(3));
        uint256 amount = Surplus.take(user, token, args.i128(2));
        if (amount != 0) Settlement.pay(recv, token, amount);
    }

    /// @dev `(75, recv, size, token)`
    function _transfer(address user, Args args) private {
        address token = args.addr(3);
        Surplus.credit(args.addr(1), token, Surplus.take(user, token, args.i128(2)));
    }

    /// @dev `(76, fromSalt, toSalt, size, token)`
    function _movePocket(address user, Args args) private {
        address token = args.addr(4);
        uint256 amount = Surplus.take(Keys.pocket(user, args.word(1)), token, args.i128(3));
        Surplus.credit(Keys.pocket(user, args.word(2)), token, amount);
    }

    /// @dev `(80, salt, nonce)`
    function _resetNonce(address user, Args args) private {
        Relays.resetNonce(user, bytes32(args.word(1)), args.u32(2));
    }

    /// @dev `(81, salt, nonce, oracle, oracleArgs)`
    function _resetNonceIf(address user, Args args, bytes calldata oracleArgs) private {
        Callbacks.requireApproval(
            args.addr(3),
            abi.encodeCall(ICrocNonceOracle.checkCrocNonceSet, (user, bytes32(args.word(1)), args.u32(2), oracleArgs))
        );
        _resetNonce(user, args);
    }

    /// @dev `(82, oracle, oracleArgs)`
    function _gate(address user, Args args, bytes calldata oracleArgs) private {
        Callbacks.requireApproval(args.addr(1), abi.encodeCall(ICrocCondOracle.checkCrocCond, (user, oracleArgs)));
    }
}
