// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {NFTXUniqueEligibility} from "./NFTXUniqueEligibility.sol";

/// @title Accepts every id but those on a list that its owner can edit
contract NFTXDenyEligibility is NFTXUniqueEligibility {
    function name() external pure override returns (string memory) {
        return "Deny";
    }

    function _setDenies() internal pure override returns (bool) {
        return true;
    }
}
