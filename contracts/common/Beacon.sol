// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IBeacon} from "@openzeppelin/contracts/proxy/beacon/IBeacon.sol";

/// @title The implementation that all of a factory's children run
/// @notice Only the factory that created the beacon can move it.
/// @dev The factory could be its own beacon, but it sits behind a proxy, and every call to a child would pay that hop.
contract Beacon is IBeacon {
    address public immutable factory;

    /// @inheritdoc IBeacon
    address public implementation;

    event Upgraded(address indexed implementation);

    error NotFactory(address caller);
    error ChildImplementationIsNotAContract();

    modifier onlyFactory() {
        if (msg.sender != factory) revert NotFactory(msg.sender);
        _;
    }

    constructor(address firstImplementation) {
        factory = msg.sender;
        _setImplementation(firstImplementation);
    }

    function upgradeTo(address newImplementation) external onlyFactory {
        _setImplementation(newImplementation);
    }

    function _setImplementation(address newImplementation) private {
        if (newImplementation.code.length == 0) revert ChildImplementationIsNotAContract();
        implementation = newImplementation;
        emit Upgraded(newImplementation);
    }
}
