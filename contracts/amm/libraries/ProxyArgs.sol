// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {PoolTerms} from "../types/PoolTerms.sol";

/// @title The constants that a pool's proxy appends to the calldata of every call
/// @dev | the caller's calldata | token0 | token1 | terms |, a word each. They cost a few gas to read where storage
/// would cost 2,100 each, but mean nothing unless the call came through the proxy.
library ProxyArgs {
    function token0() internal pure returns (address) {
        return address(uint160(_wordFromEnd(96)));
    }

    function token1() internal pure returns (address) {
        return address(uint160(_wordFromEnd(64)));
    }

    function terms() internal pure returns (PoolTerms) {
        return PoolTerms.wrap(_wordFromEnd(32));
    }

    function _wordFromEnd(uint256 distance) private pure returns (uint256 word) {
        assembly ("memory-safe") {
            word := calldataload(sub(calldatasize(), distance))
        }
    }
}
