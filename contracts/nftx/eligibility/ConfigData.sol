// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @title Reads a module's configuration where it lies
library ConfigData {
    /// @notice The `uint256[]` that is field `index` of ABI-encoded data. Reverts if it does not lie within the data.
    /// @dev `abi.decode` would copy the ids to memory, and each log would copy them again: about 300 gas an id.
    function idsAt(bytes calldata data, uint256 index) internal pure returns (uint256[] calldata ids) {
        // Slices and `abi.decode` check every bound, so the assembly only gives the checked bytes their type.
        bytes calldata array = data[abi.decode(data[index * 32:], (uint256)):];
        uint256 length = abi.decode(array, (uint256));
        bytes calldata items = array[32:32 + length * 32];
        assembly ("memory-safe") {
            ids.offset := items.offset
            ids.length := length
        }
    }
}
