// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IUniswapV3Pool} from "@uniswap/v3-core/contracts/interfaces/IUniswapV3Pool.sol";
import {ONE_HUNDRED_PERCENT} from "../interfaces/AlphaTypes.sol";
import {IAlphaProVault} from "../interfaces/IAlphaProVault.sol";
import {Amounts} from "./Amounts.sol";
import {Range} from "./Range.sol";

/// @dev Tokens in the vault that belong to the protocol or to the manager. One slot.
struct AccruedFees {
    uint128 amount0;
    uint128 amount1;
}

/// @dev The cuts taken from one or more positions, added up in memory so that storage is written once.
struct Harvest {
    uint256 protocolFee;
    uint256 managerFee;
    Amounts toProtocol;
    Amounts toManager;
}

using HarvestLib for Harvest global;

/// @title Takes liquidity and earnings out of the pool, and divides the earnings
library HarvestLib {
    /// @dev Burns `liquidity` and collects all that the position is owed into the calling contract. Cuts round down.
    /// @return principal What the liquidity released
    /// @return toVault The whole position's earnings, less the cuts
    function take(
        Harvest memory self,
        IUniswapV3Pool pool,
        Range memory range,
        uint128 liquidity
    ) internal returns (Amounts memory principal, Amounts memory toVault) {
        (principal.amount0, principal.amount1) = pool.burn(range.lower, range.upper, liquidity);
        toVault = _collectAll(pool, range);
        toVault.subtract(principal.amount0, principal.amount1);
        _takeCuts(self, toVault);
    }

    /// @dev Records the cuts as owed.
    function accrue(Harvest memory self, AccruedFees storage protocolFees, AccruedFees storage managerFees) internal {
        _accrue(protocolFees, self.toProtocol);
        _accrue(managerFees, self.toManager);
    }

    function _collectAll(IUniswapV3Pool pool, Range memory range) private returns (Amounts memory collected) {
        uint128 all = type(uint128).max;
        (collected.amount0, collected.amount1) = pool.collect(address(this), range.lower, range.upper, all, all);
    }

    function _takeCuts(Harvest memory self, Amounts memory earned) private {
        (uint256 protocol0, uint256 protocol1) = _cut(earned, self.protocolFee);
        (uint256 manager0, uint256 manager1) = _cut(earned, self.managerFee);
        self.toProtocol.add(protocol0, protocol1);
        self.toManager.add(manager0, manager1);
        earned.subtract(protocol0 + manager0, protocol1 + manager1);
        emit IAlphaProVault.CollectFees(earned.amount0, earned.amount1, protocol0, protocol1, manager0, manager1);
    }

    function _cut(Amounts memory earned, uint256 fee) private pure returns (uint256, uint256) {
        // A pool pays at most 2^128 - 1 at a time, and a fee has 24 bits.
        unchecked {
            return ((earned.amount0 * fee) / ONE_HUNDRED_PERCENT, (earned.amount1 * fee) / ONE_HUNDRED_PERCENT);
        }
    }

    /// @dev What does not fit stays with the shareholders: fees that nobody collects must never block a withdrawal.
    function _accrue(AccruedFees storage fees, Amounts memory cuts) private {
        if (cuts.amount0 == 0 && cuts.amount1 == 0) return;
        uint128 amount0 = uint128(Math.min(fees.amount0 + cuts.amount0, type(uint128).max));
        uint128 amount1 = uint128(Math.min(fees.amount1 + cuts.amount1, type(uint128).max));
        (fees.amount0, fees.amount1) = (amount0, amount1);
    }
}
