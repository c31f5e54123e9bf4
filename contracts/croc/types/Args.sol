// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ICrocErrors} from "../interfaces/ICrocErrors.sol";

/// @notice The calldata offset of a run of ABI words whose presence has been checked.
type Args is uint256;

using ArgsLib for Args global;

/// @title Reads a command where it lies
/// @dev As strict as `abi.decode`, but a short or malformed command gets a named error.
library ArgsLib {
    /// @param count How many words will be read; any bytes beyond them are ignored
    function words(bytes calldata cmd, uint256 count) internal pure returns (Args args) {
        _check(cmd.length >> 5 >= count);
        assembly ("memory-safe") {
            args := cmd.offset
        }
    }

    function code(bytes calldata cmd) internal pure returns (uint256) {
        return words(cmd, 1).u8(0);
    }

    /// @notice The `bytes` that the head word at `index` points to.
    function bytesAt(bytes calldata cmd, uint256 index) internal pure returns (bytes calldata) {
        (bytes calldata rest, uint256 length) = _tail(cmd, index);
        _check(length <= rest.length);
        return rest[:length];
    }

    /// @notice The items of the array that the head word at `index` points to.
    function listAt(bytes calldata cmd, uint256 index) internal pure returns (Args items, uint256 length) {
        bytes calldata rest;
        (rest, length) = _tail(cmd, index);
        items = words(rest, length);
    }

    function word(Args self, uint256 index) internal pure returns (uint256 value) {
        assembly ("memory-safe") {
            value := calldataload(add(self, shl(5, index)))
        }
    }

    function flag(Args self, uint256 index) internal pure returns (bool) {
        return _unsigned(self, index, 1) != 0;
    }

    function u8(Args self, uint256 index) internal pure returns (uint8) {
        return uint8(_unsigned(self, index, 8));
    }

    function u16(Args self, uint256 index) internal pure returns (uint16) {
        return uint16(_unsigned(self, index, 16));
    }

    function u32(Args self, uint256 index) internal pure returns (uint32) {
        return uint32(_unsigned(self, index, 32));
    }

    function u48(Args self, uint256 index) internal pure returns (uint48) {
        return uint48(_unsigned(self, index, 48));
    }

    function u128(Args self, uint256 index) internal pure returns (uint128) {
        return uint128(_unsigned(self, index, 128));
    }

    function u160(Args self, uint256 index) internal pure returns (uint160) {
        return uint160(_unsigned(self, index, 160));
    }

    function addr(Args self, uint256 index) internal pure returns (address) {
        return address(u160(self, index));
    }

    function i24(Args self, uint256 index) internal pure returns (int24 value) {
        int256 raw = int256(word(self, index));
        value = int24(raw);
        _check(value == raw);
    }

    function i128(Args self, uint256 index) internal pure returns (int128 value) {
        int256 raw = int256(word(self, index));
        value = int128(raw);
        _check(value == raw);
    }

    function _unsigned(Args self, uint256 index, uint256 bits) private pure returns (uint256 value) {
        value = word(self, index);
        _check(value >> bits == 0);
    }

    function _tail(bytes calldata cmd, uint256 index) private pure returns (bytes calldata rest, uint256 length) {
        uint256 offset = words(cmd, index + 1).word(index);
        _check(offset <= cmd.length - 32);
        rest = cmd[offset:];
        return (rest[32:], words(rest, 1).word(0));
    }

    function _check(bool wellFormed) private pure {
        if (!wellFormed) revert ICrocErrors.MalformedCommand();
    }
}
