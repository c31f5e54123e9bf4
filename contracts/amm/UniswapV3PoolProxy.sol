// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IERC1967} from "@openzeppelin/contracts/interfaces/IERC1967.sol";
import {ERC1967Utils} from "@openzeppelin/contracts/proxy/ERC1967/ERC1967Utils.sol";
import {StorageSlot} from "@openzeppelin/contracts/utils/StorageSlot.sol";
import {IPoolProxyDeployer} from "./interfaces/IPoolProxyDeployer.sol";
import {PoolTerms} from "./types/PoolTerms.sol";

/// @title The contract at a pool's address
/// @notice It runs the beacon's implementation, and hands it the pool's constants after the calldata (see ProxyArgs).
/// @dev The hash of this creation code is part of every pool's address, and is built into the periphery.
contract UniswapV3PoolProxy {
    // Callbacks ask for the tokens all the time, so the proxy answers without a trip to the beacon.
    address public immutable token0;
    address public immutable token1;
    PoolTerms private immutable terms;

    constructor() {
        (token0, token1, terms) = IPoolProxyDeployer(msg.sender).pendingPool();
        // For explorers and upgrade tools. The proxy never reads it.
        StorageSlot.getAddressSlot(ERC1967Utils.BEACON_SLOT).value = terms.beacon();
        emit IERC1967.BeaconUpgraded(terms.beacon());
    }

    // A pool takes no ether, and a fallback is all that a proxy is.
    // solhint-disable-next-line payable-fallback, no-complex-fallback
    fallback() external {
        (address first, address second, PoolTerms third) = (token0, token1, terms);
        address beacon = third.beacon();
        // This never returns to Solidity, so it may use all of memory.
        assembly {
            // The beacon answers an empty call with the implementation.
            if iszero(staticcall(gas(), beacon, 0, 0, 0, 32)) {
                revert(0, 0)
            }
            let implementation := mload(0)
            calldatacopy(0, 0, calldatasize())
            mstore(calldatasize(), first)
            mstore(add(calldatasize(), 32), second)
            mstore(add(calldatasize(), 64), third)
            let succeeded := delegatecall(gas(), implementation, 0, add(calldatasize(), 96), 0, 0)
            returndatacopy(0, 0, returndatasize())
            if succeeded {
                return(0, returndatasize())
            }
            revert(0, returndatasize())
        }
    }
}
