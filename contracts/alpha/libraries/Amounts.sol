// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @dev A quantity of each of the pool's two tokens.
struct Amounts {
    uint256 amount0;
    uint256 amount1;
}

using AmountsLib for Amounts global;

library AmountsLib {
    function add(Amounts memory self, uint256 amount0, uint256 amount1) internal pure {
        self.amount0 += amount0;
        self.amount1 += amount1;
    }

    function subtract(Amounts memory self, uint256 amount0, uint256 amount1) internal pure {
        self.amount0 -= amount0;
        self.amount1 -= amount1;
    }
}
