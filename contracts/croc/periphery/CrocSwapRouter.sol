// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {CrocClient} from "../CrocClient.sol";

/// @title Offers the DEX's `swap` whether or not its hot path is open, by trading on callpath 1 in its own name
/// @notice The caller approves its input token to this router, not to the DEX. The router keeps nothing.
contract CrocSwapRouter is CrocClient, ReentrancyGuardTransient {
    using SafeERC20 for IERC20;

    uint16 private constant SWAP_CALLPATH = 1;

    /// @notice The DEX would use the router's surplus, not the caller's.
    error SurplusNotSupported();
    /// @notice A fixed output that is paid for in a token needs `minOut`, which is how much the router takes up front.
    error InputCapRequired();
    error NotDex(address sender);

    constructor(address dex) CrocClient(dex) {}

    receive() external payable {
        if (msg.sender != address(DEX)) revert NotDex(msg.sender);
    }

    /// @notice As `ICrocSwapDex.swap`, except that `reserveFlags` must be 0.
    function swap(
        address base,
        address quote,
        uint256 /* poolIdx */,
        bool isBuy,
        bool inBaseQty,
        uint128 qty,
        uint16 /* tip */,
        uint128 /* limitPrice */,
        uint128 minOut,
        uint8 reserveFlags
    ) external payable nonReentrant returns (int128 baseFlow, int128 quoteFlow) {
        if (reserveFlags != 0) revert SurplusNotSupported();
        (IERC20 input, IERC20 output) = isBuy ? (IERC20(base), IERC20(quote)) : (IERC20(quote), IERC20(base));
        if (address(input) != address(0)) {
            if (isBuy != inBaseQty && minOut == 0) revert InputCapRequired();
            uint256 most = isBuy == inBaseQty ? qty : minOut;
            input.safeTransferFrom(msg.sender, address(this), most);
            input.forceApprove(address(DEX), most);
        }

        // Callpath 1 takes these very arguments.
        (baseFlow, quoteFlow) = abi.decode(
            DEX.userCmd{value: msg.value}(SWAP_CALLPATH, msg.data[4:]),
            (int128, int128)
        );

        if (address(input) != address(0)) input.forceApprove(address(DEX), 0);
        _handOver(input);
        _handOver(output);
        if (address(this).balance != 0) Address.sendValue(payable(msg.sender), address(this).balance);
    }

    function _handOver(IERC20 token) private {
        if (address(token) == address(0)) return;
        uint256 balance = token.balanceOf(address(this));
        if (balance != 0) token.safeTransfer(msg.sender, balance);
    }
}
