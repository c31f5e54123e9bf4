// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @title What a pool reads from its beacon
interface IUniswapV3PoolBeacon {
    function factory() external view returns (address);

    function feeDistributor() external view returns (address);
}
