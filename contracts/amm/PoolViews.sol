// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IUniswapV3PoolState} from "@uniswap/v3-core/contracts/interfaces/pool/IUniswapV3PoolState.sol";
import {PoolGuards} from "./PoolGuards.sol";
import {Cumulatives} from "./types/Cumulatives.sol";
import {LiquidityWord} from "./types/LiquidityWord.sol";
import {PositionState} from "./types/PositionState.sol";
import {PriceWord} from "./types/PriceWord.sol";
import {TickState} from "./types/TickState.sol";

/// @title A pool's getters, which present its packed storage in Uniswap's shapes
/// @dev Each is documented on the interface.
abstract contract PoolViews is IUniswapV3PoolState, PoolGuards {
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
        // Until it has a price, a pool shows Uniswap's zeros, except for a long oracle that it was set up with.
        if (price.isSet() || depth.cardinalityNext() > 1) observationCardinalityNext = depth.cardinalityNext();
        if (price.isSet()) {
            sqrtPriceX96 = uint160(price.sqrtPriceX96());
            tick = int24(price.tick());
            observationIndex = uint16(price.observationIndex());
            observationCardinality = depth.cardinality();
            feeProtocol = depth.feeProtocol();
            unlocked = !_isLocked();
        }
    }

    function feeGrowthGlobal0X128() external view returns (uint256 growthX128) {
        (growthX128, ) = _pool().feeGrowth.load();
    }

    function feeGrowthGlobal1X128() external view returns (uint256 growthX128) {
        (, growthX128) = _pool().feeGrowth.load();
    }

    function protocolFees() external view returns (uint128 token0, uint128 token1) {
        return (_pool().protocolFees0, _pool().protocolFees1);
    }

    function liquidity() external view returns (uint128) {
        return uint128(_pool().depth.liquidity());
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
        (feeGrowthOutside0X128, feeGrowthOutside1X128) = state.feeGrowthOutside.load();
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
            uint128 _liquidity,
            uint256 feeGrowthInside0LastX128,
            uint256 feeGrowthInside1LastX128,
            uint128 tokensOwed0,
            uint128 tokensOwed1
        )
    {
        PositionState storage position = _pool().positions[key];
        (uint256 owed0, uint256 owed1) = position.tokensOwed();
        (_liquidity, tokensOwed0, tokensOwed1) = (uint128(position.liquidity), uint128(owed0), uint128(owed1));
        (feeGrowthInside0LastX128, feeGrowthInside1LastX128) = position.feeGrowthInsideLast.load();
    }

    function observations(
        uint256 index
    )
        external
        view
        returns (
            uint32 blockTimestamp,
            int56 tickCumulative,
            uint160 secondsPerLiquidityCumulativeX128,
            bool initialized
        )
    {
        Cumulatives totals = _pool().observations[index];
        return (totals.time(), totals.tickSeconds(), totals.secondsPerLiquidityX128(), totals.initialized());
    }
}
