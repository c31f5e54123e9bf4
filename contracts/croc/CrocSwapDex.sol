// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {CrocLayout} from "./CrocLayout.sol";
import {ICrocSidecar} from "./interfaces/ICrocSidecar.sol";
import {ICrocSwapDex} from "./interfaces/ICrocSwapDex.sol";
import {Callpath, ProtocolCode, UserCode} from "./libraries/Codes.sol";
import {Permits} from "./libraries/Permits.sol";
import {Relays} from "./libraries/Relays.sol";
import {Routers} from "./libraries/Routers.sol";
import {Session} from "./libraries/Session.sol";
import {Settlement} from "./libraries/Settlement.sol";
import {Sidecars} from "./libraries/Sidecars.sol";
import {Store} from "./libraries/Store.sol";
import {SudoCommands} from "./libraries/SudoCommands.sol";
import {Swaps} from "./libraries/Swaps.sol";
import {Args, ArgsLib} from "./types/Args.sol";
import {OpenPool} from "./types/OpenPool.sol";
import {Pool, Switches} from "./types/Records.sol";
import {Trade} from "./types/Trade.sol";

/// @title The DEX: every pool's funds and state, and the one door to them
/// @dev An entry point finds out who the user is, takes the lock, and hands the command to its callpath. Swaps and the
/// boot path are served here; all else is delegatecalled to a sidecar that governance can replace.
contract CrocSwapDex is ICrocSwapDex, CrocLayout {
    using ArgsLib for bytes;

    /// @notice The deployer is the first authority. The arguments are the first sidecars.
    constructor(address liquidity, address cold, address longForm, address knockout, address safeMode) {
        Store.state().authority = msg.sender;
        emit AuthorityTransfer(msg.sender);
        Store.switches().initialLiquidity = 1;
        Store.switches().hotPathOpen = true;

        Store.sidecars()[Callpath.BOOT] = address(this);
        Sidecars.install(address(this), Callpath.SWAP);
        Sidecars.install(liquidity, Callpath.LIQUIDITY);
        Sidecars.install(cold, Callpath.COLD);
        Sidecars.install(longForm, Callpath.LONG_FORM);
        Sidecars.install(knockout, Callpath.KNOCKOUT);
        Sidecars.install(safeMode, Callpath.SAFE_MODE);
    }

    /// @inheritdoc ICrocSwapDex
    function swap(
        address base,
        address quote,
        uint256 poolIdx,
        bool isBuy,
        bool inBaseQty,
        uint128 qty,
        uint16 tip,
        uint128 limitPrice,
        uint128 minOut,
        uint8 reserveFlags
    ) external payable returns (int128 baseFlow, int128 quoteFlow) {
        Switches storage switches = Store.switches();
        if (switches.safeMode) revert InSafeMode();
        if (!switches.hotPathOpen) revert HotPathClosed();

        Session.open(msg.sender);
        OpenPool memory open;
        Pool storage pool = open.open(base, quote, poolIdx);
        (baseFlow, quoteFlow) = _swap(
            msg.sender,
            open,
            pool,
            _trade(pool, isBuy, inBaseQty, qty, tip, limitPrice),
            minOut,
            reserveFlags
        );
        Session.close(msg.sender);
    }

    /// @inheritdoc ICrocSwapDex
    function userCmd(uint16 callpath, bytes calldata cmd) external payable returns (bytes memory output) {
        Session.open(msg.sender);
        output = _run(msg.sender, callpath, cmd);
        Session.close(msg.sender);
    }

    /// @inheritdoc ICrocSwapDex
    function userCmdRouter(
        uint16 callpath,
        bytes calldata cmd,
        address client
    ) external payable returns (bytes memory output) {
        Session.open(client);
        Routers.spend(client, callpath);
        output = _run(client, callpath, cmd);
        Session.close(client);
    }

    /// @inheritdoc ICrocSwapDex
    function userCmdRouter(
        uint16 callpath,
        bytes calldata cmd,
        address client,
        uint256 salt
    ) external payable returns (bytes memory output) {
        Session.open(client);
        Routers.spendSalted(client, salt, callpath, cmd);
        output = _run(client, callpath, cmd);
        Session.close(client);
    }

    /// @inheritdoc ICrocSwapDex
    function userCmdRelayer(
        uint16 callpath,
        bytes calldata cmd,
        bytes calldata conds,
        bytes calldata relayerTip,
        bytes calldata signature
    ) external payable returns (bytes memory output) {
        address user = Relays.signer(callpath, cmd, conds, relayerTip, signature);
        Session.open(user);
        (bytes32 salt, uint32 nonce) = Relays.admit(user, conds);
        output = _run(user, callpath, cmd);
        Relays.conclude(user, salt, nonce, relayerTip);
        Session.close(user);
    }

    /// @inheritdoc ICrocSwapDex
    function protocolCmd(uint16 callpath, bytes calldata cmd, bool sudo) external payable {
        _openAsAuthority();
        if (msg.value != 0) revert ValueNotAccepted();
        if (!sudo && cmd.code() < ProtocolCode.FIRST_WITHOUT_SUDO) revert SudoRequired(cmd.code());
        _checkSafeMode(callpath);

        if (callpath == Callpath.BOOT) {
            _requireCode(cmd, ProtocolCode.INSTALL_SIDECAR);
            Args args = cmd.words(3);
            Sidecars.install(args.addr(1), args.u16(2));
        } else if (_isBuiltInSwap(callpath)) {
            revert UnknownCode(cmd.code());
        } else {
            Sidecars.run(callpath, ICrocSidecar.protocolCmd.selector, cmd);
        }
        Session.close(msg.sender);
    }

    /// @notice Code 20 as a plain call, since a deployment plan cannot put a future address into a command.
    function transferAuthority(address authority) external {
        _openAsAuthority();
        SudoCommands.transferAuthority(authority);
        Session.close(msg.sender);
    }

    /// @inheritdoc ICrocSwapDex
    function previewSwap(
        address base,
        address quote,
        uint256 poolIdx,
        bool isBuy,
        bool inBaseQty,
        uint128 qty,
        uint16 tip,
        uint128 limitPrice
    ) external view returns (int128 baseFlow, int128 quoteFlow, uint128 finalPrice) {
        OpenPool memory open;
        Pool storage pool = open.open(base, quote, poolIdx);
        (baseFlow, quoteFlow) = Swaps.preview(_trade(pool, isBuy, inBaseQty, qty, tip, limitPrice), open.curve, pool);
        finalPrice = uint128(open.curve.price);
    }

    /// @inheritdoc ICrocSwapDex
    function readSlot(uint256 slot) external view returns (uint256 data) {
        assembly ("memory-safe") {
            data := sload(slot)
        }
    }

    /// @inheritdoc ICrocSwapDex
    function acceptCrocDex() external pure returns (bool) {
        return true;
    }

    function _openAsAuthority() private {
        Session.open(msg.sender);
        if (msg.sender != Store.state().authority) revert NotAuthority(msg.sender);
    }

    function _run(address user, uint16 callpath, bytes calldata cmd) private returns (bytes memory output) {
        _checkSafeMode(callpath);
        if (_isBuiltInSwap(callpath)) return _swapCommand(user, cmd.words(10));
        if (callpath != Callpath.BOOT) return Sidecars.run(callpath, ICrocSidecar.userCmd.selector, cmd);
        _requireCode(cmd, UserCode.APPROVE_ROUTER);
        Routers.approve(user, cmd);
    }

    /// @param args The ten arguments of `swap`
    function _swapCommand(address user, Args args) private returns (bytes memory) {
        OpenPool memory open;
        Pool storage pool = open.open(args.addr(0), args.addr(1), args.word(2));
        Trade memory trade = _trade(pool, args.flag(3), args.flag(4), args.u128(5), args.u16(6), args.u128(7));
        (int128 baseFlow, int128 quoteFlow) = _swap(user, open, pool, trade, args.u128(8), args.u8(9));
        return abi.encode(baseFlow, quoteFlow);
    }

    function _swap(
        address user,
        OpenPool memory open,
        Pool storage pool,
        Trade memory trade,
        uint256 minOut,
        uint256 reserveFlags
    ) private returns (int128 baseFlow, int128 quoteFlow) {
        if (Permits.isPermissioned(pool.params.oracleFlags)) Permits.checkSwap(open, user, trade);
        (baseFlow, quoteFlow) = Swaps.execute(trade, open, pool, user);
        if (minOut != 0) {
            if (trade.fixesInput()) {
                if (trade.floating < minOut) revert OutputTooSmall(trade.floating, minOut);
            } else if (trade.floating > minOut) {
                revert InputTooLarge(trade.floating, minOut);
            }
        }
        Settlement.settle(open, user, baseFlow, quoteFlow, reserveFlags);
    }

    function _trade(
        Pool storage pool,
        bool isBuy,
        bool inBaseQty,
        uint256 qty,
        uint256 tip,
        uint256 limitPrice
    ) private view returns (Trade memory trade) {
        (trade.isBuy, trade.inBaseQty, trade.qty, trade.limitPrice) = (isBuy, inBaseQty, qty, limitPrice);
        uint256 feeRate = pool.params.feeRate;
        trade.protocolTake = pool.params.protocolTake;
        trade.feeRate = tip > feeRate ? tip : feeRate;
    }

    function _isBuiltInSwap(uint16 callpath) private view returns (bool) {
        return callpath == Callpath.SWAP && !Store.switches().swapPathReplaced;
    }

    /// @dev Safe mode leaves open only what it takes to mend the DEX and to leave safe mode.
    function _checkSafeMode(uint16 callpath) private view {
        if (Store.switches().safeMode && callpath != Callpath.BOOT && callpath != Callpath.SAFE_MODE)
            revert InSafeMode();
    }

    function _requireCode(bytes calldata cmd, uint256 code) private pure {
        if (cmd.code() != code) revert UnknownCode(cmd.code());
    }
}
