// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {Beacon} from "../common/Beacon.sol";
import {UniswapV3PoolProxy} from "./UniswapV3PoolProxy.sol";

/// @title The part of the factory that no upgrade can change and that pools reach without a proxy
contract UniswapV3PoolBeacon is Beacon {
    /// @notice The only account that may call `distributeRewards`. Every call to a pool has already paid to reach the
    /// beacon, so asking here costs a quarter of asking the factory.
    address public feeDistributor;

    constructor(address firstImplementation) Beacon(firstImplementation) {} // solhint-disable-line no-empty-blocks

    /// @notice Answers an empty call as `implementation()` would. Every call to a pool comes this way, which skips the
    /// dispatcher and the encoder.
    // solhint-disable-next-line payable-fallback, no-complex-fallback
    fallback() external {
        require(msg.data.length == 0);
        address current = implementation;
        assembly ("memory-safe") {
            mstore(0, current)
            return(0, 32)
        }
    }

    function setFeeDistributor(address newFeeDistributor) external onlyFactory {
        feeDistributor = newFeeDistributor;
    }

    /// @notice The init code of every pool. A factory built by another compiler still creates pools from these bytes.
    function poolCreationCode() external pure returns (bytes memory) {
        return type(UniswapV3PoolProxy).creationCode;
    }
}
