// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IUniswapV3Pool} from "@uniswap/v3-core/contracts/interfaces/IUniswapV3Pool.sol";
import {ONE_HUNDRED_PERCENT} from "../interfaces/AlphaTypes.sol";
import {IAlphaProVault} from "../interfaces/IAlphaProVault.sol";
import {Range} from "./Range.sol";

/// @dev Tokens in the vault that belong to the protocol or to the manager. One slot.
struct AccruedFees {
    uint128 amount0;
    uint128 amount1;
}

/// @dev What has been taken from one or more positions. It adds up in memory, so that storage is written once.
/// `uncounted` bounds what the vault's totals had left out of those positions: under a wei of each one's principal, and
/// up to 2 wei of its earnings, since the totals round the shareholders' part down and a harvest rounds the cuts down.
struct Harvest {
    uint256 protocolFee;
    uint256 managerFee;
    uint256 principal0;
    uint256 principal1;
    uint256 toProtocol0;
    uint256 toProtocol1;
    uint256 toManager0;
    uint256 toManager1;
    uint256 uncounted0;
    uint256 uncounted1;
}

using HarvestLib for Harvest global;

/// @title Takes liquidity and earnings out of the pool, and divides the earnings
/// @dev A pool pays at most 2^128 - 1 at a time, and the two cuts come to 40% at most, so nothing unchecked overflows.
library HarvestLib {
    /// @dev Burns `liquidity` and collects all that the position is owed into the calling contract. Cuts round down.
    /// @return toVault0 The whole position's earnings in token0, less the cuts
    /// @return toVault1 The same in token1
    function take(
        Harvest memory self,
        IUniswapV3Pool pool,
        Range memory range,
        uint128 liquidity
    ) internal returns (uint256 toVault0, uint256 toVault1) {
        (uint256 principal0, uint256 principal1) = pool.burn(range.lower, range.upper, liquidity);
        (toVault0, toVault1) = pool.collect(
            address(this),
            range.lower,
            range.upper,
            type(uint128).max,
            type(uint128).max
        );
        (toVault0, toVault1) = _takeCuts(self, toVault0 - principal0, toVault1 - principal1);
        unchecked {
            self.principal0 += principal0;
            self.principal1 += principal1;
        }
    }

    /// @dev Records the cuts as owed.
    function accrue(Harvest memory self, AccruedFees storage protocolFees, AccruedFees storage managerFees) internal {
        _accrue(protocolFees, self.toProtocol0, self.toProtocol1);
        _accrue(managerFees, self.toManager0, self.toManager1);
    }

    function _takeCuts(Harvest memory self, uint256 earned0, uint256 earned1) private returns (uint256, uint256) {
        unchecked {
            uint256 protocol0 = (earned0 * self.protocolFee) / ONE_HUNDRED_PERCENT;
            uint256 protocol1 = (earned1 * self.protocolFee) / ONE_HUNDRED_PERCENT;
            uint256 manager0 = (earned0 * self.managerFee) / ONE_HUNDRED_PERCENT;
            uint256 manager1 = (earned1 * self.managerFee) / ONE_HUNDRED_PERCENT;
            self.toProtocol0 += protocol0;
            self.toProtocol1 += protocol1;
            self.toManager0 += manager0;
            self.toManager1 += manager1;
            uint256 kept = ONE_HUNDRED_PERCENT - self.protocolFee - self.managerFee;
            self.uncounted0 += 1 + earned0 - protocol0 - manager0 - (earned0 * kept) / ONE_HUNDRED_PERCENT;
            self.uncounted1 += 1 + earned1 - protocol1 - manager1 - (earned1 * kept) / ONE_HUNDRED_PERCENT;
            earned0 -= protocol0 + manager0;
            earned1 -= protocol1 + manager1;
            emit IAlphaProVault.CollectFees(earned0, earned1, protocol0, protocol1, manager0, manager1);
        }
        return (earned0, earned1);
    }

    /// @dev What does not fit stays with the shareholders: fees that nobody collects must never block a withdrawal.
    function _accrue(AccruedFees storage fees, uint256 cut0, uint256 cut1) private {
        if (cut0 == 0 && cut1 == 0) return;
        unchecked {
            uint128 amount0 = uint128(Math.min(fees.amount0 + cut0, type(uint128).max));
            uint128 amount1 = uint128(Math.min(fees.amount1 + cut1, type(uint128).max));
            (fees.amount0, fees.amount1) = (amount0, amount1);
        }
    }
}
