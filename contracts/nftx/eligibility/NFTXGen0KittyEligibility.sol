// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IKittyTraits} from "../interfaces/IRuleSources.sol";
import {NFTXEligibility} from "./NFTXEligibility.sol";

/// @title Accepts CryptoKitties of generation 0
contract NFTXGen0KittyEligibility is NFTXEligibility {
    uint256 private constant GENERATION_WORD = 8;

    address private immutable _kitties;

    event NFTXEligibilityInit();

    constructor(address kitties) {
        _kitties = kitties;
    }

    /// @dev There is nothing to configure.
    function __NFTXEligibility_init_bytes(bytes calldata) external {
        __NFTXEligibility_init();
    }

    function targetAsset() external view override returns (address) {
        return _kitties;
    }

    function name() external pure returns (string memory) {
        return "Gen0Kitty";
    }

    function __NFTXEligibility_init() public configures {
        emit NFTXEligibilityInit();
    }

    function _isEligible(uint256 tokenId) internal view override returns (bool) {
        return IKittyTraits(_kitties).getKitty(tokenId)[GENERATION_WORD] == 0;
    }
}
