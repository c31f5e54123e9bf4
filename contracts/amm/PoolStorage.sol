// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {Cumulatives} from "./types/Cumulatives.sol";
import {FeeGrowth} from "./types/FeeGrowth.sol";
import {LiquidityWord} from "./types/LiquidityWord.sol";
import {PositionState} from "./types/PositionState.sol";
import {PriceWord} from "./types/PriceWord.sol";
import {TickState} from "./types/TickState.sol";

/// @title Everything that a pool stores
/// @dev An upgrade may append fields. Layout validation cannot see inside the packed words, whose bits are as fixed as
/// the fields.
abstract contract PoolStorage {
    /// @custom:storage-location erc7201:estuary.amm.Pool
    struct Layout {
        PriceWord price;
        LiquidityWord depth;
        FeeGrowth feeGrowth;
        uint128 protocolFees0;
        uint128 protocolFees1;
        mapping(int256 tick => TickState) ticks;
        mapping(int16 word => uint256) tickBitmap;
        mapping(bytes32 key => PositionState) positions;
        Cumulatives[65535] observations;
    }

    bytes32 internal constant POOL_SLOT = 0x0cd39f19ef6c89dec3f0d2c9ff930686e45cacbc9fd7efec9a4d8bc13f78d700;

    function _pool() internal pure returns (Layout storage pool) {
        assembly ("memory-safe") {
            pool.slot := POOL_SLOT
        }
    }
}
