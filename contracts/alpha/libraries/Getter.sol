// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @title Calls a getter that takes one word at most, and answers in whole words
/// @dev A deposit makes 18 such calls, and Solidity's own encoding and decoding would add a few hundred gas to each.
library Getter {
    /// @dev The first word of the answer. A getter without an argument ignores the one that it is sent.
    function word(address target, bytes4 selector, uint256 argument) internal view returns (uint256) {
        ask(target, selector, argument);
        return answerAt(0);
    }

    /// @dev Makes the call and passes a revert on. Read the answer with `answerAt`, before any other call.
    function ask(address target, bytes4 selector, uint256 argument) internal view {
        assembly ("memory-safe") {
            mstore(0, selector)
            mstore(4, argument)
            if iszero(staticcall(gas(), target, 0, 36, 0, 0)) {
                let reason := mload(0x40)
                returndatacopy(reason, 0, returndatasize())
                revert(reason, returndatasize())
            }
        }
    }

    /// @dev One word of the last call's answer. Fails if that is too short, as it is from an account without code.
    function answerAt(uint256 index) internal pure returns (uint256 answer) {
        assembly ("memory-safe") {
            returndatacopy(0, shl(5, index), 32)
            answer := mload(0)
        }
    }
}
