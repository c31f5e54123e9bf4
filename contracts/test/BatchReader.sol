// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// Reads many numbers in one call.
contract BatchReader {
    /// One word of a view's answer or, without data, the ETH that `target` holds.
    struct Reading {
        address target;
        uint256 word;
        bytes data;
    }

    function read(Reading[] calldata readings) external view returns (uint256[] memory values) {
        values = new uint256[](readings.length);
        for (uint256 i; i < readings.length; ++i) {
            Reading calldata reading = readings[i];
            values[i] = reading.data.length == 0 ? reading.target.balance : _ask(reading);
        }
    }

    function _ask(Reading calldata reading) private view returns (uint256 value) {
        (bool answered, bytes memory answer) = reading.target.staticcall(reading.data);
        uint256 end = (reading.word + 1) * 32;
        require(answered && answer.length >= end, "no answer");
        assembly ("memory-safe") {
            value := mload(add(answer, end))
        }
    }
}
