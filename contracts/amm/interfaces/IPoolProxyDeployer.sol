// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {PoolTerms} from "../types/PoolTerms.sol";

/// @title What a pool's proxy asks of the contract that is creating it
/// @dev Constructor arguments would give each pool another init code hash. No factory upgrade may change this.
interface IPoolProxyDeployer {
    /// @notice The constants of the pool being created; zeros at any other time.
    function pendingPool() external view returns (address token0, address token1, PoolTerms terms);
}
