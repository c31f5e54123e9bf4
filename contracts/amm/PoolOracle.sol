// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IUniswapV3PoolUpgradeable} from "./interfaces/IUniswapV3PoolUpgradeable.sol";
import {ObservationRing} from "./libraries/ObservationRing.sol";
import {PoolStorage} from "./PoolStorage.sol";
import {Cumulatives} from "./types/Cumulatives.sol";
import {LiquidityWord} from "./types/LiquidityWord.sol";
import {PriceWord} from "./types/PriceWord.sol";
import {TickStateLib} from "./types/TickState.sol";

/// @title What a pool can tell of its past
/// @dev Each function is documented on the interface.
abstract contract PoolOracle is IUniswapV3PoolUpgradeable, PoolStorage {
    using ObservationRing for Cumulatives[65535];

    function observe(
        uint32[] calldata secondsAgos
    ) external view returns (int56[] memory tickCumulatives, uint160[] memory secondsPerLiquidityCumulativeX128s) {
        (PriceWord price, LiquidityWord depth) = (_pool().price, _pool().depth);
        require(price.isSet(), "I");
        tickCumulatives = new int56[](secondsAgos.length);
        secondsPerLiquidityCumulativeX128s = new uint160[](secondsAgos.length);
        for (uint256 i; i < secondsAgos.length; ++i) {
            uint256 secondsAgo = secondsAgos[i];
            Cumulatives totals = _pool().observations.lookBack(price, depth, secondsAgo);
            require(totals.age() == secondsAgo, "OLD");
            tickCumulatives[i] = totals.tickSeconds();
            secondsPerLiquidityCumulativeX128s[i] = totals.secondsPerLiquidityX128();
        }
    }

    function snapshotCumulativesInside(
        int24 tickLower,
        int24 tickUpper
    ) external view returns (int56 tickCumulativeInside, uint160 secondsPerLiquidityInsideX128, uint32 secondsInside) {
        TickStateLib.checkRange(tickLower, tickUpper);
        Layout storage pool = _pool();
        (Cumulatives lower, Cumulatives upper) = (pool.ticks[tickLower].outside, pool.ticks[tickUpper].outside);
        require(lower.initialized() && upper.initialized());

        PriceWord price = pool.price;
        Cumulatives inside;
        if (price.tick() < tickLower) inside = lower.minus(upper);
        else if (price.tick() >= tickUpper) inside = upper.minus(lower);
        else inside = pool.observations.current(price, pool.depth).minus(lower).minus(upper);
        return (inside.tickSeconds(), inside.secondsPerLiquidityX128(), inside.time());
    }

    function rewardState() external view returns (uint128 inRange, bool addedThisBlock) {
        LiquidityWord depth = _pool().depth;
        return (uint128(depth.liquidity()), depth.lastMintTime() == block.timestamp);
    }

    function meanTick(uint32 window) external view returns (bool available, int24 tick) {
        Layout storage pool = _pool();
        PriceWord price = pool.price;
        if (!price.isSet() || window == 0) return (false, 0);
        // A change of tick leaves an observation, so with none in the window the tick has stood still.
        if (pool.observations[price.observationIndex()].age() >= window) return (true, int24(price.tick()));

        LiquidityWord depth = pool.depth;
        Cumulatives start = pool.observations.lookBack(price, depth, window);
        Cumulatives span = pool.observations.current(price, depth).minus(start);
        if (span.time() == 0) return (false, 0);
        return (true, int24(span.tickSeconds() / int256(uint256(span.time()))));
    }
}
