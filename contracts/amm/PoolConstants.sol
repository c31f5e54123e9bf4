// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IUniswapV3PoolImmutables} from "@uniswap/v3-core/contracts/interfaces/pool/IUniswapV3PoolImmutables.sol";
import {ProxyArgs} from "./libraries/ProxyArgs.sol";
import {PoolGuards} from "./PoolGuards.sol";
import {TickStateLib} from "./types/TickState.sol";

/// @title The getters of what a pool's proxy fixes for good
abstract contract PoolConstants is IUniswapV3PoolImmutables, PoolGuards {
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
}
