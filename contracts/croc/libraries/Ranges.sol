// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ICrocEvents, LiquidityAction} from "../interfaces/ICrocEvents.sol";
import {OpenPool} from "../types/OpenPool.sol";
import {Range} from "../types/Range.sol";
import {Pool, Position} from "../types/Records.sol";
import {Size} from "../types/Size.sol";
import {Ambient} from "./Ambient.sol";
import {Keys} from "./Keys.sol";
import {Levels} from "./Levels.sol";
import {Positions} from "./Positions.sol";

/// @title Concentrated liquidity. The caller checks the grid and settles the flows.
/// @dev Each function also returns the range's mileage, for a conduit.
library Ranges {
    using Positions for Position;

    /// @param size What `liq` was sized from
    function mint(
        OpenPool memory open,
        address owner,
        Range memory range,
        uint256 liq,
        Size memory size
    ) internal returns (int128 baseFlow, int128 quoteFlow, uint64 mileage) {
        Pool storage pool = open.records();
        uint96 lots = Levels.toLots(liq);
        mileage = Levels.change(pool, open.curve, range, lots, lots, true);
        positionOf(pool, owner, range).add(liq, mileage);

        (uint256 base, uint256 quote) = range.cost(liq, open.curve.price);
        (baseFlow, quoteFlow) = size.charge(base, quote);
        _record(open, owner, LiquidityAction.Mint, range, liq, baseFlow, quoteFlow);
    }

    /// @notice Pays the principal of `liq` and its rewards; the rest of the position keeps its own.
    function burn(
        OpenPool memory open,
        address owner,
        Range memory range,
        uint256 liq
    ) internal returns (int128 baseFlow, int128 quoteFlow, uint64 mileage) {
        Pool storage pool = open.records();
        uint96 lots = Levels.toLots(liq);
        uint64 from = positionOf(pool, owner, range).remove(liq, pool.params.jitThresh);
        mileage = Levels.change(pool, open.curve, range, lots, lots, false);

        (uint256 base, uint256 quote) = range.reserves(liq, open.curve.price);
        (baseFlow, quoteFlow) = Ambient.payOut(open.curve, Positions.earned(liq, from, mileage), base, quote);
        _record(open, owner, LiquidityAction.Burn, range, liq, baseFlow, quoteFlow);
    }

    function harvest(
        OpenPool memory open,
        address owner,
        Range memory range
    ) internal returns (int128 baseFlow, int128 quoteFlow, uint64 mileage) {
        Pool storage pool = open.records();
        Position storage position = positionOf(pool, owner, range);
        mileage = Levels.mileage(pool, open.curve, range);
        uint256 seeds = Positions.earned(position.size, position.mileage, mileage);
        if (seeds != 0) position.mileage = mileage;

        (baseFlow, quoteFlow) = Ambient.payOut(open.curve, seeds, 0, 0);
        _record(open, owner, LiquidityAction.Harvest, range, 0, baseFlow, quoteFlow);
    }

    function positionOf(Pool storage pool, address owner, Range memory range) internal view returns (Position storage) {
        return pool.ranges[Keys.range(owner, range.lower, range.upper)];
    }

    function isOnGrid(Range memory range, uint16 tickSize) internal pure returns (bool) {
        int24 size = int24(uint24(tickSize));
        return size != 0 && range.lower % size == 0 && range.upper % size == 0;
    }

    function _record(
        OpenPool memory open,
        address owner,
        LiquidityAction action,
        Range memory range,
        uint256 liq,
        int128 baseFlow,
        int128 quoteFlow
    ) private {
        emit ICrocEvents.CrocRange(
            open.hash,
            owner,
            action,
            range.lower,
            range.upper,
            uint128(liq),
            baseFlow,
            quoteFlow,
            open.save()
        );
    }
}
