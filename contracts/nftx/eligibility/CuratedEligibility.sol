// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {OwnableUpgradeable} from "@openzeppelin/contracts-upgradeable/access/OwnableUpgradeable.sol";
import {IdSet} from "./IdSet.sol";
import {NFTXEligibility} from "./NFTXEligibility.sol";

/// @title The base of modules whose owner can edit a set of ids, until it renounces
abstract contract CuratedEligibility is NFTXEligibility, OwnableUpgradeable, IdSet {
    error ZeroAddress();

    function finalized() public view virtual override returns (bool) {
        return isInitialized() && owner() == address(0);
    }

    function _setFirstOwner(address firstOwner) internal {
        if (firstOwner == address(0)) revert ZeroAddress();
        _transferOwnership(firstOwner);
    }
}
