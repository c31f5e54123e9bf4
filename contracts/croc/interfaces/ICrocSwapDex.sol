// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ICrocErrors} from "./ICrocErrors.sol";
import {ICrocEvents} from "./ICrocEvents.sol";

/// @title One contract that holds every pool
/// @notice Wire-compatible with Ambient's CrocSwapDex. The native coin is the token `address(0)`. A price is the square
/// root of base per quote, in Q64.64. A flow is positive when the user pays. Unused `msg.value` goes to the user.
interface ICrocSwapDex is ICrocEvents, ICrocErrors {
    /// @notice Trades in one pool. Reverts while the hot path is closed; callpath 1 takes the same arguments.
    /// @param isBuy True to pay base for quote, which raises the price
    /// @param inBaseQty Which token `qty` fixes: the input if it equals `isBuy`, otherwise the output
    /// @param tip A fee rate in millionths, used if it is above the pool's
    /// @param limitPrice The swap stops here, partly filled
    /// @param minOut The least output of a fixed input, or the greatest input of a fixed output; 0 for no check
    /// @param reserveFlags Bit 0 settles base through the user's surplus, bit 1 quote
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
    ) external payable returns (int128 baseFlow, int128 quoteFlow);

    /// @notice Runs a command for the caller.
    /// @return The command's ABI-encoded results
    function userCmd(uint16 callpath, bytes calldata cmd) external payable returns (bytes memory);

    /// @notice Runs a command for `client`, spending one of the calls that it allowed the caller on this callpath.
    function userCmdRouter(uint16 callpath, bytes calldata cmd, address client) external payable returns (bytes memory);

    /// @notice Runs a command for `client`, spending one of the calls that it allowed the caller under `salt`. Any
    /// command will do but those that approve routers or set nonces.
    function userCmdRouter(
        uint16 callpath,
        bytes calldata cmd,
        address client,
        uint256 salt
    ) external payable returns (bytes memory);

    /// @notice Runs a command for whoever signed it, then pays the tip from the signer's surplus.
    /// @param conds `abi.encode(uint48 deadline, uint48 alive, bytes32 salt, uint32 nonce, address relayer)`
    /// @param relayerTip Empty, or `abi.encode(address token, uint128 amount, address recv)`
    /// @param signature `abi.encode(uint8 v, bytes32 r, bytes32 s)` over the EIP-712 `CrocRelayerCall`
    function userCmdRelayer(
        uint16 callpath,
        bytes calldata cmd,
        bytes calldata conds,
        bytes calldata relayerTip,
        bytes calldata signature
    ) external payable returns (bytes memory output);

    /// @notice Runs a governance command. Only the authority may; codes under 100 need `sudo`; value is refused.
    function protocolCmd(uint16 callpath, bytes calldata cmd, bool sudo) external payable;

    /// @notice What `swap` would do now, by the same code, asking no oracle. A limit behind the price trades nothing.
    function previewSwap(
        address base,
        address quote,
        uint256 poolIdx,
        bool isBuy,
        bool inBaseQty,
        uint128 qty,
        uint16 tip,
        uint128 limitPrice
    ) external view returns (int128 baseFlow, int128 quoteFlow, uint128 finalPrice);

    /// @notice A raw storage word. `CrocQuery` knows what the words mean.
    function readSlot(uint256 slot) external view returns (uint256 data);

    /// @notice True, so that a contract can check that it was given the DEX.
    function acceptCrocDex() external pure returns (bool);
}
