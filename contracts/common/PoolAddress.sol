// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {Create2} from "@openzeppelin/contracts/utils/Create2.sol";

/// @title Where a v3 factory puts a pool, found without asking the factory
library PoolAddress {
    /// @dev The pool exists only if there is code at the address.
    function compute(
        address factory,
        bytes32 initCodeHash,
        address tokenA,
        address tokenB,
        uint24 fee
    ) internal pure returns (address) {
        if (tokenA > tokenB) (tokenA, tokenB) = (tokenB, tokenA);
        return Create2.computeAddress(keccak256(abi.encode(tokenA, tokenB, fee)), initCodeHash, factory);
    }
}
