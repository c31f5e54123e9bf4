// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @title What the factory asks of a pool that it has just created
interface IUniswapV3PoolSetUp {
    /// @notice Sets the length, at least 1, to which the oracle will grow. Only the factory may call, and only once.
    /// @dev Unlike `increaseObservationCardinalityNext`, it does not pay for the oracle's slots in advance. The other
    /// arguments complete NFTX's signature: a pool takes those values from its proxy.
    function __UniswapV3PoolUpgradeable_init(
        address factory,
        address token0,
        address token1,
        uint24 fee,
        int24 tickSpacing,
        uint16 observationCardinalityNext
    ) external;
}
