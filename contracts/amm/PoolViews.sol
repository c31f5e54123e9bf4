// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IUniswapV3PoolUpgradeable} from "./interfaces/IUniswapV3PoolUpgradeable.sol";
import {ObservationRing} from "./libraries/ObservationRing.sol";
import {ProxyArgs} from "./libraries/ProxyArgs.sol";
import {PoolGuards} from "./PoolGuards.sol";
import {Cumulatives} from "./types/Cumulatives.sol";
import {LiquidityWord} from "./types/LiquidityWord.sol";
import {PositionState} from "./types/PositionState.sol";
import {PriceWord} from "./types/PriceWord.sol";
import {TickState, TickStateLib} from "./types/TickState.sol";

/// @title A pool's getters, which present its packed storage in Uniswap's shapes
/// @dev Each is documented on the interface.
abstract contract PoolViews is IUniswapV3PoolUpgradeable, PoolGuards {
    using ObservationRing for Cumulatives[65535];

    function factory() external view returns (address) {
        _requireProxy();
        return _beacon().factory();
    }

    /// @dev The proxy answers this and `token1` itself. They are here to complete the ABI.
    function token0() external view returns (address) {
        _requireProxy();
        return ProxyArgs.token0();
    }

    function token1() external view returns (address) {
        _requireProxy();
        return ProxyArgs.token1();
    }

    function fee() external view returns (uint24) {
        _requireProxy();
        return ProxyArgs.terms().fee();
    }

    function tickSpacing() external view returns (int24) {
        _requireProxy();
        return ProxyArgs.terms().tickSpacing();
    }

    function maxLiquidityPerTick() external view returns (uint128) {
        _requireProxy();
        return TickStateLib.maxLiquidity(ProxyArgs.terms().tickSpacing());
    }

    function slot0()
        external
        view
        returns (
            uint160 sqrtPriceX96,
            int24 tick,
            uint16 observationIndex,
            uint16 observationCardinality,
            uint16 observationCardinalityNext,
            uint8 feeProtocol,
            bool unlocked
        )
    {
        (PriceWord price, LiquidityWord depth) = (_pool().price, _pool().depth);
        observationCardinalityNext = depth.cardinalityNext();
        if (price.isSet()) {
            sqrtPriceX96 = price.sqrtPriceX96();
            tick = int24(price.tick());
            observationIndex = uint16(price.observationIndex());
            observationCardinality = depth.cardinality();
            feeProtocol = depth.feeProtocol();
            unlocked = !_isLocked();
        }
    }

    function feeGrowthGlobal0X128() external view returns (uint256) {
        return _pool().feeGrowthGlobal0X128;
    }

    function feeGrowthGlobal1X128() external view returns (uint256) {
        return _pool().feeGrowthGlobal1X128;
    }

    // Clients read these results by Uniswap's names, which are also the names of two functions.
    function protocolFees() external view returns (uint128 token0, uint128 token1) {
        return (_pool().protocolFees0, _pool().protocolFees1);
    }

    function liquidity() external view returns (uint128) {
        return _pool().depth.liquidity();
    }

    function ticks(
        int24 tick
    )
        external
        view
        returns (
            uint128 liquidityGross,
            int128 liquidityNet,
            uint256 feeGrowthOutside0X128,
            uint256 feeGrowthOutside1X128,
            int56 tickCumulativeOutside,
            uint160 secondsPerLiquidityOutsideX128,
            uint32 secondsOutside,
            bool initialized
        )
    {
        TickState storage state = _pool().ticks[tick];
        (liquidityGross, liquidityNet) = (state.liquidityGross, state.liquidityNet);
        feeGrowthOutside0X128 = state.feeGrowthOutside0X128;
        feeGrowthOutside1X128 = state.feeGrowthOutside1X128;
        Cumulatives outside = state.outside;
        tickCumulativeOutside = outside.tickSeconds();
        secondsPerLiquidityOutsideX128 = outside.secondsPerLiquidityX128();
        secondsOutside = outside.time();
        initialized = outside.initialized();
    }

    function tickBitmap(int16 wordPosition) external view returns (uint256) {
        return _pool().tickBitmap[wordPosition];
    }

    function positions(
        bytes32 key
    )
        external
        view
        returns (
            uint128 liquidity,
            uint256 feeGrowthInside0LastX128,
            uint256 feeGrowthInside1LastX128,
            uint128 tokensOwed0,
            uint128 tokensOwed1
        )
    {
        PositionState storage position = _pool().positions[key];
        return (
            position.liquidity,
            position.feeGrowthInside0LastX128,
            position.feeGrowthInside1LastX128,
            position.tokensOwed0,
            position.tokensOwed1
        );
    }

    function observations(
        uint256 index
    )
        external
        view
        returns (uint32 blockTimestamp, int56 tickCumulative, uint160 secondsPerLiquidityCumulativeX128, bool initialized)
    {
        Cumulatives totals = _pool().observations[index];
        return (totals.time(), totals.tickSeconds(), totals.secondsPerLiquidityX128(), totals.initialized());
    }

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

    function rewardState() external view returns (uint128 liquidity, bool addedThisBlock) {
        LiquidityWord depth = _pool().depth;
        return (depth.liquidity(), depth.lastMintTime() == block.timestamp);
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
