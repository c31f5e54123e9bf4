// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {MessageHashUtils} from "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {ICrocEvents} from "../interfaces/ICrocEvents.sol";
import {Args, ArgsLib} from "../types/Args.sol";
import {Store} from "./Store.sol";
import {Surplus} from "./Surplus.sol";

/* solhint-disable avoid-tx-origin */

/// @title Commands that one account signs and another sends
library Relays {
    using ArgsLib for bytes;

    bytes32 private constant DOMAIN_TYPE = keccak256(
        "EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)"
    );
    /// @dev Wallets were taught `uint8`, so it stays, although the whole `uint16` is hashed.
    bytes32 private constant CALL_TYPE = keccak256("CrocRelayerCall(uint8 callpath,bytes cmd,bytes conds,bytes tip)");

    uint256 private constant WHOLE_BALANCE = type(uint128).max;
    address private constant TIP_TO_SENDER = address(256);
    address private constant TIP_TO_ORIGIN = address(512);

    /// @dev Refuses a high `s`, so that a signature has one form only.
    function signer(
        uint16 callpath,
        bytes calldata cmd,
        bytes calldata conds,
        bytes calldata tip,
        bytes calldata signature
    ) internal view returns (address user) {
        bytes32 domain = keccak256(
            abi.encode(DOMAIN_TYPE, keccak256("CrocSwap"), keccak256("1.0"), block.chainid, address(this))
        );
        bytes32 message = keccak256(abi.encode(CALL_TYPE, callpath, keccak256(cmd), keccak256(conds), keccak256(tip)));
        Args parts = signature.words(3);
        (user, , ) = ECDSA.tryRecover(
            MessageHashUtils.toTypedDataHash(domain, message),
            parts.u8(0),
            bytes32(parts.word(1)),
            bytes32(parts.word(2))
        );
        if (user == address(0)) revert ICrocErrors.InvalidSignature();
    }

    /// @notice Checks `(deadline, alive, salt, nonce, relayer)`, and uses the nonce up.
    function admit(address user, bytes calldata conds) internal returns (bytes32 salt, uint32 nonce) {
        Args args = conds.words(5);
        (uint256 deadline, uint256 alive) = (args.u48(0), args.u48(1));
        if (block.timestamp < alive || block.timestamp > deadline)
            revert ICrocErrors.OutsideTimeWindow(alive, deadline);
        address relayer = args.addr(4);
        if (relayer != address(0) && relayer != msg.sender && relayer != tx.origin)
            revert ICrocErrors.WrongRelayer(relayer);

        (salt, nonce) = (bytes32(args.word(2)), args.u32(3));
        mapping(bytes32 => uint256) storage nonces = Store.state().nonces[user];
        if (nonce != nonces[salt]) revert ICrocErrors.WrongNonce(nonce, nonces[salt]);
        if (nonce == type(uint32).max) revert ICrocErrors.NoncesExhausted(salt);
        nonces[salt] = nonce + 1;
    }

    /// @notice Pays `(token, amount, recv)`, if there is a tip, from the user's surplus, and logs the call.
    function conclude(address user, bytes32 salt, uint32 nonce, bytes calldata tip) internal {
        (address token, uint256 amount, address recv) = tip.length == 0
            ? (address(0), 0, address(0))
            : _payTip(user, tip.words(3));
        emit ICrocEvents.CrocRelayed(user, msg.sender, salt, nonce, token, uint128(amount), recv);
    }

    /// @notice Moves a counter forward, which cancels every call signed for an earlier nonce.
    function resetNonce(address user, bytes32 salt, uint32 nonce) internal {
        mapping(bytes32 => uint256) storage nonces = Store.state().nonces[user];
        if (nonce < nonces[salt]) revert ICrocErrors.NonceMayNotFall(nonce, nonces[salt]);
        nonces[salt] = nonce;
        emit ICrocEvents.CrocNonceReset(user, salt, nonce);
    }

    function _payTip(address user, Args tip) private returns (address token, uint256 amount, address recv) {
        // A router can still be revoked in safe mode, but no balance may move.
        if (Store.switches().safeMode) revert ICrocErrors.InSafeMode();
        (token, amount, recv) = (tip.addr(0), tip.u128(1), tip.addr(2));
        if (amount == WHOLE_BALANCE) amount = Surplus.balanceOf(user, token);
        if (recv == TIP_TO_SENDER) recv = msg.sender;
        else if (recv == TIP_TO_ORIGIN) recv = tx.origin;

        uint256 protocolShare = (amount * Store.switches().relayerTake) >> 8;
        Surplus.debit(user, token, amount);
        Surplus.credit(recv, token, amount - protocolShare);
        if (protocolShare != 0) Store.state().protocolFees[token] += protocolShare;
    }
}
