// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {Keys} from "../libraries/Keys.sol";
import {Store} from "../libraries/Store.sol";
import {Curve} from "./Curve.sol";
import {Pool} from "./Records.sol";

/// @notice A pool that a command is working on.
struct OpenPool {
    address base;
    address quote;
    uint256 poolIdx;
    bytes32 hash;
    Curve curve;
}

using OpenPoolLib for OpenPool global;

library OpenPoolLib {
    /// @notice Loads a pool into `self`, or reverts if there is none.
    function open(
        OpenPool memory self,
        address base,
        address quote,
        uint256 poolIdx
    ) internal view returns (Pool storage stored) {
        stored = locate(self, base, quote, poolIdx);
        self.curve.load(stored.curve);
        if (self.curve.price == 0) revert ICrocErrors.PoolNotFound(base, quote, poolIdx);
    }

    /// @notice Names a pool, which need not exist, and leaves the curve empty.
    function locate(
        OpenPool memory self,
        address base,
        address quote,
        uint256 poolIdx
    ) internal view returns (Pool storage stored) {
        self.base = base;
        self.quote = quote;
        self.poolIdx = poolIdx;
        self.hash = Keys.pool(base, quote, poolIdx);
        return records(self);
    }

    function records(OpenPool memory self) internal view returns (Pool storage) {
        return Store.state().pools[self.hash];
    }

    /// @return liquidity The pool's active liquidity
    function save(OpenPool memory self) internal returns (uint128 liquidity) {
        return self.curve.store(records(self).curve);
    }
}
