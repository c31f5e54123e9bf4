// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {TransientSlot} from "@openzeppelin/contracts/utils/TransientSlot.sol";
import {IUniswapV3FactoryUpgradeable} from "./interfaces/IUniswapV3FactoryUpgradeable.sol";
import {IUniswapV3PoolBeacon} from "./interfaces/IUniswapV3PoolBeacon.sol";
import {ProxyArgs} from "./libraries/ProxyArgs.sol";
import {PoolStorage} from "./PoolStorage.sol";
import {PriceWord} from "./types/PriceWord.sol";

/// @title Who may call a pool, and when
abstract contract PoolGuards is PoolStorage {
    using TransientSlot for bytes32;
    using TransientSlot for TransientSlot.BooleanSlot;

    /// @dev The pool's only transient slot.
    bytes32 private constant LOCK_SLOT = 0;

    /// @custom:oz-upgrades-unsafe-allow state-variable-immutable state-variable-assignment
    address private immutable implementation = address(this);

    /// @notice The implementation itself was called, where the caller could forge the proxy's arguments.
    error DirectCall();

    modifier lock() {
        _lock();
        _;
        _unlock();
    }

    function _lock() internal {
        _requireProxy();
        if (_isLocked()) revert("LOK");
        LOCK_SLOT.asBoolean().tstore(true);
    }

    function _unlock() internal {
        LOCK_SLOT.asBoolean().tstore(false);
    }

    function _isLocked() internal view returns (bool) {
        return LOCK_SLOT.asBoolean().tload();
    }

    /// @dev A pool with no price counts as locked. `lock` leaves this check to each action, because one that finds
    /// liquidity or tokens owed has its proof without reading the price.
    function _requirePrice() internal view returns (PriceWord price) {
        price = _pool().price;
        if (!price.isSet()) revert("LOK");
    }

    function _requireProxy() internal view {
        if (address(this) == implementation) revert DirectCall();
    }

    /// @dev Reverts with no data, as Uniswap does.
    function _requireFactoryOwner() internal view {
        require(msg.sender == IUniswapV3FactoryUpgradeable(_beacon().factory()).owner());
    }

    function _beacon() internal pure returns (IUniswapV3PoolBeacon) {
        return IUniswapV3PoolBeacon(ProxyArgs.terms().beacon());
    }
}
