// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {Cumulatives, CumulativesLib} from "../types/Cumulatives.sol";
import {LiquidityWord} from "../types/LiquidityWord.sol";
import {PriceWord} from "../types/PriceWord.sol";

/// @title The oracle: a ring of observations, at most one a second
/// @dev The ring's position and length live in the pool's two packed words. Those also hold the tick and liquidity that
/// have been in force since the latest observation, so every function here takes the words from before any change.
library ObservationRing {
    function open(Cumulatives[65535] storage ring) internal {
        ring[0] = CumulativesLib.pack(block.timestamp, 0, 0);
    }

    /// @notice Pays for the slots from `from` up to `to`, so that the swaps which first use them need not.
    function reserve(Cumulatives[65535] storage ring, uint256 from, uint256 to) internal {
        for (uint256 i = from; i < to; ++i) ring[i] = CumulativesLib.PLACEHOLDER;
    }

    /// @notice Adds an observation, unless this second has one.
    /// @return index The latest observation's place, for the caller to store
    /// @return grown `depth` with the ring's length, for the caller to store
    function record(
        Cumulatives[65535] storage ring,
        PriceWord price,
        LiquidityWord depth
    ) internal returns (uint256 index, LiquidityWord grown) {
        index = price.observationIndex();
        grown = depth;
        Cumulatives latest = ring[index];
        uint256 elapsed = latest.age();
        if (elapsed == 0) return (index, grown);

        unchecked {
            ++index;
        }
        if (index == depth.cardinality()) {
            // Only at its end can the ring grow and keep its observations in order.
            if (depth.cardinalityNext() > index) grown = depth.withCardinality(depth.cardinalityNext());
            else index = 0;
        }
        ring[index] = latest.advance(elapsed, price.tick(), depth.liquidity());
    }

    /// @notice The totals at this moment.
    function current(
        Cumulatives[65535] storage ring,
        PriceWord price,
        LiquidityWord depth
    ) internal view returns (Cumulatives) {
        Cumulatives latest = ring[price.observationIndex()];
        return latest.advance(latest.age(), price.tick(), depth.liquidity());
    }

    /// @notice The totals `secondsAgo` seconds ago or, if the ring does not reach that far, its oldest observation.
    function lookBack(
        Cumulatives[65535] storage ring,
        PriceWord price,
        LiquidityWord depth,
        uint256 secondsAgo
    ) internal view returns (Cumulatives) {
        Cumulatives latest = ring[price.observationIndex()];
        unchecked {
            if (latest.age() >= secondsAgo) {
                return latest.advance(latest.age() - secondsAgo, price.tick(), depth.liquidity());
            }
            (Cumulatives older, Cumulatives newer) = _around(
                ring,
                price.observationIndex(),
                depth.cardinality(),
                secondsAgo
            );
            return older.initialized() ? older.interpolate(newer, older.age() - secondsAgo) : newer;
        }
    }

    /// @dev Finds the neighbours with `older.age() >= secondsAgo > newer.age()`; the latest observation must be younger
    /// than that. If all are, `older` is not initialised and `newer` is the oldest. The search strides back from the
    /// latest and then bisects, so its cost follows the observations in the window and not the ring's length.
    function _around(
        Cumulatives[65535] storage ring,
        uint256 index,
        uint256 length,
        uint256 secondsAgo
    ) private view returns (Cumulatives older, Cumulatives newer) {
        unchecked {
            newer = ring[index];
            // All three count steps back from the latest observation.
            (uint256 near, uint256 far, uint256 oldest) = (0, 0, length - 1);
            while (true) {
                if (near == oldest) return (Cumulatives.wrap(0), newer);
                far = 2 * near + 1 < oldest ? 2 * near + 1 : oldest;
                older = ring[(index + length - far) % length];
                // A ring that has not been round since it grew starts at slot 0.
                if (!older.initialized()) oldest = index;
                else if (older.age() < secondsAgo) (near, newer) = (far, older);
                else break;
            }
            while (far - near > 1) {
                uint256 middle = (near + far) / 2;
                Cumulatives probe = ring[(index + length - middle) % length];
                if (probe.age() < secondsAgo) (near, newer) = (middle, probe);
                else (far, older) = (middle, probe);
            }
        }
    }
}
