// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {EfficientHashLib} from "solady/src/utils/EfficientHashLib.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {ICrocEvents} from "../interfaces/ICrocEvents.sol";
import {Args} from "../types/Args.sol";
import {OpenPool} from "../types/OpenPool.sol";
import {History, Pivot, Pool} from "../types/Records.sol";
import {Keys} from "./Keys.sol";
import {Levels} from "./Levels.sol";

/// @title Knocking a pivot out, and proving later that it was
/// @dev A link of the history is | salt 160 | pivotTime 32 | mileage 64 |. The salt comes from a block hash, so nobody
/// can prepare a collision with a root in advance.
library Pivots {
    /// @notice Withdraws a pivot whose tick the price has just crossed. Its range is already out of the curve.
    function knockOut(OpenPool memory open, int24 tick, bool isBid) internal {
        Pool storage pool = open.records();
        int256 key = Keys.pivot(tick, isBid);
        Pivot memory pivot = pool.pivots[key];
        delete pool.pivots[key];

        uint64 mileage;
        unchecked {
            int24 width = int24(uint24(pivot.width));
            uint64 near = Levels.changeAt(pool, open.curve, tick, pivot.lots | Levels.PIVOT_MARK, isBid, false);
            uint64 far = Levels.changeAt(
                pool,
                open.curve,
                isBid ? tick + width : tick - width,
                pivot.lots,
                !isBid,
                false
            );
            mileage = near - far;
        }

        History memory last = pool.histories[key];
        uint160 salt = uint160(uint256(blockhash(block.number - 1)));
        uint256 link = (uint256(salt) << 96) | (uint256(last.pivotTime) << 64) | last.mileage;
        pool.histories[key] = History(_step(last.root, link), pivot.openedAt, mileage);
        emit ICrocEvents.CrocKnockoutCross(open.hash, tick, isBid, pivot.openedAt, mileage, salt);
    }

    /// @notice The knockout that a proof names: its first link's, or the latest if it has no links.
    /// @param root The history's root just after that knockout
    function prove(
        History storage history,
        uint160 root,
        Args links,
        uint256 count
    ) internal view returns (uint32 pivotTime, uint64 mileage) {
        if (count == 0) return (history.pivotTime, history.mileage);
        for (uint256 i; i < count; ++i) root = _step(root, links.word(i));
        if (root != history.root) revert ICrocErrors.InvalidProof();
        uint256 first = links.word(0);
        return (uint32(first >> 64), uint64(first));
    }

    function _step(uint160 root, uint256 link) private pure returns (uint160) {
        return uint160(bytes20(EfficientHashLib.hash(root, link)));
    }
}
